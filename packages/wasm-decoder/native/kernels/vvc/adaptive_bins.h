// VVC's arithmetic decoder (H.266 9.3.4.3). Its state and its bins of even probability are those of bins.h, but a
// context holds two estimates of the probability, which adapt at different speeds.
#pragma once

#include "libavcodec/vvc/ctu.h"

#include "bins.h"

enum { QUICK_ONE = 1023, SLOW_ONE = 16383 };

/** Gives all ones or all zeros, for a bin whose context has these two estimates. */
BINS_INLINE unsigned decide_bin(CABACContext *c, unsigned quick, unsigned slow) {
    unsigned range = c->range, low = c->low, chance = (slow + 16 * quick) >> 9, likely_mask = -(chance >> 5);
    unsigned rare = (((chance ^ likely_mask) & 31) * (range >> 5) >> 1) + 4, common = range - rare;
    int rest = low - (common << BINS_SCALE);
    range = rest < 0 ? common : rare;
    low = rest < 0 ? low : rest;
    int shift = __builtin_clz(range) - 23;
    c->range = range << shift;
    low <<= shift;
    if (__builtin_expect(!(low & CABAC_MASK), 0))
        low += more_bits(c, low, 1);
    c->low = low;
    return ~(likely_mask ^ rest >> 31);
}

BINS_INLINE int read_adaptive_bin(CABACContext *c, VVCCabacState *context) {
    unsigned quick = context->state[0], slow = context->state[1], mask = decide_bin(c, quick, slow);
    context->state[0] = quick - (quick >> context->shift[0]) + ((mask & QUICK_ONE) >> context->shift[0]);
    context->state[1] = slow - (slow >> context->shift[1]) + ((mask & SLOW_ONE) >> context->shift[1]);
    return mask & 1;
}

/** For a caller that branches on the bin, so that each side does only its own update of the context. */
BINS_INLINE int read_branching_bin(CABACContext *c, VVCCabacState *context) {
    unsigned quick = context->state[0], slow = context->state[1];
    if (decide_bin(c, quick, slow)) {
        context->state[0] = quick + ((quick ^ QUICK_ONE) >> context->shift[0]);
        context->state[1] = slow + ((slow ^ SLOW_ONE) >> context->shift[1]);
        return 1;
    }
    context->state[0] = quick - (quick >> context->shift[0]);
    context->state[1] = slow - (slow >> context->shift[1]);
    return 0;
}
