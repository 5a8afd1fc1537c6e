// VP9's inverse transforms, added to an 8-bit prediction. FFmpeg stores blocks transposed, and expects them back
// cleared.
#include "butterflies.h"
#include "kernels.h"
#include "transpose.h"

typedef void (*Transform)(i16x8 *v);

#define ONE_DIMENSION(name, call)                                                                                      \
    NOINLINE void name(i16x8 *v) { call; }
ONE_DIMENSION(dct4, inverse_dct(v, 4))
ONE_DIMENSION(dct8, inverse_dct(v, 8))
ONE_DIMENSION(dct16, inverse_dct(v, 16))
ONE_DIMENSION(dct32, inverse_dct(v, 32))
ONE_DIMENSION(adst4, inverse_adst4(v))
ONE_DIMENSION(adst8, inverse_adst(v, 8))
ONE_DIMENSION(adst16, inverse_adst(v, 16))

INLINE int final_shift(int size) { return size == 4 ? 4 : size == 8 ? 5 : 6; }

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

#define PARAMETERS uint8_t *dst, ptrdiff_t stride, int16_t *block, int count
#define WITH_DCT(size)                                                                                                 \
    NOINLINE void add_##size(uint8_t *dst, ptrdiff_t stride, int16_t *block, Transform first, Transform second) {      \
        add_block(dst, stride, block, first, second, size);                                                            \
    }                                                                                                                  \
    static void dct_dct_##size(PARAMETERS) {                                                                           \
        count == 1 ? add_flat(dst, stride, block, size) : add_##size(dst, stride, block, dct##size, dct##size);        \
    }
#define WITH_ADST(size)                                                                                                \
    WITH_DCT(size)                                                                                                     \
    static void adst_dct_##size(PARAMETERS) { add_##size(dst, stride, block, adst##size, dct##size); }                 \
    static void dct_adst_##size(PARAMETERS) { add_##size(dst, stride, block, dct##size, adst##size); }                 \
    static void adst_adst_##size(PARAMETERS) { add_##size(dst, stride, block, adst##size, adst##size); }
WITH_ADST(4)
WITH_ADST(8)
WITH_ADST(16)
WITH_DCT(32)

void vp9_install_transforms(VP9DSPContext *dsp) {
    static const __typeof__(dsp->itxfm_add[0]) kernels[N_TXFM_SIZES] = {
        {dct_dct_4, adst_dct_4, dct_adst_4, adst_adst_4},
        {dct_dct_8, adst_dct_8, dct_adst_8, adst_adst_8},
        {dct_dct_16, adst_dct_16, dct_adst_16, adst_adst_16},
        {dct_dct_32, dct_dct_32, dct_dct_32, dct_dct_32},
    };
    __builtin_memcpy(dsp->itxfm_add, kernels, sizeof kernels);
}
