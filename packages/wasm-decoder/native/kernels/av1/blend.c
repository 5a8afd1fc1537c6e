// Mixes two predictions unevenly: by distance, by a wedge, by their difference, or where blocks overlap.
#include "inter.h"

/** The shares of eight samples. Those of subsampled chroma are the means of their luma samples' shares. */
INLINE i16x8 shares_at(const Mask *mask, int x, int y) {
    const uint8_t *at = mask->shares + (y << mask->shift_y) * mask->stride + (x << mask->shift_x);
    if (!mask->shift_x)
        return load_samples(at, 8);
    u8x16 columns = (u8x16)load(at) + (u8x16)load(at + mask->shift_y * mask->stride);
    return ((i16x8)wasm_u16x8_extadd_pairwise_u8x16(columns) + K16(2)) >> 2;
}

INLINE void blend(uint8_t *dst, ptrdiff_t stride, const int16_t *first, const int16_t *second, Mask mask, int width,
                  int height, int depth) {
    int shift = 6 + precise_bits(depth);
    i32x4 rounding = held32(64 * precise_bias(depth) + (1 << (shift - 1)));
    i16x8 low_weights = splat_pair(mask.everywhere, 64 - mask.everywhere), high_weights = low_weights;
    for (int y = 0; y < height; y++, dst += stride) {
        NO_UNROLL
        for (int x = 0; x < width; x += 8, first += 8, second += 8) {
            if (mask.shares) {
                i16x8 shares = shares_at(&mask, x, y), rest = K16(64) - shares;
                low_weights = zip16_low(shares, rest), high_weights = zip16_high(shares, rest);
            }
            v128_t a = load(first), b = load(second);
            i32x4 low = dot(zip16_low(a, b), low_weights) + rounding,
                  high = dot(zip16_high(a, b), high_weights) + rounding;
            store_clipped(dst + x * SAMPLE_BYTES(depth), narrow_i16(low >> shift, high >> shift), width, depth);
        }
    }
}

void av1_blend(uint8_t *dst, ptrdiff_t stride, const int16_t *first, const int16_t *second, const Mask *mask, int width,
               int height, int depth) {
    BY_DEPTH(depth, blend, dst, stride, first, second, *mask, width, height);
}

void av1_difference_mask(uint8_t *shares, const int16_t *first, const int16_t *second, int inverse, int width,
                         int height, int depth) {
    int shift = depth - 8 + precise_bits(depth);
    i16x8 rounding = splat16(1 << (shift - 1));
    NO_UNROLL
    for (int i = 0; i < width * height; i += 8) {
        i16x8 a = load(first + i), b = load(second + i);
        u16x8 difference = wasm_u16x8_add_sat((u16x8)max16(a, b) - (u16x8)min16(a, b), rounding);
        i16x8 share = min16(shift_unsigned16(difference, shift + 4) + K16(38), K16(64));
        store64(shares + i, pack(inverse ? K16(64) - share : share, 8));
    }
}

INLINE void overlap(uint8_t *dst, ptrdiff_t stride, const uint8_t *neighbour, ptrdiff_t neighbour_stride,
                    const uint8_t *kept, int by_column, int width, int height, int depth) {
    for (int x = 0; x < width; x += 8) {
        uint8_t *to = dst + x * SAMPLE_BYTES(depth);
        const uint8_t *from = neighbour + x * SAMPLE_BYTES(depth);
        NO_UNROLL
        for (int y = 0; y < height; y++, to += stride, from += neighbour_stride) {
            i16x8 given = (K16(64) - (by_column ? load_samples(kept + x, 8) : splat16(kept[y]))) << 9;
            i16x8 own = load_samples(to, depth);
            i16x8 change = wasm_i16x8_q15mulr_sat(load_samples(from, depth) - own, given);
            store_packed(to, pack(own + change, depth), width, depth);
        }
    }
}

void av1_overlap(uint8_t *dst, ptrdiff_t stride, const uint8_t *neighbour, ptrdiff_t neighbour_stride,
                 const uint8_t *kept, int by_column, int width, int height, int depth) {
    depth > 8 ? overlap(dst, stride, neighbour, neighbour_stride, kept, by_column, width, height, 10)
              : overlap(dst, stride, neighbour, neighbour_stride, kept, by_column, width, height, 8);
}
