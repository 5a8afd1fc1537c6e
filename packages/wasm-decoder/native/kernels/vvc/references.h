// Finds the samples of the reference pictures that a block is predicted from. This is part of prediction.c, where
// FFmpeg's helpers for subpictures and filters are in scope.
#pragma once

#include "inter.h"
#include "rectangles.h"

/** What stays the same for all the blocks of a coding unit. */
typedef struct {
    VVCLocalContext *lc;
    const VVCSPS *sps;
    const AVFrame *picture;
    /** The luma samples that references may be read from: the subpicture, if that counts as a picture. */
    VVCRect bounds;
    int depth, has_chroma, is_weighted, wraps_around;
} Unit;

typedef struct {
    const uint8_t *at;
    ptrdiff_t stride;
} Samples;

/** Returns 0 if we have no kernels for the depth. */
INLINE int begin_unit(Unit *unit, VVCLocalContext *lc) {
    const VVCFrameContext *fc = lc->fc;
    const H266RawPPS *pps = fc->ps.pps->r;
    unit->lc = lc, unit->sps = fc->ps.sps, unit->picture = fc->frame;
    unit->depth = unit->sps->bit_depth, unit->has_chroma = unit->sps->r->sps_chroma_format_idc > 0;
    unit->is_weighted = IS_P(lc->sc->sh.r) ? pps->pps_weighted_pred_flag : pps->pps_weighted_bipred_flag;
    unit->wraps_around = pps->pps_ref_wraparound_enabled_flag;
    subpic_get_rect(&unit->bounds, fc->ref, lc->sc->sh.r->curr_subpic_idx, 0);
    return vvc_has_kernels(unit->depth);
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
    return references[L0] || references[L1];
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

/** Whether the block may read past a side of a reference, in a stream where that leads to the other side. */
INLINE int may_wrap(const Unit *unit, const MvField *motion, int x, int width) {
    enum { REACH = 16 };
    for (int list = L0; unit->wraps_around && list <= L1; list++) {
        int left = x + (motion->mv[list].x >> 4);
        if (motion->pred_flag & (PF_L0 << list) && (left < REACH || left + width + REACH > unit->lc->fc->ps.pps->width))
            return 1;
    }
    return 0;
}

/** A block in the samples of luma, or of both chroma planes. */
typedef struct {
    int x_shift, y_shift, x, y, width, height;
    VVCRect bounds;
} Block;

INLINE Block block_in(const Unit *unit, int is_chroma, int x, int y, int width, int height) {
    int across = is_chroma ? unit->sps->hshift[CHROMA] : 0, down = is_chroma ? unit->sps->vshift[CHROMA] : 0;
    VVCRect all = unit->bounds, bounds = {all.l >> across, all.t >> down, all.r >> across, all.b >> down};
    return (Block){across, down, x >> across, y >> down, width >> across, height >> down, bounds};
}

/** Where a vector leads a block: to (x, y) and the fractions `mx` and `my`, with the arguments for fetch(). */
typedef struct {
    int x, y, mx, my;
    VVCRect bounds, area;
    const int8_t *x_taps, *y_taps;
} Source;

/** `unrefined` is NULL, or the vector before its refinement, beyond whose samples the refined one must not read. */
INLINE Source source_of(const Unit *unit, const Block *block, const Mv *mv, const Mv *unrefined, int is_chroma) {
    int x_bits = 4 + block->x_shift, y_bits = 4 + block->y_shift;
    int x = block->x + (mv->x >> x_bits), y = block->y + (mv->y >> y_bits);
    int mx = av_zero_extend(mv->x, x_bits) << (is_chroma - block->x_shift);
    int my = av_zero_extend(mv->y, y_bits) << (is_chroma - block->y_shift);
    int before = is_chroma ? CHROMA_EXTRA_BEFORE : LUMA_EXTRA_BEFORE, after = before + 1;
    VVCRect all = block->bounds, bounds = all;
    if (unrefined) {
        int left = block->x + (unrefined->x >> x_bits), top = block->y + (unrefined->y >> y_bits);
        bounds.l = av_clip(left - before, all.l, all.r - 1);
        bounds.t = av_clip(top - before, all.t, all.b - 1);
        bounds.r = av_clip(left + block->width + after, all.l + 1, all.r);
        bounds.b = av_clip(top + block->height + after, all.t + 1, all.b);
    }
    // Where no filter applies, only the optical flow of luma reads around the block.
    int border = !is_chroma, type = is_chroma ? 0 : unit->lc->cu->pu.mi.hpel_if_idx;
    VVCRect area = {x - (mx ? before : border), y - (my ? before : border), x + block->width + (mx ? after : border),
                    y + block->height + (my ? after : border)};
    return (Source){x, y, mx, my, bounds, area, mx ? INTER_FILTER(type, mx) : NULL, my ? INTER_FILTER(type, my) : NULL};
}
