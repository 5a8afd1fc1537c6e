// VP9's loop filter, on eight lines at a time. Each line takes the widest filter that it is flat enough for.
#include "kernels.h"
#include "transpose.h"

enum { P3 = 4, P2, P1, P0, Q0, Q1, Q2, Q3 };

INLINE i16x8 distance(i16x8 a, i16x8 b) { return abs16(a - b); }

/** How far the samples `first` to `last` from the edge are at most from those next to it. */
INLINE i16x8 unevenness(const i16x8 v[16], int first, int last) {
    i16x8 most = {0};
    FOR_UNROLLED (int i = first; i <= last; i++)
        most = max16(most, max16(distance(v[P0 - i], v[P0]), distance(v[Q0 + i], v[Q0])));
    return most;
}

INLINE void filter_narrow(i16x8 out[16], const i16x8 v[16], i16x8 lines, i16x8 is_sharp, int depth) {
    i16x8 high = depth > 8 ? K16(511) : K16(127), low = ~high, step = v[Q0] - v[P0];
    i16x8 move = (min16(max16(v[P1] - v[Q1], low), high) & is_sharp) + step + step + step;
    move = max16(move, low) & lines;
    i16x8 q_move = min16(move + K16(4), high) >> 3, p_move = min16(move + K16(3), high) >> 3;
    i16x8 outer_move = (q_move + K16(1)) >> 1 & ~is_sharp;
    out[P0] = clip_deep(v[P0] + p_move, depth), out[Q0] = clip_deep(v[Q0] - q_move, depth);
    out[P1] = clip_deep(v[P1] + outer_move, depth), out[Q1] = clip_deep(v[Q1] - outer_move, depth);
}

/** The mean of a sample, counted twice, and its neighbours on both sides, over the `width` samples around the edge. */
INLINE void filter_flat(i16x8 out[16], const i16x8 v[16], i16x8 lines, int width) {
    int first = Q0 - width / 2, last = P0 + width / 2, reach = width / 2 - 1, shift = width == 16 ? 4 : 3;
    i16x8 sum = (v[first] << (shift - 1)) + (width == 16 ? K16(8) : K16(4));
    FOR_UNROLLED (int i = first + 1; i <= P0; i++)
        sum += v[i];
    FOR_UNROLLED (int i = first + 1; i < last; i++) {
        sum += v[i + reach > last ? last : i + reach] - v[i - reach <= first ? first : i - reach - 1];
        out[i] = choose(lines, (sum + v[i]) >> shift, out[i]);
    }
}

INLINE void filter_lines(uint8_t *edge, ptrdiff_t stride, int step_limit, int side_limit, int sharp_limit, int width,
                         int vertical, int depth) {
    i16x8 v[16], out[16];
    load_edge(v + P3, edge, stride, 0, 7, vertical, depth);
    i16x8 inner = unevenness(v, 1, 1), sides = inner;
    FOR_UNROLLED (int i = 1; i < 3; i++)
        sides = max16(sides, max16(distance(v[P0 - i], v[P1 - i]), distance(v[Q0 + i], v[Q1 + i])));
    i16x8 step = (distance(v[P0], v[Q0]) << 1) + (distance(v[P1], v[Q1]) >> 1);
    i16x8 lines = ~((sides > splat16(side_limit << (depth - 8))) | (step > splat16(step_limit << (depth - 8))));
    if (!any(lines))
        return;

    FOR_UNROLLED (int i = P3; i <= Q3; i++)
        out[i] = v[i];
    i16x8 flat_limit = depth > 8 ? K16(5) : K16(2);
    i16x8 flat = width > 4 ? lines & (flat_limit > max16(inner, unevenness(v, 2, 3))) : (i16x8){0};
    if (width == 4 || any(lines ^ flat))
        filter_narrow(out, v, lines, inner > splat16(sharp_limit << (depth - 8)), depth);
    if (width == 4 || !any(flat))
        return store_edge(edge, stride, out + P3, 2, 5, vertical, depth);

    filter_flat(out, v, flat, 8);
    if (width == 16) {
        // The outer samples lie around the two edges that are four samples to either side.
        ptrdiff_t aside = 4 * (vertical ? SAMPLE_BYTES(depth) : stride);
        load_edge(v, edge - aside, stride, 0, 3, vertical, depth);
        load_edge(v + Q0, edge + aside, stride, 4, 7, vertical, depth);
        flat &= flat_limit > unevenness(v, 4, 7);
        if (any(flat)) {
            FOR_UNROLLED (int i = 0; i < P3; i++)
                out[i] = v[i], out[15 - i] = v[15 - i];
            filter_flat(out, v, flat, 16);
            store_edge(edge - aside, stride, out, 1, 7, vertical, depth);
            return store_edge(edge + aside, stride, out + Q0, 0, 6, vertical, depth);
        }
    }
    store_edge(edge, stride, out + P3, 1, 6, vertical, depth);
}

#define PARAMETERS uint8_t *edge, ptrdiff_t stride, int step_limit, int side_limit, int sharp_limit
#define SHORT(width, vertical, depth)                                                                                  \
    NOINLINE void short_##width##_##vertical##_##depth(PARAMETERS) {                                                   \
        filter_lines(edge, stride, step_limit, side_limit, sharp_limit, width, vertical, depth);                       \
    }
// Two halves of different widths have their limits in two bytes.
#define LONG(first, second, vertical, depth)                                                                           \
    static void long_##first##_##second##_##vertical##_##depth(PARAMETERS) {                                           \
        int shift = first == 16 ? 0 : 8;                                                                               \
        short_##first##_##vertical##_##depth(edge, stride, step_limit & 255, side_limit & 255, sharp_limit & 255);     \
        short_##second##_##vertical##_##depth(edge + 8 * (vertical ? stride : SAMPLE_BYTES(depth)), stride,            \
                                              step_limit >> shift, side_limit >> shift, sharp_limit >> shift);         \
    }
#define DIRECTION(vertical, depth)                                                                                     \
    SHORT(4, vertical, depth)                                                                                          \
    SHORT(8, vertical, depth)                                                                                          \
    SHORT(16, vertical, depth)                                                                                         \
    LONG(4, 4, vertical, depth)                                                                                        \
    LONG(4, 8, vertical, depth)                                                                                        \
    LONG(8, 4, vertical, depth)                                                                                        \
    LONG(8, 8, vertical, depth)                                                                                        \
    LONG(16, 16, vertical, depth)                                                                                      \
    static void install_##vertical##_##depth(VP9DSPContext *dsp) {                                                     \
        dsp->loop_filter_8[0][!vertical] = short_4_##vertical##_##depth;                                               \
        dsp->loop_filter_8[1][!vertical] = short_8_##vertical##_##depth;                                               \
        dsp->loop_filter_8[2][!vertical] = short_16_##vertical##_##depth;                                              \
        dsp->loop_filter_mix2[0][0][!vertical] = long_4_4_##vertical##_##depth;                                        \
        dsp->loop_filter_mix2[0][1][!vertical] = long_4_8_##vertical##_##depth;                                        \
        dsp->loop_filter_mix2[1][0][!vertical] = long_8_4_##vertical##_##depth;                                        \
        dsp->loop_filter_mix2[1][1][!vertical] = long_8_8_##vertical##_##depth;                                        \
        dsp->loop_filter_16[!vertical] = long_16_16_##vertical##_##depth;                                              \
    }
DIRECTION(0, 8)
DIRECTION(1, 8)
DIRECTION(0, 10)
DIRECTION(1, 10)

void vp9_install_deblock(VP9DSPContext *dsp, int depth) {
    (depth == 8 ? install_0_8 : install_0_10)(dsp);
    (depth == 8 ? install_1_8 : install_1_10)(dsp);
}
