// H.264's intra prediction of 8x8 luma blocks (8.3.2.2). Each row of a directional mode is a window on a short line of
// means of the smoothed border, so it is one shuffle of two vectors.
#include "pixels.h"
#include "kernels.h"

/** Eight lanes from `n` lanes into `a` followed by `b`. */
#define WINDOW(a, b, n) ((i16x8)SLIDE(a, b, 2 * (n)))
#define EACH_ROW(DO) DO(0) DO(1) DO(2) DO(3) DO(4) DO(5) DO(6) DO(7)

INLINE i16x8 mean3(i16x8 before, i16x8 at, i16x8 after) { return average16((before + after) >> 1, at); }
INLINE i16x8 smooth(i16x8 before, i16x8 v, i16x8 after) { return mean3(WINDOW(before, v, 7), v, WINDOW(v, after, 1)); }
INLINE i16x8 last(i16x8 v) { return wasm_i16x8_shuffle(v, v, 7, 7, 7, 7, 7, 7, 7, 7); }
INLINE i16x8 reverse(i16x8 v) { return wasm_i16x8_shuffle(v, v, 7, 6, 5, 4, 3, 2, 1, 0); }

/** The smoothed border. `left` runs downwards, and `corner` is in every lane. */
typedef struct {
    i16x8 left, corner, top, top_right;
} Border;

/** A mode that does not use a side may stand where there is none, so each side is read only on demand. */
INLINE Border load_border(const uint8_t *dst, ptrdiff_t stride, int has_corner, int has_top_right, int uses_left,
                          int uses_top, int depth) {
    int size = SAMPLE_BYTES(depth);
    const uint8_t *above = dst - stride, *beside = dst - size;
    Border border = {0};
    if (uses_left) {
        i16x8 left = {0};
        FOR_UNROLLED (int y = 0; y < 8; y++)
            left[y] = read_sample(beside + y * stride, 0, depth);
        border.left = smooth(splat16(read_sample(has_corner ? above - size : beside, 0, depth)), left, last(left));
    }
    if (uses_top) {
        i16x8 top = load_samples(above, depth),
              right = has_top_right ? load_samples(above + 8 * size, depth) : last(top);
        border.top = smooth(splat16(read_sample(above, has_corner ? -1 : 0, depth)), top, right);
        border.top_right = smooth(top, right, last(right));
    }
    if (uses_left && uses_top)
        border.corner = splat16(
            (read_sample(beside, 0, depth) + 2 * read_sample(above, -1, depth) + read_sample(above, 0, depth) + 2) >>
            2);
    return border;
}

INLINE void predict_rows(i16x8 rows[8], Border b, int mode) {
    // The border as one line that comes up the left side: `rising` ends below the corner, and `turning` starts at it.
    i16x8 rising = reverse(b.left), turning = WINDOW(b.corner, b.top, 7);
    i16x8 rising_means = smooth(rising, rising, turning),
          turning_means = mean3(WINDOW(rising, turning, 7), turning, b.top);
    i16x8 top_means = smooth(b.corner, b.top, b.top_right), right_means = smooth(b.top, b.top_right, last(b.top_right));
    i16x8 low, middle, high;
    switch (mode) {
#define FILL(y) rows[y] = low;
    case VERT_PRED:
        low = b.top;
        EACH_ROW(FILL) return;
    case DC_PRED:
        low = splat16((sum32(dot(b.left + b.top, K16(1))) + 8) >> 4);
        EACH_ROW(FILL) return;
#define ACROSS(y) rows[y] = splat16(b.left[y]);
    case HOR_PRED:
        EACH_ROW(ACROSS) return;
#define DOWN_LEFT(y) rows[y] = WINDOW(top_means, right_means, y + 1);
    case DIAG_DOWN_LEFT_PRED:
        EACH_ROW(DOWN_LEFT) return;
#define DOWN_RIGHT(y) rows[y] = WINDOW(rising_means, turning_means, 8 - y);
    case DIAG_DOWN_RIGHT_PRED:
        EACH_ROW(DOWN_RIGHT) return;
#define STEEP_LEFT(y) rows[y] = y & 1 ? WINDOW(top_means, right_means, y / 2 + 1) : WINDOW(low, high, y / 2);
    case VERT_LEFT_PRED:
        low = average16(b.top, WINDOW(b.top, b.top_right, 1));
        high = average16(b.top_right, WINDOW(b.top_right, b.top_right, 1));
        EACH_ROW(STEEP_LEFT) return;
#define STEEP_RIGHT(y) rows[y] = y & 1 ? WINDOW(high, turning_means, 8 - y / 2) : WINDOW(low, middle, 8 - y / 2);
    case VERT_RIGHT_PRED:
        low = wasm_i16x8_shuffle(rising_means, rising_means, 0, 0, 0, 0, 0, 3, 5, 7);
        high = wasm_i16x8_shuffle(rising_means, rising_means, 0, 0, 0, 0, 0, 2, 4, 6);
        middle = average16(turning, b.top);
        EACH_ROW(STEEP_RIGHT) return;
#define SHALLOW_DOWN(y) rows[y] = y < 4 ? WINDOW(middle, high, 6 - 2 * (y & 3)) : WINDOW(low, middle, 6 - 2 * (y & 3));
    case HOR_DOWN_PRED: {
        i16x8 pairs = average16(rising, WINDOW(rising, turning, 1)), triples = WINDOW(rising_means, turning_means, 1);
        low = zip16_low(pairs, triples), middle = zip16_high(pairs, triples), high = top_means;
        EACH_ROW(SHALLOW_DOWN) return;
    }
#define SHALLOW_UP(y) rows[y] = y < 4 ? WINDOW(low, middle, 2 * (y & 3)) : WINDOW(middle, high, 2 * (y & 3));
    case HOR_UP_PRED: {
        high = last(b.left);
        i16x8 next = WINDOW(b.left, high, 1), pairs = average16(b.left, next);
        i16x8 triples = mean3(b.left, next, WINDOW(b.left, high, 2));
        low = zip16_low(pairs, triples), middle = zip16_high(pairs, triples);
        EACH_ROW(SHALLOW_UP) return;
    }
    }
}

INLINE void predict(uint8_t *dst, int has_corner, int has_top_right, ptrdiff_t stride, int mode, int depth) {
    int uses_left = mode != VERT_PRED && mode != DIAG_DOWN_LEFT_PRED && mode != VERT_LEFT_PRED;
    int uses_top = mode != HOR_PRED && mode != HOR_UP_PRED;
    i16x8 rows[8];
    predict_rows(rows, load_border(dst, stride, has_corner, has_top_right, uses_left, uses_top, depth), mode);
    FOR_UNROLLED (int y = 0; y < 8; y++)
        store_packed(dst + y * stride, pack(rows[y], depth), 8, depth);
}

#define EACH_MODE(DO)                                                                                                  \
    DO(VERT_PRED)                                                                                                      \
    DO(HOR_PRED)                                                                                                       \
    DO(DC_PRED)                                                                                                        \
    DO(DIAG_DOWN_LEFT_PRED)                                                                                            \
    DO(DIAG_DOWN_RIGHT_PRED) DO(VERT_RIGHT_PRED) DO(HOR_DOWN_PRED) DO(VERT_LEFT_PRED) DO(HOR_UP_PRED)
#define DEFINE(mode)                                                                                                   \
    static void mode##_8(uint8_t *dst, int has_corner, int has_top_right, ptrdiff_t stride) {                          \
        predict(dst, has_corner, has_top_right, stride, mode, 8);                                                      \
    }                                                                                                                  \
    static void mode##_10(uint8_t *dst, int has_corner, int has_top_right, ptrdiff_t stride) {                         \
        predict(dst, has_corner, has_top_right, stride, mode, 10);                                                     \
    }
EACH_MODE(DEFINE)

#define INSTALL(mode) pred->pred8x8l[mode] = depth == 8 ? mode##_8 : mode##_10;
void h264_install_intra8x8(H264PredContext *pred, int depth) { EACH_MODE(INSTALL) }
