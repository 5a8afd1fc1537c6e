// AV1's deblocking filters.
#pragma once

#include "depths.h"

/** For 8-bit samples: the largest step across an edge and beside it that is filtered, and beside it that is not sharp.
 */
typedef struct {
    int across, beside, sharp;
} EdgeLimits;

/** Filters `length` samples, a multiple of 4, along an edge. `taps` is 4, 6, 8 or 14, and the stride is in bytes. */
void av1_deblock(uint8_t *edge, ptrdiff_t stride, int is_vertical, int length, int taps, const EdgeLimits *limits,
                 int depth);
