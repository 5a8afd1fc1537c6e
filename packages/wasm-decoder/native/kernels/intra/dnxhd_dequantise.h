// Dequantises DNxHD's coefficients eight at a time, on their way into the inverse DCT.
#pragma once

#include "libavcodec/mathops.h"

#include "dnxhd.h"
#include "idct.h"

/** For luma or for chroma, in the order of block_place(). */
typedef struct {
    /** Pairs of a weight and 1, and the same with the weight multiplied by the macroblock's quantiser. */
    i16x8 weights[16], scales[16];
    /** What is added to a positive product before the shift, and the bits to flip in that for a negative one. */
    i16x8 roundings[8], flips[8];
    int largest_weight;
} Dequantiser;

/** Where the level at a position of the scan is stored, so that dequantise() leaves it in the order of idct.h. */
INLINE int block_place(int position) {
    int place = idct_place(ff_zigzag_direct[position]);
    return place / 8 * 8 + place % 2 * 4 + place % 8 / 2;
}

/** Our levels are twice FFmpeg's, and so are the rounding and the divisor. */
static void build_dequantiser(Dequantiser *dequantiser, const DnxPicture *picture, const uint8_t weights[64]) {
    int16_t (*pairs)[2] = (void *)dequantiser->weights;
    int16_t *roundings = (void *)dequantiser->roundings, *flips = (void *)dequantiser->flips;
    dequantiser->largest_weight = 0;
    NO_UNROLL
    for (int i = 0; i < 64; i++) {
        int place = block_place(i), positive = picture->rounding == 32 && weights[i] == 32 ? 0 : 2 * picture->rounding;
        // The shift rounds down, but a negative coefficient must mirror a positive one.
        int negative = (2 << picture->shift) - 1 - positive;
        pairs[place][0] = weights[i], pairs[place][1] = 1;
        roundings[place] = positive, flips[place] = positive ^ negative;
        dequantiser->largest_weight = FFMAX(dequantiser->largest_weight, weights[i]);
    }
}

/** Gives false if the products do not fit in 16 bits. */
INLINE bool set_quantiser(Dequantiser *dequantiser, int quantiser) {
    FOR_UNROLLED (int i = 0; i < 16; i++)
        dequantiser->scales[i] = dequantiser->weights[i] * splat_pair(quantiser, 1);
    return quantiser * dequantiser->largest_weight <= INT16_MAX;
}

typedef struct {
    const Dequantiser *dequantiser;
    int dc, depth, shift;
} BlockParameters;

INLINE i16x8 dequantise(i16x8 levels, int index, const void *parameters) {
    const BlockParameters *block = parameters;
    const Dequantiser *dequantiser = block->dequantiser;
    i16x8 rounding = dequantiser->roundings[index] ^ (dequantiser->flips[index] & levels >> 15);
    // Only for 12 bits can the rounding be so large that it would make something of a zero.
    if (block->depth == 12)
        rounding &= levels != 0;
    i32x4 low = dot(zip16_low(levels, rounding), dequantiser->scales[2 * index]);
    i32x4 high = dot(zip16_high(levels, rounding), dequantiser->scales[2 * index + 1]);
    i16x8 coefficients = shift_and_interleave(low, high, block->shift + 1);
    if (!index)
        coefficients[0] = block->dc;
    return coefficients;
}
