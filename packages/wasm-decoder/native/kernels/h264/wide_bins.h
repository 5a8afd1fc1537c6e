// The arithmetic decoder of bins.h in 64-bit registers, for the long runs of bins in a residual. The range and the
// offset stand at the top of their words, so a bin takes fewer steps, and bits are fetched half as often.
#pragma once

#include "bins.h"

#include "simd.h"

/** Below the nine bits of the offset, `low` has the bits read ahead, and then a single one that marks their end. */
typedef struct {
    uint64_t low, range;
    const uint8_t *next;
} WideBins;

enum { RANGE_SHIFT = 64 - 9, WIDENING = RANGE_SHIFT - BINS_SCALE };

/** By the state of a context: table 9-44 at the top of a word, and the successors after the common and the rare bin. */
static uint64_t wide_rare_ranges[128][4];
static uint8_t next_states[128][2];

__attribute__((constructor, minsize)) static void widen_tables(void) {
    const uint8_t *successors = ff_h264_cabac_tables + H264_MLPS_STATE_OFFSET + 128;
    for (int state = 0; state < 128; state++) {
        for (int quarter = 0; quarter < 4; quarter++)
            wide_rare_ranges[state][quarter] = (uint64_t)RARE_RANGES[state / 2].by_quarter[quarter] << RANGE_SHIFT;
        next_states[state][0] = successors[state], next_states[state][1] = successors[~state];
    }
}

/** After this, three bins with a context may be read: each takes at most seven bits. */
INLINE void top_up(WideBins *b) {
    if (__builtin_expect((uint32_t)b->low != 0, 1))
        return;
    uint32_t word = (uint32_t)b->next[0] << 24 | b->next[1] << 16 | b->next[2] << 8 | b->next[3];
    b->low += (2 * (uint64_t)word - UINT32_MAX) << (__builtin_ctzll(b->low) - 32);
    b->next += 4;
}

INLINE WideBins widen_bins(const CABACContext *c) {
    return (WideBins){(uint64_t)c->low << WIDENING, (uint64_t)c->range << RANGE_SHIFT, c->bytestream};
}

/** Gives back the pairs of bytes that FFmpeg would not have read yet. */
INLINE void narrow_bins(CABACContext *c, WideBins b) {
    top_up(&b);
    int mark = __builtin_ctzll(b.low), pairs = (WIDENING + 15 - mark) >> 4;
    mark += 16 * pairs;
    c->low = (b.low >> mark | 1) << (mark - WIDENING);
    c->range = b.range >> RANGE_SHIFT, c->bytestream = b.next - 2 * pairs;
}

INLINE int wide_bin(WideBins *b, uint8_t *context) {
    unsigned state = *context;
    uint64_t rare = wide_rare_ranges[state][b->range >> 61 & 3];
    uint64_t common = b->range - rare;
    int is_rare = b->low >= common;
    uint64_t range = is_rare ? rare : common, low = is_rare ? b->low - common : b->low;
    *context = next_states[state][is_rare];
    int shift = __builtin_clzll(range);
    b->range = range << shift, b->low = low << shift;
    return is_rare != (state & 1);
}

INLINE int wide_even_bin(WideBins *b) {
    uint64_t half = b->range >> 1;
    int bin = b->low >= half;
    b->low = (bin ? b->low - half : b->low) << 1;
    return bin;
}
