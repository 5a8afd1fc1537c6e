// Decodes a row of DNxHD or DNxHR macroblocks. All the blocks of a macroblock are read before any is transformed, as
// loading a vector stalls while the coefficients in it are still being stored.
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
    /** What has been read for the current macroblock. */
    int dc, offsets;
} BlockLayout;

typedef struct {
    /** Each has a spare place after it. */
    i16x8 blocks[12][9];
    /** The offset for each position in the scan. A refill's worth of positions beyond it lead to the spare place. */
    uint8_t places[64 * (1 + 2 * TURNS_PER_REFILL)];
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
    memset(row->blocks, 0, sizeof row->blocks);
    memset(row->places, 2 * 64, sizeof row->places);
    NO_UNROLL
    for (int i = 0; i < 64; i++)
        row->places[i] = 2 * block_place(i);
    build_dequantiser(&row->dequantisers[0], picture, picture->profile->luma_weight);
    build_dequantiser(&row->dequantisers[1], picture, picture->profile->chroma_weight);
    for (int plane = 0; plane < 3; plane++)
        row->predictions[plane] = 4 << picture->depth;
    lay_out_blocks(row, picture, y);
}

typedef struct {
    uint8_t *block;
    const uint8_t *place;
    /** The bitwise or of all the offsets that were written. */
    unsigned offsets;
} Cursor;

INLINE void put_level(Cursor *cursor, int advance, int level) {
    unsigned offset = *(cursor->place += advance);
    *(int16_t *)(cursor->block + offset) = level, cursor->offsets |= offset;
}

/** Reads into an empty block. Gives the bitwise or of the coefficients' offsets, or -1 if the data is damaged. */
INLINE int take_ac_coefficients(BitReader *reader, const DnxPicture *picture, const Row *row, i16x8 block[9]) {
    Cursor cursor = {(uint8_t *)block, row->places};
    const Shortcut *shortcut;
#define TAKE_TURN()                                                                                                    \
    shortcut = &picture->shortcuts[peek(reader, SHORTCUT_BITS)];                                                       \
    if (__builtin_expect(!shortcut->length, 0))                                                                        \
        goto long_code;                                                                                                \
    consume(reader, shortcut->length);                                                                                 \
    put_level(&cursor, shortcut->advances[0], shortcut->levels[0]);                                                    \
    put_level(&cursor, shortcut->advances[1], shortcut->levels[1]);                                                    \
    if (shortcut->last_position)                                                                                       \
    goto end
    // A DC coefficient has at most 20 bits, which leaves three turns of the block's first refill.
    _Static_assert(20 + 3 * SHORTCUT_BITS <= REFILLED_BITS && TURNS_PER_REFILL == 4, "the turns are written out");
    for (;;) {
        TAKE_TURN();
        TAKE_TURN();
        TAKE_TURN();
    next_refill:
        if (cursor.place > &row->places[63])
            return -1;
        refill(reader);
        TAKE_TURN();
    }
#undef TAKE_TURN
long_code:
    refill(reader);
    Coefficient found = take_coefficient(reader, picture);
    if (found.advance <= 0)
        return -1;
    put_level(&cursor, found.advance, found.level);
    goto next_refill;
end:
    return cursor.place > &row->places[shortcut->last_position] ? -1 : (int)cursor.offsets;
}

INLINE void put_blocks(Row *row, int x, int is_interlaced, int shift, const Precision *precision) {
    NO_UNROLL
    for (int i = 0; i < row->block_count; i++) {
        const BlockLayout *layout = afresh(&row->layouts[i]);
        BlockParameters parameters = {layout->dequantiser, layout->dc, precision->depth, shift};
        uint8_t *dst = layout->starts[is_interlaced] + x * layout->macroblock_bytes;
        WITH_EXTENT(extent_of_offsets(layout->offsets), idct_put, dst, layout->strides[is_interlaced], row->blocks[i],
                    dequantise, &parameters, precision);
    }
}

// Each is a function of its own, so that the engine compiles only the one in use. Only 10 bits have a choice of
// shifts, and a constant one is cheaper.
NOINLINE void put_blocks_8(Row *row, int x, int is_interlaced, int shift) {
    put_blocks(row, x, is_interlaced, 6, &IDCT_8);
}
NOINLINE void put_blocks_10(Row *row, int x, int is_interlaced, int shift) {
    put_blocks(row, x, is_interlaced, shift, &IDCT_10);
}
NOINLINE void put_blocks_12(Row *row, int x, int is_interlaced, int shift) {
    put_blocks(row, x, is_interlaced, 4, &IDCT_12);
}

/** Reads the blocks of a macroblock. Gives false if they are damaged. */
NOINLINE bool take_blocks(BitReader *from, const DnxPicture *picture, Row *row) {
    BitReader reader = *from;
    for (int i = 0; i < row->block_count; i++) {
        BlockLayout *layout = &row->layouts[i];
        refill(&reader);
        const VLCElem *dc_size = &picture->dc_codes[peek(&reader, DC_INDEX_BITS)];
        if (dc_size->len <= 0)
            return false;
        consume(&reader, dc_size->len);
        layout->dc = *layout->prediction += take_signed(&reader, dc_size->sym) * (picture->depth == 12 ? 4 : 1);
        if ((layout->offsets = take_ac_coefficients(&reader, picture, row, row->blocks[i])) < 0)
            return false;
    }
    *from = reader;
    return true;
}

RowResult dnxhd_decode_macroblock_row(const DnxPicture *picture, int y, const uint8_t *data, int size) {
    Row row;
    start_row(&row, picture, y);
    __typeof__(put_blocks_8) *put = picture->depth == 8    ? put_blocks_8
                                    : picture->depth == 10 ? put_blocks_10
                                                           : put_blocks_12;
    BitReader reader = bit_reader(data, size);
    RowResult result = ROW_DECODED;
    for (int x = 0, last_quantiser = -1; x < picture->macroblocks_across; x++) {
        refill(&reader);
        int is_interlaced = take_bits(&reader, picture->has_interlaced_macroblocks);
        int quantiser = take_bits(&reader, 11 - picture->has_interlaced_macroblocks);
        if (take_bits(&reader, 1))
            result = ROW_DECODED_WITH_COLOUR_TRANSFORM;
        if (quantiser != last_quantiser &&
            !(set_quantiser(&row.dequantisers[0], quantiser) && set_quantiser(&row.dequantisers[1], quantiser)))
            return ROW_FAILED;
        last_quantiser = quantiser;
        if (!take_blocks(&reader, picture, &row))
            return ROW_FAILED;
        put(&row, x, is_interlaced, picture->shift);
    }
    return has_overread(&reader) ? ROW_FAILED : result;
}
