// The table of VP9's inverse transforms for one depth. The including file defines DEPTH, and the two functions that add
// a block to the picture.
#pragma once

#include "butterflies.h"
#include "kernels.h"

typedef void (*Transform)(Lanes *v);

#define ONE_DIMENSION(name, call)                                                                                      \
    NOINLINE void name(Lanes *v) { call; }
ONE_DIMENSION(dct4, inverse_dct(v, 4))
ONE_DIMENSION(dct8, inverse_dct(v, 8))
ONE_DIMENSION(dct16, inverse_dct(v, 16))
ONE_DIMENSION(dct32, inverse_dct(v, 32))
ONE_DIMENSION(adst4, inverse_adst4(v))
ONE_DIMENSION(adst8, inverse_adst(v, 8))
ONE_DIMENSION(adst16, inverse_adst(v, 16))

INLINE int final_shift(int size) { return size == 4 ? 4 : size == 8 ? 5 : 6; }

/** For a block that has only its first coefficient. */
INLINE void add_flat(uint8_t *dst, ptrdiff_t stride, int16_t *block, int size);
INLINE void add_block(uint8_t *dst, ptrdiff_t stride, int16_t *block, Transform first, Transform second, int size);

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

static void install_transforms(VP9DSPContext *dsp) {
    static const __typeof__(dsp->itxfm_add[0]) kernels[N_TXFM_SIZES] = {
        {dct_dct_4, adst_dct_4, dct_adst_4, adst_adst_4},
        {dct_dct_8, adst_dct_8, dct_adst_8, adst_adst_8},
        {dct_dct_16, adst_dct_16, dct_adst_16, adst_adst_16},
        {dct_dct_32, dct_dct_32, dct_dct_32, dct_dct_32},
    };
    __builtin_memcpy(dsp->itxfm_add, kernels, sizeof kernels);
}
