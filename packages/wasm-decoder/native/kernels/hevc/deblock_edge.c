// HEVC's deblocking of one edge, eight samples long: two segments of four, one in each half of a vector
// (H.265 8.7.2.5).
#include "transpose.h"
#include "kernels.h"

enum { P3, P2, P1, P0, Q0, Q1, Q2, Q3 };

// A segment's decisions look at its first and last lines.
INLINE i16x8 first_line(i16x8 v) { return wasm_i16x8_shuffle(v, v, 0, 0, 0, 0, 4, 4, 4, 4); }
INLINE i16x8 last_line(i16x8 v) { return wasm_i16x8_shuffle(v, v, 3, 3, 3, 3, 7, 7, 7, 7); }

INLINE i16x8 segment_limits(const int32_t tc[2], int depth) {
    return (i16x8)zip64_low(splat16(tc[0]), splat16(tc[1])) << (depth - 8);
}

INLINE i16x8 move_towards(i16x8 sample, i16x8 target, i16x8 limit) {
    return min16(max16(target, sample - limit), sample + limit);
}

/** A `limit` of zero leaves a line alone, here and in filter_normally(). */
INLINE void filter_strongly(i16x8 v[8], i16x8 limit) {
    i16x8 middle = v[P0] + v[Q0] + K16(2), p = middle + v[P1], q = middle + v[Q1];
    i16x8 p_wide = p + v[P2], q_wide = q + v[Q2];
    i16x8 p0 = (p_wide + p + v[Q1]) >> 3, q0 = (q_wide + q + v[P1]) >> 3;
    i16x8 p2 = (p_wide + ((v[P3] + v[P2] + K16(1)) << 1)) >> 3, q2 = (q_wide + ((v[Q3] + v[Q2] + K16(1)) << 1)) >> 3;
    v[P2] = move_towards(v[P2], p2, limit), v[Q2] = move_towards(v[Q2], q2, limit);
    v[P1] = move_towards(v[P1], p_wide >> 2, limit), v[Q1] = move_towards(v[Q1], q_wide >> 2, limit);
    v[P0] = move_towards(v[P0], p0, limit), v[Q0] = move_towards(v[Q0], q0, limit);
}

INLINE void filter_normally(i16x8 v[8], i16x8 limit, i16x8 p_is_smooth, i16x8 q_is_smooth, int depth) {
    i16x8 delta = ((v[Q0] - v[P0]) * K16(9) - (v[Q1] - v[P1]) * K16(3) + K16(8)) >> 4;
    limit &= limit * K16(10) > abs16(delta);
    delta = clamp16(delta, limit);
    i16x8 p1 = clamp16((average16(v[P2], v[P0]) - v[P1] + delta) >> 1, limit >> 1) & p_is_smooth;
    i16x8 q1 = clamp16((average16(v[Q2], v[Q0]) - v[Q1] - delta) >> 1, limit >> 1) & q_is_smooth;
    v[P1] = clip_deep(v[P1] + p1, depth), v[Q1] = clip_deep(v[Q1] + q1, depth);
    v[P0] = clip_deep(v[P0] + delta, depth), v[Q0] = clip_deep(v[Q0] - delta, depth);
}

INLINE void filter_luma(uint8_t *edge, ptrdiff_t stride, int beta, const int32_t tc[2], int vertical, int depth) {
    i16x8 v[8];
    load_edge(v, edge, stride, P3, Q3, vertical, depth);
    i16x8 betas = splat16(beta << (depth - 8));
    i16x8 p_bend = abs16(v[P2] - v[P1] + v[P0] - v[P1]), q_bend = abs16(v[Q2] - v[Q1] + v[Q0] - v[Q1]);
    i16x8 p_bends = first_line(p_bend) + last_line(p_bend), q_bends = first_line(q_bend) + last_line(q_bend);
    i16x8 limit = segment_limits(tc, depth) & (betas > p_bends + q_bends);
    if (!any(limit))
        return;

    i16x8 flat = (betas >> 2 > (p_bend + q_bend) << 1) & (betas >> 3 > abs16(v[P3] - v[P0]) + abs16(v[Q3] - v[Q0])) &
                 (average16(limit << 2, limit) > abs16(v[P0] - v[Q0]));
    i16x8 strong_limit = limit & first_line(flat) & last_line(flat), normal_limit = limit - strong_limit;
    i16x8 smooth = (betas + (betas >> 1)) >> 3;
    if (any(normal_limit))
        filter_normally(v, normal_limit, smooth > p_bends, smooth > q_bends, depth);
    if (any(strong_limit))
        filter_strongly(v, strong_limit << 1);
    store_edge(edge, stride, v, P2, Q2, vertical, depth);
}

INLINE void filter_chroma(uint8_t *edge, ptrdiff_t stride, const int32_t tc[2], int vertical, int depth) {
    i16x8 v[8];
    load_edge(v, edge, stride, P1, Q1, vertical, depth);
    i16x8 delta = clamp16((((v[Q0] - v[P0]) << 2) + v[P1] - v[Q1] + K16(4)) >> 3, segment_limits(tc, depth));
    v[P0] = clip_deep(v[P0] + delta, depth), v[Q0] = clip_deep(v[Q0] - delta, depth);
    store_edge(edge, stride, v, P0, Q0, vertical, depth);
}

// The last two parameters mark samples that must not be filtered. They are ignored, because FFmpeg uses other entries
// of the table for pictures that have such samples.
#define FILTERS(name, vertical, depth)                                                                                 \
    static void luma_##name(uint8_t *edge, ptrdiff_t stride, int beta, const int32_t *tc, const uint8_t *keep_p,       \
                            const uint8_t *keep_q) {                                                                   \
        filter_luma(edge, stride, beta, tc, vertical, depth);                                                          \
    }                                                                                                                  \
    static void chroma_##name(uint8_t *edge, ptrdiff_t stride, const int32_t *tc, const uint8_t *keep_p,               \
                              const uint8_t *keep_q) {                                                                 \
        filter_chroma(edge, stride, tc, vertical, depth);                                                              \
    }
FILTERS(horizontal_8, 0, 8)
FILTERS(vertical_8, 1, 8)
FILTERS(horizontal_10, 0, 10)
FILTERS(vertical_10, 1, 10)

void hevc_install_deblock(HEVCDSPContext *dsp, int depth) {
    dsp->hevc_h_loop_filter_luma = depth == 8 ? luma_horizontal_8 : luma_horizontal_10;
    dsp->hevc_v_loop_filter_luma = depth == 8 ? luma_vertical_8 : luma_vertical_10;
    dsp->hevc_h_loop_filter_chroma = depth == 8 ? chroma_horizontal_8 : chroma_horizontal_10;
    dsp->hevc_v_loop_filter_chroma = depth == 8 ? chroma_vertical_8 : chroma_vertical_10;
}
