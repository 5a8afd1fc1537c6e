// AV1's interpolation filters. Every tap is even, so all work with half the taps and shift one bit less. A sum of 8-bit
// samples then fits 16 bits. Only the sharp filter has eight taps: the others take the six in the middle.
#include "inter.h"

typedef enum { SAMPLES, PRECISE, MEAN } Output;

/** A block to fill. SAMPLES uses only the picture, PRECISE only `precise`, and MEAN reads that to write the picture. */
typedef struct {
    uint8_t *dst;
    ptrdiff_t stride;
    int16_t *precise;
    int width, height;
} Target;

INLINE i16x8 mean_rounding(int depth) { return held16(2 * precise_bias(depth) + (1 << precise_bits(depth))); }

/** Takes eight finished values, at column `x` of the target's current row. */
INLINE void emit(Target *to, int x, i16x8 values, i16x8 rounding, Output output, int depth) {
    if (output == PRECISE)
        store(to->precise, values);
    if (output == MEAN)
        values = add_sat16(add_sat16(values, load(to->precise)), rounding) >> (precise_bits(depth) + 1);
    if (output != PRECISE)
        store_clipped(to->dst + x * SAMPLE_BYTES(depth), values, to->width, depth);
    if (output != SAMPLES)
        to->precise += 8;
}

#define FOR_EACH_ROW(to)                                                                                               \
    NO_UNROLL                                                                                                          \
    for (int y = (to).height; y > 0; y--, (to).dst += (to).stride)
#define FOR_EACH_EIGHT(x, width)                                                                                       \
    NO_UNROLL                                                                                                          \
    for (int x = 0; x == 0 || x < (width); x += 8)

/** Each tap in every lane, or for dot() each pair of taps. */
INLINE void spread_taps(i16x8 weights[8], const int16_t *filter, int taps, int paired) {
    filter += (8 - taps) / 2;
    FOR_UNROLLED (int i = 0; i < (paired ? taps / 2 : taps); i++)
        weights[i] = (i16x8)(paired ? wasm_v128_load32_splat(filter + 2 * i) : wasm_v128_load16_splat(filter + i)) >> 1;
}

INLINE v128_t spread_rounding(int value, int depth) { return depth > 8 ? held32(value) : (i32x4)held16(value); }

/** Filters eight samples along their row, or with a `stride` down their columns. `from` is at the first tap. */
INLINE i16x8 filter_samples(const uint8_t *from, ptrdiff_t stride, const i16x8 weights[], int taps, v128_t rounding,
                            int shift, int is_down, int depth) {
    from = opaque(from);
    if (depth == 8) {
        u16x8 sum = rounding;
        FOR_UNROLLED (int i = 0; i < taps; i++)
            sum += (u16x8)load_samples(from + (is_down ? i * stride : i), 8) * (u16x8)weights[i];
        return (i16x8)sum >> shift;
    }
    i32x4 a = rounding, b = rounding;
    FOR_UNROLLED (int i = 0; i < taps; i += 2) {
        v128_t first = load(from + i * (is_down ? stride : 2)), second = load(from + (i + 1) * (is_down ? stride : 2));
        a += dot(is_down ? zip16_low(first, second) : first, weights[i / 2]);
        b += dot(is_down ? zip16_high(first, second) : second, weights[i / 2]);
    }
    // Along a row, `a` has the even samples and `b` the odd ones.
    return is_down ? narrow_i16(a >> shift, b >> shift) : blend16(a >> shift, wasm_i32x4_shl(b, 16 - shift));
}

INLINE int precise_shift(int depth) { return 6 - precise_bits(depth); }
INLINE int precise_rounding(int depth) {
    return (1 << (precise_shift(depth) - 1)) - (precise_bias(depth) << precise_shift(depth));
}

INLINE void filter_once(Target to, const Reference *from, int taps, int is_down, Output output, int depth) {
    ptrdiff_t stride = from->stride;
    const uint8_t *src = from->samples - (taps / 2 - 1) * (is_down ? stride : SAMPLE_BYTES(depth));
    i16x8 weights[8], mean = mean_rounding(depth);
    spread_taps(weights, is_down ? from->down : from->across, taps, depth > 8);
    // The standard rounds a row twice: to the precise value, and then to the sample.
    int to_samples = 32 + (is_down ? 0 : 1 << (precise_shift(depth) - 1));
    v128_t rounding = spread_rounding(output == SAMPLES ? to_samples : precise_rounding(depth), depth);
    int shift = output == SAMPLES ? 6 : precise_shift(depth);
    FOR_EACH_ROW(to) {
        FOR_EACH_EIGHT(x, to.width) {
            const uint8_t *at = src + x * SAMPLE_BYTES(depth);
            emit(&to, x, filter_samples(at, stride, weights, taps, rounding, shift, is_down, depth), mean, output,
                 depth);
        }
        src += stride;
    }
}

/** The first of two passes. Each row is stored interleaved with the one above it, ready for dot(). */
INLINE void filter_into_pairs(i16x8 *pairs, const uint8_t *src, ptrdiff_t stride, const int16_t *filter, int width,
                              int rows, int taps, int depth) {
    i16x8 weights[8], above[MAX_BLOCK / 8];
    spread_taps(weights, filter, taps, depth > 8);
    v128_t rounding = spread_rounding(precise_rounding(depth), depth);
    src -= (taps / 2 - 1) * SAMPLE_BYTES(depth);
#define ROW(x)                                                                                                         \
    filter_samples(src + (x) * SAMPLE_BYTES(depth), 0, weights, taps, rounding, precise_shift(depth), 0, depth)
    if (width <= 8) {
        NO_UNROLL
        for (i16x8 last = ROW(0), row; --rows; last = row, pairs += 2) {
            src += stride, row = ROW(0);
            pairs[0] = zip16_low(last, row), pairs[1] = zip16_high(last, row);
        }
        return;
    }
    FOR_EACH_EIGHT(x, width)
    above[x / 8] = ROW(x);
    while (--rows) {
        src += stride;
        i16x8 *last = above;
        FOR_EACH_EIGHT(x, width) {
            i16x8 row = ROW(x);
            pairs[0] = zip16_low(*last, row), pairs[1] = zip16_high(*last, row);
            *last++ = row, pairs += 2;
        }
    }
#undef ROW
}

INLINE void filter_pairs(Target to, const i16x8 *pairs, const int16_t *filter, int taps, Output output, int depth) {
    i16x8 weights[8], mean = mean_rounding(depth);
    spread_taps(weights, filter, taps, 1);
    int shift = output == SAMPLES ? 6 + precise_bits(depth) : 6, two_rows = precise_stride(to.width) / 2;
    i32x4 rounding = held32((1 << (shift - 1)) + (output == SAMPLES ? 64 * precise_bias(depth) : 0));
    FOR_EACH_ROW(to) {
        FOR_EACH_EIGHT(x, to.width) {
            i32x4 low = rounding, high = rounding;
            FOR_UNROLLED (int i = 0; i < taps / 2; i++) {
                const i16x8 *pair = opaque(pairs + i * two_rows);
                low += dot(pair[0], weights[i]), high += dot(pair[1], weights[i]);
            }
            emit(&to, x, narrow_i16(low >> shift, high >> shift), mean, output, depth);
            pairs += 2;
        }
    }
}

INLINE int is_long(const int16_t *filter) { return filter[0] | filter[7]; }

INLINE void first_pass_at(i16x8 *pairs, const Reference *from, int width, int height, int taps_down, int depth) {
    const uint8_t *src = from->samples - (taps_down / 2 - 1) * from->stride;
    if (is_long(from->across))
        filter_into_pairs(pairs, src, from->stride, from->across, width, height + taps_down - 1, 8, depth);
    else
        filter_into_pairs(pairs, src, from->stride, from->across, width, height + taps_down - 1, 6, depth);
}

NOINLINE void first_pass(i16x8 *pairs, const Reference *from, int width, int height, int taps_down, int depth) {
    BY_DEPTH(depth, first_pass_at, pairs, from, width, height, taps_down);
}

/** Copies a block, or with a `second` one averages the two. */
INLINE void copy_block(Target to, const Reference *first, const Reference *second, int average, int depth) {
    const uint8_t *a = first->samples, *b = second->samples;
    ptrdiff_t a_stride = first->stride, b_stride = second->stride;
    int bytes = to.width * SAMPLE_BYTES(depth);
#define SIXTEEN(x) (average ? average_packed(load(a + (x)), load(b + (x)), depth) : load(a + (x)))
#define ROWS_OF(size)                                                                                                  \
    FOR_EACH_ROW(to) {                                                                                                 \
        a = opaque(a), b = opaque(b), to.dst = (uint8_t *)opaque(to.dst);                                              \
        FOR_UNROLLED (int x = 0; x < size; x += 16)                                                                    \
            store_bytes(to.dst + x, SIXTEEN(x), size > 8 ? 16 : bytes & 14);                                           \
        a += a_stride, b += b_stride;                                                                                  \
    }
    if (bytes <= 8)
        ROWS_OF(8)
    else if (bytes == 16)
        ROWS_OF(16)
    else if (bytes == 32)
        ROWS_OF(32)
    else if (bytes == 64)
        ROWS_OF(64)
    else if (bytes == 128)
        ROWS_OF(128)
    else
        ROWS_OF(256)
#undef ROWS_OF
#undef SIXTEEN
}

INLINE void scale_up(Target to, const Reference *from, Output output, int depth) {
    const uint8_t *src = from->samples;
    ptrdiff_t stride = from->stride;
    i16x8 bias = depth > 8 ? held16(precise_bias(depth)) : (i16x8){0}, mean = mean_rounding(depth);
    FOR_EACH_ROW(to) {
        FOR_EACH_EIGHT(x, to.width) {
            i16x8 samples = load_samples(src + x * SAMPLE_BYTES(depth), depth);
            emit(&to, x, (samples << precise_bits(depth)) - bias, mean, output, depth);
        }
        src += stride;
    }
}

INLINE void predict(Target to, const Reference *from, Output output, int depth) {
    if (from->across && from->down) {
        i16x8 pairs[(MAX_BLOCK + 6) * MAX_BLOCK / 4];
        int taps = is_long(from->down) ? 8 : 6;
        first_pass(pairs, from, to.width, to.height, taps, depth);
        taps == 8 ? filter_pairs(to, pairs, from->down, 8, output, depth)
                  : filter_pairs(to, pairs, from->down, 6, output, depth);
    } else if (from->across) {
        is_long(from->across) ? filter_once(to, from, 8, 0, output, depth) : filter_once(to, from, 6, 0, output, depth);
    } else if (from->down) {
        is_long(from->down) ? filter_once(to, from, 8, 1, output, depth) : filter_once(to, from, 6, 1, output, depth);
    } else if (output == SAMPLES) {
        copy_block(to, from, from, 0, depth);
    } else {
        scale_up(to, from, output, depth);
    }
}

void av1_predict(uint8_t *dst, ptrdiff_t stride, const Reference *from, int width, int height, int depth) {
    Target to = {dst, stride, NULL, width, height};
    BY_DEPTH(depth, predict, to, from, SAMPLES);
}

void av1_predict_precise(int16_t *precise, const Reference *from, int width, int height, int depth) {
    Target to = {(uint8_t *)precise, 0, precise, width, height};
    BY_DEPTH(depth, predict, to, from, PRECISE);
}

void av1_predict_mean(uint8_t *dst, ptrdiff_t stride, int16_t *precise, const Reference *from, int width, int height,
                      int depth) {
    Target to = {dst, stride, precise, width, height};
    BY_DEPTH(depth, predict, to, from, MEAN);
}

void av1_average(uint8_t *dst, ptrdiff_t stride, const Reference from[2], int width, int height, int depth) {
    Target to = {dst, stride, NULL, width, height};
    depth > 8 ? copy_block(to, from, from + 1, 1, 10) : copy_block(to, from, from + 1, 1, 8);
}
