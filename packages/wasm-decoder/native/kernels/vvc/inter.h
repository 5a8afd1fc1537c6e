// The kernels of inter prediction that have no place in FFmpeg's table. 14-bit predictions have rows of MAX_PB_SIZE.
#pragma once

#include "kernels.h"

/**
 * Interpolates a block. The taps are NULL in a direction where the position is a whole sample. `kept` is an earlier
 * 14-bit prediction, for the interpolator that averages with one.
 */
typedef void Interpolator(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, const int16_t *kept,
                          int width, int height, const int8_t *x_taps, const int8_t *y_taps);

typedef struct {
    /** To 14 bits, into the picture, and into the picture as the second half of a bi-prediction. */
    Interpolator *keep, *single, *average;
} Interpolators;

/** By whether the depth is above 8, and whether the plane is chroma. */
extern const Interpolators vvc_interpolators[2][2];

/**
 * Predicts a 4x4 luma block of an affine unit to 14 bits, at the sixteenths `mx` and `my` from `src`. Unless `flow_x`
 * is NULL, that and `flow_y` are each sample's own offset from the block's motion, by which optical flow refines it
 * (PROF).
 */
void vvc_predict_affine_block(int16_t *dst, const uint8_t *src, ptrdiff_t stride, int mx, int my, const int16_t *flow_x,
                              const int16_t *flow_y, int depth);

/** Motion vector refinement (DMVR) searches this many samples in each direction, in blocks of at most 16x16. */
enum { SEARCH_RANGE = 2, SEARCH_SIZE = 2 * SEARCH_RANGE + 1 };

typedef struct {
    _Alignas(16) int16_t rows[16 + 2 * SEARCH_RANGE][24];
} SearchWindow;

/** Interpolates bilinearly, to 10 bits, around a block of that size. `src` is at the corner of the window. */
void vvc_fill_search_window(SearchWindow *window, const uint8_t *src, ptrdiff_t stride, int width, int height, int mx,
                            int my, int depth);

/** The sum of differences over every other row, between the centres of the two windows. */
int vvc_centre_cost(const SearchWindow windows[2], int width, int height);

/** The same for each offset in the first window, with the opposite offset in the second. */
void vvc_search_costs(int costs[SEARCH_SIZE][SEARCH_SIZE], const SearchWindow windows[2], int width, int height);
