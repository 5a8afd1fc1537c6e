// VP9's boolean decoder (section 9.2 of its specification), on FFmpeg's state. Included ahead of one of FFmpeg's
// parsers, it takes the place of that one's. A count of leading zeros normalises, where FFmpeg waits for a table.
#pragma once

#define vpx_rac_get_prob read_bool
#define vpx_rac_get_prob_branchy read_branching_bool
#include "libavcodec/vpx_rac.h"

#include "simd.h"

/** Normalises the state, and gives the size of the range that stands for a zero. */
INLINE unsigned split_range(VPXRangeCoder *c, unsigned probability) {
    int shift = __builtin_clz(c->high) - 24, bits = c->bits + shift;
    unsigned code = c->code_word << shift, high = c->high << shift;
    if (__builtin_expect(bits >= 0, 0) && c->buffer < c->end)
        code |= bytestream_get_be16(&c->buffer) << bits, bits -= 16;
    c->high = high, c->bits = bits, c->code_word = code;
    return 1 + ((high - 1) * probability >> 8);
}

INLINE int read_bool(VPXRangeCoder *c, unsigned probability) {
    unsigned split = split_range(c, probability), bit = c->code_word >= split << 16;
    c->high = bit ? c->high - split : split;
    c->code_word -= split << 16 & -bit;
    return bit;
}

/** For a caller that branches on the result. The processor can then go on with the state of the side that it predicts.
 */
INLINE int read_branching_bool(VPXRangeCoder *c, unsigned probability) {
    unsigned split = split_range(c, probability);
    if (c->code_word < split << 16) {
        c->high = split;
        return 0;
    }
    c->high -= split, c->code_word -= split << 16;
    return 1;
}
