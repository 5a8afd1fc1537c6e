// Checks AV1's film grain against libaom's C.
#include "av1/decoder/grain_synthesis.h"

#include "av1.h"
#include "av1/grain.h"

static int random_points(int points[][2], int most) {
    int count = random_extreme(0, most);
    for (int i = 0; i < count; i++)
        points[i][0] = random_extreme(i ? points[i - 1][0] + 1 : 0, 256 * (i + 1) / count - 1),
        points[i][1] = random_extreme(0, 255);
    return count;
}

static aom_film_grain_t random_grain(int depth) {
    aom_film_grain_t g = {.bit_depth = depth,
                          .random_seed = random_in(0, 65535),
                          .overlap_flag = random_in(0, 3) > 0,
                          .scaling_shift = random_in(8, 11),
                          .ar_coeff_lag = random_in(0, 3),
                          .ar_coeff_shift = random_in(6, 9),
                          .grain_scale_shift = random_in(0, 3),
                          .clip_to_restricted_range = random_in(0, 1),
                          .chroma_scaling_from_luma = !random_in(0, 3),
                          .cb_mult = random_extreme(0, 255),
                          .cb_luma_mult = random_extreme(0, 255),
                          .cb_offset = random_extreme(0, 511),
                          .cr_mult = random_in(128, 160),
                          .cr_luma_mult = random_in(128, 192),
                          .cr_offset = random_in(200, 300)};
    g.num_y_points = random_points(g.scaling_points_y, 14);
    if (!g.chroma_scaling_from_luma)
        g.num_cb_points = random_points(g.scaling_points_cb, 10),
        g.num_cr_points = random_points(g.scaling_points_cr, 10);
    int limit = 127 >> random_in(0, 4);
    for (int i = 0; i < 25; i++)
        g.ar_coeffs_y[i % 24] = random_in(-limit, limit), g.ar_coeffs_cb[i] = random_in(-limit, limit),
                          g.ar_coeffs_cr[i] = random_in(-limit, limit);
    return g;
}

static int is_same_picture(const aom_image_t *a, const aom_image_t *b, int depth) {
    int is_same = a->d_w == b->d_w && a->d_h == b->d_h && a->bit_depth == b->bit_depth && a->mc == b->mc;
    for (int plane = 0; plane < 3; plane++)
        for (int y = 0; y < aom_img_plane_height(a, plane); y++)
            is_same &= !memcmp(a->planes[plane] + y * a->stride[plane], b->planes[plane] + y * b->stride[plane],
                               aom_img_plane_width(a, plane) * SAMPLE_BYTES(depth));
    return is_same;
}

CHECK(av1_film_grain) {
    static const aom_img_fmt_t FORMATS[] = {AOM_IMG_FMT_I420, AOM_IMG_FMT_I422, AOM_IMG_FMT_I444};
    FOR_EACH_AV1_DEPTH(depth) {
        for (int i = 0; i < 6; i++) {
            randomise(depth);
            aom_film_grain_t grain = random_grain(depth);
            aom_img_fmt_t format = FORMATS[i % 3] | (depth > 8 ? AOM_IMG_FMT_HIGHBITDEPTH : 0);
            aom_image_t src, want, got;
            aom_img_wrap(&src, format, random_in(1, 80), random_in(1, 72), 1, source.samples);
            src.bit_depth = depth, src.mc = random_in(AOM_CICP_MC_IDENTITY, AOM_CICP_MC_BT_709);
            for (int plane = 0; plane < 3; plane++)
                src.planes[plane] = source.samples + plane * (2 * STRIDE + 8), src.stride[plane] = STRIDE;
            aom_img_alloc(&want, format, (src.d_w + 1) & ~1, (src.d_h + 1) & ~1, 16),
                aom_img_alloc(&got, format, want.d_w, want.d_h, 16);
            TIMED("av1_add_film_grain", i % 3, libaom_add_film_grain(&grain, &src, &want),
                  av1_add_film_grain(&grain, &src, &got));
            require(is_same_picture(&want, &got, depth), "av1_add_film_grain", 1000 * src.d_w + src.d_h);
            aom_img_free(&want), aom_img_free(&got);
        }
    }
}
