// Film grain: noise that the stream describes, which is added to a picture on its way out.
#pragma once

#include "aom/aom_image.h"
#include "aom_dsp/grain_params.h"

#include "depths.h"

/** A patch of grain, from which each block takes a piece at random. Subsampled chroma uses only a part of it. */
enum { TEMPLATE_ROWS = 73, TEMPLATE_COLUMNS = 82 };
typedef int16_t Template[TEMPLATE_ROWS][TEMPLATE_COLUMNS + 14];

/** Steps AV1's shift register, and gives its highest `bits`. */
INLINE int next_random(unsigned *state, int bits) {
    *state = *state >> 1 | ((*state ^ *state >> 1 ^ *state >> 3 ^ *state >> 12) & 1) << 15;
    return *state >> (16 - bits);
}

/** Chroma's template depends on luma's, which must be made first, or be zeros if luma has no grain. */
void av1_make_grain_template(Template templates[3], int plane, const aom_film_grain_t *grain, int shift_x, int shift_y);

/** libaom's own av1_add_film_grain(), which the checks compare ours with. */
int libaom_add_film_grain(const aom_film_grain_t *grain, const aom_image_t *src, aom_image_t *dst);
