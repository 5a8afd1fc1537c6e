// Reads and dequantises the coefficients of a transform block.
#include "av1/common/txb_common.h"
#include "av1/decoder/decodemv.h"
#include "av1/decoder/decodetxb.h"

#include "coefficients.h"
#include "scans.h"
#include "symbols.h"

enum { MAX_LEVEL = 15 };

/** The first `count` of sixteen bytes are set. */
INLINE v128_t first_bytes(int count) {
    static const int8_t BYTES[32] = {-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1};
    return load(BYTES + 16 - count);
}

/** What the blocks along one side left behind: each has the sum of its levels, and above that the sign of its DC. */
typedef struct {
    int any_level, any_large_level, dc_signs;
} Side;

INLINE Side side_of(const ENTROPY_CONTEXT *contexts, int count) {
    i16x8 bytes = load(contexts) & first_bytes(count);
    int negative = wasm_i8x16_bitmask(bytes << (7 - COEFF_CONTEXT_BITS));
    int positive = wasm_i8x16_bitmask(bytes << (6 - COEFF_CONTEXT_BITS));
    return (Side){any(bytes), any((u8x16)bytes & K8(COEFF_CONTEXT_MASK & ~3)),
                  __builtin_popcount(positive) - __builtin_popcount(negative)};
}

INLINE int all_zero_context(Side above, Side left, int plane, BLOCK_SIZE plane_size, TX_SIZE size) {
    static const uint8_t LUMA[3][3] = {{1, 2, 3}, {2, 4, 5}, {3, 5, 6}};
    if (plane)
        return above.any_level + left.any_level +
               (num_pels_log2_lookup[plane_size] > num_pels_log2_lookup[txsize_to_bsize[size]] ? 10 : 7);
    if (plane_size == txsize_to_bsize[size])
        return 0;
    return LUMA[above.any_level + above.any_large_level][left.any_level + left.any_large_level];
}

/** Fills 1, 2, 4, 8 or 16 contexts, and no more, as the next may belong to a tile on another thread. */
INLINE void leave_contexts(ENTROPY_CONTEXT *contexts, int count, int inside, int value) {
    v128_t bytes = (v128_t)splat8(value) & first_bytes(AOMMIN(count, inside));
    if (count == 1)
        *contexts = value;
    else
        store_bytes((uint8_t *)contexts, bytes, count);
}

/** How many coefficients there are, up to the last that is not zero. */
INLINE int read_end(Symbols *s, uint16_t (*extra_tables)[CDF_SIZE(2)], int magnitude) {
    if (magnitude < 2)
        return magnitude + 1;
    int last = 2 + read_flag(s, extra_tables[magnitude - 2]);
    while (--magnitude > 1)
        last = 2 * last + read_even_bit(s);
    return last + 1;
}

static uint16_t *end_table(FRAME_CONTEXT *tables, int log2_sixteens, int chroma, int is_1d) {
#define TABLE(area)                                                                                                    \
    {                                                                                                                  \
        offsetof(FRAME_CONTEXT, eob_flag_cdf##area), sizeof tables->eob_flag_cdf##area[0][0]                           \
    }
    static const uint16_t TABLES[][2] = {TABLE(16),  TABLE(32),  TABLE(64),  TABLE(128),
                                         TABLE(256), TABLE(512), TABLE(1024)};
#undef TABLE
    return (uint16_t *)((uint8_t *)tables + TABLES[log2_sixteens][0] + (2 * chroma + is_1d) * TABLES[log2_sixteens][1]);
}

INLINE int read_high_level(Symbols *s, uint16_t *table) {
    int level = 3, more;
    NO_UNROLL
    do
        level += more = read_of_few(s, table, 4);
    while (more == 3 && level < MAX_LEVEL);
    return level;
}

/** The probabilities for the low and for the high parts of a block's levels, by context. */
typedef struct {
    base_cdf_arr base;
    br_cdf_arr range;
} Tables;

/**
 * Reads the levels before `place` in the scan, backwards. It lists those that are not zero at `found`, and gives the
 * end of that list. A byte of `levels` has the level in its high half, and the level limited to 3 in its low half, so
 * that one sum of neighbours gives both kinds of context.
 */
INLINE uint16_t *read_levels(Symbols *s, Tables tables, const Place *place, uint8_t *levels, uint16_t *found,
                             TX_CLASS class) {
    static const uint8_t BASE_CONTEXTS[16] = {0, 1, 1, 2, 2, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4};
    const int step = class == TX_CLASS_VERT ? 1 : LEVEL_PITCH;
    NO_UNROLL
    do {
        place = opaque(place - 1);
        uint8_t *at = (uint8_t *)opaque(levels + place->offset);
        int near = at[1] + at[LEVEL_PITCH] + at[class == TX_CLASS_2D ? LEVEL_PITCH + 1 : 2 * step];
        int far = class == TX_CLASS_2D ? at[2] + at[2 * LEVEL_PITCH] : at[3 * step] + at[4 * step];
        int level =
            read_of_few(s, tables.base[place->base_context + BASE_CONTEXTS[(near + far) & place->neighbour_mask]], 4);
        *at = 17 * level;
        if (level == 3) {
            level = read_high_level(s, tables.range[place->range_context + AOMMIN((near + 16) >> 5, 6)]);
            *at = level << 4 | 3;
        }
        *found = place->position_times_16 | level;
        found += level != 0;
    } while (place->offset);
    return found;
}

/** Clears the levels that the scan has reached at `last`, and their neighbours. */
INLINE void clear_levels(uint8_t *levels, const Place *last, TX_SIZE size) {
    int columns = AOMMIN(AOMMIN(last->reach, tx_size_wide[size]), 32) + 4,
        rows = AOMMIN(last->reach, tx_size_high[size]) + 4;
    NO_UNROLL
    for (uint8_t *column = levels; columns > 0; columns -= 2, column += 2 * LEVEL_PITCH) {
        column = (uint8_t *)opaque(column);
        store(column, (v128_t){0}), store(column + LEVEL_PITCH, (v128_t){0});
        FOR_UNROLLED (int at = 16; at < LEVEL_PITCH; at += 16)
            if (rows > 16)
                store(column + at, (v128_t){0}), store(column + LEVEL_PITCH + at, (v128_t){0});
    }
}

/** The part of a level above 14, in an Exp-Golomb code. */
NOINLINE int read_remainder(const MACROBLOCKD *xd, aom_reader *reader) {
    Symbols s = open_symbols(reader);
    int zeros = 0, value = 1;
    while (!read_even_bit(&s))
        if (++zeros == 20)
            aom_internal_error(xd->error_info, AOM_CODEC_CORRUPT_FRAME, "A coefficient is longer than 20 bits");
    while (zeros--)
        value = 2 * value + read_even_bit(&s);
    close_symbols(&s);
    return value - 1;
}

/** Lists the levels that are not zero, each below its position, from the last in the scan. Gives the list's end. */
NOINLINE uint16_t *read_all_levels(aom_reader *reader, FRAME_CONTEXT *tables, uint16_t *found, int chroma, TX_SIZE size,
                                   TX_TYPE type) {
    TX_CLASS class = tx_type_to_class[type];
    int size_context = get_txsize_entropy_ctx(size), log2_sixteens = txsize_log2_minus4[size];
    Tables level_tables = {tables->coeff_base_cdf[size_context][chroma],
                           tables->coeff_br_cdf[AOMMIN(size_context, TX_32X32)][chroma]};
    int magnitude =
        av1_read_of_many(reader, end_table(tables, log2_sixteens, chroma, class != TX_CLASS_2D), 5 + log2_sixteens);
    Symbols s = open_symbols(reader);
    int last = read_end(&s, tables->eob_extra_cdf[size_context][chroma], magnitude) - 1;

    const Place *place = av1_scans[size][class] + last;
    int context = (last > 0) + (last > 2 << log2_sixteens) + (last > 4 << log2_sixteens);
    int level = 1 + read_of_few(&s, tables->coeff_base_eob_cdf[size_context][chroma][context], 3);
    if (level == 3)
        level = read_high_level(&s, level_tables.range[place->range_context]);
    *found++ = place->position_times_16 | level;

    if (last) {
        _Alignas(16) uint8_t levels[LEVEL_BYTES];
        clear_levels(levels, place, size);
        levels[place->offset] = level << 4 | AOMMIN(level, 3);
        found = class == TX_CLASS_2D     ? read_levels(&s, level_tables, place, levels, found, TX_CLASS_2D)
                : class == TX_CLASS_VERT ? read_levels(&s, level_tables, place, levels, found, TX_CLASS_VERT)
                                         : read_levels(&s, level_tables, place, levels, found, TX_CLASS_HORIZ);
    }
    close_symbols(&s);
    return found;
}

/** Reads a block that is not all zero, and gives what it leaves behind for its neighbours. */
INLINE int read_block(const AV1_COMMON *cm, DecoderCodingBlock *dcb, aom_reader *reader, int plane, TX_SIZE size,
                      TX_TYPE type, int dc_signs) {
    MACROBLOCKD *xd = &dcb->xd;
    uint16_t found[32 * 32 + 1], *next = read_all_levels(reader, xd->tile_ctx, found, plane > 0, size, type);

    int segment = xd->mi[0]->segment_id, area = tx_size_2d[size], shift = (area > 256) + (area > 1024);
    const int16_t *steps = xd->plane[plane].seg_dequant_QTX[segment];
    const qm_val_t *matrix =
        type < IDTX ? xd->plane[plane].seg_iqmatrix[segment][av1_get_adjusted_tx_size(size)] : NULL;
    int32_t *coefficients = dcb->dqcoeff_block[plane] + dcb->cb_offset[plane];
    int largest = (128 << xd->bd) - 1, sum = 0, extent = 0, dc_sign = 0;
    Symbols s = open_symbols(reader);
    NO_UNROLL
    do {
        int position = *--next >> 4, level = *next & 15, is_negative;
        uint32_t step = steps[position > 0];
        if (position) {
            is_negative = read_even_bit(&s);
        } else {
            is_negative = read_flag(&s, xd->tile_ctx->dc_sign_cdf[plane > 0][(dc_signs != 0) + (dc_signs > 0)]);
            dc_sign = 2 - is_negative;
        }
        if (__builtin_expect(level == MAX_LEVEL, 0)) {
            close_symbols(&s);
            level = (level + read_remainder(xd, reader)) & 0xfffff;
            s = open_symbols(reader);
        }
        if (matrix)
            step = (matrix[position] * step + 16) >> 5;
        int size = (level * step & 0xffffff) >> shift;
        coefficients[position] = (AOMMIN(size, largest + is_negative) ^ -is_negative) + is_negative;
        sum += level, extent |= position;
    } while (next > found);
    close_symbols(&s);
    *summary_of(dcb, plane) = (Summary){.is_coded = 1, .extent = extent, .type = type};
    return AOMMIN(sum, COEFF_CONTEXT_MASK) | dc_sign << COEFF_CONTEXT_BITS;
}

void __wrap_av1_read_coeffs_txb(const AV1_COMMON *cm, DecoderCodingBlock *dcb, aom_reader *reader, int plane, int row,
                                int column, TX_SIZE size) {
    MACROBLOCKD *xd = &dcb->xd;
    const struct macroblockd_plane *pd = &xd->plane[plane];
    BLOCK_SIZE plane_size = get_plane_block_size(xd->mi[0]->bsize, pd->subsampling_x, pd->subsampling_y);
    int width = tx_size_wide_unit[size], height = tx_size_high_unit[size], left_behind = 0;
    Side above = side_of(pd->above_entropy_context + column, width),
         left = side_of(pd->left_entropy_context + row, height);
    uint8_t *types = xd->tx_type_map + row * xd->tx_type_map_stride + column;

    int context = all_zero_context(above, left, plane, plane_size, size);
    if (av1_read_flag(reader, xd->tile_ctx->txb_skip_cdf[get_txsize_entropy_ctx(size)][context])) {
        *summary_of(dcb, plane) = (Summary){0};
        if (plane == 0)
            *types = DCT_DCT;
    } else {
        if (plane == 0)
            av1_read_tx_type(cm, xd, row, column, size, reader);
        TX_TYPE type = av1_get_tx_type(xd, plane > 0, row, column, size, cm->features.reduced_tx_set_used);
        left_behind = read_block(cm, dcb, reader, plane, size, type, above.dc_signs + left.dc_signs);
    }
    leave_contexts(pd->above_entropy_context + column, width, max_block_wide(xd, plane_size, plane) - column,
                   left_behind);
    leave_contexts(pd->left_entropy_context + row, height, max_block_high(xd, plane_size, plane) - row, left_behind);

    // Chroma takes its type from the luma at its corner, which may be within a 64-sample transform. Those are all DCTs.
    if (plane == 0 && (width == 16 || height == 16) && is_inter_block(xd->mi[0]))
        for (int y = 0; y < height; y += 4)
            for (int x = 0; x < width; x += 4)
                types[y * xd->tx_type_map_stride + x] = DCT_DCT;
}
