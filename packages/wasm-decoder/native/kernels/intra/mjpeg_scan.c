// Decodes the blocks of a sequential JPEG scan, with one look-up for a code and the number that follows it.
#include "mjpeg_scan.h"

#include "libavcodec/mathops.h"

#include "bit_reader.h"
#include "idct.h"

enum { FFMPEG_INDEX_BITS = 9, SHORTCUT_BITS = 10, LONGEST_SHORTCUT = 14 };

/** JPEG allows ten blocks in a minimum coded unit, but some encoders write twelve. */
enum { MAX_UNIT_BLOCKS = 16 };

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

/** One of the blocks of a minimum coded unit, in the order of the stream. */
typedef struct {
    Component *component;
    /** Where it goes in the first unit. */
    uint8_t *start;
    ptrdiff_t stride, unit_width, unit_stride;
    /** In so many units across and down, it lies within the picture. */
    int columns, rows;
} BlockLayout;

typedef struct {
    Table tables[2][4];
    Component components[MAX_COMPONENTS];
    BlockLayout layouts[MAX_UNIT_BLOCKS];
    int block_count, columns;
} Scan;

/** The advance is beyond any position for the end of the block, and negative for an invalid code. */
typedef struct {
    int advance, level;
} Coefficient;

/** FFmpeg's symbols hold the size of the number in four bits, and above them the advance, which DC codes lack. */
INLINE Coefficient take_coefficient(BitReader *reader, const Table *table) {
    int symbol = take_code(reader, table->codes, FFMPEG_INDEX_BITS);
    return (Coefficient){symbol >> 4, take_signed(reader, symbol & 15)};
}

static const Table *build_table(Scan *scan, const MJpegDecodeContext *jpeg, enum TableClass class, int index) {
    Table *table = &scan->tables[class][index];
    if (table->codes)
        return table;
    table->codes = jpeg->vlcs[class][index].table;
    for (unsigned i = 0; i < 1 << SHORTCUT_BITS;) {
        BitReader start = reader_of_index(i, SHORTCUT_BITS), reader = start;
        int symbol = take_code(&reader, table->codes, FFMPEG_INDEX_BITS), size = symbol & 15;
        int free_bits = reader.count - (size > 0), level = take_signed(&reader, size),
            length = SHORTCUT_BITS - reader.count;
        if (symbol < 0 || free_bits < 0 || length > LONGEST_SHORTCUT) {
            table->shortcuts[i++] = (Shortcut){0};
            continue;
        }
        Shortcut shortcut = {length, FFMIN(symbol >> 4, 64), level - (int)peek(&start, length)};
        for (unsigned end = i + (1 << free_bits); i < end; i++)
            table->shortcuts[i] = shortcut;
    }
    return table;
}

static bool prepare_scan(Scan *scan, MJpegDecodeContext *jpeg) {
    const AVPixFmtDescriptor *format = av_pix_fmt_desc_get(jpeg->avctx->pix_fmt);
    for (int i = 0; i < 8; i++)
        scan->tables[i / 4][i % 4].codes = NULL;
    scan->block_count = 0, scan->columns = jpeg->mb_width;

    for (int i = 0; i < jpeg->nb_components_sos; i++) {
        Component *component = &scan->components[i];
        component->tables[DC] = build_table(scan, jpeg, DC, jpeg->dc_index[i]);
        component->tables[AC] = build_table(scan, jpeg, AC, jpeg->ac_index[i]);
        NO_UNROLL
        for (int k = 0; k < 64; k++) {
            component->steps[k].offset = 2 * idct_place(ff_zigzag_direct[k]);
            component->steps[k].quantiser = jpeg->quant_matrixes[jpeg->quant_sindex[i]][k];
        }

        int plane = jpeg->comp_index[i], across = jpeg->h_scount[i], down = jpeg->v_scount[i];
        bool is_chroma = plane == 1 || plane == 2;
        int columns = AV_CEIL_RSHIFT(jpeg->width, 3 + is_chroma * format->log2_chroma_w);
        int rows = AV_CEIL_RSHIFT(jpeg->height, 3 + is_chroma * format->log2_chroma_h);
        ptrdiff_t stride = jpeg->linesize[plane];
        if (!stride || !jpeg->picture_ptr->data[plane] || scan->block_count + across * down > MAX_UNIT_BLOCKS)
            return false;
        uint8_t *start = jpeg->picture_ptr->data[plane] + (jpeg->interlaced && jpeg->bottom_field ? stride >> 1 : 0);
        for (int y = 0; y < down; y++)
            for (int x = 0; x < across; x++)
                scan->layouts[scan->block_count++] = (BlockLayout){
                    .component = component,
                    .start = start + 8 * (y * stride + x),
                    .stride = stride,
                    .unit_width = 8 * across,
                    .unit_stride = 8 * down * stride,
                    .columns = (columns - x + across - 1) / across,
                    .rows = (rows - y + down - 1) / down,
                };
        jpeg->coefs_finished[plane] |= 1;
    }
    return true;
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

/** The AC coefficients were dequantised as they were read. */
INLINE i16x8 insert_dc(i16x8 coefficients, int index, const void *dc) {
    if (!index)
        coefficients[0] = *(const int *)dc;
    return coefficients;
}

/** What the inverse DCT makes of a block with no AC coefficients. */
INLINE void put_flat_block(uint8_t *dst, ptrdiff_t stride, int dc) {
    int sample = ((int16_t)(8 * dc) * dc_weight(&IDCT_8) + IDCT_8.column_rounding[0]) >> IDCT_8.column_shift;
    u8x16 row = narrow_u8(splat16(sample), splat16(sample));
    FOR_UNROLLED (int y = 0; y < 8; y++, dst += stride)
        store64(dst, row);
}

/** Decodes the units from one restart marker to the next. */
NOINLINE bool decode_interval(const Scan *scan, BitReader from, int first_unit, int unit_count) {
    BitReader reader = from;
    i16x8 block[8] = {0};
    uint8_t outside[8];
    for (int x = first_unit % scan->columns, y = first_unit / scan->columns; unit_count--;) {
        if (has_overread(&reader))
            return false;
        for (const BlockLayout *layout = scan->layouts; layout < scan->layouts + scan->block_count; layout++) {
            Component *component = layout->component;
            Coefficient step;
            refill(&reader);
            if (!take_shortcut(&reader, component->tables[DC], &step)) {
                step = take_coefficient(&reader, component->tables[DC]);
                refill(&reader);
            }
            if (step.advance)
                return false;
            int dc = av_clip_int16(component->prediction += step.level * component->steps[0].quantiser);
            int offsets = take_ac_coefficients(&reader, component, block);
            if (offsets < 0)
                return false;

            uint8_t *dst = outside;
            ptrdiff_t stride = 0;
            if (x < layout->columns && y < layout->rows)
                dst = layout->start + y * layout->unit_stride + x * layout->unit_width, stride = layout->stride;
            if (offsets)
                WITH_EXTENT(extent_of_offsets(offsets), idct_put, dst, stride, block, insert_dc, &dc, &IDCT_8);
            else
                put_flat_block(dst, stride, dc);
        }
        if (++x == scan->columns)
            x = 0, y++;
    }
    return true;
}

bool mjpeg_decode_sequential_scan(MJpegDecodeContext *jpeg) {
    Scan scan;
    if (!prepare_scan(&scan, jpeg))
        return false;
    int units = jpeg->mb_width * jpeg->mb_height, interval = jpeg->restart_interval ? jpeg->restart_interval : units;
    for (int unit = 0; unit < units; unit += interval) {
        for (int i = 0; i < MAX_COMPONENTS; i++)
            scan.components[i].prediction = 128 * 8;
        // Zeros follow the unescaped data, so a last unit that reads beyond it gets the same bits as in FFmpeg.
        if (ff_mjpeg_unescape_sos(jpeg) < 0 ||
            !decode_interval(&scan, bit_reader(jpeg->gb.buffer, jpeg->gb.size_in_bits / 8), unit,
                             FFMIN(interval, units - unit)))
            return false;
    }
    return true;
}
