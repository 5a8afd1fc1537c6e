// Bilinear interpolation at eighths of a sample: H.264's chroma prediction (8.4.2.2.2), which other codecs borrow.
#pragma once

#include "pixels.h"

typedef struct {
    i16x8 right, below, rounding;
} Bilinear;

INLINE Bilinear bilinear_weights(int x, int y) { return (Bilinear){splat16(x), splat16(y), K16(32)}; }

/** Eight times the point `weight` eighths from `a` to `b`. */
INLINE i16x8 between(i16x8 a, i16x8 b, i16x8 weight) { return (a << 3) + (b - a) * weight; }

/** The sum for 10-bit samples needs all 16 bits. */
INLINE v128_t bilinear_row(i16x8 above, i16x8 below, Bilinear weights, int depth) {
    return pack(shift_unsigned16(between(above, below, weights.below) + weights.rounding, 6), depth);
}

INLINE void predict_bilinear(uint8_t *dst, const uint8_t *src, ptrdiff_t stride, int width, int height, int x, int y,
                             int average, int depth) {
    int size = SAMPLE_BYTES(depth);
    if (!(x | y))
        return copy_rows(dst, stride, src, stride, width * size, height, average, depth);
    Bilinear weights = bilinear_weights(x, y);
    i16x8 above = between(load_samples(src, depth), load_samples(src + size, depth), weights.right);
    NO_UNROLL
    for (src += stride; height > 0; height -= 2) {
        FOR_UNROLLED (int i = 0; i < 2; i++, src += stride, dst += stride) {
            src = opaque(src);
            i16x8 below = between(load_samples(src, depth), load_samples(src + size, depth), weights.right);
            v128_t out = bilinear_row(above, below, weights, depth);
            store_packed(dst, average ? average_packed(out, load_packed(dst, depth), depth) : out, width, depth);
            above = below;
        }
    }
}
