// A block's coefficients as the residual decoder leaves them for the inverse transform.
#pragma once

#include "simd.h"

/** A 4x4 sub-block, in the order that group_index() gives. */
typedef union {
    int16_t coefficients[16];
    /** Rows 0 and 2 of each column as a pair, and rows 1 and 3. */
    struct {
        i16x8 even, odd;
    };
} Group;

/** Columns stand in the order 0, 2, 1, 3, so that the first pass leaves them paired for the second. */
static inline int group_index(int x, int y) { return (y & 1) * 8 + (x & 1) * 4 + (x & 2) + (y >> 1); }

typedef struct {
    /** Bit 8x + y is set for the groups that have coefficients. The others are never written or read. */
    uint64_t coded;
    Group groups[8 * 8];
} Coefficients;

enum Transform { DCT, DC_ONLY, DST };

/** Adds the inverse transform to the picture. */
void hevc_add_transform(uint8_t *dst, ptrdiff_t stride, const Coefficients *block, int log2_size, enum Transform kind,
                        int depth);
