// VP9's intra prediction in the modes that are not diagonal. FFmpeg stores the left column from the bottom up.
#include "kernels.h"
#include "pixels.h"

INLINE int sum_side(const uint8_t *side, int size, int depth) {
    i16x8 sums = {0};
    FOR_UNROLLED (int x = 0; x < size; x += 8)
        sums += load_samples(side + x * SAMPLE_BYTES(depth), depth);
    return sum32(dot(sums, size == 4 ? CONSTANT(i16x8, 1, 1, 1, 1) : K16(1)));
}

INLINE void predict(uint8_t *dst, ptrdiff_t stride, const uint8_t *left, const uint8_t *top, int mode, int size,
                    int depth) {
    int uses_top = mode != HOR_PRED && mode != LEFT_DC_PRED, uses_left = mode != VERT_PRED && mode != TOP_DC_PRED;
    int is_mean = mode == DC_PRED || mode == LEFT_DC_PRED || mode == TOP_DC_PRED, count = size * (uses_top + uses_left);
    // Each sample is the sum of a part that its column gives, and one that its row gives.
    i16x8 columns[4] = {0}, mean = {0};
    if (is_mean)
        mean = splat16((unsigned)((uses_top ? sum_side(top, size, depth) : 0) +
                                  (uses_left ? sum_side(left, size, depth) : 0) + count / 2) /
                       count);
    FOR_UNROLLED (int x = 0; uses_top && !is_mean && x < size; x += 8)
        columns[x / 8] = load_samples(top + x * SAMPLE_BYTES(depth), depth) -
                         splat16(mode == TM_VP8_PRED ? read_sample(top, -1, depth) : 0);
    NO_UNROLL
    for (int y = size - 1; y >= 0; y--, dst += stride) {
        i16x8 row = uses_left && !is_mean ? splat16(read_sample(left, y, depth)) : mean;
        FOR_UNROLLED (int x = 0; x < size; x += 8) {
            i16x8 samples = columns[x / 8] + row;
            store_packed(dst + x * SAMPLE_BYTES(depth),
                         mode == TM_VP8_PRED ? clip_and_pack(samples, depth) : pack(samples, depth), size, depth);
        }
    }
}

#define DEFINE(mode, index, depth)                                                                                     \
    static void predict_##mode##_##index##_##depth(uint8_t *dst, ptrdiff_t stride, const uint8_t *left,                \
                                                   const uint8_t *top) {                                               \
        predict(dst, stride, left, top, mode, 4 << index, depth);                                                      \
    }
#define INSTALL(mode, index, depth) dsp->intra_pred[index][mode] = predict_##mode##_##index##_##depth;
#define EACH_MODE(DO, ...)                                                                                             \
    DO(VERT_PRED, __VA_ARGS__)                                                                                         \
    DO(HOR_PRED, __VA_ARGS__)                                                                                          \
    DO(DC_PRED, __VA_ARGS__) DO(LEFT_DC_PRED, __VA_ARGS__) DO(TOP_DC_PRED, __VA_ARGS__) DO(TM_VP8_PRED, __VA_ARGS__)
#define EACH_KERNEL(DO, depth)                                                                                         \
    EACH_MODE(DO, 0, depth) EACH_MODE(DO, 1, depth) EACH_MODE(DO, 2, depth) EACH_MODE(DO, 3, depth)

EACH_KERNEL(DEFINE, 8)
EACH_KERNEL(DEFINE, 10)

void vp9_install_intra(VP9DSPContext *dsp, int depth) {
    if (depth == 8) {
        EACH_KERNEL(INSTALL, 8)
    } else {
        EACH_KERNEL(INSTALL, 10)
    }
}
