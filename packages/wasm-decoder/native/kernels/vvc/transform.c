// VVC's inverse transforms (H.266 8.7.4) as products with their matrices, over only the frequencies in use. That serves
// all three kinds and every shape, and neither pass needs a transpose.
#include "transform.h"

#include "libavcodec/vvc/itx_1d.h"

enum { FIRST_SHIFT = 7, BASIS_ROW = 2 * MAX_TB_SIZE + 4 };

/** For each kind and each two frequencies, a pair of weights for each output. The transform of size n starts at n. */
static _Alignas(16) int16_t bases[VVC_N_TX_TYPE][MAX_FREQUENCIES / 2][BASIS_ROW][2];

/** A row of a matrix is what FFmpeg's transform makes of that one frequency. */
__attribute__((constructor, minsize)) static void build_bases(void) {
    static const vvc_itx_1d_fn transforms[VVC_N_TX_TYPE][VVC_N_TX_SIZE] = {
        [VVC_DCT2] = {ff_vvc_inv_dct2_2, ff_vvc_inv_dct2_4, ff_vvc_inv_dct2_8, ff_vvc_inv_dct2_16, ff_vvc_inv_dct2_32,
                      ff_vvc_inv_dct2_64},
        [VVC_DST7] = {NULL, ff_vvc_inv_dst7_4, ff_vvc_inv_dst7_8, ff_vvc_inv_dst7_16, ff_vvc_inv_dst7_32},
        [VVC_DCT8] = {NULL, ff_vvc_inv_dct8_4, ff_vvc_inv_dct8_8, ff_vvc_inv_dct8_16, ff_vvc_inv_dct8_32}};
    for (int kind = 0; kind < VVC_N_TX_TYPE; kind++) {
        // Along a side of one sample nothing is transformed, and this weight cancels that pass's shift.
        bases[kind][0][1][0] = 1 << FIRST_SHIFT;
        for (int index = 0, size = 2; index < VVC_N_TX_SIZE; index++, size *= 2) {
            int frequencies = transforms[kind][index] ? FFMIN(size, kind == VVC_DCT2 ? 32 : 16) : 0;
            for (int frequency = 0; frequency < frequencies; frequency++) {
                int line[MAX_TB_SIZE] = {0};
                line[frequency] = 1;
                transforms[kind][index](line, 1, frequencies);
                for (int i = 0; i < size; i++)
                    bases[kind][frequency / 2][size + i][frequency % 2] = line[i];
            }
        }
    }
}

/** A matrix of pairs of 16-bit values. The steps count pairs. */
typedef struct {
    const uint32_t *at;
    int step, sum_step;
} Operand;

/**
 * Multiplies two matrices, in tiles of four rows and 4 * `vectors` columns. `left` steps from row to row, the columns
 * of `right` are adjacent, and each sum has `terms` pairs of products.
 */
INLINE void multiply_tiles(int16_t *out, int out_stride, Operand left, Operand right, int width, int height, int terms,
                           int shift, int vectors) {
    i32x4 rounding = splat32(1 << (shift - 1));
    NO_UNROLL
    for (int y = 0; y < height; y += 4) {
        NO_UNROLL
        for (int x = 0; x < width; x += 4 * vectors) {
            i32x4 sums[4][2] = {{rounding, rounding}, {rounding, rounding}, {rounding, rounding}, {rounding, rounding}};
            const uint32_t *a = left.at + y * left.step, *b = right.at + x;
            int rest = terms;
            NO_UNROLL
            do {
                a = opaque(a), b = opaque(b);
                FOR_UNROLLED (int row = 0; row < 4; row++)
                    FOR_UNROLLED (int i = 0; i < vectors; i++)
                        sums[row][i] += dot(wasm_v128_load32_splat(a + row * left.step), load(b + 4 * i));
                a += left.sum_step, b += right.sum_step;
            } while (--rest);
            int16_t *to = (int16_t *)opaque(out + y * out_stride + x);
            FOR_UNROLLED (int row = 0; row < 4; row++)
                store(to + row * out_stride,
                      narrow_i16(wasm_i32x4_shr(sums[row][0], shift), wasm_i32x4_shr(sums[row][vectors - 1], shift)));
        }
    }
}

INLINE void multiply(int16_t *out, int out_stride, Operand left, Operand right, int width, int height, int frequencies,
                     int shift) {
    if (width <= 4)
        multiply_tiles(out, out_stride, left, right, 4, height, (frequencies + 1) / 2, shift, 1);
    else
        multiply_tiles(out, out_stride, left, right, width, height, (frequencies + 1) / 2, shift, 2);
}

INLINE Operand basis(enum VVCTxType kind, int size) {
    return (Operand){(const uint32_t *)bases[kind][0][size], 1, BASIS_ROW};
}

void vvc_inverse_transform(Residual *out, const Coefficients *block, int width, int height, enum VVCTxType across,
                           enum VVCTxType down, int depth) {
    _Alignas(16) int16_t columns[MAX_TB_SIZE][MAX_FREQUENCIES];
    // A block with only one pass shifts by one bit more in it than others do in their second.
    int first_shift = width == 1 ? 21 - depth : FIRST_SHIFT,
        second_shift = width == 1 ? FIRST_SHIFT : 20 - depth + (height == 1);
    multiply(columns[0], MAX_FREQUENCIES, basis(down, height),
             (Operand){(const uint32_t *)block->pairs, 1, MAX_FREQUENCIES}, block->columns, height, block->rows,
             first_shift);
    multiply(out->rows[0], MAX_TB_SIZE, (Operand){(const uint32_t *)columns, MAX_FREQUENCIES / 2, 1},
             basis(across, width), width, height, block->columns, second_shift);
}

INLINE void add_strip(uint8_t *dst, ptrdiff_t stride, const int16_t *residual, int count, int height, int depth) {
    NO_UNROLL
    for (; height--; dst += stride, residual += MAX_TB_SIZE) {
        if (count == 1)
            write_sample(dst, 0, av_clip_uintp2(read_sample(dst, 0, depth) + *residual, depth), depth);
        else
            add_samples(dst, load(residual), count, depth);
    }
}

INLINE void add_block(uint8_t *dst, ptrdiff_t stride, const Residual *residual, int width, int height, int depth) {
    if (width == 1)
        return add_strip(dst, stride, residual->rows[0], 1, height, depth);
    if (width == 2)
        return add_strip(dst, stride, residual->rows[0], 2, height, depth);
    if (width == 4)
        return add_strip(dst, stride, residual->rows[0], 4, height, depth);
    NO_UNROLL
    for (int x = 0; x < width; x += 8)
        add_strip(dst + x * SAMPLE_BYTES(depth), stride, residual->rows[0] + x, 8, height, depth);
}

void vvc_add_residual(uint8_t *dst, ptrdiff_t stride, const Residual *residual, int width, int height, int depth) {
    AT_DEPTH(depth, add_block, dst, stride, residual, width, height);
}
