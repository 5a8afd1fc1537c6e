// The search of decoder-side motion vector refinement (DMVR, H.266 8.5.3).
#include "inter.h"

INLINE i16x8 between(i16x8 a, i16x8 b, i16x8 sixteenths, i16x8 rounding) {
    return a + (((b - a) * sixteenths + rounding) >> 4);
}

INLINE i16x8 window_row(const uint8_t *src, i16x8 mx, i16x8 rounding, int across, int depth) {
    i16x8 samples = load_samples(src, depth) << (10 - depth);
    return across ? between(samples, load_samples(src + SAMPLE_BYTES(depth), depth) << (10 - depth), mx, rounding)
                  : samples;
}

INLINE void fill_strips(SearchWindow *window, const uint8_t *src, ptrdiff_t stride, int strips, int height, int mx,
                        int my, int across, int down, int depth) {
    i16x8 x_weight = splat16(mx), y_weight = splat16(my), rounding = K16(8), above[3];
    if (down) {
        FOR_UNROLLED (int i = 0; i < strips; i++)
            above[i] = window_row(src + 8 * i * SAMPLE_BYTES(depth), x_weight, rounding, across, depth);
        src += stride;
    }
    NO_UNROLL
    for (int y = 0; y < height; y++, src += stride) {
        const uint8_t *from = opaque(src);
        int16_t *to = (int16_t *)opaque(window->rows[y]);
        FOR_UNROLLED (int i = 0; i < strips; i++) {
            i16x8 row = window_row(from + 8 * i * SAMPLE_BYTES(depth), x_weight, rounding, across, depth);
            store(to + 8 * i, down ? between(above[i], row, y_weight, rounding) : row);
            above[i] = row;
        }
    }
}

INLINE void fill_window(SearchWindow *window, const uint8_t *src, ptrdiff_t stride, int strips, int height, int mx,
                        int my, int depth) {
    if (mx && my)
        fill_strips(window, src, stride, strips, height, mx, my, 1, 1, depth);
    else if (mx)
        fill_strips(window, src, stride, strips, height, mx, my, 1, 0, depth);
    else if (my)
        fill_strips(window, src, stride, strips, height, mx, my, 0, 1, depth);
    else
        fill_strips(window, src, stride, strips, height, mx, my, 0, 0, depth);
}

void vvc_fill_search_window(SearchWindow *window, const uint8_t *src, ptrdiff_t stride, int width, int height, int mx,
                            int my, int depth) {
    if (width == 8)
        AT_DEPTH(depth, fill_window, window, src, stride, 2, height + 2 * SEARCH_RANGE, mx, my);
    else
        AT_DEPTH(depth, fill_window, window, src, stride, 3, height + 2 * SEARCH_RANGE, mx, my);
}

/** The costs of the offsets `first` to `last` in row `y` of the search. */
INLINE void row_costs(int costs[], const SearchWindow windows[2], int y, int first, int last, int width, int height) {
    i16x8 sums[SEARCH_SIZE] = {0};
    NO_UNROLL
    for (int x = 0; x < width; x += 8) {
        NO_UNROLL
        for (int row = 0; row < height; row += 2) {
            const int16_t *a = opaque(windows[0].rows[row + y] + x),
                          *b = opaque(windows[1].rows[row + SEARCH_SIZE - 1 - y] + x);
            FOR_UNROLLED (int i = first; i <= last; i++)
                sums[i] += abs16((i16x8)load(a + i) - (i16x8)load(b + SEARCH_SIZE - 1 - i));
        }
    }
    FOR_UNROLLED (int i = first; i <= last; i++)
        costs[i] = sum32(dot(sums[i], K16(1)));
}

int vvc_centre_cost(const SearchWindow windows[2], int width, int height) {
    int costs[SEARCH_SIZE];
    row_costs(costs, windows, SEARCH_RANGE, SEARCH_RANGE, SEARCH_RANGE, width, height);
    return costs[SEARCH_RANGE];
}

void vvc_search_costs(int costs[SEARCH_SIZE][SEARCH_SIZE], const SearchWindow windows[2], int width, int height) {
    NO_UNROLL
    for (int y = 0; y < SEARCH_SIZE; y++)
        row_costs(costs[y], windows, y, 0, SEARCH_SIZE - 1, width, height);
}
