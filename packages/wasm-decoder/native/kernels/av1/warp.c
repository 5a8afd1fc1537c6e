// Affine prediction. Each sample of an 8x8 block has a filter of its own along the rows, and another down the columns.
#include "av1/common/warped_motion.h"

#include "inter.h"
#include "transpose.h"

/** The sums of the four lanes of each of four vectors. */
INLINE i32x4 sum_each(const i32x4 v[4]) {
    i32x4 a = zip32_low(v[0], v[1]) + zip32_high(v[0], v[1]), b = zip32_low(v[2], v[3]) + zip32_high(v[2], v[3]);
    return zip64_low(a, b) + zip64_high(a, b);
}

/**
 * Filters eight windows that lie `step` bytes apart. `phase` has 16 bits below the point, and grows by `slope` for
 * each.
 */
INLINE i16x8 filter(const void *first, int step, int phase, int slope, i32x4 rounding, int shift, int storage) {
    const uint8_t *windows = opaque(first);
    i32x4 products[8];
    phase += (1 << 16) + (1 << 9);
    FOR_UNROLLED (int i = 0; i < 8; i++, phase += slope)
        products[i] = dot(load_samples(windows + i * step, storage), load(av1_warped_filter[phase >> 10]));
    return narrow_i16((sum_each(products) + rounding) >> shift, (sum_each(products + 4) + rounding) >> shift);
}

INLINE void warp(uint8_t *dst, ptrdiff_t stride, const Warp *from, int is_precise, int depth) {
    // Both passes keep the bits and the bias of a precise prediction, which make their values fit 16 bits.
    int first = 7 - precise_bits(depth), second = is_precise ? 7 : 7 + precise_bits(depth), size = SAMPLE_BYTES(depth);
    Warp w = *from;
    i16x8 rows[16], columns[8][2];
    i32x4 rounding = held32((1 << (first - 1)) - (precise_bias(depth) << first));
    NO_UNROLL
    for (int y = 0; y < WARP_AREA; y++)
        rows[y] = filter(w.samples + y * w.stride, size, w.phase_x + (y - 3) * w.beta, w.alpha, rounding, first, depth);
    rows[15] = rows[14];
    FOR_UNROLLED (int half = 0; half < 2; half++) {
        i16x8 tile[8];
        FOR_UNROLLED (int i = 0; i < 8; i++)
            tile[i] = rows[8 * half + i];
        transpose8x8_16(tile);
        FOR_UNROLLED (int i = 0; i < 8; i++)
            columns[i][half] = tile[i];
    }
    rounding = held32((1 << (second - 1)) + (is_precise ? 0 : 128 * precise_bias(depth)));
    NO_UNROLL
    for (int y = 0; y < 8; y++, dst += stride) {
        i16x8 row =
            filter((int16_t *)columns + y, sizeof *columns, w.phase_y + y * w.delta, w.gamma, rounding, second, 16);
        is_precise ? store(dst, row) : store_clipped(dst, row, 8, depth);
    }
}

void av1_warp_block(uint8_t *dst, ptrdiff_t stride, const Warp *from, int is_precise, int depth) {
    is_precise ? BY_DEPTH(depth, warp, dst, stride, from, 1) : BY_DEPTH(depth, warp, dst, stride, from, 0);
}
