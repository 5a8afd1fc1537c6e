// VP9's inverse transforms, added to a 10-bit prediction. FFmpeg stores blocks transposed, with 32 bits to a
// coefficient, and expects them back cleared.
#define DEPTH 10
#include "transform.h"
#include "transpose.h"

INLINE void add_flat(uint8_t *dst, ptrdiff_t stride, int16_t *block, int size) {
    int64_t value = *(int32_t *)block;
    FOR_UNROLLED (int pass = 0; pass < 2; pass++)
        value = (value * cosine(16) + (1 << 13)) >> 14;
    *(int32_t *)block = 0;
    value = (value + (1 << final_shift(size) >> 1)) >> final_shift(size);
    add_constant(dst, stride, value < INT16_MIN ? INT16_MIN : value > INT16_MAX ? INT16_MAX : value, size, DEPTH);
}

/** Transforms four columns of the block, and leaves them in `out` as rows. */
INLINE void first_pass(Lanes out[][32], int x, int32_t *block, Transform transform, int size) {
    Lanes v[32], present = {0};
    FOR_UNROLLED (int y = 0; y < size; y++) {
        present |= v[y] = load(block + y * size + x);
        store(block + y * size + x, (v128_t){0});
    }
    if (any(present))
        transform(v);
    NO_UNROLL
    for (int y = 0; y < size; y += 4) {
        i32x4 tile[4] = {v[y], v[y + 1], v[y + 2], v[y + 3]};
        transpose4x4_32(tile);
        FOR_UNROLLED (int i = 0; i < 4; i++)
            out[y / 4][x + i] = tile[i];
    }
}

INLINE void add_block(uint8_t *dst, ptrdiff_t stride, int16_t *block, Transform first, Transform second, int size) {
    Lanes strips[8][32], rounding = splat32(1 << final_shift(size) >> 1);
    NO_UNROLL
    for (int x = 0; x < size; x += 4)
        first_pass(strips, x, (int32_t *)block, first, size);
    NO_UNROLL
    for (int x = 0; x < size; x += 8) {
        Lanes *left = strips[x / 4], *right = size > 4 ? strips[x / 4 + 1] : left;
        second(left);
        if (size > 4)
            second(right);
        NO_UNROLL
        for (int y = 0; y < size; y++) {
            i16x8 residual = narrow_i16((i32x4)(left[y] + rounding) >> final_shift(size),
                                        (i32x4)(right[y] + rounding) >> final_shift(size));
            add_samples(dst + y * stride + 2 * x, residual, size, DEPTH);
        }
    }
}

void vp9_install_deep_transforms(VP9DSPContext *dsp) { install_transforms(dsp); }
