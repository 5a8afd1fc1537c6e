// The orders in which coefficients are read, with all that the reader needs to know about each place worked out ahead.
#pragma once

#include "av1/common/entropy.h"

/** The levels read so far lie column by column, this far apart, with zeros below and to the right of them. */
enum { LEVEL_PITCH = 48, LEVEL_BYTES = (32 + 4) * LEVEL_PITCH };

typedef struct {
    /** Where the level is kept, and the coefficient's index in its block times 16. */
    uint16_t offset, position_times_16;
    /** What the place adds to the contexts of the low and of the high part of its level. */
    uint8_t base_context, range_context;
    /** 15, or 0 where the neighbours do not count for the low part. */
    uint8_t neighbour_mask;
    /** How many columns the scan has reached by this place, at the most. In a diagonal scan, rows as well. */
    uint8_t reach;
} Place;

/** Sizes above 16x16 only have the scan of TX_CLASS_2D. */
extern const Place *av1_scans[TX_SIZES_ALL][TX_CLASSES];
