// Predicts the 4x4 luma blocks of affine motion, and refines them by optical flow (PROF, H.266 8.5.6.4). A vector holds
// one row in 32-bit lanes, or two in 16-bit lanes.
#include "libavcodec/vvc/data.h"

#include "inter.h"

/** The first and the last of the eight taps in FFmpeg's table of affine filters are zero. */
enum { TAPS = 6, TAPS_BEFORE = 2, GRADIENT_SHIFT = 6, MAX_CORRECTION = 1 << 13 };

INLINE void load_filter(i16x8 pairs[TAPS / 2], int phase) {
    i32x4 taps = wasm_i16x8_load8x8(ff_vvc_inter_luma_filters[VVC_INTER_LUMA_FILTER_TYPE_AFFINE][phase] + 1);
    pairs[0] = wasm_i32x4_shuffle(taps, taps, 0, 0, 0, 0), pairs[1] = wasm_i32x4_shuffle(taps, taps, 1, 1, 1, 1);
    pairs[2] = wasm_i32x4_shuffle(taps, taps, 2, 2, 2, 2);
}

INLINE i32x4 filter_row(const uint8_t *src, const i16x8 pairs[TAPS / 2], int depth) {
    src = opaque(src - TAPS_BEFORE * SAMPLE_BYTES(depth));
    i16x8 a = load_samples(src, depth), b = load_samples(src + SAMPLE_BYTES(depth), depth);
    i16x8 first = zip16_low(a, b), last = zip16_high(a, b);
    return (dot(first, pairs[0]) + dot(SLIDE(first, last, 8), pairs[1]) + dot(last, pairs[2])) >> (depth - 8);
}

/** The filter of phase 0 leaves samples as they are, so only the rows that it would skip are worth a branch. */
INLINE void interpolate_block(i16x8 halves[2], const uint8_t *src, ptrdiff_t stride, int mx, int my, int depth) {
    i16x8 across[TAPS / 2], down[TAPS / 2];
    i32x4 rows[4];
    load_filter(across, mx);
    if (my) {
        i16x8 pairs[4 + TAPS - 2];
        load_filter(down, my);
        src -= TAPS_BEFORE * stride;
        i32x4 above = filter_row(src, across, depth);
        FOR_UNROLLED (int y = 0; y < 4 + TAPS - 2; y++) {
            i32x4 row = filter_row(src += stride, across, depth);
            pairs[y] = blend16(above, wasm_i32x4_shl(row, 16)), above = row;
        }
        FOR_UNROLLED (int y = 0; y < 4; y++)
            rows[y] = (dot(pairs[y], down[0]) + dot(pairs[y + 2], down[1]) + dot(pairs[y + 4], down[2])) >> 6;
    } else {
        FOR_UNROLLED (int y = 0; y < 4; y++)
            rows[y] = filter_row(src + y * stride, across, depth);
    }
    halves[0] = narrow_i16(rows[0], rows[1]), halves[1] = narrow_i16(rows[2], rows[3]);
}

/** Gradients at the block's edges use the nearest whole samples, of which `src` is the block's first. */
INLINE void refine(i16x8 halves[2], const uint8_t *src, ptrdiff_t stride, const int16_t *flow_x, const int16_t *flow_y,
                   int depth) {
    int size = SAMPLE_BYTES(depth), shift = depth + GRADIENT_SHIFT - 14;
    i16x8 inner[2] = {halves[0] >> GRADIENT_SHIFT, halves[1] >> GRADIENT_SHIFT}, middle = SLIDE(inner[0], inner[1], 8);
    i16x8 top = load_samples(src - stride, depth) >> shift, bottom = load_samples(src + 4 * stride, depth) >> shift;
    i16x8 down[2] = {middle - (i16x8)zip64_low(top, inner[0]), (i16x8)SLIDE(inner[1], bottom, 8) - middle};
    FOR_UNROLLED (int i = 0; i < 2; i++, src += 2 * stride) {
        i16x8 before = zip64_low(load_samples(src - size, depth), load_samples(src + stride - size, depth));
        i16x8 after = zip64_low(load_samples(src + size, depth), load_samples(src + stride + size, depth));
        i16x8 left = wasm_i16x8_shuffle(before >> shift, wasm_i64x2_shl(inner[i], 16), 0, 9, 10, 11, 4, 13, 14, 15);
        i16x8 right = wasm_i16x8_shuffle(after >> shift, wasm_u64x2_shr(inner[i], 16), 8, 9, 10, 3, 12, 13, 14, 7);
        i16x8 across = right - left, x = load(flow_x + 8 * i), y = load(flow_y + 8 * i);
        i16x8 correction = narrow_i16(dot(zip16_low(across, down[i]), zip16_low(x, y)),
                                      dot(zip16_high(across, down[i]), zip16_high(x, y)));
        halves[i] = add_sat16(halves[i], min16(max16(correction, K16(-MAX_CORRECTION)), K16(MAX_CORRECTION - 1)));
    }
}

INLINE void predict_block(int16_t *dst, const uint8_t *src, ptrdiff_t stride, int mx, int my, const int16_t *flow_x,
                          const int16_t *flow_y, int depth) {
    i16x8 halves[2];
    interpolate_block(halves, src, stride, mx, my, depth);
    if (flow_x)
        refine(halves, src + (my >> 3) * stride + (mx >> 3) * SAMPLE_BYTES(depth), stride, flow_x, flow_y, depth);
    FOR_UNROLLED (int i = 0; i < 2; i++, dst += 2 * MAX_PB_SIZE)
        store64(dst, halves[i]), store64_high(dst + MAX_PB_SIZE, halves[i]);
}

void vvc_predict_affine_block(int16_t *dst, const uint8_t *src, ptrdiff_t stride, int mx, int my, const int16_t *flow_x,
                              const int16_t *flow_y, int depth) {
    AT_DEPTH(depth, predict_block, dst, src, stride, mx, my, flow_x, flow_y);
}
