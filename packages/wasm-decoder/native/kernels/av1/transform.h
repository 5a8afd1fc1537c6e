// AV1's inverse transforms, in 16-bit lanes.
#pragma once

#include <stdbool.h>

#include "av1/common/enums.h"

#include "depths.h"

/**
 * Coefficients lie column by column, at most 32 to a column, and `extent` is all their indices combined with OR.
 * This adds their residual to the picture and clears them. It gives false, with nothing done, for the 10-bit blocks
 * whose rows might not fit 16 bits.
 */
bool av1_transform(uint8_t *dst, ptrdiff_t stride, int32_t *coefficients, int extent, TX_SIZE size, TX_TYPE type,
                   int depth);

typedef enum { DCT, ADST, FLIPPED_ADST, IDENTITY_BASIS } Basis;

/** Transforms eight lines at once, in place. It reads `used` inputs, a power of two from 4 up, and takes the rest as 0.
 */
typedef void Transform(i16x8 *lines);
/** For any basis but the identity. A flipped ADST is the plain one, whose output the caller reverses. */
Transform *av1_line_transform(Basis basis, int log2_size, int log2_used);
