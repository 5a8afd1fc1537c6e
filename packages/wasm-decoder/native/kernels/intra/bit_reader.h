// Reads Huffman codes from a 64-bit window. FFmpeg's reader loads and byte-swaps again for each code, and WebAssembly
// has no instruction for the swap; this one does so once for several codes, at an address that is known early.
#pragma once

#include "libavcodec/vlc.h"

#include "simd.h"

/** How many bits may be taken after a refill. */
enum { REFILLED_BITS = 56 };

typedef struct {
    /** The next bits, from the top down. */
    uint64_t window;
    int count;
    /** The first byte that is not wholly among those `count` bits, and the end of the data. Eight bytes follow it. */
    const uint8_t *next, *end;
    /** The bytes at `next`. They are loaded a refill early, as a refill often follows a mispredicted branch. */
    uint64_t ahead;
} BitReader;

/** Beyond the end, this gives the same eight bytes again and again. */
INLINE void load_ahead(BitReader *reader) {
    v128_t bytes = load64(reader->next < reader->end ? reader->next : reader->end);
    reader->ahead = wasm_i64x2_extract_lane(lookup(bytes, CONSTANT(u8x16, 7, 6, 5, 4, 3, 2, 1, 0)), 0);
}

INLINE BitReader bit_reader(const uint8_t *data, int size) {
    BitReader reader = {.next = data, .end = data + size};
    load_ahead(&reader);
    return reader;
}

INLINE void refill(BitReader *reader) {
    reader->window |= reader->ahead >> reader->count;
    reader->next += (63u - reader->count) / 8;
    reader->count |= REFILLED_BITS;
    load_ahead(reader);
}

INLINE int has_overread(const BitReader *reader) { return reader->next - reader->end > reader->count >> 3; }

/** `count` is from 1 to 32. */
INLINE unsigned peek(const BitReader *reader, int count) { return reader->window >> (-count & 63); }
INLINE void consume(BitReader *reader, int count) { reader->window <<= count, reader->count -= count; }

/** `count` is from 0 to 32. */
INLINE unsigned take_bits(BitReader *reader, int count) {
    unsigned bits = reader->window >> 32 << count >> 32;
    consume(reader, count);
    return bits;
}

/** A number as JPEG and DNxHD code it: one that starts with a zero bit is negative, and has its bits inverted. */
INLINE int take_signed(BitReader *reader, int count) {
    int is_negative = ~(int64_t)reader->window >> 63;
    return take_bits(reader, count) + (is_negative & (1 - (1 << count)));
}

/** Looks a code up in one of FFmpeg's tables of one or two levels. An invalid code gives -1. */
INLINE int take_code(BitReader *reader, const VLCElem *table, int index_bits) {
    VLCElem entry = table[peek(reader, index_bits)];
    if (entry.len < 0) {
        consume(reader, index_bits);
        entry = table[entry.sym + peek(reader, -entry.len)];
    }
    consume(reader, entry.len);
    return entry.sym;
}

/** A reader of just these bits, to build a table with. Its count falls below zero if more are taken. */
INLINE BitReader reader_of_index(unsigned index, int index_bits) {
    return (BitReader){.window = (uint64_t)index << (64 - index_bits), .count = index_bits};
}
