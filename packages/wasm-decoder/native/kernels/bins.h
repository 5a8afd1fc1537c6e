// The arithmetic decoder of H.264 and HEVC (H.264 9.3.3.2), on FFmpeg's state: `low` holds the offset scaled by 2^17,
// then the bits read ahead, and then a single one that marks their end.
#pragma once

#include "libavcodec/cabac.h"

#define BINS_INLINE static inline __attribute__((always_inline))

enum { BINS_SCALE = CABAC_BITS + 1 };

/** Table 9-44: the range of the less probable bin, by probability state and by quarter of the whole range. */
static const union {
    uint8_t by_quarter[4];
    uint32_t all;
} RARE_RANGES[64] = {{{128, 176, 208, 240}}, {{128, 167, 197, 227}}, {{128, 158, 187, 216}}, {{123, 150, 178, 205}},
                     {{116, 142, 169, 195}}, {{111, 135, 160, 185}}, {{105, 128, 152, 175}}, {{100, 122, 144, 166}},
                     {{95, 116, 137, 158}},  {{90, 110, 130, 150}},  {{85, 104, 123, 142}},  {{81, 99, 117, 135}},
                     {{77, 94, 111, 128}},   {{73, 89, 105, 122}},   {{69, 85, 100, 116}},   {{66, 80, 95, 110}},
                     {{62, 76, 90, 104}},    {{59, 72, 86, 99}},     {{56, 69, 81, 94}},     {{53, 65, 77, 89}},
                     {{51, 62, 73, 85}},     {{48, 59, 69, 80}},     {{46, 56, 66, 76}},     {{43, 53, 63, 72}},
                     {{41, 50, 59, 69}},     {{39, 48, 56, 65}},     {{37, 45, 54, 62}},     {{35, 43, 51, 59}},
                     {{33, 41, 48, 56}},     {{32, 39, 46, 53}},     {{30, 37, 43, 50}},     {{29, 35, 41, 48}},
                     {{27, 33, 39, 45}},     {{26, 31, 37, 43}},     {{24, 30, 35, 41}},     {{23, 28, 33, 39}},
                     {{22, 27, 32, 37}},     {{21, 26, 30, 35}},     {{20, 24, 29, 33}},     {{19, 23, 27, 31}},
                     {{18, 22, 26, 30}},     {{17, 21, 25, 28}},     {{16, 20, 23, 27}},     {{15, 19, 22, 25}},
                     {{14, 18, 21, 24}},     {{14, 17, 20, 23}},     {{13, 16, 19, 22}},     {{12, 15, 18, 21}},
                     {{12, 14, 17, 20}},     {{11, 14, 16, 19}},     {{11, 13, 15, 18}},     {{10, 12, 15, 17}},
                     {{10, 12, 14, 16}},     {{9, 11, 13, 15}},      {{9, 11, 12, 14}},      {{8, 10, 12, 14}},
                     {{8, 9, 11, 13}},       {{7, 9, 11, 12}},       {{7, 9, 10, 12}},       {{7, 8, 10, 11}},
                     {{6, 8, 9, 11}},        {{6, 7, 9, 10}},        {{6, 7, 8, 9}},         {{2, 2, 2, 2}}};

/** What to add to `low` to put sixteen more bits where its end mark is. */
BINS_INLINE uint64_t more_bits(CABACContext *c, uint32_t low, int checks_end) {
    int bits = (c->bytestream[0] << 9) + (c->bytestream[1] << 1) - CABAC_MASK;
    if (!checks_end || c->bytestream < c->bytestream_end)
        c->bytestream += 2;
    return (uint64_t)(int64_t)bits << (__builtin_ctz(low) - CABAC_BITS);
}

/**
 * Each bin waits for the range that the one before leaves, so that path has no load and no branch: the four candidates
 * come in one word, and a count of leading zeros normalises.
 */
BINS_INLINE int read_bin(CABACContext *c, uint8_t *context, int checks_end) {
    unsigned state = *context, range = c->range, low = c->low;
    unsigned rare = RARE_RANGES[state >> 1].all >> (range >> 3 & 24) & 255, common = range - rare;
    int rest = low - (common << BINS_SCALE), is_common = rest >> 31;
    range = rest < 0 ? common : rare;
    low = rest < 0 ? low : rest;
    // FFmpeg's table has the successors for the rare bin below those for the common one, in reverse.
    int index = state ^ ~is_common;
    *context = ff_h264_cabac_tables[H264_MLPS_STATE_OFFSET + 128 + index];
    int shift = __builtin_clz(range) - 23;
    c->range = range << shift;
    low <<= shift;
    if (__builtin_expect(!(low & CABAC_MASK), 0))
        low += more_bits(c, low, checks_end);
    c->low = low;
    return index & 1;
}

BINS_INLINE int read_even_bin(CABACContext *c, int checks_end) {
    unsigned low = c->low << 1;
    if (__builtin_expect(!(low & CABAC_MASK), 0))
        low += more_bits(c, low, checks_end);
    int rest = low - (c->range << BINS_SCALE);
    c->low = rest < 0 ? low : rest;
    return rest >= 0;
}

/** Up to sixteen bins of even probability. They are the steps of a long division, so one division does them all. */
BINS_INLINE unsigned read_even_bins(CABACContext *c, int count) {
    uint64_t low = (uint64_t)c->low << count;
    if (__builtin_expect(!(low & CABAC_MASK), 0))
        low += more_bits(c, low, 1);
    unsigned bins = (unsigned)(low >> BINS_SCALE) / (unsigned)c->range;
    c->low = low - (bins * c->range << BINS_SCALE);
    return bins;
}
