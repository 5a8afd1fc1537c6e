#include "libavcodec/avcodec.h"
#include "libavcodec/blockdsp.h"
#include "libavcodec/hpeldsp.h"
#include "libavcodec/idctdsp.h"

#include "check.h"

/** The same random block for both sides, each in the order that its IDCT asks for. */
static void random_block(const IDCTDSPContext *reference, const IDCTDSPContext *kernels, int limit) {
    int count = random_extreme(1, 64), columns = random_extreme(1, 8);
    memset(expected.coefficients, 0, 128), memset(actual.coefficients, 0, 128);
    for (int i = 0; i < count; i++) {
        int at = 8 * random_in(0, 7) + random_in(0, columns - 1), value = random_extreme(-limit, limit - 1);
        expected.coefficients[reference->idct_permutation[at]] = actual.coefficients[kernels->idct_permutation[at]] =
            value;
    }
}

/** The block is scratch after these. */
static void put(const IDCTDSPContext *dsp, int add, Arena *out) {
    (add ? dsp->idct_add : dsp->idct_put)(BLOCK(out), STRIDE, out->coefficients);
    memset(out->coefficients, 0, 128);
}

CHECK(mpeg_inverse_dct) {
    TABLES(IDCTDSPContext, ff_idctdsp_init, &(AVCodecContext){0});
    randomise(8);
    for (int i = 0; i < 300; i++) {
        int limit = 2048 >> random_in(0, 7);
        random_block(&reference, &kernels, limit);
        COMPARE(idct, limit, out->coefficients);
        COMPARE(add_pixels_clamped, limit, out->coefficients, BLOCK(out) + 8, STRIDE);
        COMPARE(put_pixels_clamped, limit, out->coefficients, BLOCK(out) + 16, STRIDE);
        COMPARE(put_signed_pixels_clamped, limit, out->coefficients, BLOCK(out) + 24, STRIDE);
        random_block(&reference, &kernels, limit);
        BOTH("idct_put or idct_add", limit, put, put, out == &actual ? &kernels : &reference, i % 2, out);
    }
}

CHECK(mpeg_half_sample_prediction) {
    TABLES(HpelDSPContext, ff_hpeldsp_init, 0);
    for (int i = 0; i < 8; i++) {
        int size = i / 4, at = i % 4, height = 4 * random_in(1, 4);
        randomise(8);
        COMPARE(put_pixels_tab[size][at], i, BLOCK(out), BLOCK(&source) + i, STRIDE, height);
        COMPARE(avg_pixels_tab[size][at], i, BLOCK(out) + 32, BLOCK(&source) + i, STRIDE, height);
        COMPARE(put_no_rnd_pixels_tab[size][at], i, BLOCK(out) + 64, BLOCK(&source) + i, STRIDE, height);
    }
}

CHECK(mpeg_block_clearing) {
    TABLES(BlockDSPContext, ff_blockdsp_init);
    memset(expected.coefficients, 1, sizeof expected.coefficients);
    mirror();
    COMPARE(clear_block, 0, out->coefficients + 64);
    COMPARE(clear_blocks, 0, out->coefficients + 256);
}
