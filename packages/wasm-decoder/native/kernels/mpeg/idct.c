// The 8x8 inverse DCT of MPEG-1, -2 and -4, H.263, DV and JPEG, in the two roundings that FFmpeg picks between: its
// "simple" one, and Xvid's for the streams that Xvid made.
#include "libavcodec/avcodec.h"
#include "libavcodec/idctdsp.h"
#include "libavcodec/simple_idct.h"
#include "libavcodec/xvididct.h"

#include "transpose.h"

enum Rounding { SIMPLE, XVID };
enum { ROW_SHIFT = 11, SIMPLE_SHIFT = 20, XVID_SHIFT = 6, SIMPLE_C4 = 16383 };
enum { SIMPLE_ROUNDING = (1 << (SIMPLE_SHIFT - 1)) / SIMPLE_C4 * SIMPLE_C4 };

/**
 * Decoders store coefficients in the order that the IDCT asks for. This one needs no shuffle before the first pass: a
 * vector holds one of these pairs of columns for four rows, which are the first of each pair and then the second.
 */
static const uint8_t PAIRS[4][2] = {{0, 4}, {2, 6}, {1, 3}, {5, 7}};

/** For each pair of inputs and each of the first four outputs, in every lane. */
typedef i16x8 Weights[4][4];

static Weights simple_weights, xvid_weights[2];

/** `cosines` are cos(k pi / 16), scaled, from k = 1. */
__attribute__((minsize)) static void set_weights(Weights weights, int lane, const int16_t cosines[7]) {
    for (int i = 0; i < 32; i++) {
        int pair = i / 8, output = i / 2 % 4, input = PAIRS[pair][i % 2];
        int angle = input ? (2 * output + 1) * input % 32 : 4;
        angle = angle > 16 ? 32 - angle : angle;
        weights[pair][output][2 * lane + i % 2] = angle > 8 ? -cosines[15 - angle] : cosines[angle - 1];
    }
}

__attribute__((constructor, minsize)) static void build_weights(void) {
    static const int16_t simple[7] = {22725, 21407, 19266, SIMPLE_C4, 12873, 8867, 4520};
    // Xvid scales each row by the factor that its column pass leaves out.
    static const int16_t xvid[4][7] = {{22725, 21407, 19266, 16384, 12873, 8867, 4520},
                                       {31521, 29692, 26722, 22725, 17855, 12299, 6270},
                                       {29692, 27969, 25172, 21407, 16819, 11585, 5906},
                                       {26722, 25172, 22654, 19266, 15137, 10426, 5315}};
    for (int i = 0; i < 8; i++) {
        int row = PAIRS[i / 2][i % 2];
        set_weights(simple_weights, i / 2, simple);
        set_weights(xvid_weights[i % 2], i / 2, xvid[row < 4 ? row : (8 - row) % 4]);
    }
}

INLINE void cross(i32x4 out[8], const i32x4 ends[2], const i32x4 middles[2], const i32x4 odd[4]) {
    i32x4 even[4] = {ends[0] + middles[0], ends[1] + middles[1], ends[1] - middles[1], ends[0] - middles[0]};
    FOR_UNROLLED (int i = 0; i < 4; i++)
        out[i] = even[i] + odd[i], out[7 - i] = even[i] - odd[i];
}

/** Four transforms, of inputs paired as above. */
INLINE void transform(i32x4 out[8], const i32x4 in[4], const Weights all_weights, i32x4 rounding) {
    const i16x8(*weights)[4] = opaque(all_weights);
    i32x4 ends[2], middles[2], odd[4];
    FOR_UNROLLED (int i = 0; i < 2; i++)
        ends[i] = dot(in[0], weights[0][i]) + rounding, middles[i] = dot(in[1], weights[1][i]);
    FOR_UNROLLED (int i = 0; i < 4; i++)
        odd[i] = dot(in[2], weights[2][i]) + dot(in[3], weights[3][i]);
    cross(out, ends, middles, odd);
}

INLINE void transform_rows(i32x4 out[8], const int16_t *block, int half, enum Rounding rounding) {
    const int16_t *rows = block + 32 * half;
    i32x4 in[4] = {load(rows), load(rows + 8), load(rows + 16), load(rows + 24)};
    if (rounding == XVID)
        return transform(out, in, xvid_weights[half],
                         half ? CONSTANT(i32x4, 0, 512, 1203, 512) : CONSTANT(i32x4, 65536, 2260, 3597, 120));
    // A row with nothing but its first coefficient is scaled by SIMPLE_C4 + 1.
    i32x4 is_flat = ((in[0] >> 16) | in[1] | in[2] | in[3]) == 0;
    transform(out, in, simple_weights, K32(1 << (ROW_SHIFT - 1)) + (dot(in[0], K16(1)) & is_flat));
}

/** Xvid's columns: products with tangents, each cut to its upper 16 bits. */
INLINE void transform_xvid_columns(i32x4 out[8], const i32x4 in[4]) {
    // The third tangent is too large for a signed 16-bit lane, so it is stored with 1.0 subtracted.
    enum { TAN_1 = 13036, TAN_2 = 27146, TAN_3 = 43790 - 65536, HALF_ROOT_2 = 23170 };
#define FIRST(pair) (in[pair] << 16 >> 16)
#define SECOND(pair) (in[pair] >> 16)
#define FIRST_TIMES(pair, factor) (dot(in[pair], KPAIR(factor, 0)) >> 16)
#define SECOND_TIMES(pair, factor) (dot(in[pair], KPAIR(0, factor)) >> 16)
    i32x4 a = FIRST(2) + SECOND_TIMES(3, TAN_1), b = FIRST_TIMES(2, TAN_1) - SECOND(3);
    i32x4 c = SECOND(2) + FIRST(3) + FIRST_TIMES(3, TAN_3), d = SECOND(2) - FIRST(3) + SECOND_TIMES(2, TAN_3);
    i32x4 root = K32(HALF_ROOT_2), e = a - c, f = b + d;
    i32x4 odd[4] = {a + c, (e + f) * root >> 16 << 1, (e - f) * root >> 16 << 1, b - d};
    i32x4 ends[2] = {FIRST(0) + SECOND(0), FIRST(0) - SECOND(0)};
    i32x4 middles[2] = {FIRST(1) + SECOND_TIMES(1, TAN_2), FIRST_TIMES(1, TAN_2) - SECOND(1)};
    cross(out, ends, middles, odd);
}

INLINE void inverse_dct(i16x8 rows[8], const int16_t *block, enum Rounding rounding) {
    i32x4 halves[2][8], columns[8];
    FOR_UNROLLED (int half = 0; half < 2; half++)
        transform_rows(halves[half], block, half, rounding);
    FOR_UNROLLED (int x = 0; x < 8; x++)
        columns[x] = blend16(halves[0][x] >> ROW_SHIFT, halves[1][x] << (16 - ROW_SHIFT));
    FOR_UNROLLED (int half = 0; half < 2; half++) {
        transpose4x4_32(columns + 4 * half);
        if (rounding == XVID)
            transform_xvid_columns(halves[half], columns + 4 * half);
        else
            transform(halves[half], columns + 4 * half, simple_weights, K32(SIMPLE_ROUNDING));
    }
    int shift = rounding == XVID ? XVID_SHIFT : SIMPLE_SHIFT;
    FOR_UNROLLED (int y = 0; y < 8; y++)
        rows[y] = narrow_i16(halves[0][y] >> shift, halves[1][y] >> shift);
}

INLINE void write_rows(uint8_t *dst, ptrdiff_t stride, const i16x8 rows[8], int add) {
    FOR_UNROLLED (int y = 0; y < 8; y += 2, dst += 2 * stride) {
        u8x16 both = add ? narrow_u8(add_sat16(rows[y], load_samples(dst, 8)),
                                     add_sat16(rows[y + 1], load_samples(dst + stride, 8)))
                         : narrow_u8(rows[y], rows[y + 1]);
        store64(dst, both), store64_high(dst + stride, both);
    }
}

/**
 * Whether the simple transform gives the same `value` everywhere. Many blocks have only their first coefficient, and
 * perhaps a 1 in the last from MPEG-2's mismatch control, whose ripple seldom survives the rounding.
 */
INLINE int is_flat_block(const int16_t *block, int *value) {
    enum { LARGEST_RIPPLE = 11 * 22725 };
    v128_t others = load(block) & (v128_t)CONSTANT(i16x8, 0, -1, -1, -1, -1, -1, -1, -1);
    others |= load(block + 56) & (v128_t)CONSTANT(i16x8, -1, -1, -1, -1, -1, -1, -1, ~1);
    FOR_UNROLLED (int i = 8; i < 56; i += 8)
        others |= load(block + i);
    int sum = (int16_t)(block[0] * 8) * SIMPLE_C4 + SIMPLE_ROUNDING, ripple = (block[63] & 1) * LARGEST_RIPPLE;
    *value = sum >> SIMPLE_SHIFT;
    return !any(others) && (sum - ripple) >> SIMPLE_SHIFT == (sum + ripple) >> SIMPLE_SHIFT;
}

INLINE void write_transform(uint8_t *dst, ptrdiff_t stride, const int16_t *block, enum Rounding rounding, int add) {
    i16x8 rows[8];
    int value;
    if (rounding == SIMPLE && is_flat_block(block, &value)) {
        FOR_UNROLLED (int y = 0; y < 8; y++)
            rows[y] = splat16(value);
        return write_rows(dst, stride, rows, add);
    }
    inverse_dct(rows, block, rounding);
    write_rows(dst, stride, rows, add);
}

#define DEFINE(name, rounding)                                                                                         \
    static void name(int16_t *block) { inverse_dct((i16x8 *)block, block, rounding); }                                 \
    static void name##_put(uint8_t *dst, ptrdiff_t stride, int16_t *block) {                                           \
        write_transform(dst, stride, block, rounding, 0);                                                              \
    }                                                                                                                  \
    static void name##_add(uint8_t *dst, ptrdiff_t stride, int16_t *block) {                                           \
        write_transform(dst, stride, block, rounding, 1);                                                              \
    }
DEFINE(simple, SIMPLE)
DEFINE(xvid, XVID)

static void put(const int16_t *block, uint8_t *dst, ptrdiff_t stride) {
    write_rows(dst, stride, (const i16x8 *)block, 0);
}
static void add(const int16_t *block, uint8_t *dst, ptrdiff_t stride) {
    write_rows(dst, stride, (const i16x8 *)block, 1);
}

static void put_signed(const int16_t *block, uint8_t *dst, ptrdiff_t stride) {
    i16x8 rows[8];
    FOR_UNROLLED (int y = 0; y < 8; y++)
        rows[y] = add_sat16(load(block + 8 * y), K16(128));
    write_rows(dst, stride, rows, 0);
}

void __real_ff_idctdsp_init(IDCTDSPContext *dsp, AVCodecContext *codec);

__attribute__((minsize)) void __wrap_ff_idctdsp_init(IDCTDSPContext *dsp, AVCodecContext *codec) {
    __real_ff_idctdsp_init(dsp, codec);
    dsp->put_pixels_clamped = put, dsp->add_pixels_clamped = add, dsp->put_signed_pixels_clamped = put_signed;
    if (dsp->idct == ff_simple_idct_int16_8bit)
        dsp->idct = simple, dsp->idct_put = simple_put, dsp->idct_add = simple_add;
    else if (dsp->idct == ff_xvid_idct)
        dsp->idct = xvid, dsp->idct_put = xvid_put, dsp->idct_add = xvid_add;
    else
        return;
    // Decoders read the permutation itself; its type only has to say that there is one.
    dsp->perm_type = FF_IDCT_PERM_SIMPLE;
    for (int i = 0; i < 64; i++)
        dsp->idct_permutation[8 * PAIRS[i / 2 % 4][i / 32] + PAIRS[i / 8 % 4][i % 2]] = i;
}
