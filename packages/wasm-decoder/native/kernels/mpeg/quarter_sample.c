// MPEG-4's quarter-sample motion compensation: an eight-tap filter that mirrors at the block's border, first across and
// then down, each time averaged with the nearer whole sample at a quarter position.
#include "libavcodec/qpeldsp.h"

#include "pixels.h"

enum Mode { PUT, AVERAGE, PUT_ROUNDED_DOWN };

/** `s` starts three samples before the whole position. */
INLINE i16x8 interpolate(const i16x8 s[8], int quarters, i16x8 round_down) {
    i16x8 sum = (s[3] + s[4]) * K16(20) + (s[1] + s[6] - ((s[2] + s[5]) << 1)) * K16(3) - (s[0] + s[7]);
    i16x8 half = min16(max16((sum + K16(16) - round_down) >> 5, (i16x8){0}), K16(255));
    return quarters == 2 ? half : (half + (quarters == 1 ? s[3] : s[4]) + K16(1) - round_down) >> 1;
}

NOINLINE void predict(uint8_t *dst, const uint8_t *src, ptrdiff_t stride, int size, int mx, int my, enum Mode mode) {
    // For a block of eight, and for the left and the right half of one of sixteen, which starts five samples in.
    static const u8x16 mirrors[3] = {{2, 1, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 8, 7, 6},
                                     {2, 1, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11},
                                     {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 11, 10, 9}};
    i16x8 round_down = splat16(mode == PUT_ROUNDED_DOWN), column[3 + 17 + 3], *rows = column + 3;
    NO_UNROLL
    for (int x = 0; x < size; x += 8) {
        NO_UNROLL
        for (int y = 0; y < size + (my > 0); y++) {
            if (!mx) {
                rows[y] = load_samples(src + y * stride + x, 8);
                continue;
            }
            u8x16 window = lookup(load(src + y * stride + (x ? 5 : 0)), mirrors[size / 16 + x / 8]);
            i16x8 s[8];
            slide_taps(s, widen_low(window), widen_high(window), 8);
            rows[y] = interpolate(s, mx, round_down);
        }
        FOR_UNROLLED (int i = 0; i < 3; i++)
            rows[-1 - i] = rows[i], rows[size + 1 + i] = rows[size - i];
        NO_UNROLL
        for (int y = 0; y < size; y++) {
            uint8_t *to = dst + y * stride + x;
            u8x16 out = pack(my ? interpolate(column + y, my, round_down) : rows[y], 8);
            store64(to, mode == AVERAGE ? average8(out, load64(to)) : out);
        }
    }
}

#define NAME(mx, my, size, mode) predict_##mx##my##_##size##_##mode
#define DEFINE(mx, my, size, mode)                                                                                     \
    static void NAME(mx, my, size, mode)(uint8_t *dst, const uint8_t *src, ptrdiff_t stride) {                         \
        mx || my ? predict(dst, src, stride, size, mx, my, mode)                                                       \
                 : copy_rows(dst, stride, src, stride, size, size, mode == AVERAGE, 8);                                \
    }
#define LIST(...) NAME(__VA_ARGS__),
#define DEFINE_MODE(mode) EACH_QUARTER(DEFINE, 16, mode) EACH_QUARTER(DEFINE, 8, mode)
#define LIST_MODE(mode)                                                                                                \
    {                                                                                                                  \
        {EACH_QUARTER(LIST, 16, mode)}, { EACH_QUARTER(LIST, 8, mode) }                                                \
    }

DEFINE_MODE(PUT)
DEFINE_MODE(AVERAGE)
DEFINE_MODE(PUT_ROUNDED_DOWN)

void __wrap_ff_qpeldsp_init(QpelDSPContext *dsp) {
    static const QpelDSPContext kernels = {LIST_MODE(PUT), LIST_MODE(AVERAGE), LIST_MODE(PUT_ROUNDED_DOWN)};
    *dsp = kernels;
}
