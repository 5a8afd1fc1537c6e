// The arithmetic decoder for callers that read one symbol at a time.
#include "symbols.h"

#define WITH_SYMBOLS(read, ...)                                                                                        \
    Symbols s = open_symbols(reader);                                                                                  \
    int symbol = read(&s, __VA_ARGS__);                                                                                \
    close_symbols(&s);                                                                                                 \
    return symbol

int av1_read_flag(aom_reader *reader, uint16_t *table) { WITH_SYMBOLS(read_flag, table); }
int av1_read_of_three(aom_reader *reader, uint16_t *table) { WITH_SYMBOLS(read_of_few, table, 3); }
int av1_read_of_four(aom_reader *reader, uint16_t *table) { WITH_SYMBOLS(read_of_few, table, 4); }

INLINE int read_of_many(Symbols *s, uint16_t *table, int count, int vectors) {
    // The floor of each boundary, read from where the last symbol's is 0, and which lanes are probabilities that adapt.
    static const uint16_t FLOORS[32] = {60, 56, 52, 48, 44, 40, 36, 32, 28, 24, 20, 16, 12, 8, 4};
    u16x8 value = splat16(s->dif >> 16), scale = splat16(s->range >> 8), probabilities[2], floors[2], exceeded[2] = {0};
    FOR_UNROLLED (int i = 0; i < vectors; i++) {
        probabilities[i] = load(table + 8 * i), floors[i] = load(FLOORS + 16 - count + 8 * i);
        // The product has 17 bits before it is halved, so the lowest bit of the probability is multiplied apart.
        u16x8 odd = (i16x8)(probabilities[i] << 9) >> 15;
        exceeded[i] = value < (probabilities[i] >> 7) * scale + (odd & (scale >> 1)) + floors[i];
    }
    // The last symbol's boundary is 0, which stops the count before the lanes that lie beyond the table.
    int symbol = __builtin_ctz(~wasm_i8x16_bitmask(narrow_i8(exceeded[0], exceeded[vectors - 1])));
    uint32_t above = boundary(s, table[symbol - (symbol > 0)], count - symbol);
    narrow_range(s, boundary(s, table[symbol], count - 1 - symbol), symbol ? above : s->range);
    if (s->reader->allow_update_cdf) {
        int uses = table[count];
        FOR_UNROLLED (int i = 0; i < vectors; i++) {
            u16x8 adapted = adapt(probabilities[i], exceeded[i], 5 + (uses >> 4));
            store(table + 8 * i, choose(floors[i] == 0, probabilities[i], adapted));
        }
        table[count] = uses + (uses < 32);
    }
    return symbol;
}

int av1_read_of_many(aom_reader *reader, uint16_t *table, int count) {
    if (count <= 8) {
        WITH_SYMBOLS(read_of_many, table, count, 1);
    }
    WITH_SYMBOLS(read_of_many, table, count, 2);
}
