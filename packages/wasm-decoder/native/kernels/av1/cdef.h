// The constrained directional enhancement filter, on one row of 8x8 blocks at a time. Strides are in bytes.
#pragma once

#include "depths.h"

/** Finds the directions of eight blocks at once, at these `columns` of blocks, and how pronounced each is. */
void av1_cdef_directions(const uint8_t *row, ptrdiff_t stride, const uint16_t columns[8], int32_t directions[8],
                         int32_t variances[8], int depth);

/** The strengths are already scaled to the depth. */
typedef struct {
    uint16_t column;
    uint8_t direction, primary, secondary;
} CdefBlock;

/** A row of blocks in one plane, or in both chroma planes if the blocks are four samples wide. */
typedef struct {
    /** For each plane, the unfiltered rows from two above to two below. 16 bytes on either side may be read. */
    const uint8_t *rows[2][12];
    uint8_t *dst[2];
    ptrdiff_t stride;
    int width, height, columns, is_top, is_bottom, damping, depth;
} CdefRow;

/** The bytes of scratch space that a row of this many blocks needs. */
INLINE size_t cdef_scratch_size(int columns) { return 2 * 12 * 16 * (columns + 6); }

/** `blocks` are in order from left to right, and each has a strength. */
void av1_cdef_filter(const CdefRow *row, const CdefBlock *blocks, int count, uint8_t *scratch);
