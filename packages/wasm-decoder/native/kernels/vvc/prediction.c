// Inter prediction of coding units. FFmpeg's code is included for the rare cases and for its helpers; the usual units,
// whose references are neither scaled nor wrapped around, go straight to our kernels.
#include "inter.h"
#include "rectangles.h"
#include "redirect.h"

static void fast_pred_regular_blk(VVCLocalContext *lc, int skips_ciip);
static void fast_pred_affine_blk(VVCLocalContext *lc);

#define pred_regular_blk(lc, ...) REDIRECTED(pred_regular_blk, lc)(lc, __VA_ARGS__)
#define pred_affine_blk(lc) REDIRECTED(pred_affine_blk, lc)(lc)
#include "libavcodec/vvc/inter.c"

/** What stays the same for all the blocks of a coding unit. */
typedef struct {
    VVCLocalContext *lc;
    const VVCSPS *sps;
    const AVFrame *picture;
    /** The luma samples that references may be read from: the subpicture, if that counts as a picture. */
    VVCRect bounds;
    int depth, planes, is_weighted;
} Unit;

typedef struct {
    const uint8_t *at;
    ptrdiff_t stride;
} Samples;

/** Returns 0 if the unit is not of the usual kind. */
INLINE int begin_unit(Unit *unit, VVCLocalContext *lc) {
    const VVCFrameContext *fc = lc->fc;
    const VVCSPS *sps = fc->ps.sps;
    const H266RawPPS *pps = fc->ps.pps->r;
    int is_weighted = IS_P(lc->sc->sh.r) ? pps->pps_weighted_pred_flag : pps->pps_weighted_bipred_flag;
    *unit = (Unit){lc, sps, fc->frame, .depth = sps->bit_depth, sps->r->sps_chroma_format_idc ? 3 : 1, is_weighted};
    subpic_get_rect(&unit->bounds, fc->ref, lc->sc->sh.r->curr_subpic_idx, 0);
    return vvc_has_kernels(sps->bit_depth) && !pps->pps_ref_wraparound_enabled_flag;
}

/** Returns 0 if a reference is missing or scaled. One that is not scaled has the picture's size and subpictures. */
INLINE int find_references(const VVCFrame *references[2], const Unit *unit, const MvField *motion) {
    FOR_UNROLLED (int list = L0; list <= L1; list++) {
        references[list] = NULL;
        if (motion->pred_flag & (PF_L0 << list)) {
            const VVCRefPic *entry = unit->lc->sc->rpl[list].refs + motion->ref_idx[list];
            if (!entry->ref || entry->is_scaled)
                return 0;
            references[list] = entry->ref;
        }
    }
    return 1;
}

/** Copies `area` of a plane, repeating the outermost samples of `bounds`, and gives the copy's place for (x, y). */
NOINLINE Samples extend(const Unit *unit, const AVFrame *reference, int plane, VVCRect bounds, VVCRect area, int x,
                        int y) {
    uint8_t *copy = unit->lc->pred.edge_emu_buffer;
    vvc_copy_clamped(copy, reference->data[plane], reference->linesize[plane], &bounds, &area, unit->depth);
    return (Samples){copy + (y - area.t) * CLAMPED_STRIDE + (x - area.l) * SAMPLE_BYTES(unit->depth), CLAMPED_STRIDE};
}

/** The block at (x, y) of a reference, of which `area` will be read. */
INLINE Samples fetch(const Unit *unit, const VVCFrame *reference, int plane, VVCRect bounds, VVCRect area, int x,
                     int y) {
    ptrdiff_t stride = reference->frame->linesize[plane];
    if (((area.l - bounds.l) | (area.t - bounds.t) | (bounds.r - area.r) | (bounds.b - area.b)) < 0)
        return extend(unit, reference->frame, plane, bounds, area, x, y);
    return (Samples){reference->frame->data[plane] + y * stride + (x << (unit->depth > 8)), stride};
}

/** A block's place in one plane. */
typedef struct {
    int plane, x_shift, y_shift, x, y, width, height;
    VVCRect bounds;
    uint8_t *dst;
    ptrdiff_t stride;
} Block;

INLINE Block block_in(const Unit *unit, int plane, int x, int y, int width, int height) {
    int across = plane ? unit->sps->hshift[CHROMA] : 0, down = plane ? unit->sps->vshift[CHROMA] : 0;
    const VVCRect *all = &unit->bounds;
    ptrdiff_t stride = unit->picture->linesize[plane];
    x >>= across, y >>= down;
    return (Block){plane,
                   across,
                   down,
                   x,
                   y,
                   width >> across,
                   height >> down,
                   {all->l >> across, all->t >> down, all->r >> across, all->b >> down},
                   unit->picture->data[plane] + y * stride + (x << (unit->depth > 8)),
                   stride};
}

typedef struct {
    Samples samples;
    int mx, my;
    const int8_t *x_taps, *y_taps;
} Source;

/** `unrefined` is NULL, or the vector before its refinement, beyond whose samples the refined one must not read. */
INLINE Source source_of(const Unit *unit, const Block *block, const VVCFrame *reference, const Mv *mv,
                        const Mv *unrefined, int is_chroma) {
    int x_bits = 4 + block->x_shift, y_bits = 4 + block->y_shift;
    int x = block->x + (mv->x >> x_bits), y = block->y + (mv->y >> y_bits);
    int before = is_chroma ? CHROMA_EXTRA_BEFORE : LUMA_EXTRA_BEFORE,
        after = is_chroma ? CHROMA_EXTRA_AFTER : LUMA_EXTRA_AFTER;
    int mx = (mv->x & ((1 << x_bits) - 1)) << (is_chroma - block->x_shift), my = (mv->y & ((1 << y_bits) - 1))
                                                                                 << (is_chroma - block->y_shift);
    VVCRect bounds = block->bounds;
    if (unrefined) {
        int left = block->x + (unrefined->x >> x_bits), top = block->y + (unrefined->y >> y_bits);
        bounds =
            (VVCRect){av_clip(left - before, bounds.l, bounds.r - 1), av_clip(top - before, bounds.t, bounds.b - 1),
                      av_clip(left + block->width + after, bounds.l + 1, bounds.r),
                      av_clip(top + block->height + after, bounds.t + 1, bounds.b)};
    }
    // Where no filter applies, only the optical flow of luma reads around the block.
    int border = !is_chroma, type = is_chroma ? 0 : unit->lc->cu->pu.mi.hpel_if_idx;
    VVCRect area = {x - (mx ? before : border), y - (my ? before : border), x + block->width + (mx ? after : border),
                    y + block->height + (my ? after : border)};
    return (Source){fetch(unit, reference, block->plane, bounds, area, x, y), mx, my,
                    mx ? INTER_FILTER(type, mx) : NULL, my ? INTER_FILTER(type, my) : NULL};
}

INLINE void interpolate_to(Interpolator *interpolator, void *dst, ptrdiff_t stride, const int16_t *kept,
                           const Block *block, const Source *source) {
    interpolator(dst, stride, source->samples.at, source->samples.stride, kept, block->width, block->height,
                 source->x_taps, source->y_taps);
}

/** Brings a single 14-bit prediction into the picture. Mixing it with itself gives just the rounding that it needs. */
static void finish_single(const Unit *unit, const Block *block, const int16_t *kept, const MvField *motion) {
    const VVCInterDSPContext *dsp = &unit->lc->fc->vvcdsp.inter;
    int log2_unit, weight, offset;
    if (derive_weight_uni(&log2_unit, &weight, &offset, unit->lc, motion, block->plane))
        dsp->w_avg(block->dst, block->stride, kept, kept, block->width, block->height, log2_unit, weight, weight,
                   2 * offset);
    else
        dsp->avg(block->dst, block->stride, kept, kept, block->width, block->height);
}

INLINE void predict_plane(const Unit *unit, const Block *block, const VVCFrame *const references[2],
                          const MvField *motion, const Mv *unrefined, int has_flow, int is_chroma) {
    VVCLocalContext *lc = unit->lc;
    const VVCInterDSPContext *dsp = &lc->fc->vvcdsp.inter;
    const Interpolators *kernels = &vvc_interpolators[unit->depth > 8][is_chroma];
    int16_t *kept[2] = {lc->pred.tmp + has_flow * PROF_TEMP_OFFSET, lc->pred.tmp1 + has_flow * PROF_TEMP_OFFSET};
    int is_bi = motion->pred_flag == PF_BI, first = motion->pred_flag == PF_L1;
    Source source = source_of(unit, block, references[first], motion->mv + first, unrefined, is_chroma);
    if (!is_bi && !unit->is_weighted)
        return interpolate_to(kernels->single, block->dst, block->stride, NULL, block, &source);
    interpolate_to(kernels->keep, kept[L0], 2 * MAX_PB_SIZE, NULL, block, &source);
    if (!is_bi)
        return finish_single(unit, block, kept[L0], motion);
    if (has_flow)
        dsp->bdof_fetch_samples(kept[L0], source.samples.at, source.samples.stride, source.mx, source.my, block->width,
                                block->height);
    source = source_of(unit, block, references[L1], motion->mv + L1, unrefined ? unrefined + L1 : NULL, is_chroma);
    if (!has_flow && !motion->bcw_idx && (unrefined || !unit->is_weighted))
        return interpolate_to(kernels->average, block->dst, block->stride, kept[L0], block, &source);
    interpolate_to(kernels->keep, kept[L1], 2 * MAX_PB_SIZE, NULL, block, &source);
    if (!has_flow)
        return apply_averaging(block->dst, block->stride, kept[L0], kept[L1], block->width, block->height, lc, motion,
                               block->plane, !!unrefined);
    dsp->bdof_fetch_samples(kept[L1], source.samples.at, source.samples.stride, source.mx, source.my, block->width,
                            block->height);
    dsp->apply_bdof(block->dst, block->stride, kept[L0], kept[L1], block->width, block->height);
}

static void predict_chroma(const Unit *unit, const VVCFrame *const references[2], const MvField *motion,
                           const Mv *unrefined, int x, int y, int width, int height) {
    NO_UNROLL
    for (int plane = CB; plane < unit->planes; plane++) {
        Block block = block_in(unit, plane, x, y, width, height);
        predict_plane(unit, &block, references, motion, unrefined, 0, 1);
    }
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
    if (FFABS(x) < SEARCH_RANGE && FFABS(y) < SEARCH_RANGE)
        step.x += parametric_mv_refine(costs.all + best, 1),
            step.y += parametric_mv_refine(costs.all + best, SEARCH_SIZE);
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
    if (!find_references(references, unit, coded)) {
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
    predict_plane(unit, &block, references, &motion, unrefined, has_flow, 0);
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
    if (!begin_unit(&unit, lc) || !find_references(references, &unit, first) ||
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
    if (first->pred_flag == PF_BI)
        apply_averaging(all.dst, all.stride, kept[L0], kept[L1], all.width, all.height, lc, first, LUMA, 0);
    else
        finish_single(&unit, &all, kept[first->pred_flag == PF_L1], first);

    int width = SIZE << unit.sps->hshift[CHROMA], height = SIZE << unit.sps->vshift[CHROMA];
    for (int y = 0; unit.planes > 1 && y < all.height; y += height) {
        for (int x = 0; x < all.width; x += width) {
            MvField motion;
            derive_affine_mvc(&motion, lc->fc, first + y / SIZE * stride + x / SIZE, all.x + x, all.y + y, SIZE, SIZE);
            predict_chroma(&unit, references, &motion, NULL, all.x + x, all.y + y, width, height);
        }
    }
}
