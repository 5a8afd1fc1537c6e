// Checks the kernels in H.264's DSP tables against FFmpeg's C.
#include "libavcodec/codec_id.h"
#include "libavcodec/h264_parse.h"

#include "check.h"
#include "h264/kernels.h"

CHECK(h264_luma_prediction) {
    FOR_EACH_DEPTH (depth) {
        TABLES(H264QpelContext, ff_h264qpel_init, depth);
        for (int size = 0; size < 3; size++) {
            randomise(depth);
            for (int at = 0; at < 16; at++) {
                COMPARE(put_h264_qpel_pixels_tab[size][at], at, BLOCK(out), BLOCK(&source) + 2 * at, STRIDE);
                COMPARE(avg_h264_qpel_pixels_tab[size][at], at, BLOCK(out), BLOCK(&source) + 64 - 2 * at, STRIDE);
            }
        }
    }
}

CHECK(h264_weighted_prediction) {
    FOR_EACH_DEPTH (depth) {
        TABLES(H264DSPContext, ff_h264dsp_init, depth, 1);
        for (int i = 0; i < 16; i++) {
            int size = i % 4, height = 2 << random_in(0, 3), log2_unit = random_extreme(0, 7),
                implicit = random_extreme(-64, 128);
            int weight = i < 4 ? 1 << log2_unit : random_extreme(-128, 127), other = random_extreme(-128, 127);
            int offset = random_in(0, 1) * random_extreme(-128, 127);
            randomise(depth);
            COMPARE(weight_pixels_tab[size], size, BLOCK(out), STRIDE, height, log2_unit, weight, offset);
            COMPARE(biweight_pixels_tab[size], size, BLOCK(out) + 32, BLOCK(&source), STRIDE, height, log2_unit, weight,
                    other, 2 * offset + i % 3);
            COMPARE(biweight_pixels_tab[size], size, BLOCK(out) + 64, BLOCK(&source), STRIDE, height, 5, 64 - implicit,
                    implicit, 0);
        }
    }
}

CHECK(h264_deblocking_of_an_edge) {
    FOR_EACH_DEPTH (depth)
        for (int format = 1; format <= 2; format++) {
            TABLES(H264DSPContext, ff_h264dsp_init, depth, format);
            for (int i = 0; i < 12; i++) {
                int alpha = random_extreme(4, 255), beta = random_extreme(2, 18), row = 0;
                int8_t tc0[4];
                for (int segment = 0; segment < 4; segment++)
                    tc0[segment] = random_extreme(-1, 25);
                randomise_flat(depth);
#define EDGES(entry)                                                                                                   \
    COMPARE(entry, i, BLOCK(out) + row * STRIDE, STRIDE, alpha, beta, tc0);                                            \
    COMPARE(entry##_intra, i, BLOCK(out) + row * STRIDE + 64, STRIDE, alpha, beta);                                    \
    row += 8
                EDGES(v_loop_filter_luma);
                EDGES(v_loop_filter_chroma);
                EDGES(h_loop_filter_luma_mbaff);
                EDGES(h_loop_filter_luma);
                row += 8;
                EDGES(h_loop_filter_chroma);
                if (format == 2) {
                    row += 8;
                    EDGES(h_loop_filter_chroma_mbaff);
                }
            }
        }
}

static void set_coefficient(int index, int value, int depth) {
    if (depth > 8)
        ((int32_t *)expected.coefficients)[index] = value;
    else
        expected.coefficients[index] = value;
}

/** Returns how many it wrote. The standard keeps every step of a transform within 8 + depth bits, and so does this. */
static int random_block(int first, int count, int depth) {
    int written = random_extreme(0, count), limit = (14000 << (depth - 8) >> random_in(0, 6)) / FFMAX(written, 1) + 1;
    for (int i = 0; i < written; i++)
        set_coefficient(first + (written == 1 && random_in(0, 1) ? 0 : random_in(0, count - 1)),
                        random_extreme(-limit, limit) | 1, depth);
    return written;
}

/** In 4:2:2, blocks 4 to 7 of a chroma plane have their counts where 8 to 11 would. */
static int count_of(int block, int chroma_format) {
    int quarter = block / 4 % 4;
    return chroma_format == 2 && block >= 16 && (quarter == 1 || quarter == 2) ? block ^ 12 : block;
}

CHECK(h264_inverse_transforms) {
    FOR_EACH_DEPTH (depth)
        for (int chroma_format = 1; chroma_format <= 2; chroma_format++) {
            TABLES(H264DSPContext, ff_h264dsp_init, depth, chroma_format);
            int offsets[48];
            for (int i = 0; i < 48; i++) {
                int cell = scan8[i % 16] - scan8[0];
                offsets[i] = 4 * (cell % 8) * (depth > 8 ? 2 : 1) + 4 * (cell / 8) * STRIDE;
            }
            for (int i = 0; i < 4; i++) {
                uint8_t counts[15 * 8] = {0};
#define ONE_BLOCK(entry, count)                                                                                        \
    randomise(depth), random_block(0, count, depth), mirror();                                                         \
    COMPARE(entry, i, BLOCK(out), out->coefficients, STRIDE)
                ONE_BLOCK(idct_add, 16);
                ONE_BLOCK(idct8_add, 64);
                ONE_BLOCK(idct_dc_add, 1);
                ONE_BLOCK(idct8_dc_add, 1);
#define MACROBLOCK(entry, count, separate_dc, dst)                                                                     \
    randomise(depth);                                                                                                  \
    for (int block = 0; block < 48; block += count / 16) {                                                             \
        counts[scan8[count_of(block, chroma_format)]] =                                                                \
            random_block(16 * block + separate_dc, count - separate_dc, depth);                                        \
        random_block(16 * block, separate_dc, depth);                                                                  \
    }                                                                                                                  \
    mirror();                                                                                                          \
    COMPARE(entry, i, dst, offsets, out->coefficients, STRIDE, counts)
                MACROBLOCK(idct_add16, 16, 0, BLOCK(out));
                MACROBLOCK(idct8_add4, 64, 0, BLOCK(out));
                MACROBLOCK(idct_add16intra, 16, 1, BLOCK(out));
                MACROBLOCK(idct_add8, 16, 1, ((uint8_t *[]){BLOCK(out), BLOCK(out) + 64}));
            }
        }
}

CHECK(h264_intra_prediction) {
    FOR_EACH_DEPTH (depth) {
        TABLES(H264PredContext, ff_h264_pred_init, AV_CODEC_ID_H264, depth, 1);
        for (int i = 0; i < 4; i++) {
            randomise(depth);
            COMPARE(pred16x16[PLANE_PRED8x8], i, BLOCK(out) + 64, STRIDE);
            COMPARE(pred8x8[PLANE_PRED8x8], i, BLOCK(out) + 128, STRIDE);
            for (int mode = HOR_UP_PRED; mode >= VERT_PRED; mode--) {
                int needs_corner = mode >= DIAG_DOWN_RIGHT_PRED && mode <= HOR_DOWN_PRED;
                COMPARE(pred8x8l[mode], mode, BLOCK(out) + 8 * mode * STRIDE, needs_corner || i & 1, i & 2, STRIDE);
            }
        }
    }
}
