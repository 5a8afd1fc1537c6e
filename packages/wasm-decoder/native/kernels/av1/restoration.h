// AV1's two loop restoration filters. They write whole groups of eight samples, and `stride` is in bytes.
#pragma once

#include "depths.h"

enum { TILE_SIZE = 64, TILE_MARGIN = 3, TILE_LEFT = 8, TILE_PITCH = TILE_LEFT + TILE_SIZE + 16 };

/** The input, widened to 16 bits. Its first sample is at [TILE_MARGIN][TILE_LEFT], with a margin on all sides. */
typedef int16_t Tile[TILE_MARGIN + TILE_SIZE + TILE_MARGIN + 1][TILE_PITCH];

/** Each filter is symmetric and adds up to 128, so its first three taps define it. */
void av1_wiener(uint8_t *dst, ptrdiff_t stride, const Tile tile, const int16_t across[3], const int16_t down[3],
                int width, int height, int depth);

/** For the boxes of radius 2 and 1: the scale of the variance, or 0 to leave that box out, and the weight out of 128.
 */
typedef struct {
    int scales[2], weights[2];
} Guidance;

void av1_self_guided(uint8_t *dst, ptrdiff_t stride, const Tile tile, const Guidance *guidance, int width, int height,
                     int depth);
