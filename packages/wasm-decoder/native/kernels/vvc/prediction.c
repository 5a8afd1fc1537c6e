// Inter prediction of coding units. FFmpeg's code is included for the rare cases and for its helpers; the usual units,
// which read no scaled reference and do not wrap around one, go straight to our kernels.
#include "kernels.h"
#include "redirect.h"

static void fast_pred_regular_blk(VVCLocalContext *lc, int skips_ciip);
static void fast_pred_affine_blk(VVCLocalContext *lc);

#define pred_regular_blk(lc, ...) REDIRECTED(pred_regular_blk, lc)(lc, __VA_ARGS__)
#define pred_affine_blk(lc) REDIRECTED(pred_affine_blk, lc)(lc)
#include "libavcodec/vvc/inter.c"

#include "references.h"

INLINE uint8_t *place_of(const Unit *unit, const Block *block, int plane) {
    return unit->picture->data[plane] + block->y * unit->picture->linesize[plane] + (block->x << (unit->depth > 8));
}

/** Brings the block's 14-bit predictions, of which `kept` has one for each list, into the picture. */
static void mix(const Unit *unit, const Block *block, int plane, int16_t *const kept[2], const MvField *motion,
                int is_refined) {
    const VVCInterDSPContext *dsp = &unit->lc->fc->vvcdsp.inter;
    uint8_t *dst = place_of(unit, block, plane);
    int stride = unit->picture->linesize[plane], width = block->width, height = block->height, log2_unit, weight,
        offset;
    // A single prediction is mixed with itself, which gives just the rounding that it needs.
    const int16_t *single = kept[motion->pred_flag == PF_L1];
    if (motion->pred_flag == PF_BI)
        apply_averaging(dst, stride, kept[L0], kept[L1], width, height, unit->lc, motion, plane, is_refined);
    else if (derive_weight_uni(&log2_unit, &weight, &offset, unit->lc, motion, plane))
        dsp->w_avg(dst, stride, single, single, width, height, log2_unit, weight, weight, 2 * offset);
    else
        dsp->avg(dst, stride, single, single, width, height);
}

/** Predicts the luma of a block, or both its chroma planes. */
INLINE void predict_planes(const Unit *unit, const Block *block, const VVCFrame *const references[2],
                           const MvField *motion, const Mv *unrefined, int has_flow, int is_chroma) {
    VVCLocalContext *lc = unit->lc;
    const VVCInterDSPContext *dsp = &lc->fc->vvcdsp.inter;
    const Interpolators *kernels = &vvc_interpolators[unit->depth > 8][is_chroma];
    int16_t *kept[2] = {lc->pred.tmp + has_flow * PROF_TEMP_OFFSET, lc->pred.tmp1 + has_flow * PROF_TEMP_OFFSET};
    int first = !references[L0], last = !!references[L1], width = block->width, height = block->height;
    // Without weights or optical flow, the last interpolation writes straight into the picture.
    int is_plain = !has_flow && (first == last || !motion->bcw_idx) && (unrefined || !unit->is_weighted);
    Source sources[2];
    for (int list = first; list <= last; list++)
        sources[list] = source_of(unit, block, motion->mv + list, unrefined ? unrefined + list : NULL, is_chroma);
    NO_UNROLL
    for (int plane = is_chroma; plane <= 2 * is_chroma; plane++) {
        uint8_t *dst = place_of(unit, block, plane);
        ptrdiff_t stride = unit->picture->linesize[plane];
        NO_UNROLL
        for (int list = first; list <= last; list++) {
            const Source *s = sources + list;
            Samples from = fetch(unit, references[list], plane, s->bounds, s->area, s->x, s->y);
            if (is_plain && list == last)
                (first == last ? kernels->single : kernels->average)(dst, stride, from.at, from.stride, kept[L0], width,
                                                                     height, s->x_taps, s->y_taps);
            else
                kernels->keep((uint8_t *)kept[list], 2 * MAX_PB_SIZE, from.at, from.stride, NULL, width, height,
                              s->x_taps, s->y_taps);
            if (has_flow)
                dsp->bdof_fetch_samples(kept[list], from.at, from.stride, s->mx, s->my, width, height);
        }
        if (has_flow)
            dsp->apply_bdof(dst, stride, kept[L0], kept[L1], width, height);
        else if (!is_plain)
            mix(unit, block, plane, kept, motion, !!unrefined);
    }
}

static void predict_chroma(const Unit *unit, const VVCFrame *const references[2], const MvField *motion,
                           const Mv *unrefined, int x, int y, int width, int height) {
    Block block = block_in(unit, CHROMA, x, y, width, height);
    predict_planes(unit, &block, references, motion, unrefined, 0, CHROMA);
}

/** Moves the two vectors in opposite directions to where their predictions agree best, and gives the cost there. */
static int refine_motion(const Unit *unit, const Block *block, const VVCFrame *const references[2], Mv mv[2]) {
    SearchWindow windows[2];
    int width = block->width, height = block->height;
    for (int list = L0; list <= L1; list++) {
        int x = block->x + (mv[list].x >> 4) - SEARCH_RANGE, y = block->y + (mv[list].y >> 4) - SEARCH_RANGE;
        VVCRect area = {x, y, x + width + SEARCH_SIZE, y + height + SEARCH_SIZE};
        Samples from = fetch(unit, references[list], LUMA, block->bounds, area, x, y);
        vvc_fill_search_window(windows + list, from.at, from.stride, width, height, mv[list].x & 15, mv[list].y & 15,
                               unit->depth);
    }
    int least = vvc_centre_cost(windows, width, height);
    least -= least >> 2;
    if (least < width * height)
        return least;
    enum { POSITIONS = SEARCH_SIZE * SEARCH_SIZE };
    union {
        int grid[SEARCH_SIZE][SEARCH_SIZE], all[POSITIONS];
    } costs;
    vvc_search_costs(costs.grid, windows, width, height);
    int best = POSITIONS / 2;
    costs.all[best] = least;
    FOR_UNROLLED (int i = 0; i < POSITIONS; i++)
        best = costs.all[i] < least ? i : best, least = FFMIN(least, costs.all[i]);
    int x = best % SEARCH_SIZE - SEARCH_RANGE, y = best / SEARCH_SIZE - SEARCH_RANGE;
    Mv step = {16 * x, 16 * y};
    if (FFABS(x) < SEARCH_RANGE && FFABS(y) < SEARCH_RANGE) {
        step.x += parametric_mv_refine(costs.all + best, 1);
        step.y += parametric_mv_refine(costs.all + best, SEARCH_SIZE);
    }
    mv[L0].x += step.x, mv[L0].y += step.y, mv[L1].x -= step.x, mv[L1].y -= step.y;
    ff_vvc_clip_mv(mv + L0), ff_vvc_clip_mv(mv + L1);
    return least;
}

static void predict_block(const Unit *unit, const MvField *coded, int x, int y, int width, int height) {
    VVCLocalContext *lc = unit->lc;
    const PredictionUnit *pu = &lc->cu->pu;
    const VVCFrame *references[2];
    int has_flow = pu->bdof_flag;
    MvField motion = *coded;
    if (!find_references(references, unit, coded) || may_wrap(unit, coded, x, width)) {
        MvField unrefined;
        derive_sb_mv(lc, &motion, &unrefined, &has_flow, x, y, width, height);
        return pred_regular(lc, &motion, &unrefined, x, y, width, height, has_flow, LUMA);
    }
    Block block = block_in(unit, LUMA, x, y, width, height);
    const Mv *unrefined = pu->dmvr_flag ? coded->mv : NULL;
    if (unrefined) {
        int stride = lc->fc->ps.pps->min_pu_width;
        has_flow &= refine_motion(unit, &block, references, motion.mv) >= 2 * width * height;
        fill_motion(lc->fc->ref->tab_dmvr_mvf + (y >> 2) * stride + (x >> 2), stride, &motion, width >> 2, height >> 2);
    }
    predict_planes(unit, &block, references, &motion, unrefined, has_flow, LUMA);
    if (unit->has_chroma)
        predict_chroma(unit, references, &motion, unrefined, x, y, width, height);
}

static void fast_pred_regular_blk(VVCLocalContext *lc, int skips_ciip) {
    const CodingUnit *cu = lc->cu;
    Unit unit;
    if (cu->ciip_flag || !begin_unit(&unit, lc))
        return ffmpeg_pred_regular_blk(lc, skips_ciip);
    int width = cu->cb_width / cu->pu.mi.num_sb_x, height = cu->cb_height / cu->pu.mi.num_sb_y,
        right = cu->x0 + cu->cb_width;
    for (int y = cu->y0; y < cu->y0 + cu->cb_height; y += height) {
        const MvField *row = lc->fc->tab.mvf + (y >> 2) * lc->fc->ps.pps->min_pu_width;
        for (int x = cu->x0; x < right; x += width)
            predict_block(&unit, row + (x >> 2), x, y, width, height);
    }
}

static void fast_pred_affine_blk(VVCLocalContext *lc) {
    enum { SIZE = AFFINE_MIN_BLOCK_SIZE };
    const CodingUnit *cu = lc->cu;
    const PredictionUnit *pu = &cu->pu;
    int stride = lc->fc->ps.pps->min_pu_width;
    // All the blocks have the same references and weights.
    const MvField *first = ff_vvc_get_mvf(lc->fc, cu->x0, cu->y0);
    const VVCFrame *references[2];
    Unit unit;
    if (!begin_unit(&unit, lc) || unit.wraps_around || !find_references(references, &unit, first) ||
        cu->cb_width != SIZE * pu->mi.num_sb_x || cu->cb_height != SIZE * pu->mi.num_sb_y)
        return ffmpeg_pred_affine_blk(lc);

    Block all = block_in(&unit, LUMA, cu->x0, cu->y0, cu->cb_width, cu->cb_height);
    int16_t *kept[2] = {lc->pred.tmp, lc->pred.tmp1};
    for (int list = L0; list <= L1; list++) {
        const int16_t *flow_x = pu->cb_prof_flag[list] ? pu->diff_mv_x[list] : NULL;
        for (int y = 0; references[list] && y < all.height; y += SIZE) {
            for (int x = 0; x < all.width; x += SIZE) {
                Mv mv = first[y / SIZE * stride + x / SIZE].mv[list];
                int left = all.x + x + (mv.x >> 4), top = all.y + y + (mv.y >> 4);
                VVCRect area = {left - 2, top - 2, left + SIZE + 3, top + SIZE + 3};
                Samples from = fetch(&unit, references[list], LUMA, all.bounds, area, left, top);
                vvc_predict_affine_block(kept[list] + y * MAX_PB_SIZE + x, from.at, from.stride, mv.x & 15, mv.y & 15,
                                         flow_x, pu->diff_mv_y[list], unit.depth);
            }
        }
    }
    mix(&unit, &all, LUMA, kept, first, 0);

    int width = SIZE << unit.sps->hshift[CHROMA], height = SIZE << unit.sps->vshift[CHROMA];
    for (int y = 0; unit.has_chroma && y < all.height; y += height) {
        for (int x = 0; x < all.width; x += width) {
            MvField motion;
            derive_affine_mvc(&motion, lc->fc, first + y / SIZE * stride + x / SIZE, all.x + x, all.y + y, SIZE, SIZE);
            predict_chroma(&unit, references, &motion, NULL, all.x + x, all.y + y, width, height);
        }
    }
}
