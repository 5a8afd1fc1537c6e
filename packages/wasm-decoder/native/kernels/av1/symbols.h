// AV1's arithmetic decoder, on libaom's state and tables, without its branch for each candidate symbol.
// A table of N symbols holds the probability, out of 32768, that the symbol exceeds 0, 1 ... N - 1, and then a count of
// its uses. `dif` has the distance from the top of the range in its high 16 bits, and `cnt` more bits below them.
#pragma once

#include "aom_dsp/bitreader.h"

#include "simd.h"

/** What changes with each symbol. A caller that reads many keeps this in registers, and stores it once. */
typedef struct {
    uint32_t dif, range;
    int cnt;
    aom_reader *reader;
} Symbols;

INLINE Symbols open_symbols(aom_reader *reader) {
    return (Symbols){reader->ec.dif, reader->ec.rng, reader->ec.cnt, reader};
}

INLINE void close_symbols(const Symbols *s) {
    s->reader->ec.dif = s->dif, s->reader->ec.rng = s->range, s->reader->ec.cnt = s->cnt;
}

/** Past the end of the data, this many zeros are supposed, and `tell_offs` keeps the count of used bits right. */
enum { SUPPOSED_BITS = 0x4000 };

INLINE void refill(Symbols *s) {
    od_ec_dec *ec = &s->reader->ec;
    const uint8_t *next = ec->bptr;
    if (__builtin_expect(ec->end - next >= 2, 1)) {
        // The count is -15 at the least, so two bytes make it positive, and at most -1, so they fit.
        s->dif ^= (uint32_t)(next[0] << 8 | next[1]) << -s->cnt;
        s->cnt += 16, ec->bptr = next + 2;
        return;
    }
    if (next < ec->end)
        s->dif ^= (uint32_t)*ec->bptr++ << (8 - s->cnt), s->cnt += 8;
    ec->tell_offs += SUPPOSED_BITS - s->cnt;
    s->cnt = SUPPOSED_BITS;
}

/** Narrows the range to the part from `low` up to `high`, and scales that up to 16 bits. */
INLINE void narrow_range(Symbols *s, uint32_t low, uint32_t high) {
    int shift = __builtin_clz(high - low) - 16;
    s->range = (high - low) << shift;
    s->dif = ((s->dif + 1 - (low << 16)) << shift) - 1;
    if (__builtin_expect((s->cnt -= shift) < 0, 0))
        refill(s);
}

/** Where a symbol's part of the range begins. Each of the `later` symbols is sure of four values below it. */
INLINE uint32_t boundary(const Symbols *s, uint32_t probability, int later) {
    return ((s->range >> 8) * (probability >> 6) >> 1) + 4 * later;
}

INLINE int split_range(Symbols *s, uint32_t at) {
    int bit = s->dif >> 16 < at;
    narrow_range(s, bit ? 0 : at, bit ? at : s->range);
    return bit;
}

INLINE int read_even_bit(Symbols *s) { return split_range(s, (s->range >> 8 << 7) + 4); }

INLINE int read_flag(Symbols *s, uint16_t *table) {
    uint32_t probability = table[0], uses = table[2], rate = 4 + (uses >> 4);
    int bit = split_range(s, boundary(s, probability, 1));
    if (s->reader->allow_update_cdf) {
        // A step towards 0 is rounded like one towards 32768 by aiming just short of the step's size.
        int aim = bit ? 32768 : (1 << rate) - 1;
        table[0] = probability + ((aim - (int)probability) >> rate);
        table[2] = uses + (uses < 32);
    }
    return bit;
}

/** Moves the probabilities of the `exceeded` lanes towards 32768, and the others towards 0. */
INLINE u16x8 adapt(u16x8 probabilities, u16x8 exceeded, int rate) {
    // As 16-bit numbers, (p ^ 0x7fff) + 1 is 32768 - p, and (step ^ -1) + 1 is -step.
    u16x8 step = ((probabilities ^ (exceeded >> 1)) - exceeded) >> rate;
    return probabilities - ((step ^ exceeded) - exceeded);
}

/**
 * A symbol of 3 or 4. Scalar code decodes it, as the next symbol must wait for the result and vectors are slow to give
 * it.
 */
INLINE int read_of_few(Symbols *s, uint16_t *table, int count) {
    static const uint64_t EXCEEDED[] = {0, 0xffff, 0xffffffff, 0xffffffffffff};
    uint32_t value = s->dif >> 16, uses = table[count];
    uint32_t a = boundary(s, table[0], count - 1), b = boundary(s, table[1], count - 2);
    uint32_t c = count == 4 ? boundary(s, table[2], 1) : 0;
    int past_a = value < a, past_b = value < b, past_c = value < c, symbol = past_a + past_b + past_c;
    uint32_t low = past_b ? (past_c ? 0 : c) : (past_a ? b : a),
             high = past_b ? (past_c ? c : b) : (past_a ? a : s->range);
    narrow_range(s, low, high);
    if (s->reader->allow_update_cdf) {
        v128_t adapted = adapt(load64(table), load64(EXCEEDED + symbol), count + 1 + (uses >> 4));
        count == 4 ? store64(table, adapted) : store32(table, adapted);
        table[count] = uses + (uses < 32);
    }
    return symbol;
}

int av1_read_flag(aom_reader *reader, uint16_t *table);
int av1_read_of_three(aom_reader *reader, uint16_t *table);
int av1_read_of_four(aom_reader *reader, uint16_t *table);
/** A symbol of 5 to 16. This loads whole vectors, and stores up to six values after the table back unchanged. */
int av1_read_of_many(aom_reader *reader, uint16_t *table, int count);

INLINE int av1_read_symbol(aom_reader *reader, uint16_t *table, int count) {
    return count > 4    ? av1_read_of_many(reader, table, count)
           : count == 4 ? av1_read_of_four(reader, table)
           : count == 3 ? av1_read_of_three(reader, table)
                        : av1_read_flag(reader, table);
}

// A file of libaom's that is included after this header reads its symbols with ours.
#undef aom_read_symbol
#define aom_read_symbol(reader, table, count, label) av1_read_symbol(reader, table, count)
