// The 8x8 inverse DCT of MPEG-1, -2 and -4, H.263, DV and JPEG, with the results of FFmpeg's "simple" one.
#include "libavcodec/avcodec.h"
#include "libavcodec/idctdsp.h"
#include "libavcodec/simple_idct.h"

#include "transpose.h"

/** cos(k pi / 16) * sqrt(2) in 14 bits, as that IDCT rounds them. */
enum { C1 = 22725, C2 = 21407, C3 = 19266, C4 = 16383, C5 = 12873, C6 = 8867, C7 = 4520 };
enum { ROW_SHIFT = 11, COLUMN_SHIFT = 20 };

/**
 * Decoders store coefficients in the order that the IDCT asks for. This one needs no shuffle before the first pass: a
 * vector holds the columns (0, 4), (2, 6), (1, 3) or (5, 7) of four rows, which are 0, 2, 1, 5 and then 4, 6, 3, 7.
 */
static int place(int row, int column) {
    static const uint8_t pair[8] = {0, 2, 1, 2, 0, 3, 1, 3}, is_second[8] = {0, 0, 0, 1, 1, 0, 1, 1};
    return 32 * is_second[row] + 8 * pair[column] + 2 * pair[row] + is_second[column];
}

/** Four transforms, of inputs paired as above. */
INLINE void transform(i32x4 out[8], const i32x4 in[4], i32x4 rounding) {
    i32x4 sum = dot(in[0], KPAIR(C4, C4)) + rounding, difference = dot(in[0], KPAIR(C4, -C4)) + rounding;
    i32x4 outer = dot(in[1], KPAIR(C2, C6)), inner = dot(in[1], KPAIR(C6, -C2));
    i32x4 even[4] = {sum + outer, difference + inner, difference - inner, sum - outer};
    i32x4 odd[4] = {
        dot(in[2], KPAIR(C1, C3)) + dot(in[3], KPAIR(C5, C7)),
        dot(in[2], KPAIR(C3, -C7)) + dot(in[3], KPAIR(-C1, -C5)),
        dot(in[2], KPAIR(C5, -C1)) + dot(in[3], KPAIR(C7, C3)),
        dot(in[2], KPAIR(C7, -C5)) + dot(in[3], KPAIR(C3, -C1)),
    };
    FOR_UNROLLED (int i = 0; i < 4; i++)
        out[i] = even[i] + odd[i], out[7 - i] = even[i] - odd[i];
}

INLINE void transform_rows(i32x4 out[8], const int16_t *rows) {
    i32x4 in[4] = {load(rows), load(rows + 8), load(rows + 16), load(rows + 24)};
    // A row with nothing but its first coefficient is scaled by C4 + 1.
    i32x4 is_flat = ((in[0] >> 16) | in[1] | in[2] | in[3]) == 0;
    transform(out, in, K32(1 << (ROW_SHIFT - 1)) + (dot(in[0], K16(1)) & is_flat));
}

INLINE void inverse_dct(i16x8 rows[8], const int16_t *block) {
    i32x4 first[8], second[8], columns[8], left[8], right[8];
    transform_rows(first, block);
    transform_rows(second, block + 32);
    FOR_UNROLLED (int x = 0; x < 8; x++)
        columns[x] = blend16(first[x] >> ROW_SHIFT, second[x] << (16 - ROW_SHIFT));
    transpose4x4_32(columns), transpose4x4_32(columns + 4);
    i32x4 rounding = K32((1 << (COLUMN_SHIFT - 1)) / C4 * C4);
    transform(left, columns, rounding);
    transform(right, columns + 4, rounding);
    FOR_UNROLLED (int y = 0; y < 8; y++)
        rows[y] = narrow_i16(left[y] >> COLUMN_SHIFT, right[y] >> COLUMN_SHIFT);
}

INLINE void write_rows(uint8_t *dst, ptrdiff_t stride, const i16x8 rows[8], int add) {
    FOR_UNROLLED (int y = 0; y < 8; y += 2, dst += 2 * stride) {
        u8x16 both = add ? narrow_u8(add_sat16(rows[y], load_samples(dst, 8)),
                                     add_sat16(rows[y + 1], load_samples(dst + stride, 8)))
                         : narrow_u8(rows[y], rows[y + 1]);
        store64(dst, both), store64_high(dst + stride, both);
    }
}

static void idct(int16_t *block) {
    i16x8 rows[8];
    inverse_dct(rows, block);
    FOR_UNROLLED (int y = 0; y < 8; y++)
        store(block + 8 * y, rows[y]);
}

static void idct_put(uint8_t *dst, ptrdiff_t stride, int16_t *block) {
    i16x8 rows[8];
    inverse_dct(rows, block);
    write_rows(dst, stride, rows, 0);
}

static void idct_add(uint8_t *dst, ptrdiff_t stride, int16_t *block) {
    i16x8 rows[8];
    inverse_dct(rows, block);
    write_rows(dst, stride, rows, 1);
}

INLINE void write_block(const int16_t *block, uint8_t *dst, ptrdiff_t stride, i16x8 bias, int add) {
    i16x8 rows[8];
    FOR_UNROLLED (int y = 0; y < 8; y++)
        rows[y] = add_sat16(load(block + 8 * y), bias);
    write_rows(dst, stride, rows, add);
}

static void put(const int16_t *block, uint8_t *dst, ptrdiff_t stride) {
    write_block(block, dst, stride, (i16x8){0}, 0);
}
static void add(const int16_t *block, uint8_t *dst, ptrdiff_t stride) {
    write_block(block, dst, stride, (i16x8){0}, 1);
}
static void put_signed(const int16_t *block, uint8_t *dst, ptrdiff_t stride) {
    write_block(block, dst, stride, K16(128), 0);
}

void __real_ff_idctdsp_init(IDCTDSPContext *dsp, AVCodecContext *codec);

void __wrap_ff_idctdsp_init(IDCTDSPContext *dsp, AVCodecContext *codec) {
    __real_ff_idctdsp_init(dsp, codec);
    dsp->put_pixels_clamped = put, dsp->add_pixels_clamped = add, dsp->put_signed_pixels_clamped = put_signed;
    if (dsp->idct_put != ff_simple_idct_put_int16_8bit)
        return;
    dsp->idct = idct, dsp->idct_put = idct_put, dsp->idct_add = idct_add;
    // Decoders read the permutation itself; its type only has to say that there is one.
    dsp->perm_type = FF_IDCT_PERM_SIMPLE;
    for (int i = 0; i < 64; i++)
        dsp->idct_permutation[i] = place(i / 8, i % 8);
}
