// Tables that give a coefficient's run, level and sign in one look-up. They are made from FFmpeg's, which take two
// look-ups for a long code and leave the sign in the stream.
#pragma once

#include "bits.h"

enum { RUN_LEVEL_BITS = 11, CODES_PER_WINDOW = WINDOW_BITS / RUN_LEVEL_BITS };

/** Added to the advance of a code that ends a block, so that one test of the position finds every way out of a loop. */
enum { ENDS_BLOCK = 128 };
/** The advance of an entry that takes no bits, because its code is too long, an escape or invalid. */
enum { NOT_IN_TABLE = 255 };

typedef struct {
    /** `advance` is the run of zeros, plus one. */
    uint8_t length, advance, magnitude;
    /** 1 or -1. */
    int8_t sign;
} RunLevel;

typedef RunLevel RunLevelTable[1 << RUN_LEVEL_BITS];

INLINE const RunLevel *take_run_level(Bits *bits, const RunLevelTable table) {
    const RunLevel *code = opaque(table + peek_bits(bits, RUN_LEVEL_BITS));
    drop_bits(bits, code->length);
    return code;
}

/** Takes a code of any length through FFmpeg's table, without its sign. `len8` is 0 if it is invalid. */
INLINE RL_VLC_ELEM take_long_run_level(Bits *bits, const RL_VLC_ELEM *table) {
    enum { FIRST_LEVEL_BITS = 9 };
    RL_VLC_ELEM code = table[peek_bits(bits, FIRST_LEVEL_BITS)];
    if (code.len8 < 0) {
        drop_bits(bits, FIRST_LEVEL_BITS);
        code = table[code.level + peek_bits(bits, -code.len8)];
    }
    drop_bits(bits, code.len8);
    return code;
}

INLINE int take_sign(Bits *bits) { return take_signed_bits(bits, 1) | 1; }

/** In FFmpeg's tables an escape has the level 0, and the other codes that end a block are marked like this. */
enum { FFMPEG_END_LEVEL = 127, FFMPEG_LAST_RUN = 192 };

__attribute__((minsize)) static inline void fill_run_levels(RunLevelTable table, const RL_VLC_ELEM *from) {
    for (uint64_t i = 0; i < 1 << RUN_LEVEL_BITS; i++) {
        Bits bits = {.window = i << (64 - RUN_LEVEL_BITS)};
        RL_VLC_ELEM code = take_long_run_level(&bits, from);
        if (code.level == FFMPEG_END_LEVEL) {
            table[i] = (RunLevel){bits.index, ENDS_BLOCK};
        } else if (!code.len8 || !code.level || bits.index >= RUN_LEVEL_BITS) {
            table[i] = (RunLevel){0, NOT_IN_TABLE};
        } else {
            int sign = take_sign(&bits);
            int advance = code.run > FFMPEG_LAST_RUN ? code.run - FFMPEG_LAST_RUN + ENDS_BLOCK : code.run;
            table[i] = (RunLevel){bits.index, advance, code.level, sign};
        }
    }
}
