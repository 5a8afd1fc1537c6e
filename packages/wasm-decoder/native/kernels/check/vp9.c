// Checks the kernels in VP9's DSP table against FFmpeg's C.
#include "check.h"
#include "vp9/kernels.h"

CHECK(vp9_inter_prediction) {
    FOR_EACH_DEPTH (depth) {
        TABLES(VP9DSPContext, ff_vp9dsp_init, depth, 1);
        for (int size = 0; size < 5; size++) {
            randomise(depth);
            for (int i = 0; i < 24; i++) {
                int family = i / 8, average = i / 4 % 2, across = i / 2 % 2, down = i % 2;
                int height = 4 << random_in(0, 4), mx = across * random_in(1, 15), my = down * random_in(1, 15);
                COMPARE(mc[size][family][average][across][down], i, BLOCK(out), STRIDE, BLOCK(&source) + i / 2 * 2,
                        STRIDE, height, mx, my);
            }
        }
    }
}

static int two_limits(int most) { return random_extreme(0, most) | random_extreme(0, most) << 8; }

CHECK(vp9_loop_filter) {
    FOR_EACH_DEPTH (depth) {
        TABLES(VP9DSPContext, ff_vp9dsp_init, depth, 1);
        for (int i = 0; i < 32; i++) {
            int step = two_limits(193), side = two_limits(63), sharp = two_limits(3), direction = i % 2;
            randomise_flat(depth);
            for (int width = 0; width < 3; width++)
                COMPARE(loop_filter_8[width][direction], width, BLOCK(out) + 32 * width, STRIDE, step & 255, side & 255,
                        sharp & 255);
            COMPARE(loop_filter_16[direction], i, BLOCK(out) + 24 * STRIDE, STRIDE, step & 255, side & 255,
                    sharp & 255);
            for (int widths = 0; widths < 4; widths++)
                COMPARE(loop_filter_mix2[widths / 2][widths % 2][direction], widths,
                        BLOCK(out) + 48 * STRIDE + 32 * widths, STRIDE, step, side, sharp);
        }
    }
}

CHECK(vp9_paired_edges) {
    TABLES(VP9DSPContext, ff_vp9dsp_init, 8, 1);
    for (int i = 0; i < 128; i++) {
        int is_horizontal = i % 2, at[2] = {i % 4 * 16 * STRIDE, i % 4 * 16 * STRIDE + 48};
        uint32_t limits[2];
        if (i % 4 == 0)
            randomise_flat(8);
        for (int k = 0; k < 2; k++) {
            int step = random_extreme(0, 193), side = random_extreme(0, 63), sharp = random_in(0, 3),
                width = random_in(0, 2);
            limits[k] = vp9_edge_limits(step, side, sharp, 4 << width);
            reference.loop_filter_8[width][is_horizontal](BLOCK(&expected) + at[k], STRIDE, step, side, sharp);
        }
        (is_horizontal ? vp9_filter_horizontal_edges : vp9_filter_vertical_edges)(
            BLOCK(&actual) + at[0], BLOCK(&actual) + at[1], STRIDE, limits[0], limits[1]);
        require_same_arenas("two edges", i);
    }
}

CHECK(vp9_intra_prediction) {
    static const int modes[] = {VERT_PRED, HOR_PRED, DC_PRED, LEFT_DC_PRED, TOP_DC_PRED, TM_VP8_PRED};
    FOR_EACH_DEPTH (depth) {
        TABLES(VP9DSPContext, ff_vp9dsp_init, depth, 1);
        for (int i = 0; i < 24; i++) {
            randomise(depth);
            COMPARE(intra_pred[i / 6][modes[i % 6]], i, BLOCK(out), STRIDE, BLOCK(&source) + STRIDE, BLOCK(&source));
        }
    }
}

CHECK(vp9_inverse_transforms) {
    FOR_EACH_DEPTH (depth) {
        TABLES(VP9DSPContext, ff_vp9dsp_init, depth, 1);
        for (int i = 0; i < 64; i++) {
            int index = i / 16, size = 4 << index, count = random_extreme(1, 64), extent = random_extreme(1, size);
            // A valid stream keeps every step of a transform within eight bits more than a sample, so the random
            // coefficients are limited to do the same.
            int limit = (16000 << (depth - 8) >> random_in(0, 5)) / count;
            union {
                int16_t narrow[32 * 32];
                int32_t wide[32 * 32];
            } blocks[2] = {{.wide = {0}}};
            randomise(depth);
            for (int k = 0; k < count; k++) {
                int at = count == 1 ? 0 : random_in(0, extent - 1) * size + random_in(0, extent - 1),
                    value = random_extreme(-limit, limit);
                depth > 8 ? (blocks->wide[at] = value) : (blocks->narrow[at] = value);
            }
            blocks[1] = blocks[0];
            COMPARE(itxfm_add[index][i % 4], i, BLOCK(out), STRIDE, blocks[out == &actual].narrow, count);
            require(!memcmp(blocks, blocks + 1, sizeof *blocks), "the cleared block", i);
        }
    }
}
