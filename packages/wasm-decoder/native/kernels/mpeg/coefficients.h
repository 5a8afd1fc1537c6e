// A macroblock's blocks of coefficients, and the pattern of those that are coded, whose top bit stands for the first.
#pragma once

#include "simd.h"

/** Without a call to memset. */
INLINE void clear_coefficients(int16_t *coefficients, int count) {
    i16x8 zero = K16(0);
    FOR_UNROLLED (int i = 0; i < count; i += 8)
        store(coefficients + i, zero);
}

/** Removes the first block from a pattern that has one, and returns its number. */
INLINE int take_first_block(uint32_t *pattern) {
    int n = __builtin_clz(*pattern);
    *pattern ^= 0x80000000 >> n;
    return n;
}

/** Sets FFmpeg's `block_last_index` to -1 for each block that is not coded, and to 0 for the others. */
INLINE void mark_coded_blocks(int last_index[12], uint32_t pattern) {
    i32x4 all = splat32(pattern >> 20);
    store(last_index, (all & CONSTANT(i32x4, 2048, 1024, 512, 256)) == 0);
    store(last_index + 4, (all & CONSTANT(i32x4, 128, 64, 32, 16)) == 0);
    store(last_index + 8, (all & CONSTANT(i32x4, 8, 4, 2, 1)) == 0);
}
