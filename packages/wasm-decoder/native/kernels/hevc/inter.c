// HEVC's motion compensation: plain, bi-directional and weighted (H.265 8.5.3.3.4).
#include "kernels.h"

#include "interpolate.h"

INLINE void copy_block(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, int bytes,
                       int height) {
    FOR_UNROLLED (int part = 64; part >= 2; part /= 2) {
        for (; bytes >= part; bytes -= part, dst += part, src += part)
            copy_rows(dst, dst_stride, src, stride, part, height, 0, 8);
    }
}

INLINE const int8_t *filter_taps(int taps, int phase) {
    return taps == LUMA_TAPS ? ff_hevc_qpel_filters[phase] : ff_hevc_epel_filters[phase];
}

/** Picks the code for the block's phase: 8-bit luma has a filter of its own for each. */
INLINE void predict(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, const int16_t *kept,
                    int width, int height, int mx, int my, int across, int down, int taps, enum Output output,
                    int depth) {
#define AT_PHASE(mx, my)                                                                                               \
    interpolate(dst, dst_stride, src, stride, kept, width, height, filter_taps(taps, mx), filter_taps(taps, my), mx,   \
                my, across, down, taps, output, depth)
    if (!across && !down && output == SINGLE)
        copy_block(dst, dst_stride, src, stride, width * SAMPLE_BYTES(depth), height);
    else if (depth > 8 || taps == CHROMA_TAPS || (!across && !down))
        AT_PHASE(mx, my);
    else if (across)
        mx == 2 ? AT_PHASE(2, my) : mx == 1 ? AT_PHASE(1, my) : AT_PHASE(3, my);
    else
        my == 2 ? AT_PHASE(0, 2) : my == 1 ? AT_PHASE(0, 1) : AT_PHASE(0, 3);
#undef AT_PHASE
}

#define WEIGH(depth)                                                                                                   \
    NOINLINE void weigh_##depth(uint8_t *dst, ptrdiff_t stride, const int16_t *a, const int16_t *b, int width,         \
                                int height, int weight_a, int weight_b, int offset, int shift) {                       \
        weigh(dst, stride, a, b, width, height, weight_a, weight_b, offset, shift, depth);                             \
    }

// A stream that may use weights sends every block to the weighted functions, mostly with weights that change nothing.
#define PREDICTORS(name, taps, across, down, depth)                                                                    \
    NOINLINE void name##_keep(int16_t *dst, const uint8_t *src, ptrdiff_t stride, int height, intptr_t mx,             \
                              intptr_t my, int width) {                                                                \
        predict((uint8_t *)dst, 2 * MAX_PB_SIZE, src, stride, NULL, width, height, mx, my, across, down, taps, KEEP,   \
                depth);                                                                                                \
    }                                                                                                                  \
    NOINLINE void name##_single(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, int height,  \
                                intptr_t mx, intptr_t my, int width) {                                                 \
        predict(dst, dst_stride, src, stride, NULL, width, height, mx, my, across, down, taps, SINGLE, depth);         \
    }                                                                                                                  \
    NOINLINE void name##_double(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride,              \
                                const int16_t *kept, int height, intptr_t mx, intptr_t my, int width) {                \
        predict(dst, dst_stride, src, stride, kept, width, height, mx, my, across, down, taps, DOUBLE, depth);         \
    }                                                                                                                  \
    static void name##_single_weighted(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride,       \
                                       int height, int log2_unit, int weight, int offset, intptr_t mx, intptr_t my,    \
                                       int width) {                                                                    \
        if (weight == 1 << log2_unit && !offset)                                                                       \
            return name##_single(dst, dst_stride, src, stride, height, mx, my, width);                                 \
        int16_t block[MAX_PB_SIZE * MAX_PB_SIZE];                                                                      \
        int shift = log2_unit + 14 - depth;                                                                            \
        name##_keep(block, src, stride, height, mx, my, width);                                                        \
        weigh_##depth(dst, dst_stride, block, block, width, height, weight, 0,                                         \
                      (offset * (2 << (depth - 8)) + 1) * (1 << (shift - 1)), shift);                                  \
    }                                                                                                                  \
    static void name##_double_weighted(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride,       \
                                       const int16_t *kept, int height, int log2_unit, int kept_weight, int weight,    \
                                       int kept_offset, int offset, intptr_t mx, intptr_t my, int width) {             \
        offset += kept_offset;                                                                                         \
        if (weight == 1 << log2_unit && kept_weight == weight && !offset)                                              \
            return name##_double(dst, dst_stride, src, stride, kept, height, mx, my, width);                           \
        int16_t block[MAX_PB_SIZE * MAX_PB_SIZE];                                                                      \
        int shift = log2_unit + 15 - depth;                                                                            \
        name##_keep(block, src, stride, height, mx, my, width);                                                        \
        weigh_##depth(dst, dst_stride, kept, block, width, height, kept_weight, weight,                                \
                      (offset * (1 << (depth - 8)) + 1) * (1 << (shift - 1)), shift);                                  \
    }

#define INSTALL(table, name, across, down)                                                                             \
    dsp->table[size][down][across] = name##_keep;                                                                      \
    dsp->table##_uni[size][down][across] = name##_single;                                                              \
    dsp->table##_bi[size][down][across] = name##_double;                                                               \
    dsp->table##_uni_w[size][down][across] = name##_single_weighted;                                                   \
    dsp->table##_bi_w[size][down][across] = name##_double_weighted;

#define FOR_DEPTH(depth)                                                                                               \
    WEIGH(depth)                                                                                                       \
    PREDICTORS(whole_##depth, LUMA_TAPS, 0, 0, depth)                                                                  \
    PREDICTORS(luma_h_##depth, LUMA_TAPS, 1, 0, depth)                                                                 \
    PREDICTORS(luma_v_##depth, LUMA_TAPS, 0, 1, depth)                                                                 \
    PREDICTORS(luma_hv_##depth, LUMA_TAPS, 1, 1, depth)                                                                \
    PREDICTORS(chroma_h_##depth, CHROMA_TAPS, 1, 0, depth)                                                             \
    PREDICTORS(chroma_v_##depth, CHROMA_TAPS, 0, 1, depth)                                                             \
    PREDICTORS(chroma_hv_##depth, CHROMA_TAPS, 1, 1, depth)                                                            \
    static void install_##depth(HEVCDSPContext *dsp, int size) {                                                       \
        INSTALL(put_hevc_qpel, whole_##depth, 0, 0)                                                                    \
        INSTALL(put_hevc_qpel, luma_h_##depth, 1, 0)                                                                   \
        INSTALL(put_hevc_qpel, luma_v_##depth, 0, 1)                                                                   \
        INSTALL(put_hevc_qpel, luma_hv_##depth, 1, 1)                                                                  \
        INSTALL(put_hevc_epel, whole_##depth, 0, 0)                                                                    \
        INSTALL(put_hevc_epel, chroma_h_##depth, 1, 0)                                                                 \
        INSTALL(put_hevc_epel, chroma_v_##depth, 0, 1)                                                                 \
        INSTALL(put_hevc_epel, chroma_hv_##depth, 1, 1)                                                                \
    }
FOR_DEPTH(8)
FOR_DEPTH(10)

void hevc_install_inter(HEVCDSPContext *dsp, int depth) {
    NO_UNROLL
    for (size_t size = 0; size < FF_ARRAY_ELEMS(dsp->put_hevc_qpel); size++)
        (depth == 8 ? install_8 : install_10)(dsp, size);
}
