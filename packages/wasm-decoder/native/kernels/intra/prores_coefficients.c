// See prores_coefficients.h. ProRes codes the DC coefficients of a plane's blocks first, and then runs and levels
// that go through all its blocks for each frequency in turn. Each value chooses the codebook for the next of its kind.
#include "prores_coefficients.h"

#include "libavcodec/proresdata.h"
#include "libavutil/common.h"

#include "idct.h"

/** What the leading zeros of a codeword say: its value is all its bits as a number, plus the bias. */
typedef struct {
    /** 0 if FFmpeg refuses a codeword so long. */
    int16_t length;
    int16_t bias;
} Prefix;

typedef Prefix Codebook[65];

/** The largest value of each kind that has a codebook of its own, and what is assumed before the first. */
enum { LAST_DC = 6, LAST_RUN = 15, LAST_LEVEL = 9, FIRST_DC = 5, FIRST_RUN = 4, FIRST_LEVEL = 2 };

/** Runs and levels use six different codebooks each. A context is a choice of one for each. */
enum { CHOICES = 6, CONTEXTS = CHOICES * CHOICES };

static Codebook opening_codebook, dc_codebooks[LAST_DC + 1], run_codebooks[CHOICES], level_codebooks[CHOICES];
static uint8_t run_choices[LAST_RUN + 1], level_choices[LAST_LEVEL + 1];

/** A run with its level and sign, which one look-up finds if they are short enough together. */
typedef struct {
    /** 0 if they are not. */
    uint8_t length;
    uint8_t advance;
    int8_t level;
    uint8_t next_context;
} Shortcut;

enum { SHORTCUT_BITS = 10, WINDOW_BITS = 57, SHORTCUTS_PER_WINDOW = WINDOW_BITS / SHORTCUT_BITS };

static Shortcut shortcuts[CONTEXTS << SHORTCUT_BITS];

/**
 * For each position in a plane's scan, the offset in bytes of that coefficient. The scan of n blocks starts at 64 n.
 * Positions are checked only once for each window, so damaged data may run on into the next scan or the spare end.
 */
enum { PLACES_PER_ORDER = 128 * MAX_PLANE_BLOCKS + SHORTCUTS_PER_WINDOW * UINT8_MAX };

static uint16_t places[2 * PLACES_PER_ORDER];

typedef struct {
    ProresPlane *plane;
    /** The next bits, from the top down. After the end of the data they are zeros. */
    uint64_t window;
    int bits_left;
    unsigned position, end_position;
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
    return run_choices[FFMIN(run, LAST_RUN)] * CHOICES + level_choices[FFMIN(level, LAST_LEVEL)];
}

typedef struct {
    unsigned run, magnitude;
    int level, run_length, level_length;
} Coefficient;

INLINE Coefficient read_coefficient(Reader *reader, unsigned context) {
    Coefficient found;
    found.run_length = read_codeword(reader, run_codebooks[context / CHOICES], &found.run);
    found.level_length = read_codeword(reader, level_codebooks[context % CHOICES], &found.magnitude);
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
        Reader reader = {.window = (uint64_t)i << (64 - SHORTCUT_BITS), .bits_left = SHORTCUT_BITS};
        Coefficient found = read_coefficient(&reader, i >> SHORTCUT_BITS);
        if (found.run_length && found.level_length && reader.bits_left >= 0)
            shortcuts[i] = (Shortcut){SHORTCUT_BITS - reader.bits_left, found.run + 1, found.level,
                                      context_after(found.run, found.magnitude)};
    }

    for (int is_interlaced = 0; is_interlaced < 2; is_interlaced++) {
        const uint8_t *scan = is_interlaced ? ff_prores_interlaced_scan : ff_prores_progressive_scan;
        for (int blocks = 1; blocks <= MAX_PLANE_BLOCKS; blocks *= 2)
            for (int i = 0; i < 64 * blocks; i++)
                places[is_interlaced * PLACES_PER_ORDER + 64 * blocks + i] =
                    2 * (i % blocks * 64 + idct_place(scan[i / blocks]));
    }
}

INLINE Reader open_plane(ProresPlane *plane, bool is_interlaced) {
    plane->has_failed = plane->size > MAX_PLANE_BYTES;
    int size = plane->has_failed ? 0 : plane->size, blocks = 1 << plane->log2_block_count;
    u8x16 backwards = CONSTANT(u8x16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
    // The last load ends in the next plane or the packet's padding, and what it brings from there is then erased.
    NO_UNROLL
    for (int at = 0; at < size; at += 16)
        store(plane->reversed + PLANE_PADDING + size - 16 - at, lookup(load(plane->data + at), backwards));
    store(plane->reversed, splat8(0));
    unsigned start = is_interlaced * PLACES_PER_ORDER + 64 * blocks;
    return (Reader){.plane = plane,
                    .bits_left = 8 * size,
                    .position = start + blocks - 1,
                    .end_position = start + 64 * blocks,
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
    *(int16_t *)((uint8_t *)reader->plane->blocks + places[reader->position]) = level;
}

INLINE bool take_shortcut(Reader *reader) {
    const Shortcut *shortcut = &shortcuts[reader->context + (unsigned)(reader->window >> (64 - SHORTCUT_BITS))];
    if (__builtin_expect(!shortcut->length, 0))
        return false;
    skip_bits(reader, shortcut->length);
    reader->context = shortcut->next_context << SHORTCUT_BITS;
    reader->position += shortcut->advance;
    put_level(reader, shortcut->level);
    return true;
}

/** Reads a coefficient of any length. Gives false at the end of the plane, or at something that is left to FFmpeg. */
INLINE bool take_long_way(Reader *reader) {
    // After a level this long FFmpeg sees too few bits to tell the last run of a plane from its padding.
    enum { BLINDING_LEVEL_LENGTH = 19 };
    fill_window(reader);
    Reader next = *reader;
    Coefficient found = read_coefficient(&next, reader->context >> SHORTCUT_BITS);
    if (!found.run_length || !found.level_length || (next.position += found.run + 1) >= next.end_position ||
        (found.level_length >= BLINDING_LEVEL_LENGTH && next.bits_left < 32))
        return false;
    next.context = context_after(found.run, found.magnitude) << SHORTCUT_BITS;
    put_level(&next, found.level);
    *reader = next;
    return true;
}

/** Reads from one or two planes in turn, until one of them can go no further. */
INLINE void read_ac_coefficients(Reader readers[], int count) {
next_window:
    FOR_UNROLLED (int i = 0; i < count; i++) {
        if (readers[i].position >= readers[i].end_position)
            return;
        fill_window(&readers[i]);
    }
    FOR_UNROLLED (int turn = 0; turn < SHORTCUTS_PER_WINDOW; turn++) {
        if (!take_shortcut(&readers[0]))
            goto first_is_long;
        if (count > 1 && !take_shortcut(&readers[1]))
            goto second_is_long;
    }
    goto next_window;
first_is_long:
    if (take_long_way(&readers[0]))
        goto next_window;
    return;
second_is_long:
    if (take_long_way(&readers[1]))
        goto next_window;
}

/** Reads what remains of a plane, which must end in less than 32 bits of zeros. */
NOINLINE void finish_plane(Reader reader) {
    read_ac_coefficients(&reader, 1);
    fill_window(&reader);
    reader.plane->has_failed |=
        reader.window || reader.bits_left < 0 || reader.bits_left >= 32 || reader.position >= reader.end_position;
}

void prores_decode_coefficients(ProresPlane planes[2], bool is_interlaced) {
    Reader readers[2] = {open_plane(&planes[0], is_interlaced), open_plane(&planes[1], is_interlaced)};
    read_dc_coefficients(readers);
    read_ac_coefficients(readers, 2);
    finish_plane(readers[0]);
    finish_plane(readers[1]);
}
