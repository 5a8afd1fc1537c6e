// H.264's deblocking of one edge (8.7.2). What does not fit byte lanes is done here, on eight lines in 16-bit lanes.
#include "deblock_bytes.h"
#include "kernels.h"

enum Plane { LUMA, CHROMA };

INLINE i16x8 is_close(i16x8 a, i16x8 b, i16x8 limit) { return limit > abs16(a - b); }

INLINE void close_wide_step(i16x8 v[8], i16x8 limit, int depth) {
    i16x8 move = clamp16((((v[Q0] - v[P0]) << 2) + v[P1] - v[Q1] + K16(4)) >> 3, limit);
    v[P0] = clip_deep(v[P0] + move, depth), v[Q0] = clip_deep(v[Q0] - move, depth);
}

INLINE void filter_luma(i16x8 v[8], i16x8 lines, i16x8 beta, i16x8 tc0, int depth) {
    lines &= tc0 > -1;
    i16x8 p_is_smooth = is_close(v[P2], v[P0], beta), q_is_smooth = is_close(v[Q2], v[Q0], beta);
    i16x8 mean = average16(v[P0], v[Q0]);
    i16x8 p1 = clamp16(((v[P2] + mean) >> 1) - v[P1], tc0 & lines & p_is_smooth);
    i16x8 q1 = clamp16(((v[Q2] + mean) >> 1) - v[Q1], tc0 & lines & q_is_smooth);
    close_wide_step(v, (tc0 - p_is_smooth - q_is_smooth) & lines, depth);
    v[P1] += p1, v[Q1] += q1;
}

/** One side at strength 4. `flip` is 0 for p, and 7 for q. */
INLINE void blur_side(i16x8 out[8], const i16x8 v[8], i16x8 lines, i16x8 small_step, i16x8 beta, int flip,
                      enum Plane plane) {
    i16x8 p0 = v[P0 ^ flip], p1 = v[P1 ^ flip], q0 = v[Q0 ^ flip], q1 = v[Q1 ^ flip];
    out[P0 ^ flip] = choose(lines, average16((p0 + q1) >> 1, p1), p0);
    if (plane == CHROMA)
        return;
    i16x8 p2 = v[P2 ^ flip], smooth = small_step & is_close(p2, p0, beta);
    i16x8 inner = p1 + p0 + q0 + K16(2), outer = inner + p2;
    out[P0 ^ flip] = choose(smooth, (outer + inner + q1) >> 3, out[P0 ^ flip]);
    out[P1 ^ flip] = choose(smooth, outer >> 2, p1);
    out[P2 ^ flip] = choose(smooth, (outer + ((v[P3 ^ flip] + p2 + K16(1)) << 1)) >> 3, p2);
}

/** `tc0` is as FFmpeg passes it, for each line; `strong` means strength 4. */
INLINE void filter_lines(uint8_t *edge, ptrdiff_t stride, int alpha, int beta, i16x8 tc0, enum Plane plane, int strong,
                         int vertical, int depth) {
    int first_changed = plane == CHROMA ? P0 : strong ? P2 : P1;
    i16x8 v[8], betas = splat16(beta << (depth - 8));
    load_edge(v, edge, stride, first_changed - 1, 8 - first_changed, vertical, depth);
    alpha <<= depth - 8;
    i16x8 step = abs16(v[P0] - v[Q0]);
    i16x8 lines = (splat16(alpha) > step) & (betas > max16(abs16(v[P1] - v[P0]), abs16(v[Q1] - v[Q0])));
    if (strong) {
        i16x8 before[8], small_step = lines & (splat16((alpha >> 2) + 2) > step);
        FOR_UNROLLED (int i = first_changed - 1; i <= 8 - first_changed; i++)
            before[i] = v[i];
        blur_side(v, before, lines, small_step, betas, 0, plane);
        blur_side(v, before, lines, small_step, betas, 7, plane);
    } else if (plane == LUMA) {
        filter_luma(v, lines, betas, tc0 << (depth - 8), depth);
    } else {
        close_wide_step(v, max16(((tc0 - K16(1)) << (depth - 8)) + K16(1), (i16x8){0}) & lines, depth);
    }
    store_edge(edge, stride, v, first_changed, 7 - first_changed, vertical, depth);
}

/** An edge of 8 or 16 lines, in four segments. Without `tc0` its strength is 4. */
INLINE void filter_edge(uint8_t *edge, ptrdiff_t stride, int alpha, int beta, const int8_t *tc0, int strong,
                        enum Plane plane, int length, int vertical, int depth) {
    i8x16 limits = strong ? (v128_t){0} : load32(tc0);
    if (depth == 8 && plane == LUMA && length == 16 && !strong)
        return deblock_luma_bytes(edge, stride, alpha, beta, limits, vertical);
    for (int lines = 4; lines < length; lines *= 2)
        limits = zip8_low(limits, limits);
    NO_UNROLL
    for (int line = 0; line < length; line += 8, limits = zip64_high(limits, limits)) {
        filter_lines(edge + line * (vertical ? stride : SAMPLE_BYTES(depth)), stride, alpha, beta,
                     wasm_i16x8_extend_low_i8x16(limits), plane, strong, vertical, depth);
    }
}

#define DEFINE(name, ...)                                                                                              \
    static void name(uint8_t *edge, ptrdiff_t stride, int alpha, int beta, int8_t *tc0) {                              \
        filter_edge(edge, stride, alpha, beta, tc0, 0, __VA_ARGS__);                                                   \
    }                                                                                                                  \
    static void name##_strong(uint8_t *edge, ptrdiff_t stride, int alpha, int beta) {                                  \
        filter_edge(edge, stride, alpha, beta, NULL, 1, __VA_ARGS__);                                                  \
    }
#define INSTALL(entry, name) dsp->entry = name, dsp->entry##_intra = name##_strong

// FFmpeg names an entry for the direction in which it filters, which is across the edge.
#define FOR_DEPTH(depth)                                                                                               \
    DEFINE(luma_horizontal_##depth, LUMA, 16, 0, depth)                                                                \
    DEFINE(luma_vertical_##depth, LUMA, 16, 1, depth)                                                                  \
    DEFINE(luma_short_##depth, LUMA, 8, 1, depth)                                                                      \
    DEFINE(chroma_horizontal_##depth, CHROMA, 8, 0, depth)                                                             \
    DEFINE(chroma_vertical_##depth, CHROMA, 8, 1, depth)                                                               \
    DEFINE(chroma_tall_##depth, CHROMA, 16, 1, depth)                                                                  \
    static void install_##depth(H264DSPContext *dsp, int chroma_format) {                                              \
        INSTALL(v_loop_filter_luma, luma_horizontal_##depth);                                                          \
        INSTALL(h_loop_filter_luma, luma_vertical_##depth);                                                            \
        INSTALL(h_loop_filter_luma_mbaff, luma_short_##depth);                                                         \
        INSTALL(v_loop_filter_chroma, chroma_horizontal_##depth);                                                      \
        if (chroma_format <= 1) {                                                                                      \
            INSTALL(h_loop_filter_chroma, chroma_vertical_##depth);                                                    \
        } else {                                                                                                       \
            INSTALL(h_loop_filter_chroma, chroma_tall_##depth);                                                        \
            INSTALL(h_loop_filter_chroma_mbaff, chroma_vertical_##depth);                                              \
        }                                                                                                              \
    }
FOR_DEPTH(8)
FOR_DEPTH(10)

void h264_install_deblock(H264DSPContext *dsp, int depth, int chroma_format) {
    (depth == 8 ? install_8 : install_10)(dsp, chroma_format);
}
