// Adds film grain while it copies a picture. Each block of 32x32 luma samples takes its grain from a random place in
// the template, and may blend its first rows and columns with the grain that its neighbours would have had there.
#include "aom_dsp/aom_dsp_common.h"

#include "grain.h"

enum { BLOCK = 32, PITCH = sizeof(Template) / TEMPLATE_ROWS / sizeof(int16_t) };

typedef struct {
    /** How strong the grain is for each value of a sample, as a fraction of 32768. */
    int16_t strengths[4096];
    const int16_t *template;
    int shift_x, shift_y;
    /** Chroma looks its strength up by a mix of itself and luma. */
    i16x8 mix_weights, mix_offset;
    i16x8 least, most, least_grain, most_grain;
} Plane;

static void make_strengths(Plane *plane, const int points[][2], int count, const aom_film_grain_t *grain) {
    int curve[257], extra_bits = grain->bit_depth - 8;
    for (int x = 0; x <= 256; x++)
        curve[x] = !count ? 0 : points[x < points[0][0] ? 0 : count - 1][1];
    for (int i = 0; i + 1 < count; i++) {
        int run = points[i + 1][0] - points[i][0],
            slope = (points[i + 1][1] - points[i][1]) * ((65536 + run / 2) / run);
        for (int x = 0; x < run; x++)
            curve[points[i][0] + x] = points[i][1] + ((x * slope + 32768) >> 16);
    }
    for (int value = 0; value < 256 << extra_bits; value++) {
        int x = value >> extra_bits, rise = (curve[x + 1] - curve[x]) * (value - (x << extra_bits));
        plane->strengths[value] = (curve[x] + ((rise + (1 << extra_bits >> 1)) >> extra_bits))
                                  << (15 - grain->scaling_shift);
    }
}

/** Gives false if the plane has no grain. */
static bool prepare(Plane *plane, int index, const aom_film_grain_t *grain, const aom_image_t *picture) {
    int extra_bits = grain->bit_depth - 8, is_u = index == 1;
    if (index == 0 || grain->chroma_scaling_from_luma) {
        if (index == 0 && !grain->num_y_points)
            return false;
        make_strengths(plane, grain->scaling_points_y, grain->num_y_points, grain);
        plane->mix_weights = splat_pair(64, 0), plane->mix_offset = splat16(0);
    } else {
        int count = is_u ? grain->num_cb_points : grain->num_cr_points;
        if (!count)
            return false;
        make_strengths(plane, is_u ? grain->scaling_points_cb : grain->scaling_points_cr, count, grain);
        plane->mix_weights = is_u ? splat_pair(grain->cb_luma_mult - 128, grain->cb_mult - 128)
                                  : splat_pair(grain->cr_luma_mult - 128, grain->cr_mult - 128);
        plane->mix_offset = splat16(((is_u ? grain->cb_offset : grain->cr_offset) - 256) * (1 << extra_bits));
    }
    int is_limited = grain->clip_to_restricted_range, top = index && picture->mc != AOM_CICP_MC_IDENTITY ? 240 : 235;
    plane->least = splat16(is_limited ? 16 << extra_bits : 0);
    plane->most = splat16(is_limited ? top << extra_bits : (256 << extra_bits) - 1);
    plane->most_grain = splat16((128 << extra_bits) - 1), plane->least_grain = ~plane->most_grain;
    return true;
}

/** The weights are pairs, out of 32. */
INLINE i16x8 overlap(const Plane *plane, i16x8 old, i16x8 new, i16x8 low_weights, i16x8 high_weights) {
    i32x4 low = dot(zip16_low(old, new), low_weights) + K32(16),
          high = dot(zip16_high(old, new), high_weights) + K32(16);
    return min16(max16(narrow_i16(low >> 5, high >> 5), plane->least_grain), plane->most_grain);
}

/** Eight values of a block's grain, from `at` on. `left` is the neighbour's grain if they overlap with it. */
INLINE i16x8 grain_at(const Plane *plane, const int16_t *own, const int16_t *left, int at) {
    if (!left)
        return load(own + at);
    i16x8 weights =
        plane->shift_x ? CONSTANT(i16x8, 23, 22, 0, 32, 0, 32, 0, 32) : CONSTANT(i16x8, 27, 17, 17, 27, 0, 32, 0, 32);
    i16x8 blended = overlap(plane, load(left + at + (BLOCK >> plane->shift_x)), load(own + at), weights, KPAIR(0, 32));
    // Values at the edge of the template may exceed the range of grain, and are only clipped where they are blended.
    return choose(plane->shift_x ? CONSTANT(i16x8, -1) : CONSTANT(i16x8, -1, -1), blended, load(own + at));
}

INLINE i16x8 strengths_of(const Plane *plane, const uint16_t values[8]) {
    v128_t found = wasm_v128_load16_splat(plane->strengths + values[0]);
#define LANE(i) found = wasm_v128_load16_lane(plane->strengths + values[i], found, i)
    LANE(1), LANE(2), LANE(3), LANE(4), LANE(5), LANE(6), LANE(7);
#undef LANE
    return found;
}

/** Where a block's grain starts in the template, with that of the blocks to its left and above, if it overlaps them. */
typedef struct {
    const int16_t *own, *left, *above, *above_left;
} Pieces;

/** The values by which eight chroma samples look their strength up. `luma` has `luma_count` samples left in its row. */
INLINE i16x8 mix(const Plane *plane, i16x8 chroma, const uint8_t *luma, int luma_count, int depth) {
    i16x8 mean = load_samples(luma, depth);
    if (plane->shift_x) {
        i16x8 pairs = depth > 8 ? narrow_i16(dot(mean, K16(1)), dot(load(luma + 16), K16(1)))
                                : (i16x8)wasm_u16x8_extadd_pairwise_u8x16(load(luma));
        mean = average16(pairs, (i16x8){0});
        if (luma_count < 16 && luma_count & 1)
            mean = choose(CONSTANT(i16x8, 1, 3, 5, 7, 9, 11, 13, 15) == splat16(luma_count),
                          splat16(read_sample(luma, luma_count - 1, depth)), mean);
    }
    i32x4 low = dot(zip16_low(mean, chroma), plane->mix_weights),
          high = dot(zip16_high(mean, chroma), plane->mix_weights);
    return max16(add_sat16(narrow_i16(low >> 6, high >> 6), plane->mix_offset), (i16x8){0});
}

INLINE void add_to_block(const Plane *plane, int index, const aom_image_t *src, const aom_image_t *dst, int left,
                         int top, Pieces pieces, int depth) {
    int shift_x = plane->shift_x, shift_y = plane->shift_y, size = SAMPLE_BYTES(depth);
    int width = (AOMMIN(BLOCK, (int)src->d_w - left) + shift_x) >> shift_x;
    int height = (AOMMIN(BLOCK, (int)src->d_h - top) + shift_y) >> shift_y;
    int src_stride = src->stride[index], dst_stride = dst->stride[index];
    const uint8_t *from = src->planes[index] + (top >> shift_y) * src_stride + (left >> shift_x) * size;
    uint8_t *to = dst->planes[index] + (top >> shift_y) * dst_stride + (left >> shift_x) * size;

    // All the values are stored before any is read back singly, which is faster than taking vectors apart.
    _Alignas(16) uint16_t values[BLOCK][BLOCK];
    i16x8 white = held16((1 << depth) - 1);
    for (int y = 0; y < height; y++) {
        const uint8_t *luma = src->planes[0] + (top + (y << shift_y)) * src->stride[0] + left * size;
        NO_UNROLL
        for (int x = 0; x < width; x += 8) {
            i16x8 samples = load_samples(from + y * src_stride + x * size, depth);
            if (index)
                samples = mix(plane, samples, luma + (x << shift_x) * size, src->d_w - left - (x << shift_x), depth);
            store(&values[y][x], wasm_u16x8_min(samples, white));
        }
    }
    for (int y = 0; y < height; y++, from += src_stride, to += dst_stride) {
        NO_UNROLL
        for (int x = 0; x < width; x += 8) {
            i16x8 grain = grain_at(plane, pieces.own, x ? NULL : pieces.left, y * PITCH + x);
            if (y < 2 - shift_y && pieces.above) {
                i16x8 weights = shift_y ? KPAIR(23, 22) : y ? KPAIR(17, 27) : KPAIR(27, 17);
                i16x8 old =
                    grain_at(plane, pieces.above, x ? NULL : pieces.above_left, (y + (BLOCK >> shift_y)) * PITCH + x);
                grain = overlap(plane, old, grain, weights, weights);
            }
            i16x8 noise = wasm_i16x8_q15mulr_sat(grain, strengths_of(plane, opaque(&values[y][x])));
            i16x8 sum = add_sat16(load_samples(from + x * size, depth), noise);
            store_packed(to + x * size, pack(min16(max16(sum, plane->least), plane->most), depth), width - x + 1,
                         depth);
        }
    }
}

static unsigned row_seed(const aom_film_grain_t *grain, int row) {
    return grain->random_seed ^ ((row * 37 + 178) & 255) << 8 ^ ((row * 173 + 105) & 255);
}

static const int16_t *next_piece(const Plane *plane, unsigned *state) {
    int place = next_random(state, 8), x = place >> 4, y = place & 15;
    return plane->template + (plane->shift_y ? 6 + y : 9 + 2 * y) * PITCH + (plane->shift_x ? 6 + x : 9 + 2 * x);
}

static void add_to_row(const Plane *plane, int index, const aom_film_grain_t *grain, const aom_image_t *src,
                       const aom_image_t *dst, int row) {
    unsigned state = row_seed(grain, row), state_above = row_seed(grain, row - 1);
    Pieces pieces = {0};
    for (unsigned left = 0; left < src->d_w; left += BLOCK) {
        if (grain->overlap_flag)
            pieces = (Pieces){NULL, pieces.own, row ? next_piece(plane, &state_above) : NULL, pieces.above};
        pieces.own = next_piece(plane, &state);
        BY_DEPTH(grain->bit_depth, add_to_block, plane, index, src, dst, left, row * BLOCK, pieces);
    }
}

/** `dst` has its planes, with rows of an even number of samples, but nothing else of the picture's description. */
int av1_add_film_grain(const aom_film_grain_t *grain, const aom_image_t *src, aom_image_t *dst) {
#define KEEP(field) dst->field = src->field
    KEEP(d_w), KEEP(d_h), KEEP(r_w), KEEP(r_h), KEEP(bit_depth), KEEP(monochrome), KEEP(temporal_id), KEEP(spatial_id);
    KEEP(cp), KEEP(tc), KEEP(mc), KEEP(csp), KEEP(range);
#undef KEEP
    Template templates[3] = {0};
    Plane plane;
    for (int index = 0; index < (src->monochrome ? 1 : 3); index++) {
        plane.shift_x = index ? src->x_chroma_shift : 0, plane.shift_y = index ? src->y_chroma_shift : 0;
        plane.template = (const int16_t *)&templates[index];
        if (prepare(&plane, index, grain, src)) {
            av1_make_grain_template(templates, index, grain, plane.shift_x, plane.shift_y);
            for (unsigned row = 0; row * BLOCK < src->d_h; row++)
                add_to_row(&plane, index, grain, src, dst, row);
            continue;
        }
        size_t bytes = ((src->d_w + plane.shift_x) >> plane.shift_x) * SAMPLE_BYTES(grain->bit_depth);
        for (unsigned y = 0; y << plane.shift_y < src->d_h; y++)
            __builtin_memcpy(dst->planes[index] + y * dst->stride[index], src->planes[index] + y * src->stride[index],
                             bytes);
    }
    return 0;
}
