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

INLINE u8x16 moved_both_ways(const Motion here[2], const Motion there[2], u8x16 tolerance) {
    // Two predictions match if they do list by list, or crosswise.
    return min8(difference(&here[0], &there[0], tolerance) | difference(&here[1], &there[1], tolerance),
                difference(&here[0], &there[1], tolerance) | difference(&here[1], &there[0], tolerance));
}

/** `counts` is not zero where either block has coefficients. */
INLINE u8x16 strengths_of(u8x16 moved, u8x16 counts) {
    u8x16 one = K8(1), coded = min8(counts, one);
    return max8(coded + coded, min8(moved, one));
}

/** Vectors count as different from one sample of the frame apart. */
INLINE u8x16 tolerance_of(int type) { return splat16(IS_INTERLACED(type) ? 0x0103 : 0x0303); }

/** Reorders sixteen blocks, so that the four of each vertical edge are together. */
INLINE u8x16 by_columns(u8x16 by_rows) {
    return lookup(by_rows, CONSTANT(u8x16, 0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15));
}

/** From the left and the top edge in eight lanes, the strengths of a macroblock that has no inner edge. */
INLINE void split_border(u8x16 strengths[2], u8x16 border) {
    u8x16 outer = CONSTANT(i32x4, -1, 0, 0, 0);
    strengths[0] = border & outer, strengths[1] = (u8x16)wasm_u64x2_shr(border, 32) & outer;
}

/** The strength between each block and its neighbour `step` cells before it, in raster order. */
INLINE u8x16 inter_strengths(const H264SliceContext *sl, int step, u8x16 tolerance) {
    Motion here[2] = {load_motion(sl, 0, FIRST_CELL), load_motion(sl, 1, FIRST_CELL)};
    Motion there[2] = {load_motion(sl, 0, FIRST_CELL - step), load_motion(sl, 1, FIRST_CELL - step)};
    const uint8_t *counts = sl->non_zero_count_cache + FIRST_CELL;
    return strengths_of(sl->list_count == 2 ? moved_both_ways(here, there, tolerance)
                                            : difference(here, there, tolerance),
                        load32_rows(counts, CACHE_ROW) | load32_rows(counts - step, CACHE_ROW));
}

/** The four cells to the left of the macroblock, and then the four above it. */
INLINE u8x16 load_border(const void *cache) {
    const uint8_t *left = (const uint8_t *)cache + FIRST_CELL - 1;
    uint32_t column = left[0] | left[CACHE_ROW] << 8 | left[2 * CACHE_ROW] << 16 | (uint32_t)left[3 * CACHE_ROW] << 24;
    return zip32_low(splat32(column), load32(left + 1 - CACHE_ROW));
}

INLINE Motion load_border_motion(const H264SliceContext *sl, int list) {
    i16x8 left = load32_rows(sl->mv_cache[list][FIRST_CELL - 1], 4 * CACHE_ROW),
          top = load(sl->mv_cache[list][FIRST_CELL - CACHE_ROW]);
    return (Motion){load_border(sl->ref_cache[list]), {left, top, left, top}};
}

INLINE Motion load_whole_motion(const H264SliceContext *sl, int list) {
    i16x8 row = load(sl->mv_cache[list][FIRST_CELL]);
    return (Motion){splat8(sl->ref_cache[list][FIRST_CELL]), {row, row, row, row}};
}

/** For the commonest macroblock, with one motion and no luma coefficients: its left edge, and then its top edge. */
INLINE u8x16 border_strengths(const H264SliceContext *sl, u8x16 tolerance) {
    Motion here[2] = {load_whole_motion(sl, 0), load_whole_motion(sl, 1)};
    Motion there[2] = {load_border_motion(sl, 0), load_border_motion(sl, 1)};
    return strengths_of(sl->list_count == 2 ? moved_both_ways(here, there, tolerance)
                                            : difference(here, there, tolerance),
                        load_border(sl->non_zero_count_cache));
}
