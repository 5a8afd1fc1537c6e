// Eight samples of a picture in 16-bit lanes, for kernels that serve both 8-bit and 10-bit pictures.
#pragma once

#include "simd.h"

#define SAMPLE_BYTES(depth) ((depth) > 8 ? 2 : 1)

INLINE int read_sample(const uint8_t *row, int x, int depth) { return depth > 8 ? ((const uint16_t *)row)[x] : row[x]; }

INLINE void write_sample(uint8_t *row, int x, int value, int depth) {
    if (depth > 8)
        ((uint16_t *)row)[x] = value;
    else
        row[x] = value;
}

INLINE i16x8 load_samples(const uint8_t *from, int depth) { return depth > 8 ? load(from) : wasm_u16x8_load8x8(from); }

/** `count` windows of eight lanes on `a` followed by `b`, each one lane further on. */
INLINE void slide_taps(i16x8 taps[], i16x8 a, i16x8 b, int count) {
    i16x8 all[8] = {a,
                    SLIDE(a, b, 2),
                    SLIDE(a, b, 4),
                    SLIDE(a, b, 6),
                    SLIDE(a, b, 8),
                    SLIDE(a, b, 10),
                    SLIDE(a, b, 12),
                    SLIDE(a, b, 14)};
    __builtin_memcpy(taps, all, count * sizeof *taps);
}

/** The same windows on a row of the picture. */
INLINE void load_taps(i16x8 taps[], const uint8_t *from, int count, int depth) {
    from = opaque(from);
    if (depth == 8)
        return slide_taps(taps, load_samples(from, 8), load_samples(from + 8, 8), count);
    FOR_UNROLLED (int i = 0; i < count; i++)
        taps[i] = load(from + 2 * i);
}

/** Moves `count` vectors `by` places to the front. As one loop this becomes a memmove, which keeps them in memory. */
INLINE void advance(i16x8 window[], int count, int by) {
    i16x8 moved[8];
    __builtin_memcpy(moved, window + by, count * sizeof *window);
    __builtin_memcpy(window, moved, count * sizeof *window);
}

/** Puts samples that are within range in the form that the picture holds them in. */
INLINE v128_t pack(i16x8 samples, int depth) {
    return depth > 8 ? (v128_t)samples : (v128_t)narrow_u8(samples, samples);
}

/** Clips 10-bit samples. 8-bit ones are left for the narrowing that follows, which saturates. */
INLINE i16x8 clip_deep(i16x8 samples, int depth) {
    return depth > 8 ? min16(max16(samples, (i16x8){0}), K16(1023)) : samples;
}

INLINE v128_t clip_and_pack(i16x8 samples, int depth) { return pack(clip_deep(samples, depth), depth); }

INLINE v128_t load_packed(const uint8_t *from, int depth) { return load_bytes(from, 8 * SAMPLE_BYTES(depth)); }

/** Stores the first `count` samples, an even number, or all eight if it is more. */
INLINE void store_packed(uint8_t *to, v128_t packed, int count, int depth) {
    if (__builtin_expect(count >= 8, 1))
        store_bytes(to, packed, 8 * SAMPLE_BYTES(depth));
    else
        store_bytes(to, packed, (count & 6) * SAMPLE_BYTES(depth));
}

INLINE v128_t average_packed(v128_t a, v128_t b, int depth) {
    return depth > 8 ? (v128_t)average16(a, b) : (v128_t)average8(a, b);
}

/** Adds a residual to `count` samples of the picture. */
INLINE void add_samples(uint8_t *to, i16x8 residual, int count, int depth) {
    store_packed(to, clip_and_pack(add_sat16(load_samples(to, depth), residual), depth), count, depth);
}

/** Adds one value to a square block. */
INLINE void add_constant(uint8_t *dst, ptrdiff_t stride, int value, int size, int depth) {
    i16x8 residual = splat16(value);
    u8x16 up = narrow_u8(residual, residual), down = narrow_u8(-residual, -residual);
    NO_UNROLL
    for (int y = 0; y < size; y++, dst += stride) {
        FOR_UNROLLED (int x = 0; x < size * SAMPLE_BYTES(depth); x += 16) {
            if (depth > 8)
                add_samples(dst + x, residual, size, depth);
            else
                store_bytes(dst + x, sub_sat8(add_sat8(load_bytes(dst + x, size > 8 ? 16 : 8), up), down), size);
        }
    }
}

/** Copies rows of a constant, even number of bytes, or averages them into `dst`. `height` is even. */
INLINE void copy_rows(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t src_stride, int bytes,
                      int height, int average, int depth) {
    NO_UNROLL
    do {
        FOR_UNROLLED (int y = 0; y < 2; y++, dst += dst_stride, src += src_stride) {
            src = opaque(src), dst = (uint8_t *)opaque(dst);
            FOR_UNROLLED (int x = 0; x < bytes; x += 16) {
                int count = bytes - x > 8 ? 16 : 8;
                v128_t row = load_bytes(src + x, count);
                store_bytes(dst + x, average ? average_packed(row, load_bytes(dst + x, count), depth) : row, bytes - x);
            }
        }
    } while ((height -= 2) > 0);
}

/** DO(x, y, ...) for the sixteen quarter-sample positions, in the order of FFmpeg's tables. */
#define EACH_QUARTER(DO, ...)                                                                                          \
    QUARTER_ROW(DO, 0, __VA_ARGS__)                                                                                    \
    QUARTER_ROW(DO, 1, __VA_ARGS__) QUARTER_ROW(DO, 2, __VA_ARGS__) QUARTER_ROW(DO, 3, __VA_ARGS__)
#define QUARTER_ROW(DO, ...) DO(0, __VA_ARGS__) DO(1, __VA_ARGS__) DO(2, __VA_ARGS__) DO(3, __VA_ARGS__)
