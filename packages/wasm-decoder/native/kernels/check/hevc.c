// Checks the kernels in HEVC's DSP tables against FFmpeg's C.
#include "libavcodec/defs.h"

#include "check.h"
#include "hevc/kernels.h"
#include "pixels.h"

static int16_t kept[2][MAX_PB_SIZE * MAX_PB_SIZE];

/** The kernels may write the 14-bit samples on to the next multiple of eight columns, which nothing reads. */
static void require_same_kept(int width, int height) {
    for (int y = 0; y < height; y++)
        require(!memcmp(kept[0] + y * MAX_PB_SIZE, kept[1] + y * MAX_PB_SIZE, 2 * width), "14-bit prediction", width);
}

#define PREDICTIONS(table, phases)                                                                                     \
    do {                                                                                                               \
        int mx = across * random_in(1, phases), my = down * random_in(1, phases);                                      \
        TIMED(#table, width, reference.table[size][down][across](kept[0], src, STRIDE, height, mx, my, width),         \
              kernels.table[size][down][across](kept[1], src, STRIDE, height, mx, my, width));                         \
        require_same_kept(width, height);                                                                              \
        COMPARE(table##_uni[size][down][across], width, BLOCK(out), STRIDE, src, STRIDE, height, mx, my, width);       \
        COMPARE(table##_bi[size][down][across], width, BLOCK(out), STRIDE, src + 2, STRIDE, kept[0], height, mx, my,   \
                width);                                                                                                \
        COMPARE(table##_uni_w[size][down][across], width, BLOCK(out), STRIDE, src, STRIDE, height, log2_unit,          \
                weights[0], offsets[0], mx, my, width);                                                                \
        COMPARE(table##_bi_w[size][down][across], width, BLOCK(out), STRIDE, src + 4, STRIDE, kept[0], height,         \
                log2_unit, weights[0], weights[1], offsets[0], offsets[1], mx, my, width);                             \
    } while (0)

CHECK(hevc_inter_prediction) {
    static const int sizes[10] = {2, 4, 6, 8, 12, 16, 24, 32, 48, 64};
    FOR_EACH_DEPTH (depth) {
        TABLES(HEVCDSPContext, ff_hevc_dsp_init, depth);
        for (int size = 0; size < 10; size++) {
            randomise(depth);
            for (int direction = 0; direction < 4; direction++) {
                int across = direction & 1, down = direction >> 1, width = sizes[size], height = sizes[random_in(0, 9)];
                int log2_unit = random_extreme(0, 7), weights[2], offsets[2];
                for (int list = 0; list < 2; list++) {
                    weights[list] = (1 << log2_unit) + random_in(0, 1) * random_extreme(-128, 127);
                    offsets[list] = random_in(0, 1) * random_extreme(-128, 127);
                }
                const uint8_t *src = BLOCK(&source) + 2 * random_in(-4, 3);
                PREDICTIONS(put_hevc_qpel, 3);
                PREDICTIONS(put_hevc_epel, 7);
            }
        }
    }
}

CHECK(hevc_deblocking_of_an_edge) {
    FOR_EACH_DEPTH (depth) {
        TABLES(HEVCDSPContext, ff_hevc_dsp_init, depth);
        for (int i = 0; i < 64; i++) {
            int beta = random_extreme(0, 64), at = i % 8 * 8 * STRIDE;
            int32_t tc[2] = {random_extreme(0, 24), random_extreme(0, 24)};
            const uint8_t none[2] = {0};
            if (!at)
                randomise_flat(depth);
            COMPARE(hevc_h_loop_filter_luma, i, BLOCK(out) + at, STRIDE, beta, tc, none, none);
            COMPARE(hevc_v_loop_filter_luma, i, BLOCK(out) + at + 32, STRIDE, beta, tc, none, none);
            COMPARE(hevc_h_loop_filter_chroma, i, BLOCK(out) + at + 64, STRIDE, tc, none, none);
            COMPARE(hevc_v_loop_filter_chroma, i, BLOCK(out) + at + 96, STRIDE, tc, none, none);
        }
    }
}

CHECK(hevc_sample_adaptive_offset) {
    _Static_assert(STRIDE == 2 * MAX_PB_SIZE + AV_INPUT_BUFFER_PADDING_SIZE,
                   "the edge filter's source has this stride");
    FOR_EACH_DEPTH (depth) {
        TABLES(HEVCDSPContext, ff_hevc_dsp_init, depth);
        for (int width = 4; width <= 64; width += 4) {
            int limit = (1 << (depth - 5)) - 1, height = 4 * random_in(1, 16), size = random_in(0, 4),
                band = random_extreme(0, 31);
            int16_t offsets[5] = {0};
            for (int i = 1; i < 5; i++)
                offsets[i] = random_extreme(-limit, limit);
            randomise(depth);
            COMPARE(sao_band_filter[size], width, BLOCK(out), BLOCK(out), STRIDE, STRIDE, offsets, band, width, height);
            for (int direction = 0; direction < 4; direction++)
                COMPARE(sao_edge_filter[size], width, BLOCK(out), BLOCK(&source), STRIDE, offsets, direction, width,
                        height);
        }
    }
}

CHECK(hevc_intra_prediction) {
    FOR_EACH_DEPTH (depth) {
        TABLES(HEVCPredContext, ff_hevc_pred_init, depth);
        int stride = STRIDE / SAMPLE_BYTES(depth);
        uint8_t *top = BLOCK(&source), *left = top + 8 * STRIDE;
        for (int i = 0; i < 8; i++) {
            int size = i / 2, plane = i % 2;
            randomise(depth);
            write_sample(left, -1, read_sample(top, -1, depth), depth);
            COMPARE(pred_planar[size], size, BLOCK(out), top, left, stride);
            COMPARE(pred_dc, size, BLOCK(out), top, left, stride, size + 2, plane);
            for (int mode = 2; mode <= 34; mode++)
                COMPARE(pred_angular[size], mode, BLOCK(out), top, left, stride, plane, mode);
            if (size)
                COMPARE(ref_filter_3tap[size - 1], size, BLOCK(out), BLOCK(out) + STRIDE, left, top, 4 << size);
        }
    }
}
