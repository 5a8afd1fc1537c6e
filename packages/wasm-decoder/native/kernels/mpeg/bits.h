// Reads the variable-length codes of the MPEG family from a window of many bits. WebAssembly has no instruction that
// reverses bytes, so FFmpeg's way, a fresh load for every code, costs it a dozen instructions each time.
// A file that includes one of FFmpeg's parsers includes this first, and that parser then gets the shorter byte swap.
#pragma once

#include "simd.h"

/** Five instructions. The empty asm keeps LLVM from recognising the swap, and writing its own longer one. */
INLINE uint32_t swap_bytes(uint32_t word) {
    uint32_t odd = word & 0xff00ff00;
    __asm__("" : "+r"(odd));
    return __builtin_rotateleft32(odd, 8) | __builtin_rotateright32(word & 0x00ff00ff, 8);
}
#define av_bswap32 swap_bytes

// As in FFmpeg's parsers of this family: a packet ends in zeros, which are no valid code.
#define UNCHECKED_BITSTREAM_READER 1
#include "libavcodec/get_bits.h"

enum { WINDOW_BITS = 57 };

/** `window` has the stream from bit `index` on, with the first bit at the top. */
typedef struct {
    const uint8_t *buffer;
    unsigned index;
    uint64_t window;
} Bits;

/** After this, WINDOW_BITS bits may be taken. */
INLINE void refill(Bits *bits) {
    const uint8_t *at = opaque(bits->buffer + (bits->index >> 3));
    bits->window = ((uint64_t)swap_bytes(AV_RN32(at)) << 32 | swap_bytes(AV_RN32(at + 4))) << (bits->index & 7);
}

/** The window is empty until the first refill(). */
INLINE Bits bits_of(const GetBitContext *reader) { return (Bits){reader->buffer, reader->index}; }

INLINE void drop_bits(Bits *bits, int count) { bits->window <<= count, bits->index += count; }

/** `count` may be 0. */
INLINE unsigned peek_bits(const Bits *bits, int count) { return bits->window >> 1 >> (63 - count); }

INLINE unsigned take_bits(Bits *bits, int count) {
    unsigned value = peek_bits(bits, count);
    drop_bits(bits, count);
    return value;
}

INLINE int take_signed_bits(Bits *bits, int count) {
    int value = (int64_t)bits->window >> (64 - count);
    drop_bits(bits, count);
    return value;
}

/** A symbol from one of FFmpeg's tables, whose first level is `width` bits wide. It is negative for an invalid code. */
INLINE int take_symbol(Bits *bits, const VLCElem *table, int width) {
    const VLCElem *entry = table + peek_bits(bits, width);
    if (__builtin_expect(entry->len < 0, 0)) {
        drop_bits(bits, width);
        entry = table + entry->sym + peek_bits(bits, -entry->len);
    }
    drop_bits(bits, entry->len);
    return entry->sym;
}

/** What FFmpeg's parsers give for a vector with an invalid code. */
enum { INVALID_VECTOR = 0xffff };

/**
 * One component of a motion vector, which wraps around at `range_bits` bits. `code` is its motion code, which a sign
 * and `residual_bits` more bits follow unless it is 0. That is too unpredictable for a branch.
 */
INLINE int take_vector_component(Bits *bits, int code, int residual_bits, int range_bits, int predicted) {
    if (__builtin_expect(code < 0, 0))
        return INVALID_VECTOR;
    int sign = (int64_t)bits->window >> 63, moves = -code >> 31;
    int size = (code - 1) * (1 << residual_bits) + (int)(bits->window << 1 >> 1 >> (63 - residual_bits)) + 1;
    drop_bits(bits, (1 + residual_bits) & moves);
    return predicted ^ ((predicted ^ sign_extend(predicted + (size ^ sign) - sign, range_bits)) & moves);
}
