// Checks the kernels of VVC's inter prediction against FFmpeg's C.
#include "libavcodec/vvc/data.h"

#include "check.h"
#include "vvc/inter.h"
#include "vvc/rectangles.h"

enum { MAX_SIDE = 64, PREDICTION_ROWS = MAX_SIDE + 2 };

/** Room for 14-bit predictions, with a border for optical flow. */
typedef int16_t Prediction[PREDICTION_ROWS * MAX_PB_SIZE];
#define INSIDE(prediction) ((prediction) + MAX_PB_SIZE + 8)

static Prediction first, second, expected_kept, actual_kept;

static void require_same_predictions(const char *what, int detail, int width, int height) {
    int differs = 0;
    for (int y = 0; y < height; y++)
        differs |= memcmp(INSIDE(expected_kept) + y * MAX_PB_SIZE, INSIDE(actual_kept) + y * MAX_PB_SIZE, 2 * width);
    require(!differs, what, detail);
}

static const int8_t *random_taps(int is_chroma) {
    return is_chroma ? ff_vvc_inter_chroma_filters[0][random_in(1, 31)]
                     : ff_vvc_inter_luma_filters[random_in(0, 1)][random_in(1, 15)];
}

/** Interpolates two places of the source picture into `first` and `second`. */
static void predict_both(const VVCDSPContext *reference, int width, int height) {
    reference->inter.put[LUMA][0][1][1](INSIDE(first), BLOCK(&source), STRIDE, height, random_taps(0), random_taps(0),
                                        width);
    reference->inter.put[LUMA][0][0][1](INSIDE(second), BLOCK(&source) + 2 * random_in(0, 2), STRIDE, height,
                                        random_taps(0), NULL, width);
}

CHECK(vvc_interpolation) {
    FOR_EACH_DEPTH (depth) {
        TABLES(VVCDSPContext, ff_vvc_dsp_init, depth);
        for (int i = 0; i < 48; i++) {
            int size = i / 8, is_chroma = i / 4 % 2, down = i / 2 % 2, across = i % 2, width = 2 << size,
                height = 2 << random_in(0, 5);
            int log2_unit = random_in(0, 7), weight = (1 << log2_unit) + random_extreme(-128, 127),
                offset = random_extreme(-128, 127);
            const int8_t *x_taps = random_taps(is_chroma), *y_taps = random_taps(is_chroma);
            const uint8_t *src = BLOCK(&source) + 2 * random_in(0, 3);
            if (i % 8 == 0)
                randomise(depth);
            COMPARE(inter.put_uni[is_chroma][size][down][across], i, BLOCK(out), STRIDE, src, STRIDE, height, x_taps,
                    y_taps, width);
            COMPARE(inter.put_uni_w[is_chroma][size][down][across], i, BLOCK(out), STRIDE, src, STRIDE, height,
                    log2_unit, weight, offset, x_taps, y_taps, width);
            COMPARE(inter.put[is_chroma][size][down][across], i, INSIDE(out == &actual ? actual_kept : expected_kept),
                    src, STRIDE, height, x_taps, y_taps, width);
            require_same_predictions("put", i, width, height);

            predict_both(&reference, width, height);
            reference.inter.avg(BLOCK(&expected), STRIDE, INSIDE(first), INSIDE(expected_kept), width, height);
            vvc_interpolators[depth > 8][is_chroma].average(BLOCK(&actual), STRIDE, src, STRIDE, INSIDE(first), width,
                                                            height, across ? x_taps : NULL, down ? y_taps : NULL);
            require_same_arenas("the interpolator that averages", i);
        }
    }
}

CHECK(vvc_mixed_predictions) {
    FOR_EACH_DEPTH (depth) {
        TABLES(VVCDSPContext, ff_vvc_dsp_init, depth);
        for (int size = 0; size < 6; size++) {
            int width = 2 << size, height = 2 << random_in(0, 4), log2_unit = random_in(0, 7),
                quarters = random_in(1, 3);
            int weight_a = random_extreme(-127, 255), weight_b = random_extreme(-127, 255),
                offset = random_extreme(-256, 254);
            randomise(depth);
            predict_both(&reference, width, height);
            COMPARE(inter.avg, size, BLOCK(out), STRIDE, INSIDE(first), INSIDE(second), width, height);
            COMPARE(inter.w_avg, size, BLOCK(out), STRIDE, INSIDE(first), INSIDE(second), width, height, log2_unit,
                    weight_a, weight_b, offset);
            COMPARE(inter.put_ciip, size, BLOCK(out), STRIDE, width, height, BLOCK(&source), STRIDE, quarters);
            for (int x_step = -2; x_step <= 2 && size > 0 && size < 5; x_step += 1 + (x_step == -1)) {
                const uint8_t *weights =
                    ff_vvc_gpm_weights[random_in(1, 4)] + 40 * VVC_GPM_WEIGHT_SIZE + 56 - width / 2 * x_step;
                COMPARE(inter.put_gpm, x_step, BLOCK(out), STRIDE, width, height, INSIDE(first), INSIDE(second),
                        weights, x_step, VVC_GPM_WEIGHT_SIZE);
            }
        }
    }
}

CHECK(vvc_optical_flow) {
    FOR_EACH_DEPTH (depth) {
        TABLES(VVCDSPContext, ff_vvc_dsp_init, depth);
        for (int i = 0; i < 8; i++) {
            int width = 8 << i % 2, height = 8 << i / 2 % 2, mx = random_in(0, 15), my = random_in(0, 15);
            randomise(depth);
            predict_both(&reference, width, height);
            for (int is_ours = 0; is_ours <= 1; is_ours++) {
                const VVCInterDSPContext *dsp = is_ours ? &kernels.inter : &reference.inter;
                memcpy(expected_kept, first, sizeof first), memcpy(actual_kept, second, sizeof second);
                dsp->bdof_fetch_samples(INSIDE(expected_kept), BLOCK(&source), STRIDE, mx, my, width, height);
                dsp->bdof_fetch_samples(INSIDE(actual_kept), BLOCK(&source), STRIDE, my, mx, width, height);
                dsp->apply_bdof(BLOCK(is_ours ? &actual : &expected), STRIDE, INSIDE(expected_kept),
                                INSIDE(actual_kept), width, height);
            }
            require(reference.inter.apply_bdof != kernels.inter.apply_bdof, "apply_bdof is not replaced", i);
            require_same_arenas("apply_bdof", i);
        }
    }
}

CHECK(vvc_affine_blocks) {
    FOR_EACH_DEPTH (depth) {
        TABLES(VVCDSPContext, ff_vvc_dsp_init, depth);
        const int8_t (*filters)[8] = ff_vvc_inter_luma_filters[VVC_INTER_LUMA_FILTER_TYPE_AFFINE];
        randomise(depth);
        for (int i = 0; i < 32; i++) {
            int mx = random_extreme(0, 15), my = random_extreme(0, 15), has_flow = i % 2;
            const uint8_t *src = BLOCK(&source) + i * STRIDE + 2 * i;
            int16_t flow[2][16];
            for (int k = 0; k < 32; k++)
                flow[k % 2][k / 2] = random_extreme(-31, 31);
            reference.inter.put[LUMA][1][!!my][!!mx](INSIDE(has_flow ? first : expected_kept), src, STRIDE, 4,
                                                     filters[mx], filters[my], 4);
            if (has_flow) {
                reference.inter.fetch_samples(INSIDE(first), src, STRIDE, mx, my);
                reference.inter.apply_prof(INSIDE(expected_kept), INSIDE(first), flow[0], flow[1]);
            }
            vvc_predict_affine_block(INSIDE(actual_kept), src, STRIDE, mx, my, has_flow ? flow[0] : NULL, flow[1],
                                     depth);
            require_same_predictions("vvc_predict_affine_block", i, 4, 4);
        }
    }
}

CHECK(vvc_motion_search) {
    FOR_EACH_DEPTH (depth) {
        TABLES(VVCDSPContext, ff_vvc_dsp_init, depth);
        for (int i = 0; i < 8; i++) {
            int width = 8 << i % 2, height = 8 << i / 2 % 2, costs[SEARCH_SIZE][SEARCH_SIZE];
            SearchWindow windows[2];
            randomise(depth);
            for (int list = 0; list < 2; list++) {
                int mx = random_in(0, 1) * random_in(1, 15), my = random_in(0, 1) * random_in(1, 15);
                const uint8_t *src = BLOCK(&source) + 32 * list;
                reference.inter.dmvr[!!my][!!mx](list ? second : first, src, STRIDE, height + 4, mx, my, width + 4);
                vvc_fill_search_window(windows + list, src, STRIDE, width, height, mx, my, depth);
            }
            require(vvc_centre_cost(windows, width, height) == reference.inter.sad(first, second, 2, 2, width, height),
                    "vvc_centre_cost", i);
            vvc_search_costs(costs, windows, width, height);
            for (int y = 0; y < SEARCH_SIZE; y++)
                for (int x = 0; x < SEARCH_SIZE; x++)
                    require(costs[y][x] == reference.inter.sad(first, second, x, y, width, height), "vvc_search_costs",
                            i);
        }
    }
}

CHECK(vvc_clamped_copies) {
    static uint8_t copy[40 * CLAMPED_STRIDE];
    FOR_EACH_DEPTH (depth) {
        randomise(depth);
        for (int i = 0; i < 64; i++) {
            int left = random_in(0, 20), top = random_in(0, 20), x = random_in(-50, 60), y = random_in(-50, 60),
                differs = 0;
            VVCRect bounds = {left, top, left + random_extreme(1, 40), top + random_extreme(1, 40)};
            VVCRect area = {x, y, x + random_extreme(2, MAX_PB_SIZE + LUMA_EXTRA), y + random_extreme(2, 40)};
            vvc_copy_clamped(copy, source.samples, STRIDE, &bounds, &area, depth);
            for (y = area.t; y < area.b; y++) {
                const uint8_t *row = source.samples + av_clip(y, bounds.t, bounds.b - 1) * STRIDE;
                for (x = area.l; x < area.r; x++)
                    differs |= read_sample(copy + (y - area.t) * CLAMPED_STRIDE, x - area.l, depth) !=
                               read_sample(row, av_clip(x, bounds.l, bounds.r - 1), depth);
            }
            require(!differs, "vvc_copy_clamped", i);
        }
    }
}

CHECK(vvc_rectangle_copies) {
    randomise(8);
    for (int bytes = 0; bytes <= 100; bytes++) {
        int height = random_in(1, 9);
        for (int y = 0; y < height; y++)
            memcpy(BLOCK(&expected) + y * STRIDE, source.samples + bytes + y * 128, bytes);
        vvc_copy_rectangle(BLOCK(&actual), STRIDE, source.samples + bytes, 128, bytes, height);
        require_same_arenas("vvc_copy_rectangle", bytes);
    }
}
