// AV1 has three bit depths, where the helpers of pixels.h know two.
#pragma once

#include "pixels.h"

/** Calls `kernel(..., depth)` with the depth as a constant, so that it is compiled once for each. */
#define BY_DEPTH(depth, kernel, ...)                                                                                   \
    ((depth) == 8 ? kernel(__VA_ARGS__, 8) : (depth) == 10 ? kernel(__VA_ARGS__, 10) : kernel(__VA_ARGS__, 12))

/** Clips samples to their depth, and stores the first `count`, an even number, or all eight if it is more. */
INLINE void store_clipped(uint8_t *to, i16x8 samples, int count, int depth) {
    v128_t packed = depth == 12 ? (v128_t)min16(max16(samples, (i16x8){0}), K16(4095)) : clip_and_pack(samples, depth);
    store_packed(to, packed, count, depth);
}

/** A vector of a computed constant. It is built once, here, where V8 would build a literal at each use. */
INLINE i16x8 held16(int value) { return splat16((intptr_t)opaque((void *)(intptr_t)value)); }
INLINE i32x4 held32(int value) { return splat32((intptr_t)opaque((void *)(intptr_t)value)); }
