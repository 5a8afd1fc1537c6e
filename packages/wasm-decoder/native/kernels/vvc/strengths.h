// The strengths and the longest filters of the edges of transform units (H.266 8.8.3.3 to 8.8.3.5). This is part of
// loop_filters.c, where FFmpeg's tests for the boundaries of slices, tiles and subpictures are in scope.
#pragma once

#include "libavutil/intreadwrite.h"

#include "kernels.h"

/** Whether the edge at `position` is deblocked at all. FFmpeg clears the strengths for each picture. */
INLINE int is_deblocked(const VVCLocalContext *lc, int position, int grid, int tree, int vertical) {
    const VVCSPS *sps = lc->fc->ps.sps;
    if (!position || position & (grid - 1))
        return 0;
    if (!(position & (sps->ctb_size_y - 1)) && !deblock_is_boundary(lc, 1, position, tree, vertical))
        return 0;
    return !sps->r->sps_virtual_boundaries_enabled_flag || !is_virtual_boundary(lc->fc, position, vertical);
}

/** Where a cell of 4x4 luma samples is in the tables that have an entry for each smallest coding block. */
INLINE int unit_index(const VVCFrameContext *fc, int x, int y) {
    int bits = fc->ps.sps->min_cb_log2_size_y;
    return (y >> bits) * fc->ps.pps->min_cb_width + (x >> bits);
}

/** The usual case, where both sides use the same entries of the same lists, is one comparison of all four components.
 */
INLINE int motion_strength(const VVCLocalContext *lc, const MvField *q, const MvField *p, const RefPicList *lists_p) {
    int is_alike = q->pred_flag == PF_BI && p->pred_flag == PF_BI && lists_p == lc->sc->rpl &&
                   AV_RN16(q->ref_idx) == AV_RN16(p->ref_idx);
    if (is_alike && !any(wasm_i32x4_abs((i32x4)load(q->mv) - (i32x4)load(p->mv)) & K32(~7)))
        return 0;
    return boundary_strength(lc, q, p, lists_p);
}

INLINE void mark_luma(const VVCLocalContext *lc, int x, int y, int width, int height, const CodingUnit *cu,
                      const TransformUnit *tu, int tree, int vertical) {
    const VVCFrameContext *fc = lc->fc;
    int position = vertical ? x : y, offset = position - (vertical ? cu->x0 : cu->y0),
        is_intra = cu->pred_mode == MODE_INTRA;
    int has_subblocks = !is_intra && (cu->pu.merge_subblock_flag || cu->pu.inter_affine_flag) &&
                        (vertical ? cu->cb_width : cu->cb_height) > 8;
    if (is_deblocked(lc, position, LUMA_GRID, tree, vertical)) {
        int stride = fc->ps.pps->min_tu_width, along = vertical ? stride : 1, across = vertical ? 1 : stride;
        int at = (y >> 2) * stride + (x >> 2), size_q = vertical ? width : height;
        int longest_q = size_q < 32     ? 3
                        : has_subblocks ? 5
                                        : 7,
            is_motion_edge = !offset || (has_subblocks && !(offset & 7));
        const uint8_t *sizes = (vertical ? fc->tab.tb_width : fc->tab.tb_height)[LUMA];
        const RefPicList *lists_p = lc->boundary_flags & (vertical ? BOUNDARY_LEFT_SLICE : BOUNDARY_UPPER_SLICE)
                                        ? ff_vvc_get_ref_list(fc, fc->ref, x - vertical, y - !vertical)
                                        : lc->sc->rpl;
        for (int i = 0, length = vertical ? height : width; i < length; i += 4, at += along) {
            int before = at - across, unit = vertical ? unit_index(fc, x - 1, y + i) : unit_index(fc, x + i, y - 1);
            int mode_p = fc->tab.cpm[LUMA][unit], strength;
            const MvField *q = fc->tab.mvf + at, *p = fc->tab.mvf + before;
            if (cu->bdpcm_flag[LUMA] && fc->tab.pcmf[LUMA][unit])
                strength = 0;
            else if (is_intra || mode_p == MODE_INTRA || p->ciip_flag || q->ciip_flag)
                strength = 2;
            else if (tu->coded_flag[LUMA] || fc->tab.tu_coded_flag[LUMA][before])
                strength = 1;
            else
                strength = is_motion_edge && (mode_p != cu->pred_mode || motion_strength(lc, q, p, lists_p));
            fc->tab.bs[vertical][LUMA][at] = strength;
            if (!strength)
                continue;
            int size_p = sizes[before], is_narrow = size_p <= 4 || size_q <= 4;
            fc->tab.max_len_p[vertical][at] = is_narrow                               ? 1
                                              : size_p < 32                           ? 3
                                              : fc->tab.msf[unit] | fc->tab.iaf[unit] ? 5
                                                                                      : 7;
            fc->tab.max_len_q[vertical][at] = is_narrow ? 1 : longest_q;
        }
    }
    if (!has_subblocks)
        return;
    // The edges of subblocks lie on a grid of eight samples from the coding unit's corner.
    int stride = fc->ps.pps->min_tu_width, size = vertical ? width : height;
    for (int inside = 8 - offset % 8; inside < size; inside += 8) {
        if (fc->ps.sps->r->sps_virtual_boundaries_enabled_flag && is_virtual_boundary(fc, position + inside, vertical))
            continue;
        int at = ((y + inside * !vertical) >> 2) * stride + ((x + inside * vertical) >> 2),
            room = FFMIN(inside, size - inside);
        for (int i = 0, length = vertical ? height : width; i < length; i += 4, at += vertical ? stride : 1) {
            const MvField *q = fc->tab.mvf + at;
            if (motion_strength(lc, q, q - (vertical ? 1 : stride), lc->sc->rpl)) {
                fc->tab.bs[vertical][LUMA][at] = 1;
                fc->tab.max_len_p[vertical][at] = fc->tab.max_len_q[vertical][at] = FFMIN(room / 4, 3);
            }
        }
    }
}

INLINE void mark_chroma(const VVCLocalContext *lc, int x, int y, int width, int height, const CodingUnit *cu,
                        const TransformUnit *tu, int tree, int vertical) {
    const VVCFrameContext *fc = lc->fc;
    if (!is_deblocked(lc, vertical ? x : y, CHROMA_GRID << (vertical ? fc->ps.sps->hshift : fc->ps.sps->vshift)[CHROMA],
                      tree, vertical))
        return;
    int stride = fc->ps.pps->min_tu_width, at = (y >> 2) * stride + (x >> 2), is_intra = cu->pred_mode == MODE_INTRA;
    int has_cb = tu->coded_flag[CB] | tu->joint_cbcr_residual_flag,
        has_cr = tu->coded_flag[CR] | tu->joint_cbcr_residual_flag;
    for (int i = 0, length = vertical ? height : width; i < length; i += 4, at += vertical ? stride : 1) {
        int before = at - (vertical ? 1 : stride),
            unit = vertical ? unit_index(fc, x - 1, y + i) : unit_index(fc, x + i, y - 1);
        if (cu->bdpcm_flag[CHROMA] && fc->tab.pcmf[CHROMA][unit])
            continue;
        int is_strong = is_intra || (fc->tab.cpm[CHROMA][unit] == MODE_INTRA) | fc->tab.mvf[before].ciip_flag |
                                        fc->tab.mvf[at].ciip_flag;
        int is_joint = fc->tab.tu_joint_cbcr_residual_flag[before];
        fc->tab.bs[vertical][CB][at] = is_strong ? 2 : has_cb | is_joint | fc->tab.tu_coded_flag[CB][before];
        fc->tab.bs[vertical][CR][at] = is_strong ? 2 : has_cr | is_joint | fc->tab.tu_coded_flag[CR][before];
    }
}

INLINE void fast_vvc_deblock_bs_luma(const VVCLocalContext *lc, int x, int y, int width, int height,
                                     const CodingUnit *cu, const TransformUnit *tu, int tree, int vertical) {
    vertical ? mark_luma(lc, x, y, width, height, cu, tu, tree, 1)
             : mark_luma(lc, x, y, width, height, cu, tu, tree, 0);
}

INLINE void fast_vvc_deblock_bs_chroma(const VVCLocalContext *lc, int x, int y, int width, int height,
                                       const CodingUnit *cu, const TransformUnit *tu, int tree, int vertical) {
    vertical ? mark_chroma(lc, x, y, width, height, cu, tu, tree, 1)
             : mark_chroma(lc, x, y, width, height, cu, tu, tree, 0);
}
