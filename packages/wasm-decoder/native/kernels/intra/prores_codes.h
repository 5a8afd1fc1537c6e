// The codes of ProRes, with the tables for reading them. Each value chooses the codebook for the next of its kind.
#pragma once

#include "libavcodec/proresdata.h"
#include "libavutil/common.h"

#include "idct.h"
#include "prores_coefficients.h"

/** What the leading zeros of a codeword say: its value is all its bits as a number, plus the bias. */
typedef struct {
    /** 0 if FFmpeg refuses a codeword so long. */
    int16_t length;
    int16_t bias;
} Prefix;

typedef Prefix Codebook[65];

/** The largest value of each kind that has a codebook of its own, and what is assumed before the first. */
enum { LAST_DC = 6, LAST_RUN = 15, LAST_LEVEL = 9, FIRST_DC = 5, FIRST_RUN = 4, FIRST_LEVEL = 2 };

/** Runs and levels use six different codebooks each. A context is a choice of both, in three bits each. */
enum { CHOICES = 6, CONTEXTS = 8 * CHOICES };

static Codebook opening_codebook, dc_codebooks[LAST_DC + 1], run_codebooks[CHOICES], level_codebooks[CHOICES];
static uint8_t run_choices[LAST_RUN + 1], level_choices[LAST_LEVEL + 1];

/** A run with its level and sign, which one look-up finds if they are short enough together. */
typedef struct {
    /** The index of the next context's first shortcut, plus the length. 0 if they are not short enough. */
    uint16_t context_and_length;
    /** In bytes of `places`. */
    uint8_t advance;
    int8_t level;
} Shortcut;

enum { SHORTCUT_BITS = 10, WINDOW_BITS = 57, SHORTCUTS_PER_WINDOW = WINDOW_BITS / SHORTCUT_BITS };

static Shortcut shortcuts[CONTEXTS << SHORTCUT_BITS];

/**
 * For each position in a plane's scan, the offset in bytes of that coefficient. The scan of n blocks starts at 64 n.
 * Places are checked only once for each window, so damaged data may run on into the next scan or the spare end.
 */
enum { PLACES_PER_ORDER = 128 * MAX_PLANE_BLOCKS + SHORTCUTS_PER_WINDOW * UINT8_MAX };

static uint16_t places[2 * PLACES_PER_ORDER];

typedef struct {
    ProresPlane *plane;
    /** The next bits, from the top down. After the end of the data they are zeros. */
    uint64_t window;
    int bits_left;
    /** In `places`: the last coefficient read, and the end of the plane's scan. */
    const uint16_t *place, *end;
    /** The index of the context's first shortcut. */
    unsigned context;
} Reader;

INLINE void fill_window(Reader *reader) {
    unsigned lowest_bit = 8 * PLANE_PADDING + reader->bits_left - WINDOW_BITS;
    __builtin_memcpy(&reader->window, reader->plane->reversed + lowest_bit / 8, 8);
    reader->window <<= ~lowest_bit % 8;
}

INLINE void skip_bits(Reader *reader, int count) { reader->window <<= count, reader->bits_left -= count; }

/** Gives the length, which is 0 for an invalid codeword. */
INLINE int read_codeword(Reader *reader, const Codebook codebook, unsigned *value) {
    const Prefix *prefix = &codebook[__builtin_clzg(reader->window, 64)];
    int length = prefix->length;
    *value = (unsigned)(reader->window >> (-length & 63)) + prefix->bias;
    skip_bits(reader, length);
    return length;
}

INLINE unsigned context_after(unsigned run, unsigned level) {
    return run_choices[FFMIN(run, LAST_RUN)] * 8 + level_choices[FFMIN(level, LAST_LEVEL)];
}

typedef struct {
    unsigned run, magnitude;
    int level, run_length, level_length;
} Coefficient;

INLINE Coefficient read_coefficient(Reader *reader, unsigned context) {
    Coefficient found;
    found.run_length = read_codeword(reader, run_codebooks[context / 8], &found.run);
    found.level_length = read_codeword(reader, level_codebooks[context % 8], &found.magnitude);
    unsigned sign = (int64_t)reader->window >> 63;
    skip_bits(reader, 1);
    found.level = (++found.magnitude ^ sign) - sign;
    return found;
}

/** A codebook starts as a Rice code, and goes on as an exponential Golomb code. FFmpeg packs both into a byte. */
static void build_codebook(Codebook codebook, int packed) {
    int last_rice_prefix = packed & 3, golomb_order = packed >> 2 & 7, rice_order = packed >> 5;
    for (int zeros = 0; zeros < 32; zeros++) {
        Prefix rice = {zeros + 1 + rice_order, (zeros - 1) * (1 << rice_order)};
        Prefix golomb = {2 * zeros - last_rice_prefix + golomb_order,
                         ((last_rice_prefix + 1) << rice_order) - (1 << golomb_order)};
        if (golomb.length < 32)
            codebook[zeros] = zeros <= last_rice_prefix ? rice : golomb;
    }
}

/** Builds each different codebook of a list once, and notes which of them each entry chooses. */
static void build_choices(Codebook codebooks[CHOICES], uint8_t choices[], const uint8_t packed[], int count) {
    for (int i = 0, built = 0; i < count; i++) {
        int first = 0;
        while (packed[first] != packed[i])
            first++;
        choices[i] = first == i ? built++ : choices[first];
        build_codebook(codebooks[choices[i]], packed[i]);
    }
}

__attribute__((constructor, minsize)) static void build_tables(void) {
    build_codebook(opening_codebook, FIRST_DC_CB);
    for (int i = 0; i <= LAST_DC; i++)
        build_codebook(dc_codebooks[i], ff_prores_dc_codebook[i]);
    build_choices(run_codebooks, run_choices, ff_prores_run_to_cb, LAST_RUN + 1);
    build_choices(level_codebooks, level_choices, ff_prores_level_to_cb, LAST_LEVEL + 1);

    for (unsigned i = 0; i < FF_ARRAY_ELEMS(shortcuts); i++) {
        if ((i >> SHORTCUT_BITS) % 8 >= CHOICES)
            continue;
        Reader reader = {.window = (uint64_t)i << (64 - SHORTCUT_BITS), .bits_left = SHORTCUT_BITS};
        Coefficient found = read_coefficient(&reader, i >> SHORTCUT_BITS);
        if (!found.run_length || !found.level_length || reader.bits_left < 0)
            continue;
        int length = SHORTCUT_BITS - reader.bits_left, context = context_after(found.run, found.magnitude);
        shortcuts[i] = (Shortcut){(context << SHORTCUT_BITS) + length, (found.run + 1) * sizeof *places, found.level};
    }

    for (int is_interlaced = 0; is_interlaced < 2; is_interlaced++) {
        const uint8_t *scan = is_interlaced ? ff_prores_interlaced_scan : ff_prores_progressive_scan;
        for (int blocks = 1; blocks <= MAX_PLANE_BLOCKS; blocks *= 2)
            for (int i = 0; i < 64 * blocks; i++)
                places[is_interlaced * PLACES_PER_ORDER + 64 * blocks + i] =
                    2 * (i % blocks * 64 + idct_place(scan[i / blocks]));
    }
}
