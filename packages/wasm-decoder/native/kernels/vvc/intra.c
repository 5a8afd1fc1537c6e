// Gathers and smooths the samples around an intra block, and picks its predictor (H.266 8.4.5.2.6 to 8.4.5.2.10).
#include "intra.h"

#include "libavcodec/vvc/data.h"
#include "libavcodec/vvc/intra.h"

/** Before a side there is room for the other side's projection, and after it for a whole vector past any use. */
enum { BEFORE = MAX_TB_SIZE + 8, SIDE = BEFORE + 6 * MAX_TB_SIZE };

INLINE void repeat_sample(int16_t *to, int16_t value, int count) {
    NO_UNROLL
    for (int i = 0; i < count; i += 8)
        store(to + i, splat16(value));
}

/** Copies the reference line that lies `gap` lines from the block, and fills in for samples that are not available. */
INLINE void gather(const IntraBlock *block, const VVCLocalContext *lc, int x, int y, int plane, int top_count,
                   int left_count, int gap, int depth) {
    int16_t *top = block->top, *left = block->left;
    int above = ff_vvc_get_top_available(lc, x, y, top_count, plane),
        beside = ff_vvc_get_left_available(lc, x, y, left_count, plane);
    ptrdiff_t stride = block->stride;
    const uint8_t *row = block->dst - (gap + 1) * stride, *column = block->dst - (gap + 1) * SAMPLE_BYTES(depth);
    NO_UNROLL
    for (int i = 0; i < above; i += 8)
        store(top + i, load_samples(row + i * SAMPLE_BYTES(depth), depth));
    NO_UNROLL
    for (int i = 0; i < beside; i++)
        left[i] = read_sample(column + i * stride, 0, depth);
    NO_UNROLL
    for (int i = -1; i >= -1 - gap; i--) {
        if (lc->na.cand_up_left)
            top[i] = read_sample(row, i, depth), left[i] = read_sample(column + i * stride, 0, depth);
        else
            top[i] = left[i] = beside ? left[0] : above ? top[0] : 1 << (depth - 1);
    }
    repeat_sample(top + above, top[above - 1], top_count - above);
    repeat_sample(left + beside, left[beside - 1], left_count - beside);
}

/** Smooths all but the last of `count` samples. */
INLINE void smooth(int16_t *out, const int16_t *side, int count) {
    NO_UNROLL
    for (int i = 0; i < count - 1; i += 8)
        store(out + i, average16(((i16x8)load(side + i - 1) + (i16x8)load(side + i + 1)) >> 1, load(side + i)));
    out[count - 1] = side[count - 1];
}

static Direction direction_of(int mode, int gap) {
#define ANGLE(angle) {angle, (2 * 512 * 32 / angle + 1) / 2}
    static const int16_t angles[31][2] = {
        {0},       ANGLE(1),   ANGLE(2),   ANGLE(3),   ANGLE(4),   ANGLE(6),   ANGLE(8),  ANGLE(10),
        ANGLE(12), ANGLE(14),  ANGLE(16),  ANGLE(18),  ANGLE(20),  ANGLE(23),  ANGLE(26), ANGLE(29),
        ANGLE(32), ANGLE(35),  ANGLE(39),  ANGLE(45),  ANGLE(51),  ANGLE(57),  ANGLE(64), ANGLE(73),
        ANGLE(86), ANGLE(102), ANGLE(128), ANGLE(171), ANGLE(256), ANGLE(341), ANGLE(512)};
#undef ANGLE
    // The wide angles below mode 2 have negative numbers, which skip those of the planar and the DC mode.
    int steps = mode >= INTRA_DIAG ? mode - INTRA_VERT : INTRA_HORZ - mode - 2 * (mode < 0), sign = steps < 0 ? -1 : 1;
    return (Direction){sign * angles[sign * steps][0], sign * angles[sign * steps][1], mode < INTRA_DIAG, gap, -1};
}

/** Continues the reference of an angular mode: backwards with the other side's projection, or else past its end. */
INLINE void extend_reference(const IntraBlock *block, const Direction *direction, int count) {
    int16_t *reference = direction->is_horizontal ? block->left : block->top,
            *side = direction->is_horizontal ? block->top : block->left;
    int lines = direction->is_horizontal ? block->width : block->height, gap = direction->gap;
    if (direction->angle > 0)
        return repeat_sample(reference + count, reference[count - 1], gap ? 16 * gap + 2 : 2);
    NO_UNROLL
    for (int i = FFMAX(((lines + gap) * direction->angle >> 5) + gap, -lines); i < 0; i++)
        reference[i - 1 - gap] = side[FFMIN((i * direction->inverse + 256) >> 9, lines) - 1 - gap];
}

INLINE void predict(const VVCLocalContext *lc, int x0, int y0, int width, int height, int plane, int depth) {
    const VVCFrameContext *fc = lc->fc;
    const VVCSPS *sps = fc->ps.sps;
    const CodingUnit *cu = lc->cu;
    int16_t sides[4][SIDE];
    int x = x0 >> sps->hshift[plane], y = y0 >> sps->vshift[plane];
    width >>= sps->hshift[plane], height >>= sps->vshift[plane];
    ptrdiff_t stride = fc->frame->linesize[plane];
    IntraBlock block = {fc->frame->data[plane] + y * stride + x * SAMPLE_BYTES(depth),
                        stride,
                        width,
                        height,
                        sides[0] + BEFORE,
                        sides[1] + BEFORE};

    int bits = sps->min_cb_log2_size_y, gap = plane ? 0 : cu->intra_luma_ref_idx;
    int matrix =
        !plane || cu->mip_chroma_direct_flag ? fc->tab.imf[(y0 >> bits) * fc->ps.pps->min_cb_width + (x0 >> bits)] : 0;
    int mode = matrix ? INTRA_PLANAR
                      : ff_vvc_wide_angle_mode_mapping(cu, width, height, plane,
                                                       plane ? cu->intra_pred_mode_c : cu->intra_pred_mode_y);
    int is_split = !plane && cu->isp_split_type != ISP_NO_SPLIT, is_plain_luma = !plane && !gap && !is_split && !matrix;
    int has_pdpc = width >= 4 && height >= 4 && !gap && !cu->bdpcm_flag[plane];
    Direction direction = mode == INTRA_PLANAR || mode == INTRA_DC ? (Direction){0} : direction_of(mode, gap);
    int top_count = width + (!direction.angle ? 2 : is_split ? cu->cb_width : width);
    int left_count = height + (!direction.angle ? 2 : is_split ? cu->cb_height : height);
    gather(&block, lc, x, y, plane, top_count, left_count, gap, depth);

    int meets_samples = direction.angle && !(direction.angle & 31);
    if (is_plain_luma && width * height > 32 && (mode == INTRA_PLANAR || meets_samples)) {
        int16_t *top = sides[2] + BEFORE, *left = sides[3] + BEFORE;
        top[-1] = left[-1] = (block.left[0] + 2 * block.left[-1] + block.top[0] + 2) >> 2;
        smooth(top, block.top, top_count), smooth(left, block.left, left_count);
        block.top = top, block.left = left;
    }
    if (matrix)
        return vvc_predict_by_matrix(&block, matrix >> 2 & 15, matrix >> 1 & 1, depth);
    if (!direction.angle)
        return vvc_predict_undirected(&block, mode, has_pdpc, depth);

    if (!plane) {
        static const uint8_t sharpest_distance[7] = {24, 24, 24, 14, 2, 0, 0};
        int distance = FFMIN(FFABS(mode - INTRA_VERT), FFABS(mode - INTRA_HORZ));
        direction.filters = ff_vvc_intra_luma_filter[is_plain_luma && !meets_samples &&
                                                     distance > sharpest_distance[av_log2(width * height) / 2]];
    }
    if (has_pdpc && direction.angle > 0)
        direction.pdpc_scale =
            FFMIN(2, av_log2(direction.is_horizontal ? width : height) - av_log2(3 * direction.inverse - 2) + 8);
    extend_reference(&block, &direction, direction.is_horizontal ? left_count : top_count);
    vvc_predict_angular(&block, &direction, depth);
}

static void predict_8(const VVCLocalContext *lc, int x, int y, int width, int height, int plane) {
    predict(lc, x, y, width, height, plane, 8);
}
static void predict_10(const VVCLocalContext *lc, int x, int y, int width, int height, int plane) {
    predict(lc, x, y, width, height, plane, 10);
}

void vvc_install_intra(VVCIntraDSPContext *dsp, int depth) { dsp->intra_pred = depth == 8 ? predict_8 : predict_10; }
