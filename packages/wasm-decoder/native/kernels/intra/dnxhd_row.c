// Decodes a row of DNxHD or DNxHR macroblocks.
#include "dnxhd_dequantise.h"

enum { TURNS_PER_REFILL = REFILLED_BITS / SHORTCUT_BITS };

/** One of the blocks of a macroblock, in the order of the stream. */
typedef struct {
    /** Where it goes in the row's first macroblock, and its stride: without and with a macroblock's own interlacing. */
    uint8_t *starts[2];
    ptrdiff_t strides[2];
    int macroblock_bytes;
    unsigned *prediction;
    const Dequantiser *dequantiser;
} BlockLayout;

typedef struct {
    /** A block with a spare place after it. The alignment makes the lowest byte of an address its offset. */
    _Alignas(256) i16x8 block[9];
    /** For each position in the scan. It is checked only once for each refill, and one too high leads to the spare. */
    int16_t *places[64 * (1 + 2 * TURNS_PER_REFILL)];
    Dequantiser dequantisers[2];
    unsigned predictions[3];
    BlockLayout layouts[12];
    int block_count;
} Row;

/** The blocks of the upper half come first: two of luma, and one or two of each chroma plane. */
static void lay_out_blocks(Row *row, const DnxPicture *picture, int y) {
    const AVFrame *frame = picture->frame;
    int is_field = !!(frame->flags & AV_FRAME_FLAG_INTERLACED), block_bytes = picture->depth > 8 ? 16 : 8;
    row->block_count = 0;
    for (int is_lower = 0; is_lower < 2; is_lower++)
        for (int plane = 0; plane < 3; plane++) {
            int columns = !plane || picture->is_444 ? 2 : 1, line = frame->linesize[plane], stride = line << is_field;
            uint8_t *start = frame->data[plane] + 16 * y * stride + (is_field && picture->is_bottom_field ? line : 0);
            for (int column = 0; column < columns; column++, start += block_bytes)
                row->layouts[row->block_count++] = (BlockLayout){
                    .starts = {start + is_lower * 8 * stride, start + is_lower * line},
                    .strides = {stride, 2 * stride},
                    .macroblock_bytes = columns * block_bytes,
                    .prediction = &row->predictions[plane],
                    .dequantiser = &row->dequantisers[plane > 0],
                };
        }
}

static void start_row(Row *row, const DnxPicture *picture, int y) {
    memset(row->block, 0, sizeof row->block);
    for (int i = 0; i < FF_ARRAY_ELEMS(row->places); i++)
        row->places[i] = (int16_t *)row->block + (i < 64 ? block_place(i) : 64);
    build_dequantiser(&row->dequantisers[0], picture, picture->profile->luma_weight);
    build_dequantiser(&row->dequantisers[1], picture, picture->profile->chroma_weight);
    for (int plane = 0; plane < 3; plane++)
        row->predictions[plane] = 4 << picture->depth;
    lay_out_blocks(row, picture, y);
}

typedef struct {
    int16_t *const *place;
    /** The bitwise or of all the addresses that were written. */
    uintptr_t written;
} Cursor;

INLINE void put_level(Cursor *cursor, int advance_bytes, int level) {
    cursor->place = (const void *)((const uint8_t *)cursor->place + advance_bytes);
    int16_t *to = *cursor->place;
    *to = level, cursor->written |= (uintptr_t)to;
}

/** Reads into the row's empty block. Gives the bitwise or of the coefficients' offsets, or -1 if the data is damaged.
 */
INLINE int take_ac_coefficients(BitReader *reader, const DnxPicture *picture, Row *row) {
    Cursor cursor = {row->places};
    const Shortcut *shortcut;
#define TAKE_TURN()                                                                                                    \
    shortcut = &picture->shortcuts[peek(reader, SHORTCUT_BITS)];                                                       \
    if (__builtin_expect(!shortcut->length, 0))                                                                        \
        goto long_code;                                                                                                \
    consume(reader, shortcut->length);                                                                                 \
    put_level(&cursor, shortcut->advances[0], shortcut->levels[0]);                                                    \
    put_level(&cursor, shortcut->advances[1], shortcut->levels[1]);                                                    \
    if (shortcut->last_position)                                                                                       \
        goto end;
    // A DC coefficient has at most 20 bits, which leaves three turns of the block's first refill.
    _Static_assert(20 + 3 * SHORTCUT_BITS <= REFILLED_BITS && TURNS_PER_REFILL == 4, "the turns are written out");
    for (;;) {
        TAKE_TURN() TAKE_TURN() TAKE_TURN() next_refill : if (cursor.place > &row->places[63]) return -1;
        refill(reader);
        TAKE_TURN()
    }
#undef TAKE_TURN
long_code:
    refill(reader);
    Coefficient found = take_coefficient(reader, picture);
    if (found.advance <= 0)
        return -1;
    put_level(&cursor, found.advance * sizeof(void *), found.level);
    goto next_refill;
end:
    return cursor.place > &row->places[shortcut->last_position] ? -1 : (uint8_t)cursor.written;
}

INLINE RowResult decode_macroblocks(const DnxPicture *picture, Row *row, BitReader reader, const Precision *precision) {
    int depth = precision->depth, last_quantiser = -1;
    // Only 10 bits have a choice of shifts, and a constant one is cheaper.
    int shift = depth == 8 ? 6 : depth == 12 ? 4 : picture->shift;
    RowResult result = ROW_DECODED;
    for (int x = 0; x < picture->macroblocks_across; x++) {
        refill(&reader);
        int is_interlaced = take_bits(&reader, picture->has_interlaced_macroblocks);
        int quantiser = take_bits(&reader, 11 - picture->has_interlaced_macroblocks);
        if (take_bits(&reader, 1))
            result = ROW_DECODED_WITH_COLOUR_TRANSFORM;
        if (quantiser != last_quantiser &&
            !(set_quantiser(&row->dequantisers[0], quantiser) && set_quantiser(&row->dequantisers[1], quantiser)))
            return ROW_FAILED;
        last_quantiser = quantiser;

        for (const BlockLayout *layout = row->layouts; layout < row->layouts + row->block_count; layout++) {
            refill(&reader);
            const VLCElem *dc_size = &picture->dc_codes[peek(&reader, DC_INDEX_BITS)];
            if (dc_size->len <= 0)
                return ROW_FAILED;
            consume(&reader, dc_size->len);
            *layout->prediction += take_signed(&reader, dc_size->sym) * (depth == 12 ? 4 : 1);
            int offsets = take_ac_coefficients(&reader, picture, row);
            if (offsets < 0)
                return ROW_FAILED;
            BlockParameters parameters = {layout->dequantiser, *layout->prediction, depth, shift};
            uint8_t *dst = layout->starts[is_interlaced] + x * layout->macroblock_bytes;
            WITH_EXTENT(extent_of_offsets(offsets), idct_put, dst, layout->strides[is_interlaced], row->block,
                        dequantise, &parameters, precision);
        }
    }
    return has_overread(&reader) ? ROW_FAILED : result;
}

// Each is a function of its own, so that the engine compiles only the one in use.
#define DEFINE(depth)                                                                                                  \
    NOINLINE RowResult decode_##depth(const DnxPicture *picture, Row *row, const uint8_t *data, int size) {            \
        return decode_macroblocks(picture, row, bit_reader(data, size), &IDCT_##depth);                                \
    }
DEFINE(8)
DEFINE(10)
DEFINE(12)

RowResult dnxhd_decode_macroblock_row(const DnxPicture *picture, int y, const uint8_t *data, int size) {
    Row row;
    start_row(&row, picture, y);
    return (picture->depth == 8 ? decode_8 : picture->depth == 10 ? decode_10 : decode_12)(picture, &row, data, size);
}
