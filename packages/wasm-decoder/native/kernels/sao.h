// The sample adaptive offset of HEVC and VVC (H.265 8.7.3). Up to 10 bits an offset fits a byte, so one swizzle looks
// up sixteen. Include the codec's own header first, as MAX_PB_SIZE differs between the two.
#pragma once

#include "libavcodec/defs.h"

#include "pixels.h"

enum { EDGE_SOURCE_STRIDE = 2 * MAX_PB_SIZE + AV_INPUT_BUFFER_PADDING_SIZE };

/** Adds signed bytes to the 16 samples at `src`, and stores the first `count`. */
INLINE void apply_offsets(uint8_t *dst, const uint8_t *src, i8x16 offsets, u8x16 sign, int count, int depth) {
    if (depth == 8)
        return store_bytes(dst, (u8x16)wasm_i8x16_add_sat((u8x16)load(src) ^ sign, offsets) ^ sign, count);
    i16x8 low = (i16x8)load(src) + (i16x8)wasm_i16x8_extend_low_i8x16(offsets);
    i16x8 high = (i16x8)load(src + 16) + (i16x8)wasm_i16x8_extend_high_i8x16(offsets);
    store_packed(dst, clip_deep(low, depth), count, depth);
    if (count > 8)
        store_packed(dst + 16, clip_deep(high, depth), count - 8, depth);
}

INLINE void filter_bands(uint8_t *dst, const uint8_t *src, ptrdiff_t dst_stride, ptrdiff_t stride,
                         const int16_t *offsets, int first_band, int width, int height, int depth) {
    i8x16 table = narrow_i8(load64(offsets + 1), (i16x8){0});
    u8x16 first = splat8(first_band), band_mask = K8(31), sign = K8(128);
    for (; height--; dst += dst_stride, src += stride) {
        NO_UNROLL
        for (int x = 0; x < width; x += 16) {
            const uint8_t *at = src + x * SAMPLE_BYTES(depth);
            // In the 8-bit shift a neighbour's bits come in at the top, where the mask drops them.
            u8x16 bands = depth == 8 ? (u8x16)((u16x8)load(at) >> 3)
                                     : narrow_u8((i16x8)load(at) >> (depth - 5), (i16x8)load(at + 16) >> (depth - 5));
            apply_offsets(dst + x * SAMPLE_BYTES(depth), at, lookup(table, (bands - first) & band_mask), sign,
                          width - x, depth);
        }
    }
}

/** For 16 samples: how many of the two neighbours are lower, less how many are higher. */
INLINE i8x16 edge_shape(const uint8_t *at, ptrdiff_t neighbour, u8x16 sign, int depth) {
    if (depth == 8) {
        i8x16 a = (u8x16)load(at - neighbour) ^ sign, b = (u8x16)load(at + neighbour) ^ sign;
        i8x16 centre = (u8x16)load(at) ^ sign;
        return (a > centre) - (centre > a) + (b > centre) - (centre > b);
    }
    i16x8 halves[2];
    FOR_UNROLLED (int i = 0; i < 2; i++, at += 16) {
        i16x8 a = load(at - neighbour), b = load(at + neighbour), centre = load(at);
        halves[i] = (a > centre) - (centre > a) + (b > centre) - (centre > b);
    }
    return narrow_i8(halves[0], halves[1]);
}

INLINE void filter_edges(uint8_t *dst, const uint8_t *src, ptrdiff_t dst_stride, const int16_t *offsets, int direction,
                         int width, int height, int depth) {
    static const int8_t sideways[4] = {1, 0, 1, -1};
    ptrdiff_t neighbour = (direction ? EDGE_SOURCE_STRIDE : 0) + sideways[direction] * SAMPLE_BYTES(depth);
    i8x16 table = {offsets[1], offsets[2], offsets[0], offsets[3], offsets[4]}, two = K8(2);
    u8x16 sign = K8(128);
    for (; height--; dst += dst_stride, src += EDGE_SOURCE_STRIDE) {
        NO_UNROLL
        for (int x = 0; x < width; x += 16) {
            const uint8_t *at = src + x * SAMPLE_BYTES(depth);
            i8x16 shape = edge_shape(at, neighbour, sign, depth);
            apply_offsets(dst + x * SAMPLE_BYTES(depth), at, lookup(table, shape + two), sign, width - x, depth);
        }
    }
}

#define FILTERS(depth)                                                                                                 \
    static void bands_##depth(uint8_t *dst, const uint8_t *src, ptrdiff_t dst_stride, ptrdiff_t stride,                \
                              const int16_t *offsets, int first_band, int width, int height) {                         \
        filter_bands(dst, src, dst_stride, stride, offsets, first_band, width, height, depth);                         \
    }                                                                                                                  \
    static void edges_##depth(uint8_t *dst, const uint8_t *src, ptrdiff_t dst_stride, const int16_t *offsets,          \
                              int direction, int width, int height) {                                                  \
        filter_edges(dst, src, dst_stride, offsets, direction, width, height, depth);                                  \
    }
FILTERS(8)
FILTERS(10)
