// Finds the edges of a coding tree block that have a strength, and hands them to the deblocking filters. This is part
// of loop_filters.c, where FFmpeg's tables of thresholds are in scope.
#pragma once

#include "deblock.h"

/** One plane's edges of one direction. Positions count cells of 4x4 luma samples, as FFmpeg's tables do. */
typedef struct {
    const VVCFrameContext *fc;
    const uint8_t *strengths;
    int plane, stride, tc_offset, beta_offset;
    /** The top row of the coding tree block, above which the filters must not reach far. */
    int top;
} Edges;

INLINE uint32_t thresholds(const Edges *edges, int qp, int strength, int length_p, int length_q) {
    return segment(tctable[av_clip(qp + 2 * (strength - 1) + edges->tc_offset, 0, MAX_QP + 2)],
                   betatable[av_clip(qp + edges->beta_offset, 0, MAX_QP)], length_p, length_q);
}

INLINE uint32_t luma_segment(const Edges *edges, int x, int y, int vertical) {
    const VVCFrameContext *fc = edges->fc;
    int at = y * edges->stride + x, strength = edges->strengths[at], qp;
    if (!strength)
        return 0;
    if (fc->ps.sps->r->sps_ladf_enabled_flag) {
        qp = get_qp_y(fc, POS(LUMA, 4 * x, 4 * y), 4 * x, 4 * y, vertical);
    } else {
        int bits = fc->ps.sps->min_cb_log2_size_y - 2, stride = fc->ps.pps->min_cb_width;
        const int8_t *qps = fc->tab.qp[LUMA];
        qp = (qps[(y >> bits) * stride + (x >> bits)] +
              qps[((y - !vertical) >> bits) * stride + ((x - vertical) >> bits)] + 1) >>
             1;
    }
    int length_p = fc->tab.max_len_p[vertical][at];
    return thresholds(edges, qp, strength, !vertical && y == edges->top ? FFMIN(length_p, 3) : length_p,
                      fc->tab.max_len_q[vertical][at]);
}

INLINE uint32_t chroma_segment(const Edges *edges, int x, int y, int vertical) {
    const VVCFrameContext *fc = edges->fc;
    int at = y * edges->stride + x, before = at - (vertical ? 1 : edges->stride), strength = edges->strengths[at];
    const uint8_t *sizes = (vertical ? fc->tab.tb_width : fc->tab.tb_height)[CHROMA];
    const int8_t *qps = fc->tab.qp[edges->plane];
    int is_large = (sizes[at] >= 8) & (sizes[before] >= 8), length = 1 + 2 * is_large;
    int qp = ((qps[at] + qps[before] + 1) >> 1) - fc->ps.sps->qp_bd_offset;
    return thresholds(edges, qp, strength, !vertical && y == edges->top ? 1 : length, length) &
           -(strength + is_large > 1);
}

/** A bit for each of `count` cells, at most 32, that has a strength. */
INLINE uint32_t marked_cells(const uint8_t *strengths, int count) {
    uint32_t marks = wasm_i8x16_bitmask((i8x16)load(strengths) > 0);
    if (count > 16)
        marks |= (uint32_t)wasm_i8x16_bitmask((i8x16)load(strengths + 16) > 0) << 16;
    return marks & UINT32_MAX >> (32 - count);
}

/** `area` is in cells. A filter takes `1 << run_bits` cells along the edge, which are eight of the plane's samples. */
INLINE void deblock_plane(const Edges *edges, VVCRect area, int run_bits, int is_chroma, int vertical) {
    const VVCFrameContext *fc = edges->fc;
    const VVCSPS *sps = fc->ps.sps;
    int run = 1 << run_bits, is_deep = sps->pixel_shift,
        row_step = vertical    ? run
                   : is_chroma ? 2 << sps->vshift[CHROMA]
                               : 1;
    int cell_bytes = 4 << is_deep >> sps->hshift[edges->plane], cell_rows = 4 >> sps->vshift[edges->plane];
    ptrdiff_t stride = fc->frame->linesize[edges->plane];
    for (int y = area.t; y < area.b; y += row_step) {
        uint32_t marks = 0;
        for (int i = 0; i < (vertical ? run : 1) && y + i < area.b; i++)
            marks |= marked_cells(edges->strengths + (y + i) * edges->stride + area.l, area.r - area.l);
        if (!vertical) {
            marks |= marks >> 1;
            marks = run == 2 ? marks & 0x55555555 : (marks | marks >> 2) & 0x11111111;
        }
        for (; marks; marks &= marks - 1) {
            int x = area.l + __builtin_ctz(marks);
            uint8_t *edge = fc->frame->data[edges->plane] + y * cell_rows * stride + x * cell_bytes;
            uint32_t found[4] = {0};
            FOR_UNROLLED (int i = 0; i < run; i++) {
                // Pictures are a multiple of two cells wide and high.
                if (i < 2 || (vertical ? y + 2 < area.b : x + 2 < area.r))
                    found[i] = (is_chroma ? chroma_segment : luma_segment)(edges, x + i * !vertical, y + i * vertical,
                                                                           vertical);
            }
            i32x4 segments = {found[0], found[1], found[2], found[3]};
            if (run == 2)
                segments = zip32_low(segments, segments);
            if (!is_chroma)
                vvc_luma_filters[is_deep][vertical](edge, stride, segments);
            else if (any(segments))
                vvc_chroma_filters[is_deep][vertical](edge, stride, segments, run == 4);
        }
    }
}

INLINE void fast_vvc_deblock(const VVCLocalContext *lc, int x, int y, int tree, int vertical) {
    const VVCFrameContext *fc = lc->fc;
    const VVCSPS *sps = fc->ps.sps;
    if (!vvc_has_kernels(sps->bit_depth) || sps->r->sps_palette_enabled_flag)
        return ffmpeg_vvc_deblock(lc, x, y, tree, vertical);
    VVCRect area = {x / 4, y / 4, FFMIN(x + sps->ctb_size_y, fc->ps.pps->width) / 4,
                    FFMIN(y + sps->ctb_size_y, fc->ps.pps->height) / 4};
    const DBParams *offsets = fc->tab.deblock + tree;
    NO_UNROLL
    for (int plane = 0; plane < (sps->r->sps_chroma_format_idc ? 3 : 1); plane++) {
        Edges edges = {fc,
                       fc->tab.bs[vertical][plane],
                       plane,
                       fc->ps.pps->min_tu_width,
                       offsets->tc_offset[plane] & -2,
                       offsets->beta_offset[plane],
                       area.t};
        if (!plane)
            deblock_plane(&edges, area, 1, 0, vertical);
        else if ((vertical ? sps->vshift : sps->hshift)[CHROMA])
            deblock_plane(&edges, area, 2, 1, vertical);
        else
            deblock_plane(&edges, area, 1, 1, vertical);
    }
}
