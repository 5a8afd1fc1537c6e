// Makes film grain: Gaussian noise, shaped by a filter over the values before each one.
#include "grain.h"

// The table of Gaussian values is private to this file of libaom's.
#define av1_add_film_grain libaom_add_film_grain
#include "av1/decoder/grain_synthesis.c"

/** The filter reaches this far at the most, and leaves the values that are so near the template's edge as they are. */
enum { MARGIN = 3 };

/** Adds what does not depend on the row itself: the rows above it, and for chroma the luma in the same place. */
static void add_known_terms(int32_t *sums, Template templates[3], int plane, int y, int columns, const int *weights,
                            int lag, int shift_x, int shift_y) {
    for (int dy = -lag; dy < 0; dy++) {
        for (int dx = -lag; dx <= lag; dx++) {
            i16x8 weight = splat16(*weights++);
            for (int x = MARGIN; x < columns - MARGIN; x += 4)
                store(sums + x, load(sums + x) + dot(wasm_u32x4_load16x4(&templates[plane][y + dy][x + dx]), weight));
        }
    }
    for (int x = MARGIN; plane && x < columns - MARGIN; x++) {
        const int16_t *upper = &templates[0][((y - MARGIN) << shift_y) + MARGIN][((x - MARGIN) << shift_x) + MARGIN];
        const int16_t *lower = upper + shift_y * sizeof templates[0][0] / sizeof *upper;
        sums[x] += ((upper[0] + upper[shift_x] + lower[0] + lower[shift_x] + 2) >> 2) * weights[lag];
    }
}

void av1_make_grain_template(Template templates[3], int plane, const aom_film_grain_t *grain, int shift_x,
                             int shift_y) {
    static const uint16_t SEED_MASKS[] = {0, 0xb524, 0x49d8};
    int rows = shift_y ? 38 : TEMPLATE_ROWS, columns = shift_x ? 44 : TEMPLATE_COLUMNS;
    int shift = 12 - grain->bit_depth + grain->grain_scale_shift, limit = 1 << (grain->bit_depth - 1);
    unsigned state = grain->random_seed ^ SEED_MASKS[plane];
    for (int y = 0; y < rows; y++)
        for (int x = 0; x < columns; x++)
            templates[plane][y][x] = (gaussian_sequence[next_random(&state, 11)] + (1 << shift >> 1)) >> shift;

    const int *weights = plane == 0 ? grain->ar_coeffs_y : plane == 1 ? grain->ar_coeffs_cb : grain->ar_coeffs_cr;
    int lag = grain->ar_coeff_lag, before[MARGIN + 1] = {0}, weight_bits = grain->ar_coeff_shift;
    for (int distance = 1; distance <= lag; distance++)
        before[distance] = weights[2 * lag * (lag + 1) - distance];
    for (int y = MARGIN; y < rows; y++) {
        int32_t sums[TEMPLATE_COLUMNS + 4] = {0};
        add_known_terms(sums, templates, plane, y, columns, weights, lag, shift_x, shift_y);
        int16_t *row = templates[plane][y];
        for (int x = MARGIN; x < columns - MARGIN; x++) {
            int sum = sums[x] + row[x - 3] * before[3] + row[x - 2] * before[2] + row[x - 1] * before[1];
            row[x] = clamp(row[x] + ((sum + (1 << weight_bits >> 1)) >> weight_bits), -limit, limit - 1);
        }
    }
}
