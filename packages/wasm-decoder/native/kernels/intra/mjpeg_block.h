// Reads the coefficients of a JPEG block, with one look-up for a Huffman code and the number that follows it.
#pragma once

#include <stdbool.h>

#include "libavutil/common.h"

#include "bit_reader.h"

enum { FFMPEG_INDEX_BITS = 9, SHORTCUT_BITS = 10, LONGEST_SHORTCUT = 14 };

enum TableClass { DC, AC };

/** For a code that fits in the index with the first bit of its number, which is the sign. */
typedef struct {
    /** Of the code and the number together; 0 if they are too long. */
    uint8_t length;
    uint8_t advance;
    /** Added to all those bits, this gives the level. */
    int16_t bias;
} Shortcut;

typedef struct {
    Shortcut shortcuts[1 << SHORTCUT_BITS];
    const VLCElem *codes;
} Table;

typedef struct {
    /** For each position in the scan. */
    struct {
        uint16_t offset, quantiser;
    } steps[64];
    const Table *tables[2];
    unsigned prediction;
} Component;

/** The advance is beyond any position for the end of the block, and negative for an invalid code. */
typedef struct {
    int advance, level;
} Coefficient;

/** FFmpeg's symbols hold the size of the number in four bits, and above them the advance, which DC codes lack. */
INLINE Coefficient take_coefficient(BitReader *reader, const Table *table) {
    int symbol = take_code(reader, table->codes, FFMPEG_INDEX_BITS);
    return (Coefficient){symbol >> 4, take_signed(reader, symbol & 15)};
}

static void build_table(Table *table, const VLCElem *codes) {
    table->codes = codes;
    for (unsigned i = 0; i < 1 << SHORTCUT_BITS;) {
        BitReader start = reader_of_index(i, SHORTCUT_BITS), reader = start;
        int symbol = take_code(&reader, table->codes, FFMPEG_INDEX_BITS), size = symbol & 15;
        int free_bits = reader.count - (size > 0);
        int level = take_signed(&reader, size), length = SHORTCUT_BITS - reader.count;
        if (symbol < 0 || free_bits < 0 || length > LONGEST_SHORTCUT) {
            table->shortcuts[i++] = (Shortcut){0};
            continue;
        }
        Shortcut shortcut = {length, FFMIN(symbol >> 4, 64), level - (int)peek(&start, length)};
        for (unsigned end = i + (1 << free_bits); i < end; i++)
            table->shortcuts[i] = shortcut;
    }
}

INLINE bool take_shortcut(BitReader *reader, const Table *table, Coefficient *found) {
    const Shortcut *shortcut = &table->shortcuts[peek(reader, SHORTCUT_BITS)];
    if (__builtin_expect(!shortcut->length, 0))
        return false;
    *found = (Coefficient){shortcut->advance, (int)peek(reader, shortcut->length) + shortcut->bias};
    consume(reader, shortcut->length);
    return true;
}

/** Reads into an empty block. Gives the bitwise or of the coefficients' offsets, or -1 if the data is damaged. */
INLINE int take_ac_coefficients(BitReader *reader, const Component *component, i16x8 block[8]) {
    const Table *table = component->tables[AC];
    unsigned position = 0, offsets = 0;
    Coefficient found;
#define PUT_LEVEL()                                                                                                    \
    do {                                                                                                               \
        unsigned offset = component->steps[position].offset;                                                           \
        *(int16_t *)((uint8_t *)block + offset) = found.level * component->steps[position].quantiser;                  \
        offsets |= offset;                                                                                             \
    } while (0)
#define TAKE_TURN()                                                                                                    \
    if (!take_shortcut(reader, table, &found))                                                                         \
        goto long_code;                                                                                                \
    if ((position += found.advance) >= 63)                                                                             \
        goto last;                                                                                                     \
    PUT_LEVEL()
    _Static_assert(4 * LONGEST_SHORTCUT <= REFILLED_BITS, "a refill lasts for four turns");
    // The DC coefficient has taken one turn from the first refill.
    TAKE_TURN();
    TAKE_TURN();
    TAKE_TURN();
next_refill:
    refill(reader);
    TAKE_TURN();
    TAKE_TURN();
    TAKE_TURN();
    TAKE_TURN();
    goto next_refill;
long_code:
    refill(reader);
    found = take_coefficient(reader, table);
    if (found.advance < 0)
        return -1;
    if ((position += found.advance) < 63) {
        PUT_LEVEL();
        goto next_refill;
    }
last:
    if (found.level) {
        if (position > 63)
            return -1;
        PUT_LEVEL();
    }
    return offsets;
#undef TAKE_TURN
#undef PUT_LEVEL
}

/** Adds the next step to the component's prediction. Gives false for an invalid code. */
INLINE bool take_dc_coefficient(BitReader *reader, Component *component) {
    Coefficient step;
    refill(reader);
    if (!take_shortcut(reader, component->tables[DC], &step)) {
        step = take_coefficient(reader, component->tables[DC]);
        refill(reader);
    }
    component->prediction += step.level * component->steps[0].quantiser;
    return !step.advance;
}
