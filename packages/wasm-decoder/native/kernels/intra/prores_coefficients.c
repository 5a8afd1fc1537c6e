// See prores_coefficients.h. ProRes codes the DC coefficients of a plane's blocks first, and then runs and levels
// that go through all its blocks for each frequency in turn.
#include "prores_codes.h"

INLINE Reader open_plane(ProresPlane *plane, bool is_interlaced) {
    plane->has_failed = plane->size > MAX_PLANE_BYTES;
    int size = plane->has_failed ? 0 : plane->size, blocks = 1 << plane->log2_block_count;
    u8x16 backwards = CONSTANT(u8x16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
    // The last load ends in the next plane or the packet's padding, and what it brings from there is then erased.
    NO_UNROLL
    for (int at = 0; at < size; at += 16)
        store(plane->reversed + PLANE_PADDING + size - 16 - at, lookup(load(plane->data + at), backwards));
    store(plane->reversed, splat8(0));
    const uint16_t *start = &places[is_interlaced * PLACES_PER_ORDER + 64 * blocks];
    return (Reader){.plane = plane,
                    .bits_left = 8 * size,
                    .place = start + blocks - 1,
                    .end = start + 64 * blocks,
                    .context = context_after(FIRST_RUN, FIRST_LEVEL) << SHORTCUT_BITS};
}

/** Each DC coefficient is coded as a step from the last, with a bit that says whether it turns back. */
typedef struct {
    unsigned value, last_code, sign;
} DcPrediction;

INLINE bool read_first_dc(Reader *reader, DcPrediction *dc) {
    unsigned code;
    fill_window(reader);
    bool is_valid = read_codeword(reader, opening_codebook, &code);
    *dc = (DcPrediction){.value = code >> 1 ^ -(code & 1), .last_code = FIRST_DC};
    reader->plane->blocks[0][0][0] = dc->value;
    return is_valid;
}

/** An invalid codeword takes no bits, so the reader stays at it. */
INLINE bool read_next_dc(Reader *reader, DcPrediction *dc, int block) {
    unsigned code;
    fill_window(reader);
    bool is_valid = read_codeword(reader, dc_codebooks[FFMIN(dc->last_code, LAST_DC)], &code);
    dc->last_code = code;
    dc->sign = code ? dc->sign ^ -(code & 1) : 0;
    dc->value += ((code + 1) >> 1 ^ dc->sign) - dc->sign;
    *(int16_t *)reader->plane->blocks[block] = dc->value;
    return is_valid;
}

INLINE void read_dc_coefficients(Reader readers[2]) {
    DcPrediction dc[2];
    int counts[2], block = 1;
    bool is_valid[2];
    FOR_UNROLLED (int i = 0; i < 2; i++) {
        counts[i] = readers[i].bits_left ? 1 << readers[i].plane->log2_block_count : 0;
        dc[i] = (DcPrediction){0};
        is_valid[i] = !counts[i] || read_first_dc(&readers[i], &dc[i]);
    }
    for (; block < FFMIN(counts[0], counts[1]); block++)
        FOR_UNROLLED (int i = 0; i < 2; i++)
            is_valid[i] &= read_next_dc(&readers[i], &dc[i], block);
    FOR_UNROLLED (int i = 0; i < 2; i++) {
        for (int rest = block; rest < counts[i]; rest++)
            is_valid[i] &= read_next_dc(&readers[i], &dc[i], rest);
        readers[i].plane->has_failed |= !is_valid[i];
    }
}

INLINE void put_level(Reader *reader, int level) {
    *(int16_t *)((uint8_t *)reader->plane->blocks + *reader->place) = level;
}

/** Leaves `bits_left` as it is. A mark in the window's lowest bit moves up with it, and so counts the bits taken. */
INLINE bool take_shortcut(Reader *reader) {
    const Shortcut *shortcut = afresh(&shortcuts[reader->context + (unsigned)(reader->window >> (64 - SHORTCUT_BITS))]);
    uint64_t both = shortcut->context_and_length;
    if (__builtin_expect(!both, 0))
        return false;
    reader->window <<= both & 63;
    reader->context = both & -(1 << SHORTCUT_BITS);
    reader->place = (const void *)((const uint8_t *)reader->place + shortcut->advance);
    put_level(reader, shortcut->level);
    return true;
}

/** Reads a coefficient of any length. Gives false at the end of the plane, or at something that is left to FFmpeg. */
INLINE bool take_long_way(Reader *reader) {
    // After a level this long, FFmpeg has too few bits at hand to tell a last run from the plane's padding, and may
    // drop it. To give the same picture, such a plane is left to FFmpeg.
    enum { LONG_LEVEL = 19 };
    fill_window(reader);
    Reader next = *reader;
    Coefficient found = read_coefficient(&next, reader->context >> SHORTCUT_BITS);
    if (!found.run_length || !found.level_length || found.run + 1 >= (unsigned)FFMAX(next.end - next.place, 0) ||
        (found.level_length >= LONG_LEVEL && next.bits_left < 32))
        return false;
    next.place += found.run + 1;
    next.context = context_after(found.run, found.magnitude) << SHORTCUT_BITS;
    put_level(&next, found.level);
    *reader = next;
    return true;
}

INLINE void count_taken_bits(Reader readers[], int count) {
    FOR_UNROLLED (int i = 0; i < count; i++)
        readers[i].bits_left -= __builtin_ctzll(readers[i].window);
}

/** Reads from one or two planes in turn, until one of them can go no further. */
INLINE void read_ac_coefficients(Reader readers[], int count) {
next_window:
    FOR_UNROLLED (int i = 0; i < count; i++) {
        if (readers[i].place >= readers[i].end)
            return;
        fill_window(&readers[i]);
        readers[i].window |= 1;
    }
    FOR_UNROLLED (int turn = 0; turn < SHORTCUTS_PER_WINDOW; turn++) {
        if (!take_shortcut(&readers[0]))
            goto first_is_long;
        if (count > 1 && !take_shortcut(&readers[1]))
            goto second_is_long;
    }
    count_taken_bits(readers, count);
    goto next_window;
first_is_long:
    count_taken_bits(readers, count);
    if (take_long_way(&readers[0]))
        goto next_window;
    return;
second_is_long:
    count_taken_bits(readers, count);
    if (take_long_way(&readers[1]))
        goto next_window;
}

/** Reads what remains of a plane, which must end in less than 32 bits of zeros. */
NOINLINE void finish_plane(Reader reader) {
    read_ac_coefficients(&reader, 1);
    fill_window(&reader);
    reader.plane->has_failed |=
        reader.window || reader.bits_left < 0 || reader.bits_left >= 32 || reader.place >= reader.end;
}

void prores_decode_coefficients(ProresPlane planes[2], bool is_interlaced) {
    Reader readers[2] = {open_plane(&planes[0], is_interlaced), open_plane(&planes[1], is_interlaced)};
    read_dc_coefficients(readers);
    read_ac_coefficients(readers, 2);
    finish_plane(readers[0]);
    finish_plane(readers[1]);
}
