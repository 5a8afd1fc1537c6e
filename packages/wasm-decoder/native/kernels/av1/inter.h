// Inter prediction from references of the picture's own size. Strides are in bytes.
#pragma once

#include "depths.h"

enum { MAX_BLOCK = 128 };

/** Where a block lies in a reference. A filter has eight taps, and is NULL where the position is a whole sample. */
typedef struct {
    const uint8_t *samples;
    ptrdiff_t stride;
    const int16_t *across, *down;
} Reference;

/**
 * The two predictions of a compound block are "precise": they keep these bits below the point, have this bias taken off
 * so that they fit 16 bits, and lie in rows of `precise_stride` values.
 */
INLINE int precise_bits(int depth) { return depth == 12 ? 2 : 4; }
INLINE int precise_bias(int depth) { return depth > 8 ? 8192 : 0; }
INLINE int precise_stride(int width) { return width < 8 ? 8 : width; }

void av1_predict(uint8_t *dst, ptrdiff_t stride, const Reference *from, int width, int height, int depth);
void av1_predict_precise(int16_t *precise, const Reference *from, int width, int height, int depth);
/** The mean of a precise prediction and another from a reference. */
void av1_predict_mean(uint8_t *dst, ptrdiff_t stride, int16_t *precise, const Reference *from, int width, int height,
                      int depth);
/** The mean of two references that both lie at whole samples. */
void av1_average(uint8_t *dst, ptrdiff_t stride, const Reference from[2], int width, int height, int depth);

/** A warped block of 8x8 reads this many rows and columns. */
enum { WARP_AREA = 15 };

/**
 * Those samples, the fractions of the block's position in them, and the shears of its model, all as the standard has
 * them.
 */
typedef struct {
    const uint8_t *samples;
    ptrdiff_t stride;
    int phase_x, phase_y, alpha, beta, gamma, delta;
} Warp;

/** Writes samples, or a precise prediction. */
void av1_warp_block(uint8_t *dst, ptrdiff_t stride, const Warp *from, int is_precise, int depth);

/** The share of the first prediction, out of 64: one for each luma sample, or `everywhere` if `shares` is NULL. */
typedef struct {
    const uint8_t *shares;
    int everywhere, stride, shift_x, shift_y;
} Mask;

void av1_blend(uint8_t *dst, ptrdiff_t stride, const int16_t *first, const int16_t *second, const Mask *mask, int width,
               int height, int depth);
/** Makes the shares that favour the first prediction, or with `inverse` the second, where the two differ. */
void av1_difference_mask(uint8_t *shares, const int16_t *first, const int16_t *second, int inverse, int width,
                         int height, int depth);

/** Blends in a neighbour's prediction. `kept` has the block's own share of 64 for each row, or for each column. */
void av1_overlap(uint8_t *dst, ptrdiff_t stride, const uint8_t *neighbour, ptrdiff_t neighbour_stride,
                 const uint8_t *kept, int by_column, int width, int height, int depth);
