// VP9's inverse transforms, added to an 8-bit prediction. FFmpeg stores blocks transposed, and expects them back
// cleared.
#define DEPTH 8
#include "transform.h"
#include "transpose.h"

INLINE void add_flat(uint8_t *dst, ptrdiff_t stride, int16_t *block, int size) {
    int value = *block;
    FOR_UNROLLED (int pass = 0; pass < 2; pass++)
        value = (value * cosine(16) + (1 << 13)) >> 14;
    *block = 0;
    add_constant(dst, stride, (value + (1 << final_shift(size) >> 1)) >> final_shift(size), size, 8);
}

/** Transforms eight columns of the block, or the four of the smallest, and leaves them in `out` as rows. */
INLINE void first_pass(i16x8 out[][32], int x, int16_t *block, Transform transform, int size) {
    i16x8 v[32], present = {0};
    FOR_UNROLLED (int y = 0; y < size; y++) {
        present |= v[y] = load_bytes(block + y * size + x, size == 4 ? 8 : 16);
        store_bytes((uint8_t *)(block + y * size + x), (v128_t){0}, 2 * size);
    }
    if (size == 4) {
        transform(v);
        transpose4x8_16(v);
        FOR_UNROLLED (int i = 0; i < 4; i++)
            out[0][i] = i & 1 ? (i16x8)zip64_high(v[i / 2], v[i / 2]) : v[i / 2];
        return;
    }
    if (any(present))
        transform(v);
    NO_UNROLL
    for (int y = 0; y < size; y += 8) {
        i16x8 tile[8];
        FOR_UNROLLED (int i = 0; i < 8; i++)
            tile[i] = v[y + i];
        transpose8x8_16(tile);
        FOR_UNROLLED (int i = 0; i < 8; i++)
            out[y / 8][x + i] = tile[i];
    }
}

INLINE void add_block(uint8_t *dst, ptrdiff_t stride, int16_t *block, Transform first, Transform second, int size) {
    i16x8 strips[4][32], rounding = splat16(1 << final_shift(size) >> 1);
    NO_UNROLL
    for (int x = 0; x < size; x += 8)
        first_pass(strips, x, block, first, size);
    NO_UNROLL
    for (int x = 0; x < size; x += 8) {
        second(strips[x / 8]);
        NO_UNROLL
        for (int y = 0; y < size; y++)
            add_samples(dst + y * stride + x, add_sat16(strips[x / 8][y], rounding) >> final_shift(size), size, 8);
    }
}

void vp9_install_transforms(VP9DSPContext *dsp) { install_transforms(dsp); }
