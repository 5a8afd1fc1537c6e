// VVC's deblocking decisions and filters (H.266 8.8.3.6). A lane is one line across the edge. `p` and `q` are the
// samples before and after the edge, counted away from it.
#include "deblock.h"

#include "transpose.h"

typedef struct {
    i16x8 tc, beta, length_p, length_q;
} Limits;

INLINE Limits unpack(i32x4 segments, int depth) {
    i16x8 low = wasm_i16x8_shuffle(segments, segments, 0, 0, 2, 2, 4, 4, 6, 6),
          high = wasm_i16x8_shuffle(segments, segments, 1, 1, 3, 3, 5, 5, 7, 7);
    i16x8 tc = low & K16(4095);
    return (Limits){depth == 8 ? (tc + K16(2)) >> 2 : tc, (high & K16(4095)) << (depth - 8), low >> 12, high >> 12};
}

/** Decisions look at the first and the last line of a segment. This gives every line the sum of those two. */
INLINE i16x8 sum_ends(i16x8 v, int has_two_lines) {
    if (has_two_lines)
        return v + (i16x8)wasm_i16x8_shuffle(v, v, 1, 0, 3, 2, 5, 4, 7, 6);
    return (i16x8)wasm_i16x8_shuffle(v, v, 0, 0, 0, 0, 4, 4, 4, 4) +
           (i16x8)wasm_i16x8_shuffle(v, v, 3, 3, 3, 3, 7, 7, 7, 7);
}

INLINE i16x8 at_both_ends(i16x8 holds, int has_two_lines) { return sum_ends(~holds, has_two_lines) == 0; }
INLINE i16x8 curvature(const i16x8 s[3]) { return abs16(s[0] + s[2] - s[1] - s[1]); }
INLINE i16x8 move_towards(i16x8 sample, i16x8 target, i16x8 limit) { return sample + clamp16(target - sample, limit); }
INLINE i16x8 is_small_step(i16x8 p, i16x8 q, i16x8 tc) { return abs16(p - q) < tc + tc + average16(tc, (i16x8){0}); }

/** Whether both sides are flat enough for the filters that change three samples of each. */
INLINE i16x8 is_flat(const i16x8 p[4], const i16x8 q[4], i16x8 curvatures, const Limits *limits) {
    return (abs16(p[3] - p[0]) + abs16(q[3] - q[0]) < limits->beta >> 3) &
           (curvatures + curvatures < limits->beta >> 2) & is_small_step(p[0], q[0], limits->tc);
}

INLINE void load_sides(i16x8 p[4], i16x8 q[4], const uint8_t *edge, ptrdiff_t stride, int vertical, int depth) {
    i16x8 lines[8];
    load_edge(lines, edge, stride, 0, 7, vertical, depth);
    FOR_UNROLLED (int i = 0; i < 4; i++)
        p[i] = lines[3 - i], q[i] = lines[4 + i];
}

INLINE void store_sides(uint8_t *edge, ptrdiff_t stride, const i16x8 p[4], const i16x8 q[4], int changed, int vertical,
                        int depth) {
    i16x8 lines[8] = {p[3], p[2], p[1], p[0], q[0], q[1], q[2], q[3]};
    store_edge(edge, stride, lines, 4 - changed, 3 + changed, vertical, depth);
}

/** Loads samples 4 to 7 of the side whose direction from the edge is `sign`. */
INLINE void load_far(i16x8 side[8], const uint8_t *edge, ptrdiff_t stride, int sign, int vertical, int depth) {
    i16x8 lines[4];
    int first = sign < 0 ? -8 : 4;
    if (vertical)
        load_four_columns(lines, edge + first * SAMPLE_BYTES(depth), stride, depth);
    FOR_UNROLLED (int i = 0; i < 4; i++)
        side[sign < 0 ? 7 - i : 4 + i] = vertical ? lines[i] : load_samples(edge + (first + i) * stride, depth);
}

INLINE void store_long_side(uint8_t *edge, ptrdiff_t stride, const i16x8 side[8], int sign, int vertical, int depth) {
    i16x8 lines[8];
    FOR_UNROLLED (int i = 0; i < 8; i++)
        lines[i] = side[sign < 0 ? 7 - i : i];
    if (vertical)
        return store_columns(edge - (sign < 0) * 8 * SAMPLE_BYTES(depth), stride, lines, depth);
    FOR_UNROLLED (int i = 0; i < 7; i++)
        store_packed(edge + (sign < 0 ? -1 - i : i) * stride, pack(side[i], depth), 8, depth);
}

/** How uneven a side is, as the decision for the long filters measures it. */
INLINE i16x8 long_spread(const i16x8 s[8], i16x8 length) {
    i16x8 is_seven = length == K16(7), near = abs16(s[3] - s[0]) + (is_seven & abs16(s[7] - s[6] - s[5] + s[4]));
    return choose(length > K16(3), average16(near, abs16(s[3] - (i16x8)choose(is_seven, s[7], s[5]))), near);
}

INLINE i16x8 long_curvature(const i16x8 s[8], i16x8 length) {
    return choose(length > K16(3), average16(curvature(s), curvature(s + 3)), curvature(s));
}

/** Sixteen times the value at the edge that the long filters aim for. The lengths are 3, 5 or 7, and not both 3. */
INLINE i16x8 long_middle(const i16x8 p[8], const i16x8 q[8], i16x8 length_p, i16x8 length_q) {
    i16x8 s[7], total = length_p + length_q;
    FOR_UNROLLED (int i = 0; i < 7; i++)
        s[i] = p[i] + q[i];
    i16x8 four = s[0] + s[1] + s[2] + s[3], five = four + s[0] + s[4];
    i16x8 sum = choose(total == K16(8), four + four, five + s[1] + (i16x8)choose(total == K16(12), s[5], s[2]));
    sum = choose(total == K16(14), five + s[5] + s[6], sum);
    i16x8 three = s[0] + s[0] + s[1] + s[2];
    sum = choose((length_p == K16(3)) & (length_q == K16(7)),
                 three + p[0] + p[1] + p[1] + p[2] + q[3] + q[4] + q[5] + q[6], sum);
    return choose((length_p == K16(7)) & (length_q == K16(3)),
                  three + q[0] + q[1] + q[1] + q[2] + p[3] + p[4] + p[5] + p[6], sum);
}

/** Blends the first `count` samples of a side between the middle and the side's far end. A length of 0 changes nothing.
 */
INLINE void filter_long_side(i16x8 s[8], i16x8 middle, i16x8 length, i16x8 tc, int count) {
    // For each sample, by length: the weight of the middle in 64ths, and the limit of the change in halves of tc.
    static const uint8_t weights[7][8] = {{[3] = 53, [5] = 58, [7] = 59},
                                          {[3] = 32, [5] = 45, [7] = 50},
                                          {[3] = 11, [5] = 32, [7] = 41},
                                          {[5] = 19, [7] = 32},
                                          {[5] = 6, [7] = 23},
                                          {[7] = 14},
                                          {[7] = 5}};
    static const uint8_t limits[7][8] = {{[3] = 6, [5] = 6, [7] = 6},
                                         {[3] = 4, [5] = 5, [7] = 5},
                                         {[3] = 2, [5] = 4, [7] = 4},
                                         {[5] = 3, [7] = 3},
                                         {[5] = 2, [7] = 2},
                                         {[7] = 1},
                                         {[7] = 1}};
    const uint8_t (*weight)[8] = opaque(weights), (*limit)[8] = opaque(limits);
    i16x8 end = average16(s[2], s[3]);
    if (count > 3)
        end = choose(length == K16(7), average16(s[6], s[7]), choose(length == K16(5), average16(s[4], s[5]), end));
    // The blend fits 16 bits only without a sign.
    u16x8 base = ((u16x8)end << 6) + (u16x8)K16(32), rise = middle - end;
    FOR_UNROLLED (int i = 0; i < count; i++)
        s[i] = move_towards(s[i], (base + rise * (u16x8)lookup(load64(weight[i]), length)) >> 6,
                            tc * (i16x8)lookup(load64(limit[i]), length) >> 1);
}

INLINE void filter_strong_side(i16x8 out[3], const i16x8 s[4], const i16x8 other[2], i16x8 tc) {
    i16x8 inner = s[2] + s[1] + s[0] + other[0] + K16(2);
    out[0] = move_towards(s[0], (inner + inner - s[2] + other[1]) >> 3, tc + tc + tc);
    out[1] = move_towards(s[1], inner >> 2, tc + tc);
    out[2] = move_towards(s[2], (inner + ((s[3] + s[2] + K16(1)) << 1)) >> 3, tc);
}

INLINE void filter_weak_side(i16x8 s[3], i16x8 change, i16x8 second_limit, int depth) {
    s[1] = clip_deep(s[1] + clamp16((average16(s[2], s[0]) - s[1] + change) >> 1, second_limit), depth);
    s[0] = clip_deep(s[0] + change, depth);
}

/** The strong and the weak luma filter, for the lines in `wanted`. Returns 0 if it has changed nothing. */
INLINE int filter_short(i16x8 p[4], i16x8 q[4], const Limits *limits, i16x8 wanted, int depth) {
    i16x8 curvature_p = curvature(p), curvature_q = curvature(q), tc = limits->tc, beta = limits->beta;
    i16x8 ends_p = sum_ends(curvature_p, 0), ends_q = sum_ends(curvature_q, 0),
          shortest = min16(limits->length_p, limits->length_q);
    wanted &= ends_p + ends_q < beta;
    if (!any(wanted))
        return 0;
    i16x8 strong = wanted & (shortest > K16(2)) & at_both_ends(is_flat(p, q, curvature_p + curvature_q, limits), 0),
          weak = wanted & ~strong;
    if (any(strong)) {
        i16x8 new_p[3], new_q[3];
        filter_strong_side(new_p, p, q, tc & strong), filter_strong_side(new_q, q, p, tc & strong);
        FOR_UNROLLED (int i = 0; i < 3; i++)
            p[i] = new_p[i], q[i] = new_q[i];
    }
    if (any(weak)) {
        i16x8 change = ((q[0] - p[0]) * K16(9) - (q[1] - p[1]) * K16(3) + K16(8)) >> 4,
              smooth = (beta + (beta >> 1)) >> 3;
        tc &= weak & (abs16(change) < tc * K16(10));
        change = clamp16(change, tc);
        i16x8 second_limit = tc >> 1 & (shortest > K16(1));
        filter_weak_side(p, change, second_limit & (ends_p < smooth), depth);
        filter_weak_side(q, -change, second_limit & (ends_q < smooth), depth);
    }
    return 1;
}

/**
 * Applies the long filters where they are due, and gives the mask of those lines. They are rare in detailed pictures,
 * so the other filters take a second pass.
 */
INLINE i16x8 filter_long(uint8_t *edge, ptrdiff_t stride, i32x4 segments, int vertical, int depth) {
    Limits limits = unpack(segments, depth);
    i16x8 p[8] = {0}, q[8] = {0}, three = K16(3), is_long_p = limits.length_p > three,
          is_long_q = limits.length_q > three;
    load_sides(p, q, edge, stride, vertical, depth);
    if (any(is_long_p))
        load_far(p, edge, stride, -1, vertical, depth);
    if (any(is_long_q))
        load_far(q, edge, stride, 1, vertical, depth);
    i16x8 curvatures = long_curvature(p, limits.length_p) + long_curvature(q, limits.length_q);
    i16x8 due = (long_spread(p, limits.length_p) + long_spread(q, limits.length_q) < limits.beta * three >> 5) &
                (curvatures + curvatures < limits.beta >> 4) & is_small_step(p[0], q[0], limits.tc);
    due = at_both_ends(due, 0) & (is_long_p | is_long_q);
    if (!any(due))
        return due;
    i16x8 length_p = max16(limits.length_p, three) & due, length_q = max16(limits.length_q, three) & due;
    i16x8 middle = (long_middle(p, q, length_p, length_q) + K16(8)) >> 4;
    int has_long_p = any(is_long_p & due), has_long_q = any(is_long_q & due);
    has_long_p ? filter_long_side(p, middle, length_p, limits.tc, 7)
               : filter_long_side(p, middle, length_p, limits.tc, 3);
    has_long_q ? filter_long_side(q, middle, length_q, limits.tc, 7)
               : filter_long_side(q, middle, length_q, limits.tc, 3);
    if (!has_long_p || !has_long_q)
        store_sides(edge, stride, p, q, 3, vertical, depth);
    if (has_long_p)
        store_long_side(edge, stride, p, -1, vertical, depth);
    if (has_long_q)
        store_long_side(edge, stride, q, 1, vertical, depth);
    return due;
}

INLINE void filter_luma(uint8_t *edge, ptrdiff_t stride, i32x4 segments, int vertical, int depth) {
    // A length of 5 or 7 has this bit.
    if (any(segments & K16(4 << 12))) {
        segments &= ~(i32x4)filter_long(edge, stride, segments, vertical, depth);
        if (!any(segments))
            return;
    }
    Limits limits = unpack(segments, depth);
    i16x8 p[4], q[4];
    load_sides(p, q, edge, stride, vertical, depth);
    if (filter_short(p, q, &limits, limits.tc > 0, depth))
        store_sides(edge, stride, p, q, 3, vertical, depth);
}

INLINE void filter_chroma_side(i16x8 out[3], const i16x8 s[4], const i16x8 other[3], i16x8 first_limit, i16x8 limit) {
    i16x8 shared = s[3] + s[2] + s[1] + s[0] + other[0] + K16(4);
    out[0] = move_towards(s[0], (shared + s[0] + other[1] + other[2]) >> 3, first_limit);
    out[1] = move_towards(s[1], (shared + s[3] + s[1] + other[1]) >> 3, limit);
    out[2] = move_towards(s[2], (shared + s[3] + s[3] + s[2]) >> 3, limit);
}

INLINE void filter_chroma(uint8_t *edge, ptrdiff_t stride, i32x4 segments, int is_subsampled, int vertical, int depth) {
    Limits limits = unpack(segments, depth);
    i16x8 p[4], q[4], new_p[4], new_q[4], strong = limits.length_q == K16(3);
    load_sides(p, q, edge, stride, vertical, depth);
    // Above a coding tree block only two rows may be read and one changed, and the second stands in for those beyond
    // it.
    i16x8 is_whole = limits.length_p == K16(3);
    i16x8 seen[4] = {p[0], p[1], vertical ? p[2] : (i16x8)choose(is_whole, p[2], p[1]),
                     vertical ? p[3] : (i16x8)choose(is_whole, p[3], p[1])};
    strong &= at_both_ends(is_flat(seen, q, curvature(seen) + curvature(q), &limits), is_subsampled);
    i16x8 change = clamp16(((q[0] - p[0]) * 4 + p[1] - q[1] + K16(4)) >> 3, limits.tc & ~strong),
          tc = limits.tc & strong;
    if (!any(strong)) {
        p[0] = clip_deep(p[0] + change, depth), q[0] = clip_deep(q[0] - change, depth);
        return store_sides(edge, stride, p, q, 1, vertical, depth);
    }
    filter_chroma_side(new_p, seen, q, tc, tc & is_whole), filter_chroma_side(new_q, q, seen, tc, tc);
    new_p[0] = clip_deep(new_p[0] + change, depth), new_q[0] = clip_deep(new_q[0] - change, depth);
    new_p[2] += p[2] - seen[2], new_p[3] = p[3], new_q[3] = q[3];
    store_sides(edge, stride, new_p, new_q, 3, vertical, depth);
}

#define FILTERS(name, vertical, depth)                                                                                 \
    static void luma_##name(uint8_t *edge, ptrdiff_t stride, i32x4 segments) {                                         \
        filter_luma(edge, stride, segments, vertical, depth);                                                          \
    }                                                                                                                  \
    static void chroma_##name(uint8_t *edge, ptrdiff_t stride, i32x4 segments, int is_subsampled) {                    \
        filter_chroma(edge, stride, segments, is_subsampled, vertical, depth);                                         \
    }
FILTERS(horizontal_8, 0, 8)
FILTERS(vertical_8, 1, 8)
FILTERS(horizontal_10, 0, 10)
FILTERS(vertical_10, 1, 10)

LumaFilter *const vvc_luma_filters[2][2] = {{luma_horizontal_8, luma_vertical_8},
                                            {luma_horizontal_10, luma_vertical_10}};
ChromaFilter *const vvc_chroma_filters[2][2] = {{chroma_horizontal_8, chroma_vertical_8},
                                                {chroma_horizontal_10, chroma_vertical_10}};
