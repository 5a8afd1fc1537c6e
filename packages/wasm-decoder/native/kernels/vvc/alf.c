// VVC's adaptive loop filter, for luma, for chroma and from luma to chroma (H.266 8.8.5).
#include "kernels.h"

enum { BLOCK = ALF_BLOCK_SIZE, LUMA_PAIRS = ALF_NUM_COEFF_LUMA, CHROMA_PAIRS = ALF_NUM_COEFF_CHROMA, RADIUS = 3 };

/** Each coefficient weighs the sample this far below and to the right, and the one opposite it. */
static const struct Tap {
    int down, right;
} LUMA_TAPS[LUMA_PAIRS] = {{3, 0}, {2, 1},  {2, 0},  {2, -1}, {1, 2}, {1, 1},
                           {1, 0}, {1, -1}, {1, -2}, {0, 3},  {0, 2}, {0, 1}},
  CHROMA_TAPS[CHROMA_PAIRS] = {{2, 0}, {1, 1}, {1, 0}, {1, -1}, {0, 2}, {0, 1}};

/** How many rows up and down the filter of row `y` may read: it never crosses the virtual boundary. */
INLINE int reach_of(int y, int boundary) { return y < boundary ? boundary - 1 - y : y - boundary; }

/**
 * Filters eight samples, the first four with the coefficients at `left` and the others with those at `right`. `limits`
 * bound the differences from the centre sample, and are NULL for a linear filter.
 */
INLINE v128_t filter_eight(const uint8_t *src, ptrdiff_t stride, int reach, const int16_t *left, const int16_t *right,
                           const i16x8 *limits, int pairs, int depth) {
    const uint8_t *below[RADIUS + 1], *above[RADIUS + 1];
    int size = SAMPLE_BYTES(depth);
    FOR_UNROLLED (int i = 0; i <= RADIUS; i++) {
        below[i] = opaque(src + FFMIN(i, reach) * stride - RADIUS * size);
        above[i] = i ? opaque(src - FFMIN(i, reach) * stride - RADIUS * size) : below[0];
    }
    left = opaque(left), right = opaque(right);
    i16x8 centre = load_samples(below[0] + RADIUS * size, depth), twice = centre + centre;
    i32x4 low = reach ? K32(64) : K32(512), high = low;
    FOR_UNROLLED (int i = 0; i < pairs; i += 2) {
        i16x8 sums[2];
        FOR_UNROLLED (int k = 0; k < 2; k++) {
            struct Tap tap = (pairs == LUMA_PAIRS ? LUMA_TAPS : CHROMA_TAPS)[i + k];
            i16x8 a = load_samples(below[tap.down] + (RADIUS + tap.right) * size, depth);
            i16x8 b = load_samples(above[tap.down] + (RADIUS - tap.right) * size, depth);
            if (limits) {
                i16x8 least = centre - limits[i + k], most = centre + limits[i + k];
                a = min16(max16(a, least), most), b = min16(max16(b, least), most);
            }
            sums[k] = a + b - twice;
        }
        low += dot(zip16_low(sums[0], sums[1]), wasm_v128_load32_splat(left + i));
        high += dot(zip16_high(sums[0], sums[1]), wasm_v128_load32_splat(right + i));
    }
    int shift = reach ? 7 : 10;
    return clip_and_pack(add_sat16(centre, narrow_i16(low >> shift, high >> shift)), depth);
}

/** Filters two 4x4 blocks side by side, from row `y`, and stores `count` columns. */
INLINE void filter_blocks(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, int y, int boundary,
                          int count, const int16_t *left, const int16_t *right, const i16x8 *limits, int pairs,
                          int depth) {
    int is_clear = y + BLOCK + RADIUS <= boundary || y - RADIUS >= boundary;
    NO_UNROLL
    for (int row = y; row < y + BLOCK; row++, dst += dst_stride, src += stride) {
        const i16x8 *bounds = limits ? opaque(limits) : NULL;
        __builtin_assume(!limits || bounds);
        v128_t samples = is_clear
                             ? filter_eight(src, stride, RADIUS, left, right, bounds, pairs, depth)
                             : filter_eight(src, stride, reach_of(row, boundary), left, right, bounds, pairs, depth);
        store_packed(dst, samples, count, depth);
    }
}

/** Every 4x4 block has its own coefficients and limits. `width` is a multiple of eight. */
INLINE void filter_luma(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, int width, int height,
                        const int16_t *weights, const int16_t *clips, int boundary, int depth) {
    for (int y = 0; y < height; y += BLOCK, dst += BLOCK * dst_stride, src += BLOCK * stride) {
        NO_UNROLL
        for (int x = 0; x < width * SAMPLE_BYTES(depth); x += 8 * SAMPLE_BYTES(depth)) {
            // The limits are powers of two, and the largest limits nothing.
            i16x8 shared_bits = load(clips) & load(clips + 8) & load(clips + 16) & splat16(1 << depth);
            if (wasm_i16x8_all_true(shared_bits)) {
                filter_blocks(dst + x, dst_stride, src + x, stride, y, boundary, 8, weights, weights + LUMA_PAIRS, NULL,
                              LUMA_PAIRS, depth);
            } else {
                i16x8 limits[LUMA_PAIRS];
                FOR_UNROLLED (int i = 0; i < LUMA_PAIRS; i += 4) {
                    i16x8 both = zip16_low(load64(clips + i), load64(clips + LUMA_PAIRS + i));
                    i16x8 first = zip16_low(both, both), second = zip16_high(both, both);
                    limits[i] = zip32_low(first, first), limits[i + 1] = zip32_high(first, first);
                    limits[i + 2] = zip32_low(second, second), limits[i + 3] = zip32_high(second, second);
                }
                filter_blocks(dst + x, dst_stride, src + x, stride, y, boundary, 8, weights, weights + LUMA_PAIRS,
                              limits, LUMA_PAIRS, depth);
            }
            weights += 2 * LUMA_PAIRS, clips += 2 * LUMA_PAIRS;
        }
    }
}

INLINE void filter_chroma(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, int width,
                          int height, const int16_t *weights, const int16_t *clips, int boundary, int depth) {
    i16x8 limits[CHROMA_PAIRS];
    int is_linear = 1;
    for (int i = 0; i < CHROMA_PAIRS; i++)
        limits[i] = splat16(clips[i]), is_linear &= clips[i] == 1 << depth;
    for (int y = 0; y < height; y += BLOCK, dst += BLOCK * dst_stride, src += BLOCK * stride) {
        NO_UNROLL
        for (int x = 0; x < width; x += 8) {
            int at = x * SAMPLE_BYTES(depth);
            if (is_linear)
                filter_blocks(dst + at, dst_stride, src + at, stride, y, boundary, width - x, weights, weights, NULL,
                              CHROMA_PAIRS, depth);
            else
                filter_blocks(dst + at, dst_stride, src + at, stride, y, boundary, width - x, weights, weights, limits,
                              CHROMA_PAIRS, depth);
        }
    }
}

/** The corrections for every other luma sample from `at`. `rows` are the offsets of the row above and two below. */
INLINE i32x4 cross_sums(const uint8_t *at, const ptrdiff_t rows[3], const i16x8 weights[6], int depth) {
    int size = SAMPLE_BYTES(depth);
    return (dot(load_samples(at + rows[0], depth), weights[0]) + dot(load_samples(at - size, depth), weights[1]) +
            dot(load_samples(at, depth), weights[2]) + dot(load_samples(at + rows[1] - size, depth), weights[3]) +
            dot(load_samples(at + rows[1], depth), weights[4]) + dot(load_samples(at + rows[2], depth), weights[5]) +
            K32(64)) >>
           7;
}

INLINE void filter_across_components(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *luma, ptrdiff_t stride,
                                     int width, int height, int x_shift, int y_shift, const int16_t *w, int boundary,
                                     int depth) {
    int size = SAMPLE_BYTES(depth), centre = -(w[0] + w[1] + w[2] + w[3] + w[4] + w[5] + w[6]);
    i16x8 weights[6] = {splat_pair(w[0], 0),    splat_pair(w[1], centre), splat_pair(0, w[2]),
                        splat_pair(w[3], w[4]), splat_pair(0, w[5]),      splat_pair(w[6], 0)};
    i16x8 least = splat16(-(1 << (depth - 1))), most = ~least;
    for (int y = 0; y < height << y_shift; y += 1 << y_shift, dst += dst_stride) {
        if (!y_shift && (y == boundary || y == boundary + 1))
            continue;
        int reach = FFMIN(reach_of(y, boundary), 2);
        ptrdiff_t rows[3] = {reach ? -stride : 0, reach ? stride : 0, reach * stride};
        NO_UNROLL
        for (int x = 0; x < width; x += 8) {
            const uint8_t *at = luma + y * stride + (x << x_shift) * size;
            i32x4 a = cross_sums(at, rows, weights, depth),
                  b = cross_sums(at + (x_shift ? 8 : 1) * size, rows, weights, depth);
            i16x8 sums = x_shift ? narrow_i16(a, b) : blend16(a, b << 16);
            add_samples(dst + x * size, min16(max16(sums, least), most), width - x, depth);
        }
    }
}

#define FILTERS(depth)                                                                                                 \
    static void luma_##depth(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, int width,      \
                             int height, const int16_t *weights, const int16_t *clips, int boundary) {                 \
        filter_luma(dst, dst_stride, src, stride, width, height, weights, clips, boundary, depth);                     \
    }                                                                                                                  \
    static void chroma_##depth(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, int width,    \
                               int height, const int16_t *weights, const int16_t *clips, int boundary) {               \
        filter_chroma(dst, dst_stride, src, stride, width, height, weights, clips, boundary, depth);                   \
    }                                                                                                                  \
    static void across_##depth(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *luma, ptrdiff_t stride, int width,   \
                               int height, int x_shift, int y_shift, const int16_t *weights, int boundary) {           \
        filter_across_components(dst, dst_stride, luma, stride, width, height, x_shift, y_shift, weights, boundary,    \
                                 depth);                                                                               \
    }
FILTERS(8)
FILTERS(10)

void vvc_install_alf(VVCALFDSPContext *dsp, int depth) {
    dsp->filter[LUMA] = depth == 8 ? luma_8 : luma_10;
    dsp->filter[CHROMA] = depth == 8 ? chroma_8 : chroma_10;
    dsp->filter_cc = depth == 8 ? across_8 : across_10;
}
