// VP9's loop filter for 8-bit pictures, on two edges of eight lines at once. Only the flat filters leave byte lanes.
#include "kernels.h"
#include "transpose.h"

enum { P3 = 4, P2, P1, P0, Q0, Q1, Q2, Q3 };

/** One of the four bytes of the limits, for each line. */
#define FIELD(limits, n)                                                                                               \
    lookup(limits, CONSTANT(u8x16, n, n, n, n, n, n, n, n, n + 4, n + 4, n + 4, n + 4, n + 4, n + 4, n + 4, n + 4))

INLINE u8x16 is_within(u8x16 value, u8x16 limit) { return sub_sat8(value, limit) == 0; }

/** How far the samples `first` to `last` from the edge are at most from those next to it. */
INLINE u8x16 unevenness(const u8x16 v[16], int first, int last) {
    u8x16 most = {0};
    FOR_UNROLLED (int i = first; i <= last; i++)
        most = max8(most, max8(distance8(v[P0 - i], v[P0]), distance8(v[Q0 + i], v[Q0])));
    return most;
}

/** Lanes of bytes cannot be shifted in one instruction, so this shifts pairs, with the sign turned into an offset. */
INLINE i8x16 eighth(i8x16 v, u8x16 sign) { return ((u8x16)((u16x8)((u8x16)v ^ sign) >> 3) & K8(31)) - K8(16); }

INLINE void filter_narrow(u8x16 out[16], const u8x16 v[16], u8x16 lines, u8x16 is_smooth) {
    u8x16 sign = K8(128), p1 = v[P1] ^ sign, p0 = v[P0] ^ sign, q0 = v[Q0] ^ sign, q1 = v[Q1] ^ sign;
    v128_t step = wasm_i8x16_sub_sat(q0, p0), move = wasm_v128_andnot(wasm_i8x16_sub_sat(p1, q1), is_smooth);
    move = wasm_i8x16_add_sat(wasm_i8x16_add_sat(wasm_i8x16_add_sat(move, step), step), step) & (v128_t)lines;
    i8x16 q_move = eighth(wasm_i8x16_add_sat(move, K8(4)), sign),
          p_move = eighth(wasm_i8x16_add_sat(move, K8(3)), sign);
    u8x16 outer_move = (average8((u8x16)q_move ^ sign, sign) ^ sign) & is_smooth;
    out[P0] = (u8x16)wasm_i8x16_add_sat(p0, p_move) ^ sign, out[Q0] = (u8x16)wasm_i8x16_sub_sat(q0, q_move) ^ sign;
    out[P1] = (u8x16)wasm_i8x16_add_sat(p1, outer_move) ^ sign,
    out[Q1] = (u8x16)wasm_i8x16_sub_sat(q1, outer_move) ^ sign;
}

/**
 * The mean of a sample, counted twice, and its neighbours on both sides, over the `width` samples around the edge. The
 * sums exceed a byte, so the even and the odd lines have a vector of them each.
 */
INLINE void filter_flat(u8x16 out[16], const u8x16 v[16], u8x16 lines, int width) {
    int first = Q0 - width / 2, last = P0 + width / 2, reach = width / 2 - 1, shift = width == 16 ? 4 : 3;
    u16x8 low_bytes = K16(255), sums[2], s[2][16];
    FOR_UNROLLED (int odd = 0; odd < 2; odd++) {
        FOR_UNROLLED (int i = first; i <= last; i++)
            s[odd][i] = odd ? (u16x8)v[i] >> 8 : (u16x8)v[i] & low_bytes;
        sums[odd] = (s[odd][first] << (shift - 1)) + (u16x8)(width == 16 ? K16(8) : K16(4));
        FOR_UNROLLED (int i = first + 1; i <= P0; i++)
            sums[odd] += s[odd][i];
    }
    FOR_UNROLLED (int i = first + 1; i < last; i++) {
        FOR_UNROLLED (int odd = 0; odd < 2; odd++)
            sums[odd] +=
                s[odd][i + reach > last ? last : i + reach] - s[odd][i - reach <= first ? first : i - reach - 1];
        out[i] = choose(lines, (sums[0] + s[0][i]) >> shift | ((sums[1] + s[1][i]) >> shift) << 8, out[i]);
    }
}

/** Loads `count` lines along both edges, the first of which is `first` samples past them. Columns come in eights. */
INLINE void load_lines(u8x16 v[], const uint8_t *a, const uint8_t *b, ptrdiff_t stride, int first, int count,
                       int vertical) {
    if (!vertical) {
        FOR_UNROLLED (int i = 0; i < count; i++)
            v[i] = zip64_low(load64(a + (first + i) * stride), load64(b + (first + i) * stride));
        return;
    }
    i16x8 upper[4], lower[4];
    load_column_pairs(upper, a + first, stride), load_column_pairs(lower, b + first, stride);
    FOR_UNROLLED (int i = 0; i < count; i++)
        v[i] = i % 2 ? zip64_high(upper[i / 2], lower[i / 2]) : zip64_low(upper[i / 2], lower[i / 2]);
}

/** Stores the eight lines from `first`, of which `skipped` at the start and `unchanged` at the end are as they were. */
INLINE void store_lines(uint8_t *a, uint8_t *b, ptrdiff_t stride, const u8x16 v[8], int first, int skipped,
                        int unchanged, int vertical) {
    if (!vertical) {
        FOR_UNROLLED (int i = skipped; i < 8 - unchanged; i++)
            store64(a + (first + i) * stride, v[i]), store64_high(b + (first + i) * stride, v[i]);
        return;
    }
    FOR_UNROLLED (int half = 0; half < 2; half++) {
        uint8_t *to = (half ? b : a) + first;
        i16x8 rows[4];
        FOR_UNROLLED (int i = 0; i < 4; i++)
            rows[i] = half ? zip8_high(v[2 * i], v[2 * i + 1]) : zip8_low(v[2 * i], v[2 * i + 1]);
        transpose4x8_16(rows);
        FOR_UNROLLED (int i = 0; i < 4; i++, to += 2 * stride)
            store64(to, rows[i]), store64_high(to + stride, rows[i]);
    }
}

INLINE void filter_edges(uint8_t *a, uint8_t *b, ptrdiff_t stride, uint32_t limits_a, uint32_t limits_b, int vertical) {
    u8x16 v[16], out[16], limits = wasm_u64x2_splat(limits_a | (uint64_t)limits_b << 32), one = K8(1);
    load_lines(v + P3, a, b, stride, -4, 8, vertical);
    u8x16 inner = unevenness(v, 1, 1), sides = inner;
    FOR_UNROLLED (int i = 1; i < 3; i++)
        sides = max8(sides, max8(distance8(v[P0 - i], v[P1 - i]), distance8(v[Q0 + i], v[Q1 + i])));
    u8x16 step = distance8(v[P0], v[Q0]), half_outer = average8(sub_sat8(distance8(v[P1], v[Q1]), one), (u8x16){0});
    u8x16 lines = (sub_sat8(sides, FIELD(limits, 1)) |
                   sub_sat8(add_sat8(add_sat8(step, step), half_outer), FIELD(limits, 0))) == 0;
    if (!any(lines))
        return;

    FOR_UNROLLED (int i = P3; i <= Q3; i++)
        out[i] = v[i];
    i8x16 width = FIELD(limits, 3);
    u8x16 flat = lines & (width > (i8x16)K8(4)) & is_within(max8(inner, unevenness(v, 2, 3)), one);
    filter_narrow(out, v, lines, is_within(inner, FIELD(limits, 2)));
    if (!any(flat))
        return store_lines(a, b, stride, out + P3, -4, 2, 2, vertical);

    filter_flat(out, v, flat, 8);
    flat &= width > (i8x16)K8(8);
    if (any(flat)) {
        load_lines(v, a, b, stride, -8, 4, vertical), load_lines(v + Q3 + 1, a, b, stride, 4, 4, vertical);
        flat &= is_within(unevenness(v, 4, 7), one);
        if (any(flat)) {
            FOR_UNROLLED (int i = 0; i < P3; i++)
                out[i] = v[i], out[15 - i] = v[15 - i];
            filter_flat(out, v, flat, 16);
            store_lines(a, b, stride, out, -8, 1, 0, vertical);
            return store_lines(a, b, stride, out + Q0, 0, 0, 1, vertical);
        }
    }
    store_lines(a, b, stride, out + P3, -4, 1, 1, vertical);
}

void vp9_filter_vertical_edges(uint8_t *a, uint8_t *b, ptrdiff_t stride, uint32_t limits_a, uint32_t limits_b) {
    filter_edges(a, b, stride, limits_a, limits_b, 1);
}

void vp9_filter_horizontal_edges(uint8_t *a, uint8_t *b, ptrdiff_t stride, uint32_t limits_a, uint32_t limits_b) {
    filter_edges(a, b, stride, limits_a, limits_b, 0);
}
