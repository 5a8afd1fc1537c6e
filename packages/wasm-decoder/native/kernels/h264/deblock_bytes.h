// H.264's deblocking filters (8.7.2.3, 8.7.2.4) on sixteen lines of 8-bit samples, without leaving byte lanes.
#pragma once

#include "transpose.h"

enum { P3, P2, P1, P0, Q0, Q1, Q2, Q3 };

/** Which lines have a step small enough to be an artefact. The limits are alpha - 1 and beta - 1. */
INLINE u8x16 lines_to_filter(const u8x16 v[8], u8x16 step_limit, u8x16 side_limit) {
    u8x16 sides = max8(distance8(v[P1], v[P0]), distance8(v[Q1], v[Q0]));
    return (sub_sat8(distance8(v[P0], v[Q0]), step_limit) | sub_sat8(sides, side_limit)) == 0;
}

INLINE u8x16 is_within(u8x16 a, u8x16 b, u8x16 limit) { return sub_sat8(distance8(a, b), limit) == 0; }

/**
 * Moves p0 and q0 by (4 (q0 - p0) + p1 - q1 + 4) >> 3, which is the mean of q0 - p0 and (p1 - q1) >> 2. Both are held
 * with 128 added. Where the first saturates, the move is past any `limit` with or without that.
 */
INLINE void close_step(u8x16 v[8], u8x16 limit) {
    u8x16 middle = K8(128);
    u8x16 step = (u8x16)wasm_i8x16_sub_sat(v[Q0] ^ middle, v[P0] ^ middle) ^ middle;
    u8x16 move = average8(step, average8(average8(v[P1], ~v[Q1]), K8(127)));
    u8x16 up = min8(sub_sat8(move, middle), limit), down = min8(sub_sat8(middle, move), limit);
    v[P0] = sub_sat8(add_sat8(v[P0], up), down);
    v[Q0] = sub_sat8(add_sat8(v[Q0], down), up);
}

INLINE u8x16 approach(u8x16 sample, u8x16 target, u8x16 limit) {
    return min8(max8(target, sub_sat8(sample, limit)), add_sat8(sample, limit));
}

/** Strengths 1 to 3. `tc0` is negative where the strength is 0. Returns whether any line was filtered. */
INLINE int filter_luma_bytes(u8x16 v[8], int alpha, int beta, i8x16 tc0) {
    u8x16 side_limit = splat8(beta - 1), lines = lines_to_filter(v, splat8(alpha - 1), side_limit) & (tc0 > -1);
    if (!any(lines))
        return 0;
    u8x16 p_is_smooth = is_within(v[P2], v[P0], side_limit), q_is_smooth = is_within(v[Q2], v[Q0], side_limit);
    u8x16 limit = (u8x16)tc0 & lines, mean = average8(v[P0], v[Q0]);
    u8x16 p1 = approach(v[P1], average8_down(v[P2], mean), limit & p_is_smooth);
    u8x16 q1 = approach(v[Q1], average8_down(v[Q2], mean), limit & q_is_smooth);
    close_step(v, ((u8x16)tc0 - p_is_smooth - q_is_smooth) & lines);
    v[P1] = p1, v[Q1] = q1;
    return 1;
}

/** Chroma at strength 4: (2 p1 + p0 + q1 + 2) >> 2, and its mirror image. */
INLINE void blur_step(u8x16 v[8], u8x16 lines) {
    u8x16 p0 = average8(average8_down(v[P0], v[Q1]), v[P1]), q0 = average8(average8_down(v[Q0], v[P1]), v[Q1]);
    v[P0] = choose(lines, p0, v[P0]), v[Q0] = choose(lines, q0, v[Q0]);
}

/** Eight columns of sixteen rows: eight rows at `upper` and eight at `lower`. */
INLINE void load_byte_columns(u8x16 v[8], const uint8_t *upper, const uint8_t *lower, ptrdiff_t stride) {
    i16x8 a[4], b[4];
    load_column_pairs(a, upper, stride);
    load_column_pairs(b, lower, stride);
    FOR_UNROLLED (int i = 0; i < 4; i++)
        v[2 * i] = zip64_low(a[i], b[i]), v[2 * i + 1] = zip64_high(a[i], b[i]);
}

/** Stores the four columns of `v` in the same two groups of eight rows. */
INLINE void store_byte_columns(uint8_t *upper, uint8_t *lower, ptrdiff_t stride, const u8x16 v[4]) {
    v128_t a = zip8_low(v[0], v[1]), b = zip8_low(v[2], v[3]), c = zip8_high(v[0], v[1]), d = zip8_high(v[2], v[3]);
    store32_rows(upper, stride, zip16_low(a, b));
    store32_rows(upper + 4 * stride, stride, zip16_high(a, b));
    store32_rows(lower, stride, zip16_low(c, d));
    store32_rows(lower + 4 * stride, stride, zip16_high(c, d));
}

/** `tc0` has a value for each segment of four lines in its first four lanes. */
INLINE void deblock_luma_bytes(uint8_t *edge, ptrdiff_t stride, int alpha, int beta, i8x16 tc0, int vertical) {
    u8x16 v[8];
    if (vertical)
        load_byte_columns(v, edge - 4, edge - 4 + 8 * stride, stride);
    else
        FOR_UNROLLED (int i = P2; i <= Q2; i++)
            v[i] = load(edge + (i - Q0) * stride);
    tc0 = zip8_low(tc0, tc0);
    if (!filter_luma_bytes(v, alpha, beta, zip8_low(tc0, tc0)))
        return;
    if (vertical)
        store_byte_columns(edge - 2, edge - 2 + 8 * stride, stride, v + P1);
    else
        FOR_UNROLLED (int i = P1; i <= Q1; i++)
            store(edge + (i - Q0) * stride, v[i]);
}

/** The same edge of both chroma planes, one in each half of a vector. `tc` is as `tc0` above, but one more. */
INLINE void deblock_chroma_bytes(uint8_t *cb, uint8_t *cr, ptrdiff_t stride, int alpha, int beta, u8x16 tc, int strong,
                                 int vertical) {
    u8x16 v[10];
    if (vertical)
        load_byte_columns(v + P1, cb - 2, cr - 2, stride);
    else
        FOR_UNROLLED (int i = P1; i <= Q1; i++)
            v[i] = zip64_low(load64(cb + (i - Q0) * stride), load64(cr + (i - Q0) * stride));
    u8x16 lines = lines_to_filter(v, splat8(alpha - 1), splat8(beta - 1));
    tc = zip8_low(tc, tc);
    if (strong)
        blur_step(v, lines);
    else
        close_step(v, (u8x16)zip64_low(tc, tc) & lines);
    if (vertical)
        store_byte_columns(cb - 2, cr - 2, stride, v + P1);
    else
        FOR_UNROLLED (int i = P0; i <= Q0; i++)
            store64(cb + (i - Q0) * stride, v[i]), store64_high(cr + (i - Q0) * stride, v[i]);
}
