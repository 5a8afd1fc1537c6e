// VVC's arithmetic decoder (H.266 9.3.4.3). Its state and its bins of even probability are those of bins.h, but a
// context holds two estimates of the probability, which adapt at different speeds.
#pragma once

#include "libavcodec/vvc/ctu.h"

#include "bins.h"

BINS_INLINE int read_adaptive_bin(CABACContext *c, VVCCabacState *context) {
    unsigned quick = context->state[0], slow = context->state[1], range = c->range, low = c->low;
    unsigned chance = (slow + 16 * quick) >> 9, likely_mask = -(chance >> 5);
    unsigned rare = (((chance ^ likely_mask) & 31) * (range >> 5) >> 1) + 4, common = range - rare;
    int rest = low - (common << BINS_SCALE);
    unsigned common_mask = rest >> 31, bin_mask = ~(likely_mask ^ common_mask);
    range = rare + ((common - rare) & common_mask);
    low = rest + (common << BINS_SCALE & common_mask);
    context->state[0] = quick - (quick >> context->shift[0]) + ((bin_mask & 1023) >> context->shift[0]);
    context->state[1] = slow - (slow >> context->shift[1]) + ((bin_mask & 16383) >> context->shift[1]);
    int shift = __builtin_clz(range) - 23;
    c->range = range << shift;
    low <<= shift;
    if (__builtin_expect(!(low & CABAC_MASK), 0))
        low += more_bits(c, low, 1);
    c->low = low;
    return bin_mask & 1;
}
