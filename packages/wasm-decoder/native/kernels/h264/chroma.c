// H.264's chroma sample interpolation (8.4.2.2.2), of both planes at once. Each row of both is read before either is
// written, so the two may be the same plane.
#include "bilinear.h"
#include "kernels.h"

INLINE i16x8 load_both(const uint8_t *cb, const uint8_t *cr, int depth) {
    return depth > 8 ? (i16x8)zip64_low(load64(cb), load64(cr)) : widen_low(zip32_low(load32(cb), load32(cr)));
}

/** Blocks of up to four samples a row, with Cb in one half of a vector and Cr in the other. */
INLINE void predict_narrow_chroma(uint8_t *cb, uint8_t *cr, const uint8_t *from_cb, const uint8_t *from_cr,
                                  ptrdiff_t stride, int width, int height, int x, int y, int average, int depth) {
    int size = SAMPLE_BYTES(depth);
    Bilinear weights = bilinear_weights(x, y);
#define ROW(at)                                                                                                        \
    between(load_both(from_cb + (at), from_cr + (at), depth),                                                          \
            load_both(from_cb + (at) + size, from_cr + (at) + size, depth), weights.right)
    i16x8 above = ROW(0);
    NO_UNROLL
    for (ptrdiff_t at = 0; height--; at += stride) {
        i16x8 below = ROW(at + stride);
        v128_t out = bilinear_row(above, below, weights, depth);
        if (average)
            out = average_packed(out,
                                 depth > 8 ? (v128_t)load_both(cb + at, cr + at, depth)
                                           : zip32_low(load32(cb + at), load32(cr + at)),
                                 depth);
        store_packed(cb + at, out, width == 4 ? 4 : 2, depth);
        store_packed(cr + at, depth > 8 ? zip64_high(out, out) : wasm_u64x2_shr(out, 32), width == 4 ? 4 : 2, depth);
        above = below;
    }
}

INLINE void store_wide_rows(uint8_t *cb, uint8_t *cr, v128_t first, v128_t second, int average, int depth) {
    if (average) {
        first = average_packed(first, load_packed(cb, depth), depth);
        second = average_packed(second, load_packed(cr, depth), depth);
    }
    store_packed(cb, first, 8, depth), store_packed(cr, second, 8, depth);
}

INLINE void predict_wide_chroma(uint8_t *cb, uint8_t *cr, const uint8_t *from_cb, const uint8_t *from_cr,
                                ptrdiff_t stride, int height, int x, int y, int average, int depth) {
#define EACH_ROW(...)                                                                                                  \
    NO_UNROLL                                                                                                          \
    do {                                                                                                               \
        FOR_UNROLLED (int i = 0; i < 4; i++, cb += stride, cr += stride) {                                             \
            __VA_ARGS__;                                                                                               \
        }                                                                                                              \
    } while (height -= 4)
    if (!(x | y)) {
        EACH_ROW(store_wide_rows(cb, cr, load_packed(from_cb, depth), load_packed(from_cr, depth), average, depth),
                 from_cb += stride, from_cr += stride);
        return;
    }
    u16x8 right = splat16(x), left = (u16x8)K16(8) - right, lower = splat16(y), upper = (u16x8)K16(8) - lower;
    u16x8 rounding = K16(32);
#define ACROSS(from)                                                                                                   \
    (from = opaque(from),                                                                                              \
     (u16x8)load_samples(from, depth) * left + (u16x8)load_samples(from + SAMPLE_BYTES(depth), depth) * right)
#define DOWN(plane) pack((above[plane] * upper + rounding + below[plane] * lower) >> 6, depth)
    u16x8 above[2] = {ACROSS(from_cb), ACROSS(from_cr)}, below[2];
    EACH_ROW(from_cb += stride, from_cr += stride, below[0] = ACROSS(from_cb), below[1] = ACROSS(from_cr),
             store_wide_rows(cb, cr, DOWN(0), DOWN(1), average, depth), above[0] = below[0], above[1] = below[1]);
}

#define DEFINE(average, depth)                                                                                         \
    static void narrow_##average##_##depth(uint8_t *cb, uint8_t *cr, const uint8_t *from_cb, const uint8_t *from_cr,   \
                                           ptrdiff_t stride, ChromaBlock block) {                                      \
        predict_narrow_chroma(cb, cr, from_cb, from_cr, stride, block >> 24, block >> 16 & 255, block >> 8 & 7,        \
                              block & 7, average, depth);                                                              \
    }                                                                                                                  \
    static void wide_##average##_##depth(uint8_t *cb, uint8_t *cr, const uint8_t *from_cb, const uint8_t *from_cr,     \
                                         ptrdiff_t stride, ChromaBlock block) {                                        \
        predict_wide_chroma(cb, cr, from_cb, from_cr, stride, block >> 16 & 255, block >> 8 & 7, block & 7, average,   \
                            depth);                                                                                    \
    }
DEFINE(0, 8)
DEFINE(1, 8)
DEFINE(0, 10)
DEFINE(1, 10)

const ChromaPredictor h264_chroma_predictors[2][2][2] = {
    {{narrow_0_8, wide_0_8}, {narrow_1_8, wide_1_8}},
    {{narrow_0_10, wide_0_10}, {narrow_1_10, wide_1_10}},
};
