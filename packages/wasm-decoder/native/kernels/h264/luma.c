// H.264's luma sample interpolation (8.4.2.2.1), in strips eight samples wide.
#include "pixels.h"
#include "kernels.h"

// Filtered 10-bit samples span -10230 to 42966. That fits 16 bits once it is moved, either up or down.
enum { UNSIGNED_BIAS = 10240, SIGNED_BIAS = 16384 };

typedef struct {
    i16x8 five, rounding;
} Constants;

INLINE i16x8 six_taps(const i16x8 s[6], Constants k) {
    return s[0] + s[5] + (((s[2] + s[3]) << 2) - (s[1] + s[4])) * k.five;
}

INLINE i16x8 across(const uint8_t *first_tap, Constants k, int depth) {
    i16x8 s[6];
    load_taps(s, first_tap, 6, depth);
    return six_taps(s, k);
}

/** The packed half-sample values for filter sums. */
INLINE v128_t half(i16x8 sums, Constants k, int depth) {
    if (depth == 8)
        return pack((sums + k.rounding) >> 5, 8);
    return min16(wasm_u16x8_sub_sat(shift_unsigned16(sums + k.rounding, 5), K16(UNSIGNED_BIAS >> 5)), K16(1023));
}

/** The packed values in the middle of four samples, from six rows of sums. */
INLINE v128_t centre(const i16x8 s[6], int depth) {
    if (depth == 8) {
        // (a - 5b + 20c) / 16 in two exact steps of 1/4, which stay within 16 bits or saturate to a clipped result.
        i16x8 a = s[0] + s[5], b = s[1] + s[4], c = s[2] + s[3];
        return pack(((add_sat16((a - b) >> 2, c - b) >> 2) + c + K16(32)) >> 6, 8);
    }
    i16x8 weights[3] = {KPAIR(1, -5), K16(20), KPAIR(-5, 1)}, bias = K16(SIGNED_BIAS);
    i32x4 low = K32(32 * SIGNED_BIAS + 512), high = low;
    FOR_UNROLLED (int i = 0; i < 3; i++) {
        low += dot(zip16_low(s[2 * i] - bias, s[2 * i + 1] - bias), weights[i]);
        high += dot(zip16_high(s[2 * i] - bias, s[2 * i + 1] - bias), weights[i]);
    }
    return clip_deep(narrow_i16(low >> 10, high >> 10), depth);
}

/** A quarter position is the mean of its two nearest whole or half positions. `src` is two samples to the left. */
INLINE void predict_strip(uint8_t *dst, const uint8_t *src, ptrdiff_t stride, int width, int height, int mx, int my,
                          Constants k, int average, int depth) {
    int size = SAMPLE_BYTES(depth), column = (2 + (mx == 3)) * size, below = my == 3;
    int needs_centre = (mx == 2 && my) || (my == 2 && mx), needs_down = my && mx != 2;
    const uint8_t *ahead = src - 2 * stride;
    i16x8 samples[7], sums[7];
#define FETCH(i)                                                                                                       \
    samples[i] = needs_down ? load_samples(ahead + column, depth) : k.five,                                            \
    sums[i] = needs_centre ? across(ahead, k, depth) : k.five, ahead += stride
    FOR_UNROLLED (int i = 0; i < 5; i++)
        FETCH(i);
    NO_UNROLL
    do {
        FOR_UNROLLED (int y = 0; y < 2; y++, src += stride, dst += stride) {
            FETCH(5 + y);
            v128_t out = needs_centre ? centre(sums + y, depth)
                         : my         ? half(six_taps(samples + y, k), k, depth)
                                      : half(across(src, k, depth), k, depth);
            if ((mx | my) & 1) {
                v128_t other = !mx || !my ? load_packed(src + below * stride + column, depth)
                               : mx == 2  ? half(sums[y + 2 + below], k, depth)
                               : my == 2  ? half(six_taps(samples + y, k), k, depth)
                                          : half(across(src + below * stride, k, depth), k, depth);
                out = average_packed(out, other, depth);
            }
            if (average)
                out = average_packed(out, load_packed(dst, depth), depth);
            store_packed(dst, out, width == 4 ? 4 : 8, depth);
        }
        advance(samples, 5, 2), advance(sums, 5, 2);
    } while (height -= 2);
#undef FETCH
}

INLINE void predict(uint8_t *dst, const uint8_t *src, ptrdiff_t stride, int width, int height, int mx, int my,
                    int average, int depth) {
    int size = SAMPLE_BYTES(depth);
    if (!mx && !my) {
#define COPY(width) copy_rows(dst, stride, src, stride, width *size, height, average, depth)
        return width == 16 ? COPY(16) : width == 8 ? COPY(8) : COPY(4);
    }
    Constants k = {K16(5), depth == 8 ? K16(16) : K16(UNSIGNED_BIAS + 16)};
    NO_UNROLL
    for (src -= 2 * size; width > 0; width -= 8, src += 8 * size, dst += 8 * size)
        predict_strip(dst, src, stride, width, height, mx, my, k, average, depth);
}

#define NAME(mx, my, average, depth) luma_##mx##my##_##average##_##depth
#define SQUARE(mx, my, average, depth, size) luma_##mx##my##_##average##_##depth##_##size
#define DEFINE_SQUARE(mx, my, average, depth, size)                                                                    \
    static void SQUARE(mx, my, average, depth, size)(uint8_t *dst, const uint8_t *src, ptrdiff_t stride) {             \
        NAME(mx, my, average, depth)(dst, src, stride, size, size);                                                    \
    }
#define DEFINE(...)                                                                                                    \
    NOINLINE void NAME(__VA_ARGS__)(uint8_t *dst, const uint8_t *src, ptrdiff_t stride, int width, int height) {       \
        predict(dst, src, stride, width, height, __VA_ARGS__);                                                         \
    }                                                                                                                  \
    DEFINE_SQUARE(__VA_ARGS__, 16) DEFINE_SQUARE(__VA_ARGS__, 8) DEFINE_SQUARE(__VA_ARGS__, 4)
EACH_QUARTER(DEFINE, 0, 8)
EACH_QUARTER(DEFINE, 1, 8)
EACH_QUARTER(DEFINE, 0, 10)
EACH_QUARTER(DEFINE, 1, 10)

#define LIST(...) NAME(__VA_ARGS__),
const LumaPredictor h264_luma_predictors[2][2][16] = {
    {{EACH_QUARTER(LIST, 0, 8)}, {EACH_QUARTER(LIST, 1, 8)}},
    {{EACH_QUARTER(LIST, 0, 10)}, {EACH_QUARTER(LIST, 1, 10)}},
};

#define LIST_SQUARE(...) SQUARE(__VA_ARGS__),
#define SQUARES(...)                                                                                                   \
    {                                                                                                                  \
        {EACH_QUARTER(LIST_SQUARE, __VA_ARGS__, 16)}, {EACH_QUARTER(LIST_SQUARE, __VA_ARGS__, 8)}, {                   \
            EACH_QUARTER(LIST_SQUARE, __VA_ARGS__, 4)                                                                  \
        }                                                                                                              \
    }

void h264_install_luma(H264QpelContext *dsp, int depth) {
    static const H264QpelContext tables[2] = {{SQUARES(0, 8), SQUARES(1, 8)}, {SQUARES(0, 10), SQUARES(1, 10)}};
    *dsp = tables[depth > 8];
}
