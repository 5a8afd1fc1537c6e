// VVC's interpolation, and the ways in which it mixes two predictions (H.266 8.5.6 and 8.5.7.2).
#include "inter.h"

#include "interpolate.h"
#include "rectangles.h"

INLINE void predict(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, const int16_t *kept,
                    int width, int height, const int8_t *x_taps, const int8_t *y_taps, int taps, enum Output output,
                    int depth) {
#define FILTERING(across, down)                                                                                        \
    interpolate(dst, dst_stride, src, stride, kept, width, height, across ? x_taps : y_taps, down ? y_taps : x_taps,   \
                ANY_PHASE, ANY_PHASE, across, down, taps, output, depth)
    if (x_taps && y_taps)
        FILTERING(1, 1);
    else if (x_taps)
        FILTERING(1, 0);
    else if (y_taps)
        FILTERING(0, 1);
    else if (output == SINGLE)
        vvc_copy_rectangle(dst, dst_stride, src, stride, width * SAMPLE_BYTES(depth), height);
    else
        interpolate(dst, dst_stride, src, stride, kept, width, height, (int8_t[LUMA_TAPS]){0}, (int8_t[LUMA_TAPS]){0},
                    ANY_PHASE, ANY_PHASE, 0, 0, taps, output, depth);
#undef FILTERING
}

#define INTERPOLATOR(name, taps, output, depth)                                                                        \
    NOINLINE void name(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, const int16_t *kept,  \
                       int width, int height, const int8_t *x_taps, const int8_t *y_taps) {                            \
        predict(dst, dst_stride, src, stride, kept, width, height, x_taps, y_taps, taps, output, depth);               \
    }

/** The entries of FFmpeg's table for one plane and one pair of directions. */
#define ENTRIES(plane, name, across, down, depth)                                                                      \
    static void plane##_keep_##name(int16_t *dst, const uint8_t *src, ptrdiff_t stride, int height,                    \
                                    const int8_t *x_taps, const int8_t *y_taps, int width) {                           \
        plane##_keep((uint8_t *)dst, 2 * MAX_PB_SIZE, src, stride, NULL, width, height, across ? x_taps : NULL,        \
                     down ? y_taps : NULL);                                                                            \
    }                                                                                                                  \
    static void plane##_single_##name(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride,        \
                                      int height, const int8_t *x_taps, const int8_t *y_taps, int width) {             \
        plane##_single(dst, dst_stride, src, stride, NULL, width, height, across ? x_taps : NULL,                      \
                       down ? y_taps : NULL);                                                                          \
    }                                                                                                                  \
    static void plane##_weighted_##name(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride,      \
                                        int height, int log2_unit, int weight, int offset, const int8_t *x_taps,       \
                                        const int8_t *y_taps, int width) {                                             \
        int16_t block[MAX_PB_SIZE * MAX_PB_SIZE];                                                                      \
        plane##_keep_##name(block, src, stride, height, x_taps, y_taps, width);                                        \
        weigh_##depth(dst, dst_stride, block, block, width, height, log2_unit, weight, weight, 2 * offset);            \
    }

#define INSTALL(plane, name, across, down)                                                                             \
    dsp->put[is_chroma][size][down][across] = plane##_keep_##name;                                                     \
    dsp->put_uni[is_chroma][size][down][across] = plane##_single_##name;                                               \
    dsp->put_uni_w[is_chroma][size][down][across] = plane##_weighted_##name;

#define PLANE(plane, taps, depth)                                                                                      \
    INTERPOLATOR(plane##_keep, taps, KEEP, depth)                                                                      \
    INTERPOLATOR(plane##_single, taps, SINGLE, depth)                                                                  \
    INTERPOLATOR(plane##_average, taps, DOUBLE, depth)                                                                 \
    ENTRIES(plane, whole, 0, 0, depth)                                                                                 \
    ENTRIES(plane, h, 1, 0, depth)                                                                                     \
    ENTRIES(plane, v, 0, 1, depth)                                                                                     \
    ENTRIES(plane, hv, 1, 1, depth)                                                                                    \
    static void install_##plane(VVCInterDSPContext *dsp, int size) {                                                   \
        int is_chroma = taps == CHROMA_TAPS;                                                                           \
        INSTALL(plane, whole, 0, 0)                                                                                    \
        INSTALL(plane, h, 1, 0)                                                                                        \
        INSTALL(plane, v, 0, 1)                                                                                        \
        INSTALL(plane, hv, 1, 1)                                                                                       \
    }

INLINE void average(uint8_t *dst, ptrdiff_t stride, const int16_t *a, const int16_t *b, int width, int height,
                    int depth) {
    NO_UNROLL
    for (int x = 0; x < width; x += 8) {
        Target to = {dst + x * SAMPLE_BYTES(depth), stride, a + x, width - x, output_rounding(DOUBLE, depth)};
        NO_UNROLL
        for (int y = 0; y < height; y++)
            emit(&to, load(b + y * MAX_PB_SIZE + x), DOUBLE, depth);
    }
}

/** Geometric partitions: each sample has its own weight in eighths, `x_step` (1, 2, -1 or -2) from the one before. */
INLINE void blend_partitions(uint8_t *dst, ptrdiff_t stride, int width, int height, const int16_t *a, const int16_t *b,
                             const uint8_t *weights, int x_step, int y_step, int depth) {
    // A load starts at the lowest address that its weights have, so that it stays within the table's row.
    int count = FFMIN(width, 8), lowest = x_step < 0 ? (count - 1) * x_step : 0;
    i16x8 picks = ((i16x8){0, 1, 2, 3, 4, 5, 6, 7} * splat16(x_step) - splat16(lowest)) | K16(-256);
    i32x4 rounding = splat32(1 << (16 - depth));
    for (; height--; dst += stride, a += MAX_PB_SIZE, b += MAX_PB_SIZE, weights += y_step) {
        NO_UNROLL
        for (int x = 0; x < width; x += 8) {
            i16x8 weight = lookup(load(weights + x * x_step + lowest), picks), rest = K16(8) - weight;
            i16x8 first = load(a + x), second = load(b + x);
            i32x4 low = dot(zip16_low(first, second), zip16_low(weight, rest)) + rounding;
            i32x4 high = dot(zip16_high(first, second), zip16_high(weight, rest)) + rounding;
            i16x8 samples = narrow_i16(low >> (17 - depth), high >> (17 - depth));
            store_packed(dst + x * SAMPLE_BYTES(depth), clip_and_pack(samples, depth), width - x, depth);
        }
    }
}

/** Combined inter and intra prediction: `dst` holds the intra half, whose weight is in quarters. */
INLINE void blend_with_intra(uint8_t *dst, ptrdiff_t dst_stride, int width, int height, const uint8_t *inter,
                             ptrdiff_t stride, int intra_weight, int depth) {
    i16x8 weight = splat16(intra_weight), rest = K16(4) - weight, rounding = K16(2);
    for (; height--; dst += dst_stride, inter += stride) {
        NO_UNROLL
        for (int x = 0; x < width; x += 8) {
            int at = x * SAMPLE_BYTES(depth);
            i16x8 sum = load_samples(dst + at, depth) * weight + load_samples(inter + at, depth) * rest + rounding;
            store_packed(dst + at, pack(sum >> 2, depth), width - x, depth);
        }
    }
}

#define FOR_DEPTH(depth)                                                                                               \
    NOINLINE void weigh_##depth(uint8_t *dst, ptrdiff_t stride, const int16_t *a, const int16_t *b, int width,         \
                                int height, int log2_unit, int weight_a, int weight_b, int offset) {                   \
        int shift = log2_unit + 15 - depth;                                                                            \
        weigh(dst, stride, a, b, width, height, weight_a, weight_b,                                                    \
              (offset * (1 << (depth - 8)) + 1) * (1 << (shift - 1)), shift, depth);                                   \
    }                                                                                                                  \
    static void average_##depth(uint8_t *dst, ptrdiff_t stride, const int16_t *a, const int16_t *b, int width,         \
                                int height) {                                                                          \
        average(dst, stride, a, b, width, height, depth);                                                              \
    }                                                                                                                  \
    static void partitions_##depth(uint8_t *dst, ptrdiff_t stride, int width, int height, const int16_t *a,            \
                                   const int16_t *b, const uint8_t *weights, int x_step, int y_step) {                 \
        blend_partitions(dst, stride, width, height, a, b, weights, x_step, y_step, depth);                            \
    }                                                                                                                  \
    static void with_intra_##depth(uint8_t *dst, ptrdiff_t dst_stride, int width, int height, const uint8_t *inter,    \
                                   ptrdiff_t stride, int intra_weight) {                                               \
        blend_with_intra(dst, dst_stride, width, height, inter, stride, intra_weight, depth);                          \
    }                                                                                                                  \
    PLANE(luma_##depth, LUMA_TAPS, depth)                                                                              \
    PLANE(chroma_##depth, CHROMA_TAPS, depth)
FOR_DEPTH(8)
FOR_DEPTH(10)

const Interpolators vvc_interpolators[2][2] = {
    {{luma_8_keep, luma_8_single, luma_8_average}, {chroma_8_keep, chroma_8_single, chroma_8_average}},
    {{luma_10_keep, luma_10_single, luma_10_average}, {chroma_10_keep, chroma_10_single, chroma_10_average}}};

void vvc_install_inter(VVCInterDSPContext *dsp, int depth) {
    NO_UNROLL
    for (size_t size = 0; size < FF_ARRAY_ELEMS(dsp->put[LUMA]); size++) {
        (depth == 8 ? install_luma_8 : install_luma_10)(dsp, size);
        (depth == 8 ? install_chroma_8 : install_chroma_10)(dsp, size);
    }
    dsp->avg = depth == 8 ? average_8 : average_10;
    dsp->w_avg = depth == 8 ? weigh_8 : weigh_10;
    dsp->put_gpm = depth == 8 ? partitions_8 : partitions_10;
    dsp->put_ciip = depth == 8 ? with_intra_8 : with_intra_10;
}
