// Rounded means of two and of four samples, without leaving byte lanes.
#pragma once

#include "simd.h"

typedef struct {
    u8x16 mean, was_rounded;
} Row;

/** Rounding down is rounding up with every bit inverted before and after. */
INLINE u8x16 invert_if(int round_down, u8x16 v) { return round_down ? ~v : v; }

INLINE Row mean_of_two(u8x16 a, u8x16 b) { return (Row){average8(a, b), a ^ b}; }

/** A mean of means is one too high where both steps rounded up. `one` is 1 in every lane. */
INLINE u8x16 mean_of_four(Row above, Row below, u8x16 one) {
    return average8(above.mean, below.mean) -
           ((above.was_rounded | below.was_rounded) & (above.mean ^ below.mean) & one);
}
