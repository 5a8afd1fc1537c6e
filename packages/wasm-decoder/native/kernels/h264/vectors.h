// Predicts a motion vector from three neighbours (8.4.1.3). Which of them share its reference is all but random, so
// every candidate is worked out, and one is chosen without a branch.
#pragma once

#include "libavcodec/h264_mvpred.h"

#include "simd.h"

/** The neighbour that one half of a macroblock follows if they have the same reference. */
enum Preference { MEDIAN, TO_LEFT, ABOVE, DIAGONAL };

INLINE uint32_t pick(int condition, uint32_t if_true, uint32_t if_false) {
    // Otherwise LLVM moves the work of each into a branch of its own.
    __asm__("" : "+r"(if_true), "+r"(if_false));
    return condition ? if_true : if_false;
}

/** Returns x and y as they lie in memory. `width` counts 4x4 blocks. */
INLINE uint32_t predicted_vector(const H264Context *h, H264SliceContext *sl, int block, int width, int list,
                                 int reference, enum Preference preference) {
    int cell = scan8[block];
    const int16_t *diagonal_vector;
    int diagonal = fetch_diagonal_mv(h, sl, &diagonal_vector, cell, list, width);
    int left = sl->ref_cache[list][cell - 1], above = sl->ref_cache[list][cell - 8];
    const int16_t *left_vector = sl->mv_cache[list][cell - 1], *above_vector = sl->mv_cache[list][cell - 8];
    i16x8 a = load32(left_vector), b = load32(above_vector), c = load32(diagonal_vector);
    uint32_t median = ((i32x4)max16(min16(a, b), min16(max16(a, b), c)))[0];

    unsigned matches =
        (left == reference) << TO_LEFT | (above == reference) << ABOVE | (diagonal == reference) << DIAGONAL;
    matches = pick(matches & 1 << preference, 1 << preference, matches);
    matches = pick((above == PART_NOT_AVAILABLE) & (diagonal == PART_NOT_AVAILABLE), 1 << TO_LEFT, matches);
    uint32_t vector = pick(matches == 1 << TO_LEFT, AV_RN32(left_vector), median);
    vector = pick(matches == 1 << ABOVE, AV_RN32(above_vector), vector);
    return pick(matches == 1 << DIAGONAL, AV_RN32(diagonal_vector), vector);
}

INLINE void predict_vector(const H264Context *h, H264SliceContext *sl, int block, int width, int list, int reference,
                           enum Preference preference, int *x, int *y) {
    int32_t vector = predicted_vector(h, sl, block, width, list, reference, preference);
    *x = (int16_t)vector, *y = vector >> 16;
}

/** Whether a neighbour is missing, or stands still in the first reference. */
INLINE int holds_still(const H264SliceContext *sl, int cell) {
    int reference = sl->ref_cache[0][cell];
    return (reference == PART_NOT_AVAILABLE) | !(reference | AV_RN32(sl->mv_cache[0][cell]));
}

/** Fills the caches of a skipped macroblock in a P slice (8.4.1.1). */
INLINE void predict_skipped_vector(const H264Context *h, H264SliceContext *sl) {
    int is_still = holds_still(sl, scan8[0] - 1) | holds_still(sl, scan8[0] - 8);
    i32x4 row = splat32(pick(is_still, 0, predicted_vector(h, sl, 0, 4, 0, 0, MEDIAN)));
    FOR_UNROLLED (int y = 0; y < 4; y++)
        store(sl->mv_cache[0][scan8[0] + 8 * y], row), AV_WN32(sl->ref_cache[0] + scan8[0] + 8 * y, 0);
}
