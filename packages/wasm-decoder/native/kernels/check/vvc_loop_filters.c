// Checks VVC's deblocking, sample adaptive offset and adaptive loop filters against FFmpeg's C.
#include "check.h"
#include "vvc/deblock.h"

static const uint8_t NO_PALETTE[4];

typedef struct {
    int32_t tc[4], beta[4];
    uint8_t p[4], q[4];
} Segments;

/** Draws `count` segments with lengths from `pairs`, and gives them as our filters take them. */
static i32x4 draw_segments(Segments *all, int count, const uint8_t pairs[][2], int choices) {
    i32x4 packed = {0};
    for (int i = 0; i < count; i++) {
        const uint8_t *lengths = pairs[random_in(0, choices - 1)];
        all->tc[i] = random_extreme(0, 395) >> random_in(0, 4), all->beta[i] = random_extreme(0, 88);
        all->p[i] = lengths[0], all->q[i] = lengths[1];
        for (int lane = 4 * i / count; lane < 4 * (i + 1) / count; lane++)
            packed[lane] = segment(all->tc[i], all->beta[i], all->p[i], all->q[i]);
    }
    return packed;
}

CHECK(vvc_deblocking) {
    static const uint8_t luma[][2] = {{1, 1}, {2, 2}, {3, 3}, {3, 5}, {3, 7}, {5, 3},
                                      {5, 5}, {5, 7}, {7, 3}, {7, 5}, {7, 7}};
    // The last pair is for the top of a coding tree block, and so only for horizontal edges.
    static const uint8_t chroma[][2] = {{1, 1}, {3, 3}, {1, 3}};
    FOR_EACH_DEPTH (depth) {
        TABLES(VVCDSPContext, ff_vvc_dsp_init, depth);
        for (int i = 0; i < 256; i++) {
            int vertical = i % 2, is_subsampled = i / 2 % 2, at = i / 4 % 4 * 16 * STRIDE + i % 4 * 32;
            Segments s;
            if (i % 16 == 0)
                randomise_flat(depth);
            i32x4 packed = draw_segments(&s, 2, luma, FF_ARRAY_ELEMS(luma));
            reference.lf.filter_luma[vertical](BLOCK(&expected) + at, STRIDE, s.beta, s.tc, NO_PALETTE, NO_PALETTE, s.p,
                                               s.q, 0);
            vvc_luma_filters[depth > 8][vertical](BLOCK(&actual) + at, STRIDE, packed);
            require_same_arenas("the luma filter", i);

            at += 8 * STRIDE + 16;
            packed = draw_segments(&s, 2 << is_subsampled, chroma, 3 - vertical);
            reference.lf.filter_chroma[vertical](BLOCK(&expected) + at, STRIDE, s.beta, s.tc, NO_PALETTE, NO_PALETTE,
                                                 s.p, s.q, is_subsampled);
            vvc_chroma_filters[depth > 8][vertical](BLOCK(&actual) + at, STRIDE, packed, is_subsampled);
            require_same_arenas("the chroma filter", i);
        }
    }
}

CHECK(vvc_sample_adaptive_offset) {
    FOR_EACH_DEPTH (depth) {
        TABLES(VVCDSPContext, ff_vvc_dsp_init, depth);
        for (int direction = 0; direction < 4; direction++) {
            int most = (1 << (depth - 5)) - 1, width = 4 * random_in(1, 16), height = 4 * random_in(1, 8),
                band = random_in(0, 31);
            int16_t offsets[5] = {0};
            for (int i = 1; i < 5; i++)
                offsets[i] = random_extreme(-most, most);
            randomise(depth);
            COMPARE(sao.band_filter[0], direction, BLOCK(out), BLOCK(&source), STRIDE, STRIDE, offsets, band, width,
                    height);
            COMPARE(sao.edge_filter[0], direction, BLOCK(out), BLOCK(&source), STRIDE, offsets, direction, width,
                    height);
        }
    }
}

CHECK(vvc_adaptive_loop_filter) {
    enum { BLOCKS = 16 * 16, CLASSES = ALF_NUM_FILTERS_LUMA, TAPS = ALF_NUM_COEFF_LUMA };
    static int scratch[ALF_GRADIENT_SIZE * ALF_GRADIENT_SIZE * ALF_NUM_DIR];
    FOR_EACH_DEPTH (depth) {
        TABLES(VVCDSPContext, ff_vvc_dsp_init, depth);
        for (int i = 0; i < 6; i++) {
            int width = 8 * random_in(1, 8), height = 8 * random_in(1, 8), boundary = 8 * random_in(0, 8) + 4,
                count = width * height / 16;
            int16_t all_weights[CLASSES * TAPS], chroma_clips[ALF_NUM_COEFF_CHROMA], across[7];
            uint8_t indices[CLASSES * TAPS], filter_of_class[CLASSES];
            for (int k = 0; k < CLASSES * TAPS; k++)
                all_weights[k] = random_extreme(-128, 127) >> i,
                indices[k] = i % 2 && k / TAPS % 2 ? random_in(0, 3) : 0;
            for (int k = 0; k < CLASSES; k++)
                filter_of_class[k] = random_in(0, CLASSES - 1);
            for (int k = 0; k < ALF_NUM_COEFF_CHROMA; k++)
                chroma_clips[k] = 1 << (depth - i % 2 * random_in(0, 7));
            for (int k = 0; k < 7; k++)
                across[k] = random_extreme(-64, 64) >> i;
            randomise(depth);

            struct {
                int classes[BLOCKS], transposes[BLOCKS];
                int16_t weights[BLOCKS * TAPS], clips[BLOCKS * TAPS];
            } found[2] = {0};
#define FOUND(field) found[out == &actual].field
            COMPARE(alf.classify, i, FOUND(classes), FOUND(transposes), BLOCK(&source), STRIDE, width, height, boundary,
                    scratch);
            COMPARE(alf.recon_coeff_and_clip, i, FOUND(weights), FOUND(clips), FOUND(classes), FOUND(transposes), count,
                    all_weights, indices, filter_of_class);
            require(!memcmp(found, found + 1, sizeof *found), "the classes and their filters", i);
            COMPARE(alf.filter[LUMA], i, BLOCK(out), STRIDE, BLOCK(&source), STRIDE, width, height, found->weights,
                    found->clips, boundary);
            COMPARE(alf.filter[CHROMA], i, BLOCK(out), STRIDE, BLOCK(&source), STRIDE, width / 2, height, all_weights,
                    chroma_clips, boundary + 2);
            COMPARE(alf.filter_cc, i, BLOCK(out), STRIDE, BLOCK(&source), STRIDE, width / 2, height / 2, i % 3 > 0,
                    i % 3 > 1, across, boundary);
        }
    }
}
