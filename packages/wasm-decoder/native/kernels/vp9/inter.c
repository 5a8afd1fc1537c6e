// VP9's motion compensation with its three families of eight-tap filters, from references that are not scaled.
#include "kernels.h"
#include "pixels.h"

enum { TAPS = 8, MAX_SIZE = 64 };

/** Sums of 8-bit samples span -14280 to 46920, which this moves into 16 unsigned bits. */
enum { BIAS = 112 << 7 };

/** Filters 8-bit samples. The results are yet to be clipped. */
INLINE i16x8 weigh_bytes(const i16x8 s[TAPS], const i16x8 weights[TAPS]) {
    i16x8 sum = K16(BIAS + 64);
    FOR_UNROLLED (int i = 0; i < TAPS; i++)
        sum += s[i] * weights[i];
    return shift_unsigned16(sum, 7) - K16(BIAS >> 7);
}

/** Filters 10-bit samples that come as pairs of neighbouring taps. */
INLINE i32x4 weigh_pairs(const i16x8 pairs[], const i16x8 weights[TAPS]) {
    i32x4 sum = K32(64);
    FOR_UNROLLED (int i = 0; i < TAPS; i += 2)
        sum += dot(pairs[i], weights[i]);
    return sum >> 7;
}

INLINE v128_t filter_row(const uint8_t *src, const i16x8 weights[TAPS], int depth) {
    i16x8 s[TAPS];
    load_taps(s, src, TAPS, depth);
    if (depth == 8)
        return pack(weigh_bytes(s, weights), 8);
    // A plain load already pairs the neighbours of every other output.
    return clip_deep(blend16(weigh_pairs(s, weights), wasm_i32x4_shl(weigh_pairs(s + 1, weights), 16)), depth);
}

/** Sixteen samples at a time. The even and the odd ones have a vector each, and then share all but one of their taps.
 */
INLINE void filter_wide_rows(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, int width,
                             int height, const i16x8 weights[TAPS], int average) {
    NO_UNROLL
    for (; width > 0; width -= 16, src += 16, dst += 16) {
        const uint8_t *from = src;
        uint8_t *to = dst;
        NO_UNROLL
        for (int y = 0; y < height; y++, from += stride, to += dst_stride) {
            const uint8_t *row = opaque(from);
            i16x8 s[TAPS + 1], low_bytes = K16(255);
            FOR_UNROLLED (int i = 0; i <= TAPS; i++)
                s[i] = i % 2 ? shift_unsigned16(load(row + i - 1), 8) : (i16x8)load(row + i) & low_bytes;
            u8x16 halves = narrow_u8(weigh_bytes(s, weights), weigh_bytes(s + 1, weights));
            u8x16 out = zip8_low(halves, zip64_high(halves, halves));
            store(to, average ? average8(out, load(to)) : out);
        }
    }
}

/** Two rows of four samples at a time, interleaved. An odd last row is filtered twice. */
INLINE void filter_narrow_rows(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, int height,
                               const i16x8 weights[TAPS], int average) {
    NO_UNROLL
    for (; height > 0; height -= 2, src += 2 * stride, dst += 2 * dst_stride) {
        u8x16 upper = load(src), lower = load(height > 1 ? src + stride : src), near = zip8_low(upper, lower);
        i16x8 a = widen_low(near), b = widen_high(near), c = widen_low(zip8_high(upper, lower));
        i16x8 s[TAPS] = {a, SLIDE(a, b, 4), SLIDE(a, b, 8), SLIDE(a, b, 12),
                         b, SLIDE(b, c, 4), SLIDE(b, c, 8), SLIDE(b, c, 12)};
        u8x16 out = lookup(pack(weigh_bytes(s, weights), 8), CONSTANT(u8x16, 0, 2, 4, 6, 1, 3, 5, 7));
        uint8_t *second = height > 1 ? dst + dst_stride : dst;
        if (average)
            out = average8(out, zip32_low(load32(dst), load32(second)));
        store32(dst, out), wasm_v128_store32_lane(second, out, 1);
    }
}

INLINE void filter(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, int width, int height,
                   const int16_t taps[TAPS], int average, int down, int depth) {
    int size = SAMPLE_BYTES(depth);
    i16x8 weights[TAPS], s[TAPS];
    FOR_UNROLLED (int i = 0; i < TAPS; i++)
        weights[i] = depth == 8 ? wasm_v128_load16_splat(taps + i) : wasm_v128_load32_splat(taps + (i & ~1));
    src -= 3 * (down ? stride : size);
    if (depth == 8 && !down && width >= 16)
        return filter_wide_rows(dst, dst_stride, src, stride, width, height, weights, average);
    if (depth == 8 && !down && width == 4)
        return filter_narrow_rows(dst, dst_stride, src, stride, height, weights, average);
    NO_UNROLL
    for (; width > 0; width -= 8, src += 8 * size, dst += 8 * size) {
        const uint8_t *from = src;
        uint8_t *to = dst;
        // Going down, each 10-bit row is interleaved with the one above it once, and the pairs wait in memory.
        i16x8 pairs[2][MAX_SIZE + TAPS];
        FOR_UNROLLED (int i = 1; down && i < TAPS; i++, from += stride) {
            s[i] = load_samples(from, depth);
            if (depth > 8 && i > 1)
                pairs[0][i - 2] = zip16_low(s[i - 1], s[i]), pairs[1][i - 2] = zip16_high(s[i - 1], s[i]);
        }
        NO_UNROLL
        for (int y = 0; y < height; y++, from += stride, to += dst_stride) {
            v128_t out;
            if (!down) {
                out = filter_row(from, weights, depth);
            } else if (depth == 8) {
                advance(s, TAPS - 1, 1), s[TAPS - 1] = load_samples(from, 8);
                out = pack(weigh_bytes(s, weights), 8);
            } else {
                i16x8 row = load(from), *low = (i16x8 *)opaque(pairs[0] + y), *high = (i16x8 *)opaque(pairs[1] + y);
                low[TAPS - 2] = zip16_low(s[TAPS - 1], row), high[TAPS - 2] = zip16_high(s[TAPS - 1], row);
                s[TAPS - 1] = row;
                out = clip_deep(narrow_i16(weigh_pairs(low, weights), weigh_pairs(high, weights)), depth);
            }
            store_packed(to, average ? average_packed(out, load_packed(to, depth), depth) : out, width < 8 ? 4 : 8,
                         depth);
        }
    }
}

#define PARAMETERS uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride
#define FILTERS(depth)                                                                                                 \
    NOINLINE void across_##depth(PARAMETERS, int width, int height, const int16_t *taps, int average) {                \
        filter(dst, dst_stride, src, stride, width, height, taps, average, 0, depth);                                  \
    }                                                                                                                  \
    NOINLINE void down_##depth(PARAMETERS, int width, int height, const int16_t *taps, int average) {                  \
        filter(dst, dst_stride, src, stride, width, height, taps, average, 1, depth);                                  \
    }                                                                                                                  \
    NOINLINE void filter_##depth(PARAMETERS, int width, int height, int mx, int my, int family, int average) {         \
        const int16_t (*taps)[TAPS] = ff_vp9_subpel_filters[family];                                                   \
        if (!my)                                                                                                       \
            return across_##depth(dst, dst_stride, src, stride, width, height, taps[mx], average);                     \
        uint8_t rows[MAX_SIZE + TAPS][MAX_SIZE * SAMPLE_BYTES(depth)];                                                 \
        if (mx) {                                                                                                      \
            across_##depth(rows[0], sizeof rows[0], src - 3 * stride, stride, width, height + TAPS - 1, taps[mx], 0);  \
            src = rows[3], stride = sizeof rows[0];                                                                    \
        }                                                                                                              \
        down_##depth(dst, dst_stride, src, stride, width, height, taps[my], average);                                  \
    }
FILTERS(8)
FILTERS(10)

#define FAMILY(family, width, average, depth)                                                                          \
    static void filter_##family##_##width##_##average##_##depth(PARAMETERS, int height, int mx, int my) {              \
        filter_##depth(dst, dst_stride, src, stride, width, height, mx, my, family, average);                          \
    }
#define DEFINE(index, width, average, depth)                                                                           \
    FAMILY(0, width, average, depth)                                                                                   \
    FAMILY(1, width, average, depth)                                                                                   \
    FAMILY(2, width, average, depth)                                                                                   \
    static void copy_##width##_##average##_##depth(PARAMETERS, int height, int mx, int my) {                           \
        copy_rows(dst, dst_stride, src, stride, width * SAMPLE_BYTES(depth), height, average, depth);                  \
    }
#define LIST(index, width, average, depth)                                                                             \
    [index][average] = {filter_0_##width##_##average##_##depth, filter_1_##width##_##average##_##depth,                \
                        filter_2_##width##_##average##_##depth, copy_##width##_##average##_##depth},
#define EACH_WIDTH(DO, ...)                                                                                            \
    DO(0, 64, __VA_ARGS__) DO(1, 32, __VA_ARGS__) DO(2, 16, __VA_ARGS__) DO(3, 8, __VA_ARGS__) DO(4, 4, __VA_ARGS__)
#define EACH_KERNEL(DO, depth) EACH_WIDTH(DO, 0, depth) EACH_WIDTH(DO, 1, depth)

EACH_KERNEL(DEFINE, 8)
EACH_KERNEL(DEFINE, 10)

__attribute__((minsize)) void vp9_install_inter(VP9DSPContext *dsp, int depth) {
    enum { COPY = 3 };
    static const vp9_mc_func kernels[2][5][2][4] = {{EACH_KERNEL(LIST, 8)}, {EACH_KERNEL(LIST, 10)}};
    for (int size = 0; size < 5; size++) {
        for (int family = 0; family < FILTER_BILINEAR; family++) {
            for (int i = 0; i < 8; i++)
                dsp->mc[size][family][i / 4][i / 2 % 2][i % 2] = kernels[depth > 8][size][i / 4][i % 4 ? family : COPY];
        }
    }
}
