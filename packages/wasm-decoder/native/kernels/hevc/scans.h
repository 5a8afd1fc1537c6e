// The orders in which HEVC codes coefficients (H.265 6.5.3 to 6.5.5), with what the residual decoder needs at each
// step.
#pragma once

#include <stdint.h>

/** A square of 1, 2, 4 or 8 cells a side. A cell is named 8x + y. */
typedef struct {
    uint8_t cell_at[64], step_of[64];
} Order;

enum { WHOLE_BLOCK_PATTERN = 4 };

typedef struct {
    /** By the log2 of the side. */
    Order orders[4];
    /** For each step within a group: where its coefficient goes. */
    uint8_t group_index[16];
    /** The context of its significance flag, by the coded neighbours (1 for right, 2 for below) or for a 4x4 block. */
    uint8_t contexts[WHOLE_BLOCK_PATTERN + 1][16];
} Scan;

/** By FFmpeg's ScanType. */
extern Scan hevc_scans[3];
