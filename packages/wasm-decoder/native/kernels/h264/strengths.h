// The boundary strengths of an inter macroblock (8.7.2.1), from the caches that FFmpeg fills for its deblocking.
#pragma once

#include "libavcodec/h264dec.h"

#include "simd.h"

// The caches have a cell for each 4x4 block, and the neighbours' cells in the row above and the column to the left.
enum { CACHE_ROW = 8, FIRST_CELL = 4 + CACHE_ROW };

/** The motion of sixteen blocks in one reference list. */
typedef struct {
    u8x16 references;
    i16x8 vectors[4];
} Motion;

INLINE Motion load_motion(const H264SliceContext *sl, int list, int cell) {
    Motion motion = {load32_rows(&sl->ref_cache[list][cell], CACHE_ROW)};
    FOR_UNROLLED (int y = 0; y < 4; y++)
        motion.vectors[y] = load(sl->mv_cache[list][cell + y * CACHE_ROW]);
    return motion;
}

/** Not zero for the blocks that differ in reference, or by more than `tolerance` (an x and a y byte) in vector. */
INLINE u8x16 difference(const Motion *a, const Motion *b, u8x16 tolerance) {
    i16x8 halves[2];
    FOR_UNROLLED (int i = 0; i < 2; i++) {
        i16x8 upper = wasm_i16x8_sub_sat(a->vectors[2 * i], b->vectors[2 * i]);
        i16x8 lower = wasm_i16x8_sub_sat(a->vectors[2 * i + 1], b->vectors[2 * i + 1]);
        halves[i] = sub_sat8(wasm_i8x16_abs(narrow_i8(upper, lower)), tolerance);
    }
    return (u8x16)narrow_i8(halves[0], halves[1]) | (a->references ^ b->references);
}

/** The strength between each block and its neighbour `step` cells before it, in raster order. */
INLINE u8x16 inter_strengths(const H264SliceContext *sl, int step, u8x16 tolerance) {
    Motion here = load_motion(sl, 0, FIRST_CELL), there = load_motion(sl, 0, FIRST_CELL - step);
    u8x16 moved = difference(&here, &there, tolerance);
    if (sl->list_count == 2) {
        // Two predictions match if they do list by list, or crosswise.
        Motion here_1 = load_motion(sl, 1, FIRST_CELL), there_1 = load_motion(sl, 1, FIRST_CELL - step);
        moved = min8(moved | difference(&here_1, &there_1, tolerance),
                     difference(&here, &there_1, tolerance) | difference(&here_1, &there, tolerance));
    }
    const uint8_t *counts = sl->non_zero_count_cache + FIRST_CELL;
    u8x16 one = K8(1), coded = min8(load32_rows(counts, CACHE_ROW) | load32_rows(counts - step, CACHE_ROW), one);
    return max8(coded + coded, min8(moved, one));
}
