// Checks the kernels in the DSP tables of the MPEG family against FFmpeg's C.
#include "libavcodec/avcodec.h"
#include "libavcodec/blockdsp.h"
#include "libavcodec/hpeldsp.h"
#include "libavcodec/idctdsp.h"
#include "libavcodec/mpegvideo.h"
#include "libavcodec/mpegvideo_unquantize.h"

#include "check.h"

/** The same random block for both sides, each in the order that its IDCT asks for. */
static void random_block(const IDCTDSPContext *reference, const IDCTDSPContext *kernels, int limit) {
    int count = random_extreme(1, 64), columns = random_extreme(1, 8);
    memset(expected.coefficients, 0, 128), memset(actual.coefficients, 0, 128);
    for (int i = 0; i < count; i++) {
        int at = 8 * random_in(0, 7) + random_in(0, columns - 1), value = random_extreme(-limit, limit - 1);
        // FFmpeg's Xvid C, unlike its assembly, leaves a first row of nothing but -4 untransformed.
        value += !at && value == -4;
        expected.coefficients[reference->idct_permutation[at]] = actual.coefficients[kernels->idct_permutation[at]] =
            value;
    }
}

/** These functions may leave anything in the coefficient block, so it is not compared. */
static void put(const IDCTDSPContext *dsp, int add, Arena *out) {
    (add ? dsp->idct_add : dsp->idct_put)(BLOCK(out), STRIDE, out->coefficients);
    memset(out->coefficients, 0, 128);
}

/** A first coefficient alone, and with the 1 that mismatch control may put in the last. */
CHECK(mpeg_inverse_dct_of_flat_blocks) {
    TABLES(IDCTDSPContext, ff_idctdsp_init, &(AVCodecContext){0});
    randomise(8);
    for (int i = 0; i < 400; i++) {
        expected.coefficients[0] = random_extreme(-2048, 2047) >> random_in(0, 4),
        expected.coefficients[63] = i / 2 % 2;
        mirror();
        BOTH("flat block", i % 4, put, put, out == &actual ? &kernels : &reference, i % 2, out);
    }
}

static void compare_transforms(int algorithm) {
    TABLES(IDCTDSPContext, ff_idctdsp_init, &(AVCodecContext){.idct_algo = algorithm});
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

CHECK(mpeg_simple_inverse_dct) { compare_transforms(FF_IDCT_AUTO); }
CHECK(mpeg_xvid_inverse_dct) { compare_transforms(FF_IDCT_XVID); }

CHECK(mpeg_inverse_quantisation) {
    static MPVContext s = {.block_last_index = {63, 63, 63, 63, 63, 63},
                           .intra_scantable.raster_end[63] = 63,
                           .inter_scantable.raster_end[63] = 63};
    extern void __real_ff_mpv_unquantize_init(MPVUnquantDSPContext *, int);
    MPVUnquantDSPContext reference, kernels;
    __real_ff_mpv_unquantize_init(&reference, 1);
    ff_mpv_unquantize_init(&kernels, 1, 0);
    for (int i = 0; i < 24; i++) {
        int qscale = random_extreme(1, 31);
        s.h263_aic = i / 12, s.y_dc_scale = random_in(1, 46), s.c_dc_scale = random_in(1, 25);
        for (int k = 0; k < 128; k++)
            expected.coefficients[k] = random_in(0, 1) * random_extreme(-2048, 2047);
        mirror();
        COMPARE(dct_unquantize_h263_intra, i, &s, out->coefficients, i % 6, qscale);
        COMPARE(dct_unquantize_h263_inter, i, &s, out->coefficients + 64, i % 6, qscale);
    }
}

CHECK(mpeg_quarter_sample_prediction) {
    TABLES(QpelDSPContext, ff_qpeldsp_init);
    for (int i = 0; i < 32; i++) {
        if (i % 8 == 0)
            randomise(8);
        COMPARE(put_qpel_pixels_tab[i / 16][i % 16], i, BLOCK(out), BLOCK(&source) + i, STRIDE);
        COMPARE(avg_qpel_pixels_tab[i / 16][i % 16], i, BLOCK(out) + 32, BLOCK(&source) + i, STRIDE);
        COMPARE(put_no_rnd_qpel_pixels_tab[i / 16][i % 16], i, BLOCK(out) + 64, BLOCK(&source) + i, STRIDE);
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
