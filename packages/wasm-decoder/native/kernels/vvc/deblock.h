// VVC's deblocking filters, for eight lines across an edge at a time.
#pragma once

#include "kernels.h"

/**
 * The parameters of a piece of an edge, or 0 to leave it alone. `tc` and `beta` are as in the standard's table, and the
 * lengths say how many samples may change before and after the edge.
 */
INLINE uint32_t segment(int tc, int beta, int length_p, int length_q) {
    return tc | length_p << 12 | beta << 16 | (uint32_t)length_q << 28;
}

/** `segments` has a lane for every two lines. A luma segment has four lines, and so fills two lanes. */
typedef void LumaFilter(uint8_t *edge, ptrdiff_t stride, i32x4 segments);

/** A chroma segment has two lines if the plane `is_subsampled` along the edge, and otherwise four. */
typedef void ChromaFilter(uint8_t *edge, ptrdiff_t stride, i32x4 segments, int is_subsampled);

/** By whether the depth is above 8, and whether the edge is vertical. */
extern LumaFilter *const vvc_luma_filters[2][2];
extern ChromaFilter *const vvc_chroma_filters[2][2];
