// The fractional sample interpolation of HEVC and VVC (H.265 8.5.3.3.3, H.266 8.5.6.3), in strips eight samples wide,
// to 14 bits. Include the codec's own header first, as MAX_PB_SIZE differs between the two.
#pragma once

#include "pixels.h"

enum { LUMA_TAPS = 8, CHROMA_TAPS = 4 };

/** A `phase` of 1 to 3 stands for HEVC's luma filter of that quarter sample, and this for any other filter. */
enum { ANY_PHASE = -1 };

/**
 * What is done with the 14-bit samples. KEEP stores them as the first half of a bi-prediction, SINGLE rounds them into
 * the picture, and DOUBLE averages them with the kept ones into the picture.
 */
enum Output { KEEP, SINGLE, DOUBLE };

typedef struct {
    uint8_t *dst;
    ptrdiff_t stride;
    const int16_t *kept;
    /** Samples from here to the block's right side. */
    int width;
    i16x8 rounding;
} Target;

INLINE i16x8 output_rounding(enum Output output, int depth) {
    return output == SINGLE ? (depth > 8 ? K16(8) : K16(32)) : (depth > 8 ? K16(16) : K16(64));
}

/** Writes one row and steps to the next. A sum that saturates is one that would be clipped anyway. */
INLINE void emit(Target *to, i16x8 samples, enum Output output, int depth) {
    if (output == KEEP) {
        store(to->dst, samples);
    } else {
        if (output == DOUBLE)
            samples = add_sat16(samples, load(to->kept)), to->kept += MAX_PB_SIZE;
        samples = add_sat16(samples, to->rounding) >> (14 - depth + (output == DOUBLE));
        store_packed(to->dst, clip_and_pack(samples, depth), to->width, depth);
    }
    to->dst += to->stride;
}

typedef struct {
    i16x8 weights[LUMA_TAPS];
} Filter;

/** Each vector holds two neighbouring taps, for dot(). */
INLINE Filter paired_filter(const int8_t *tap) {
    i32x4 pairs = wasm_i16x8_load8x8(tap);
    return (Filter){{wasm_i32x4_shuffle(pairs, pairs, 0, 0, 0, 0), wasm_i32x4_shuffle(pairs, pairs, 1, 1, 1, 1),
                     wasm_i32x4_shuffle(pairs, pairs, 2, 2, 2, 2), wasm_i32x4_shuffle(pairs, pairs, 3, 3, 3, 3)}};
}

/** The weights that filter_bytes() multiplies by. For luma `phase` is a constant. */
INLINE Filter byte_filter(const int8_t *tap, int taps, int phase) {
    if (taps == LUMA_TAPS && phase != ANY_PHASE)
        return phase == 2 ? (Filter){{K16(11), K16(40)}} : (Filter){{K16(5), K16(58), K16(17)}};
    Filter filter = {0};
    FOR_UNROLLED (int i = 0; i < taps; i++)
        filter.weights[i] = splat16(tap[i]);
    return filter;
}

/** Filters 8-bit samples, whose sums fit 16 bits. HEVC's luma filters are factored to need two or three products. */
INLINE i16x8 filter_bytes(const i16x8 s[], const Filter *filter, int taps, int phase) {
    const i16x8 *w = filter->weights;
    if (taps == CHROMA_TAPS)
        return s[0] * w[0] + s[1] * w[1] + s[2] * w[2] + s[3] * w[3];
    if (phase == ANY_PHASE)
        return s[0] * w[0] + s[1] * w[1] + s[2] * w[2] + s[3] * w[3] + s[4] * w[4] + s[5] * w[5] + s[6] * w[6] +
               s[7] * w[7];
    if (phase == 2)
        return (s[3] + s[4]) * w[1] - (s[2] + s[5]) * w[0] + ((s[1] + s[6]) << 2) - (s[0] + s[7]);
    int flip = phase == 3 ? 7 : 0;
    return s[3 ^ flip] * w[1] + s[4 ^ flip] * w[2] - (s[2 ^ flip] + s[2 ^ flip] + s[5 ^ flip]) * w[0] +
           (s[1 ^ flip] << 2) + (s[6 ^ flip] - s[0 ^ flip]);
}

/** Filters along a row. `src` is at the first tap. */
INLINE i16x8 filter_row(const uint8_t *src, const Filter *filter, int taps, int phase, int depth) {
    if (depth == 8) {
        i16x8 s[LUMA_TAPS];
        load_taps(s, src, taps, 8);
        return filter_bytes(s, filter, taps, phase);
    }
    // A plain load already pairs the neighbours of every other output.
    i32x4 even = {0}, odd = {0};
    src = opaque(src);
    FOR_UNROLLED (int i = 0; i < taps / 2; i++) {
        even += dot(load(src + 4 * i), filter->weights[i]);
        odd += dot(load(src + 4 * i + 2), filter->weights[i]);
    }
    return blend16(even >> (depth - 8), odd << (24 - depth));
}

INLINE void strip_unfiltered(Target to, const uint8_t *src, ptrdiff_t stride, int height, enum Output output,
                             int depth) {
    NO_UNROLL
    do {
        emit(&to, load_samples(src, depth) << (14 - depth), output, depth);
        emit(&to, load_samples(src + stride, depth) << (14 - depth), output, depth);
        src += 2 * stride;
    } while ((height -= 2) > 0);
}

INLINE void strip_across(Target to, const uint8_t *src, ptrdiff_t stride, int height, const Filter *filter, int taps,
                         int phase, enum Output output, int depth) {
    NO_UNROLL
    do {
        emit(&to, filter_row(src, filter, taps, phase, depth), output, depth);
        src += stride;
    } while (--height);
}

INLINE void strip_down_bytes(Target to, const uint8_t *src, ptrdiff_t stride, int height, const Filter *filter,
                             int taps, int phase, enum Output output) {
    i16x8 s[LUMA_TAPS + 1];
    FOR_UNROLLED (int i = 0; i < taps - 1; i++, src += stride)
        s[i] = load_samples(src, 8);
    NO_UNROLL
    do {
        FOR_UNROLLED (int y = 0; y < 2; y++, src += stride) {
            s[taps - 1 + y] = load_samples(src, 8);
            emit(&to, filter_bytes(s + y, filter, taps, phase), output, 8);
        }
        advance(s, taps - 1, 2);
    } while ((height -= 2) > 0);
}

/**
 * Filters down rows of 16-bit values: the output of `across`, or without it 10-bit samples. Each row is interleaved
 * with the one above it once. Luma has more such pairs in use than x86 has registers, so they wait in memory.
 */
INLINE void strip_down_words(Target to, const uint8_t *src, ptrdiff_t stride, int height, const Filter *across,
                             int phase, const Filter *down, int taps, enum Output output, int depth) {
#define NEXT_ROW()                                                                                                     \
    (src += stride, across ? filter_row(src - stride, across, taps, phase, depth) : (i16x8)load(src - stride))
    i16x8 memory[2 * (MAX_PB_SIZE + LUMA_TAPS)], *waiting = memory, pairs[2 * LUMA_TAPS], above = NEXT_ROW();
    FOR_UNROLLED (int y = 0; y < taps - 2; y++) {
        i16x8 row = NEXT_ROW();
        memory[2 * y] = pairs[2 * y] = zip16_low(above, row);
        memory[2 * y + 1] = pairs[2 * y + 1] = zip16_high(above, row), above = row;
    }
    NO_UNROLL
    do {
        i16x8 row = NEXT_ROW(), *newest = pairs + 2 * taps - 4;
        newest[0] = zip16_low(above, row), newest[1] = zip16_high(above, row), above = row;
        if (taps == LUMA_TAPS) {
            waiting = (i16x8 *)opaque(waiting);
            FOR_UNROLLED (int i = 0; i < 12; i++)
                pairs[i] = waiting[i];
            waiting[12] = newest[0], waiting[13] = newest[1], waiting += 2;
        }
        i32x4 low = {0}, high = {0};
        FOR_UNROLLED (int i = 0; i < taps / 2; i++) {
            low += dot(pairs[4 * i], down->weights[i]);
            high += dot(pairs[4 * i + 1], down->weights[i]);
        }
        int shift = across ? 6 : depth - 8;
        emit(&to, narrow_i16(low >> shift, high >> shift), output, depth);
        advance(pairs, 4, 2);
    } while (--height);
#undef NEXT_ROW
}

/** Interpolates a block. `across` and `down` say which of the two filters, whose phases are `mx` and `my`, apply. */
INLINE void interpolate(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, const int16_t *kept,
                        int width, int height, const int8_t *x_taps, const int8_t *y_taps, int mx, int my, int across,
                        int down, int taps, enum Output output, int depth) {
    int size = SAMPLE_BYTES(depth);
    Filter horizontal = depth > 8 ? paired_filter(x_taps) : byte_filter(x_taps, taps, mx);
    Filter vertical = depth > 8 || across ? paired_filter(y_taps) : byte_filter(y_taps, taps, my);
    Target to = {dst, dst_stride, kept, width, output_rounding(output, depth)};
    src -= (taps / 2 - 1) * (across * size + down * stride);
    NO_UNROLL
    do {
        if (!across && !down)
            strip_unfiltered(to, src, stride, height, output, depth);
        else if (!down)
            strip_across(to, src, stride, height, &horizontal, taps, mx, output, depth);
        else if (!across && depth == 8)
            strip_down_bytes(to, src, stride, height, &vertical, taps, my, output);
        else
            strip_down_words(to, src, stride, height, across ? &horizontal : NULL, mx, &vertical, taps, output, depth);
        src += 8 * size, to.dst += output == KEEP ? 16 : 8 * size;
        // Only DOUBLE has an earlier prediction. For the other outputs `kept` is NULL, which must not be advanced.
        if (output == DOUBLE)
            to.kept += 8;
    } while ((to.width -= 8) > 0);
}

/** dst = (a * weight_a + b * weight_b + offset) >> shift */
INLINE void weigh(uint8_t *dst, ptrdiff_t stride, const int16_t *a, const int16_t *b, int width, int height,
                  int weight_a, int weight_b, int offset, int shift, int depth) {
    i16x8 weights = splat_pair(weight_a, weight_b);
    i32x4 offsets = splat32(offset);
    for (; height--; dst += stride, a += MAX_PB_SIZE, b += MAX_PB_SIZE) {
        NO_UNROLL
        for (int x = 0; x < width; x += 8) {
            i16x8 first = load(a + x), second = load(b + x);
            i32x4 low = dot(zip16_low(first, second), weights) + offsets;
            i32x4 high = dot(zip16_high(first, second), weights) + offsets;
            i16x8 samples = narrow_i16(wasm_i32x4_shr(low, shift), wasm_i32x4_shr(high, shift));
            store_packed(dst + x * SAMPLE_BYTES(depth), clip_and_pack(samples, depth), width - x, depth);
        }
    }
}
