// How our residual decoder hands a block's levels to our reconstruction.
#pragma once

#include "kernels.h"

/**
 * FFmpeg sets aside an array for every block, and clears and fills those that are coded. We list only the levels that
 * are not zero, one block after another. A list ends with a zero, unless it has a level for every position. A level
 * fits 22 bits, and its position takes the other ten.
 */
typedef int32_t Listed;

INLINE Listed listed(int level, int x, int y) { return level * 1024 + y * 32 + x; }
INLINE int level_of(Listed entry) { return entry >> 10; }
INLINE int x_of(Listed entry) { return entry & 31; }
INLINE int y_of(Listed entry) { return entry >> 5 & 31; }

/** Whether the unit is ours to reconstruct. Its blocks then have lists, but for those that skip the transform. */
INLINE int has_lists(const VVCLocalContext *lc) {
    const VVCSPS *sps = lc->fc->ps.sps;
    return vvc_has_kernels(sps->bit_depth) && !lc->cu->act_enabled_flag;
}
