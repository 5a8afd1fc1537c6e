// Checks AV1's inter prediction against libaom's C.
#include "av1/common/convolve.h"
#include "av1/common/reconinter.h"
#include "av1/common/warped_motion.h"

#include "av1.h"
#include "av1/inter.h"

/** One reference, as both sides describe it. */
typedef struct {
    Reference ours;
    const InterpFilterParams *filters[2];
    int phases[2];
} Motion;

static Motion random_motion(int width, int height, int depth) {
    Motion motion = {{BLOCK(&source) + random_in(-4, 4) * SAMPLE_BYTES(depth) + random_in(-2, 2) * STRIDE, STRIDE}};
    for (int i = 0; i < 2; i++) {
        motion.filters[i] = av1_get_interp_filter_params_with_block_size(random_in(0, BILINEAR), i ? height : width);
        motion.phases[i] = random_in(0, 2) ? random_in(1, 15) : 0;
        if (motion.phases[i])
            *(i ? &motion.ours.down : &motion.ours.across) = motion.filters[i]->filter_ptr + 8 * motion.phases[i];
    }
    return motion;
}

static void convolve(Motion *motion, ConvolveParams *rounding, int width, int height, int depth) {
    uint8_t *src = for_libaom(motion->ours.samples, depth), *dst = for_libaom(BLOCK(&expected), depth);
    if (depth > 8)
        av1_highbd_convolve_2d_facade(src, pitch(depth), dst, pitch(depth), width, height, motion->filters,
                                      motion->phases[0], 16, motion->phases[1], 16, 0, rounding, depth);
    else
        av1_convolve_2d_facade(src, STRIDE, dst, STRIDE, width, height, motion->filters, motion->phases[0], 16,
                               motion->phases[1], 16, 0, rounding);
}

/** From 2^`least` up to the widest that the arena holds. */
static int random_width(int least, int depth) { return 1 << random_in(least, depth > 8 ? 6 : 7); }

CHECK(av1_single_prediction) {
    FOR_EACH_AV1_DEPTH(depth) {
        for (int i = 0; i < 48; i++) {
            if (i % 8 == 0)
                randomise(depth);
            int width = random_width(1, depth), height = 2 << random_in(0, 5);
            Motion motion = random_motion(width, height, depth);
            ConvolveParams rounding = get_conv_params(0, 0, depth);
            SAME("av1_predict", width, convolve(&motion, &rounding, width, height, depth),
                 av1_predict(BLOCK(&actual), STRIDE, &motion.ours, width, height, depth));
        }
    }
}

static _Alignas(16) uint16_t theirs[2][MAX_BLOCK * MAX_BLOCK];
static _Alignas(16) int16_t ours[2][MAX_BLOCK * MAX_BLOCK];

static void predict_both(Motion *motion, int index, int width, int height, int depth) {
    ConvolveParams rounding = get_conv_params_no_round(0, 0, theirs[index], MAX_BLOCK, 1, depth);
    TIMED("av1_predict_precise", width, convolve(motion, &rounding, width, height, depth),
          av1_predict_precise(ours[index], &motion->ours, width, height, depth));
}

CHECK(av1_compound_prediction) {
    FOR_EACH_AV1_DEPTH(depth) {
        for (int i = 0; i < 32; i++) {
            if (i % 8 == 0)
                randomise(depth);
            int width = random_width(2, depth), height = 4 << random_in(0, 4);
            Motion motions[] = {random_motion(width, height, depth), random_motion(width, height, depth)};
            ConvolveParams rounding = get_conv_params_no_round(1, 0, theirs[0], MAX_BLOCK, 1, depth);
            predict_both(&motions[0], 0, width, height, depth), predict_both(&motions[1], 1, width, height, depth);
            SAME("av1_predict_mean", width, convolve(&motions[1], &rounding, width, height, depth),
                 av1_predict_mean(BLOCK(&actual), STRIDE, ours[0], &motions[1].ours, width, height, depth));

            rounding.use_dist_wtd_comp_avg = 1, rounding.fwd_offset = random_in(3, 13),
            rounding.bck_offset = 16 - rounding.fwd_offset;
            Mask mask = {.everywhere = 4 * rounding.fwd_offset};
            SAME("av1_blend by distance", width, convolve(&motions[1], &rounding, width, height, depth),
                 av1_blend(BLOCK(&actual), STRIDE, ours[0], ours[1], &mask, width, height, depth));

            motions[0].phases[0] = motions[0].phases[1] = motions[1].phases[0] = motions[1].phases[1] = 0;
            rounding.do_average = rounding.use_dist_wtd_comp_avg = 0;
            Reference whole[] = {{motions[0].ours.samples, STRIDE}, {motions[1].ours.samples, STRIDE}};
            SAME("av1_average", width,
                 (convolve(&motions[0], &rounding, width, height, depth), rounding.do_average = 1,
                  convolve(&motions[1], &rounding, width, height, depth)),
                 av1_average(BLOCK(&actual), STRIDE, whole, width, height, depth));
        }
    }
}

static void blend_in_c(const Mask *mask, ConvolveParams *rounding, int width, int height, int depth) {
    uint8_t *dst = for_libaom(BLOCK(&expected), depth);
    if (depth > 8)
        aom_highbd_blend_a64_d16_mask_c(dst, pitch(depth), theirs[0], MAX_BLOCK, theirs[1], MAX_BLOCK, mask->shares,
                                        mask->stride, width, height, mask->shift_x, mask->shift_y, rounding, depth);
    else
        aom_lowbd_blend_a64_d16_mask_c(dst, STRIDE, theirs[0], MAX_BLOCK, theirs[1], MAX_BLOCK, mask->shares,
                                       mask->stride, width, height, mask->shift_x, mask->shift_y, rounding);
}

CHECK(av1_masked_prediction) {
    static uint8_t shares[MAX_BLOCK * MAX_BLOCK + 16];
    FOR_EACH_AV1_DEPTH(depth) {
        for (int i = 0; i < 9; i++) {
            randomise(depth);
            int width = 4 << random_in(0, 4), height = 4 << random_in(0, 4), inverse = random_in(0, 1);
            for (int index = 0; index < 2; index++) {
                Motion motion = random_motion(width, height, depth);
                predict_both(&motion, index, width, height, depth);
            }
            ConvolveParams rounding = get_conv_params_no_round(0, 0, NULL, 0, 1, depth);
            Mask mask = {shares, .stride = width << (i % 3 > 0), .shift_x = i % 3 > 0, .shift_y = i % 3 > 1};
            for (int at = 0; at < 4 * width * height; at++)
                shares[at] = random_extreme(0, 64);
            SAME("av1_blend", width, blend_in_c(&mask, &rounding, width, height, depth),
                 av1_blend(BLOCK(&actual), STRIDE, ours[0], ours[1], &mask, width, height, depth));
            if (width >= 8)
                SAME("av1_difference_mask", width,
                     av1_build_compound_diffwtd_mask_d16_c(expected.samples, inverse, theirs[0], MAX_BLOCK, theirs[1],
                                                           MAX_BLOCK, height, width, &rounding, depth),
                     av1_difference_mask(actual.samples, ours[0], ours[1], inverse, width, height, depth));
        }
    }
}

static void overlap_in_c(const uint8_t *kept, int by_column, int width, int height, int depth) {
    uint8_t *dst = for_libaom(BLOCK(&expected), depth), *other = for_libaom(BLOCK(&source), depth);
    if (depth > 8)
        (by_column ? aom_highbd_blend_a64_hmask_c : aom_highbd_blend_a64_vmask_c)(
            dst, STRIDE / 2, dst, STRIDE / 2, other, STRIDE / 2, kept, width, height, depth);
    else
        (by_column ? aom_blend_a64_hmask_c : aom_blend_a64_vmask_c)(dst, STRIDE, dst, STRIDE, other, STRIDE, kept,
                                                                    width, height);
}

CHECK(av1_overlapped_prediction) {
    FOR_EACH_AV1_DEPTH(depth) {
        randomise(depth);
        for (int i = 0; i < 16; i++) {
            int width = 2 << random_in(0, 4), height = 2 << random_in(0, 4), by_column = i % 2;
            const uint8_t *kept = av1_get_obmc_mask(by_column ? width : height);
            SAME("av1_overlap", width, overlap_in_c(kept, by_column, width, height, depth),
                 av1_overlap(BLOCK(&actual), STRIDE, BLOCK(&source), STRIDE, kept, by_column, width, height, depth));
        }
    }
}

static void warp_in_c(const Warp *w, ConvolveParams *rounding, int depth) {
    // This model leaves the centre of the block at 8, 8 where it is, but for the fractions.
    int32_t model[] = {
        w->phase_x + 4 * (w->alpha + w->beta), w->phase_y + 4 * (w->gamma + w->delta), 1 << 16, 0, 0, 1 << 16};
    if (depth > 8)
        av1_highbd_warp_affine_c(model, (uint16_t *)source.samples, 32, 32, STRIDE / 2, (uint16_t *)BLOCK(&expected), 8,
                                 8, 8, 8, STRIDE / 2, 0, 0, depth, rounding, w->alpha, w->beta, w->gamma, w->delta);
    else
        av1_warp_affine_c(model, source.samples, 32, 32, STRIDE, BLOCK(&expected), 8, 8, 8, 8, STRIDE, 0, 0, rounding,
                          w->alpha, w->beta, w->gamma, w->delta);
}

CHECK(av1_warped_prediction) {
    FOR_EACH_AV1_DEPTH(depth) {
        for (int i = 0; i < 24; i++) {
            if (i % 4 == 0)
                randomise(depth);
            // The shears are multiples of 64, and together move no filter by a whole sample.
            Warp w = {source.samples + 5 * (STRIDE + SAMPLE_BYTES(depth)),
                      STRIDE,
                      .alpha = 64 * random_extreme(-92, 92),
                      .beta = 64 * random_extreme(-92, 92),
                      .gamma = 64 * random_extreme(-127, 127),
                      .delta = 64 * random_extreme(-127, 127)};
            w.phase_x = 64 * random_extreme(0, 1023) - 4 * (w.alpha + w.beta);
            w.phase_y = 64 * random_extreme(0, 1023) - 4 * (w.gamma + w.delta);
            ConvolveParams rounding = get_conv_params(0, 0, depth);
            SAME("av1_warp_block", i, warp_in_c(&w, &rounding, depth),
                 av1_warp_block(BLOCK(&actual), STRIDE, &w, 0, depth));

            rounding = get_conv_params_no_round(0, 0, theirs[0], MAX_BLOCK, 1, depth);
            warp_in_c(&w, &rounding, depth), av1_warp_block((uint8_t *)ours[0], 16, &w, 1, depth);
            Motion other = random_motion(8, 8, depth);
            rounding.do_average = 1;
            convolve(&other, &rounding, 8, 8, depth),
                av1_predict_mean(BLOCK(&actual), STRIDE, ours[0], &other.ours, 8, 8, depth);
            require_same_arenas("a precise av1_warp_block", i);
        }
    }
}
