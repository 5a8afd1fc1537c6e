// Checks VVC's inverse transforms and intra prediction against FFmpeg's C.
#include "libavutil/frame.h"

#include "check.h"
#include "vvc/transform.h"

/** One pass over every line of a block, as H.266 8.7.4.1 has it. */
static void transform_lines(const VVCItxDSPContext *dsp, int *samples, enum VVCTxType kind, int length, int step,
                            int lines, int line_step, int shift) {
    for (int *line = samples; length > 1 && lines--; line += line_step) {
        dsp->itx[kind][av_log2(length) - 1](line, step, FFMIN(length, kind == VVC_DCT2 ? 32 : 16));
        for (int i = 0; i < length; i++)
            line[i * step] = av_clip_int16((line[i * step] + (1 << (shift - 1))) >> shift);
    }
}

CHECK(vvc_inverse_transforms) {
    FOR_EACH_DEPTH (depth) {
        TABLES(VVCDSPContext, ff_vvc_dsp_init, depth);
        // Every shape but 1x1.
        for (int i = 1; i < 49; i++) {
            int width = 1 << i % 7, height = 1 << i / 7, samples[MAX_TB_SIZE * MAX_TB_SIZE] = {0},
                limit = 32767 >> random_in(0, 8);
            enum VVCTxType across = width < 4 || width > 32 ? VVC_DCT2 : random_in(VVC_DCT2, VVC_DCT8);
            enum VVCTxType down = height < 4 || height > 32 ? VVC_DCT2 : random_in(VVC_DCT2, VVC_DCT8);
            Coefficients block;
            Residual residual;
            int columns = random_extreme(1, FFMIN(width, across == VVC_DCT2 ? 32 : 16));
            clear_coefficients(&block, columns, random_extreme(1, FFMIN(height, down == VVC_DCT2 ? 32 : 16)));
            for (int k = random_in(1, 40); k--;) {
                int x = random_in(0, block.columns - 1), y = random_in(0, block.rows - 1);
                samples[y * width + x] = *coefficient_at(&block, x, y) = random_extreme(-limit, limit);
            }
            if (i % 4 == 1)
                randomise(depth);
            transform_lines(&reference.itx, samples, down, height, width, width, 1, width > 1 ? 7 : 21 - depth);
            transform_lines(&reference.itx, samples, across, width, 1, height, width,
                            height > 1 ? 20 - depth : 21 - depth);
            reference.itx.add_residual(BLOCK(&expected), samples, width, height, STRIDE);
            vvc_inverse_transform(&residual, &block, width, height, across, down, depth);
            vvc_add_residual(BLOCK(&actual), STRIDE, &residual, width, height, depth);
            require_same_arenas("vvc_inverse_transform", i);
        }
    }
}

/** Picks the size and the mode of a block within what the syntax allows, and gives the block's size. */
static void draw_intra_unit(CodingUnit *cu, uint8_t *matrix, int plane, int *width, int *height) {
    int kind = plane ? 0 : random_in(0, 5);
    *width = cu->cb_width = 4 << random_in(0, 4), *height = cu->cb_height = 4 << random_in(0, 4);
    cu->intra_pred_mode_y = cu->intra_pred_mode_c =
        random_in(0, 3) ? random_in(0, 66) : (int[]){0, 1, 18, 50}[random_in(0, 3)];
    cu->intra_luma_ref_idx = kind == 1 && cu->intra_pred_mode_y != INTRA_PLANAR ? random_in(1, 2) : 0;
    cu->isp_split_type = kind == 2 && *width * *height > 32 ? random_in(ISP_HOR_SPLIT, ISP_VER_SPLIT) : ISP_NO_SPLIT;
    *matrix = kind == 3 ? random_in(0, 11) << 1 | 1 : 0;
    if (cu->isp_split_type == ISP_HOR_SPLIT)
        *height /= 4;
    if (cu->isp_split_type == ISP_VER_SPLIT)
        *width = FFMAX(*width / 4, 4);
}

CHECK(vvc_intra_prediction) {
    // The block lies at (8, 8) in a picture of one coding tree block, where one table entry covers it.
    static H266RawSPS raw_sps;
    static VVCSPS sps = {.r = &raw_sps, .ctb_log2_size_y = 7, .min_cb_log2_size_y = 6};
    static VVCPPS pps = {.width = 88, .height = ROWS};
    static AVFrame picture = {.linesize = {STRIDE, STRIDE}};
    static uint8_t matrix;
    static VVCFrameContext fc = {.frame = &picture, .ps = {.sps = &sps, .pps = &pps}, .tab.imf = &matrix};
    static CodingUnit cu = {.x0 = 8, .y0 = 8};
    static VVCLocalContext lc;
    lc.fc = &fc, lc.cu = &cu;
    FOR_EACH_DEPTH (depth) {
        TABLES(VVCDSPContext, ff_vvc_dsp_init, depth);
        fc.vvcdsp = reference;
        for (int i = 0; i < 300; i++) {
            int plane = i % 3 == 0, width, height;
            if (i % 20 == 0)
                randomise(depth);
            draw_intra_unit(&cu, &matrix, plane, &width, &height);
            lc.num_ras[plane] = 2, lc.na.cand_up_left = random_in(0, 3) > 0;
            lc.ras[plane][0] = (ReconstructedArea){8, 0, 4 * random_extreme(0, 20), 8};
            lc.ras[plane][1] = (ReconstructedArea){0, 8, 8, 4 * random_extreme(0, 18)};
            COMPARE(intra.intra_pred, cu.intra_pred_mode_y, (picture.data[plane] = out->samples, &lc), 8, 8, width,
                    height, plane);
        }
    }
}
