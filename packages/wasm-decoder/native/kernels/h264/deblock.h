// Filters the edges of a macroblock of 4:2:0 or 4:2:2, given their strengths, with both chroma planes together.
#pragma once

#include "libavcodec/h264dec.h"

#include "deblock_bytes.h"
#include "kernels.h"

enum { STRONG = 4, FIRST_FILTERED_INDEX = 16, LAST_INDEX = 51 };

/** Tables 8-16 and 8-17 from the first index that filters: tc0 by strength (-1 for none), then alpha and beta. */
static const struct {
    int8_t tc0[4];
    uint8_t alpha, beta, padding[2];
} THRESHOLDS[] = {
#define ROW(alpha, beta, weak, coded, intra) {{-1, weak, coded, intra}, alpha, beta}
    ROW(4, 2, 0, 0, 0),      ROW(4, 2, 0, 0, 1),       ROW(5, 2, 0, 0, 1),       ROW(6, 3, 0, 0, 1),
    ROW(7, 3, 0, 0, 1),      ROW(8, 3, 0, 1, 1),       ROW(9, 3, 0, 1, 1),       ROW(10, 4, 1, 1, 1),
    ROW(12, 4, 1, 1, 1),     ROW(13, 4, 1, 1, 1),      ROW(15, 6, 1, 1, 1),      ROW(17, 6, 1, 1, 2),
    ROW(20, 7, 1, 1, 2),     ROW(22, 7, 1, 1, 2),      ROW(25, 8, 1, 1, 2),      ROW(28, 8, 1, 2, 3),
    ROW(32, 9, 1, 2, 3),     ROW(36, 9, 2, 2, 3),      ROW(40, 10, 2, 2, 4),     ROW(45, 10, 2, 3, 4),
    ROW(50, 11, 2, 3, 4),    ROW(56, 11, 3, 3, 5),     ROW(63, 12, 3, 4, 6),     ROW(71, 12, 3, 4, 6),
    ROW(80, 13, 4, 5, 7),    ROW(90, 13, 4, 5, 8),     ROW(101, 14, 4, 6, 9),    ROW(113, 14, 5, 7, 10),
    ROW(127, 15, 6, 8, 11),  ROW(144, 15, 6, 8, 13),   ROW(162, 16, 7, 10, 14),  ROW(182, 16, 8, 11, 16),
    ROW(203, 17, 9, 12, 18), ROW(226, 17, 10, 13, 20), ROW(255, 18, 11, 15, 23), ROW(255, 18, 13, 17, 25),
};

typedef struct {
    const H264Context *h;
    uint8_t *y, *cb, *cr;
    ptrdiff_t stride, chroma_stride;
    int qp;
    /** A bit for each of the four edges that the luma transform has. */
    int luma_edges;
    /** What turns a QP into a row of THRESHOLDS. */
    int alpha_offset, beta_offset;
} Macroblock;

typedef struct {
    int alpha, beta;
    i8x16 tc0;
} Limits;

/** Returns whether an edge of this QP is filtered at all. */
INLINE int find_limits(Limits *limits, const Macroblock *mb, int qp, u8x16 strengths) {
    int a = FFMIN(qp + mb->alpha_offset, LAST_INDEX - FIRST_FILTERED_INDEX);
    int b = FFMIN(qp + mb->beta_offset, LAST_INDEX - FIRST_FILTERED_INDEX);
    if ((a | b) < 0)
        return 0;
    *limits = (Limits){THRESHOLDS[a].alpha, THRESHOLDS[b].beta, lookup(load32(THRESHOLDS[a].tc0), strengths)};
    return 1;
}

/** An edge through one of the two table entries for it. */
INLINE void call_filter(void (*normal)(uint8_t *, ptrdiff_t, int, int, int8_t *),
                        void (*strong)(uint8_t *, ptrdiff_t, int, int), uint8_t *edge, ptrdiff_t stride, Limits limits,
                        int is_strong) {
    int8_t tc0[4];
    store32(tc0, limits.tc0);
    if (is_strong)
        strong(edge, stride, limits.alpha, limits.beta);
    else
        normal(edge, stride, limits.alpha, limits.beta, tc0);
}

/** `strengths` has four lanes for each of the four edges. */
INLINE void filter_edges(const Macroblock *mb, u8x16 strengths, int neighbour_qp, int vertical, int depth, int is_422) {
    const H264DSPContext *dsp = &mb->h->h264dsp;
    const uint8_t *chroma_qp = mb->h->ps.pps->chroma_qp_table[0];
    uint32_t by_edge[4];
    store(by_edge, strengths);
    for (unsigned edges = wasm_i32x4_bitmask((i32x4)strengths > 0); edges; edges &= edges - 1) {
        int edge = __builtin_ctz(edges), other_qp = edge ? mb->qp : neighbour_qp, strong = by_edge[edge] & STRONG;
        u8x16 segments = load32(&by_edge[edge]);
        Limits limits;
        if ((!is_422 || mb->luma_edges >> edge & 1) &&
            find_limits(&limits, mb, (mb->qp + other_qp + 1) >> 1, segments)) {
            uint8_t *at = mb->y + 4 * edge * (vertical ? SAMPLE_BYTES(depth) : mb->stride);
            if (depth == 8 && !strong)
                deblock_luma_bytes(at, mb->stride, limits.alpha, limits.beta, limits.tc0, vertical);
            else if (vertical)
                call_filter(dsp->h_loop_filter_luma, dsp->h_loop_filter_luma_intra, at, mb->stride, limits, strong);
            else
                call_filter(dsp->v_loop_filter_luma, dsp->v_loop_filter_luma_intra, at, mb->stride, limits, strong);
        }
        int is_tall = is_422 && !vertical;
        if ((edge & 1 && !is_tall) ||
            !find_limits(&limits, mb, (chroma_qp[mb->qp] + chroma_qp[other_qp] + 1) >> 1, segments))
            continue;
        ptrdiff_t offset = (2 << is_tall) * edge * (vertical ? SAMPLE_BYTES(depth) : mb->chroma_stride);
        limits.tc0 += (i8x16)K8(1);
        if (depth == 8 && !(is_422 && vertical)) {
            deblock_chroma_bytes(mb->cb + offset, mb->cr + offset, mb->chroma_stride, limits.alpha, limits.beta,
                                 limits.tc0, strong, vertical);
            continue;
        }
        FOR_UNROLLED (int plane = 0; plane < 2; plane++) {
            call_filter(vertical ? dsp->h_loop_filter_chroma : dsp->v_loop_filter_chroma,
                        vertical ? dsp->h_loop_filter_chroma_intra : dsp->v_loop_filter_chroma_intra,
                        (plane ? mb->cr : mb->cb) + offset, mb->chroma_stride, limits, strong);
        }
    }
}

/** Sets the strength of the edge that the macroblock shares with a neighbour, unless their motion decides it. */
INLINE u8x16 with_outer_edge(i32x4 edges, int type, int neighbour, int intra_strength) {
    edges[0] = !neighbour ? 0 : IS_INTRA(type | neighbour) ? 0x01010101 * intra_strength : edges[0];
    return edges;
}

/** The types of a macroblock and of its neighbours, which are 0 where there is no edge to filter. */
typedef struct {
    int here, left, top;
} Types;

/**
 * Corrects the strengths of the vertical and the horizontal edges, as motion and coefficients give them, for all that
 * the types decide. The chroma of 4:2:2 has four horizontal edges, whatever the size of the luma transform.
 */
INLINE void apply_types(u8x16 strengths[2], Types types, int is_422) {
    u8x16 edges = wasm_i64x2_splat(IS_8x8DCT(types.here) ? 0xffffffff : -1ll);
    // The motion of a field never matches that of a frame.
    if (IS_INTERLACED(types.here & ~types.top))
        strengths[1] = max8(strengths[1], CONSTANT(u8x16, 1, 1, 1, 1));
    strengths[0] = with_outer_edge(strengths[0] & edges, types.here, types.left, STRONG);
    strengths[1] = with_outer_edge(is_422 ? strengths[1] : strengths[1] & edges, types.here, types.top,
                                   IS_INTERLACED(types.here) ? 3 : STRONG);
}

/** `mb` needs only its planes and strides. `index` and `top_index` are places in FFmpeg's tables. */
INLINE void filter_macroblock(Macroblock mb, const H264SliceContext *sl, const u8x16 strengths[2], int type, int index,
                              int top_index, int depth, int is_422) {
    const int8_t *qps = mb.h->cur_pic.qscale_table;
    int base = FIRST_FILTERED_INDEX + 6 * (mb.h->ps.sps->bit_depth_luma - 8);
    mb.qp = qps[index], mb.luma_edges = IS_8x8DCT(type) ? 5 : 15;
    mb.alpha_offset = sl->slice_alpha_c0_offset - base, mb.beta_offset = sl->slice_beta_offset - base;
    filter_edges(&mb, strengths[0], qps[index - 1], 1, depth, is_422);
    filter_edges(&mb, strengths[1], qps[top_index], 0, depth, is_422);
}
