// Checks our decoder for rows of DNxHD and DNxHR against FFmpeg's, on frames of random coefficients.
#include "intra/dnxhd.h"

#include "intra.h"

extern const FFCodec ff_dnxhd_decoder;
extern __typeof__(dnxhd_decode_macroblock_row) __real_dnxhd_decode_macroblock_row;

RowResult __wrap_dnxhd_decode_macroblock_row(const DnxPicture *picture, int y, const uint8_t *data, int size) {
    if (is_reference_decoding)
        return ROW_FAILED;
    RowResult result = __real_dnxhd_decode_macroblock_row(picture, y, data, size);
    decoded_parts++, abandoned_parts += result == ROW_FAILED;
    return result;
}

typedef struct {
    int id, depth;
    bool is_444, has_interlaced_macroblocks;
} Format;

static void put_random_bits(PutBitContext *bits, int count) { put_bits(bits, count, random_in(0, (1 << count) - 1)); }

/** The tables list the shortest codes first. */
static void put_block(PutBitContext *bits, const CIDEntry *profile, int depth) {
    int dc_size = random_extreme(0, depth == 8 ? 11 : 13), end = random_extreme(0, 63), codes = random_magnitude(257);
    put_bits(bits, profile->dc_bits[dc_size], profile->dc_codes[dc_size]);
    put_random_bits(bits, dc_size);
    for (int position = 0;;) {
        int code = random_in(0, codes - 1), flags = profile->ac_info[2 * code + 1], run = random_magnitude(62) - 1;
        if (code == profile->eob_index)
            continue;
        if ((position += 1 + (flags & 2 ? profile->run[run] : 0)) > end)
            break;
        put_bits(bits, profile->ac_bits[code], profile->ac_codes[code]);
        put_random_bits(bits, 1 + (flags & 1) * (depth == 8 ? 4 : 6));
        if (flags & 2)
            put_bits(bits, profile->run_bits[run], profile->run_codes[run]);
    }
    put_bits(bits, profile->ac_bits[profile->eob_index], profile->ac_codes[profile->eob_index]);
}

enum { ROW_INDEX = 0x170, FIRST_ROW = 0x280 };

/** Writes a frame or a field, and gives the number of bytes that it uses. */
static int put_coding_unit(uint8_t *to, const Format *format, int width, int rows, int field_bits, int most_quantiser) {
    const CIDEntry *profile = ff_dnxhd_get_cid_table(format->id);
    bool has_colour_transform = format->is_444 && random_in(0, 1);
    memset(to, 0, FIRST_ROW);
    AV_WB32(to, FIRST_ROW);
    to[4] = 1, to[5] = field_bits, to[6] = format->has_interlaced_macroblocks << 5;
    AV_WB16(to + 0x18, 16 * rows);
    AV_WB16(to + 0x1a, width);
    to[0x21] = (format->depth - 6) / 2 << 5;
    AV_WB32(to + 0x28, format->id);
    to[0x2c] = format->is_444 << 6 | has_colour_transform;
    AV_WB16(to + 0x16c, rows);

    PutBitContext bits;
    init_put_bits(&bits, to + FIRST_ROW, 1 << 18);
    for (int y = 0, quantiser = 1; y < rows; y++) {
        AV_WB32(to + ROW_INDEX + 4 * y, put_bytes_output(&bits));
        for (int x = 0; x < width; x += 16) {
            quantiser = random_in(0, 1) ? quantiser : random_magnitude(most_quantiser);
            put_random_bits(&bits, format->has_interlaced_macroblocks);
            put_bits(&bits, 11 - format->has_interlaced_macroblocks, quantiser);
            put_bits(&bits, 1, has_colour_transform);
            for (int i = 0; i < (format->is_444 ? 12 : 8); i++)
                put_block(&bits, profile, format->depth);
        }
        flush_put_bits(&bits);
    }
    return FIRST_ROW + put_bytes_output(&bits);
}

CHECK(dnxhd_rows) {
    static const Format formats[] = {
        {1274, 8},
        {1272, 8},
        {1252, 8},
        {1260, 8, .has_interlaced_macroblocks = true},
        {1250, 10},
        {1271, 10},
        {1271, 12},
        {1270, 10, .is_444 = true},
        {1270, 12, .is_444 = true},
    };
    for (const Format *format = formats; format < formats + FF_ARRAY_ELEMS(formats); format++) {
        const CIDEntry *profile = ff_dnxhd_get_cid_table(format->id);
        int width = profile->width ? profile->width : random_in(1, 100), rows = profile->width ? 1 : random_in(1, 3);
        bool is_interlaced = profile->flags & DNXHD_INTERLACED, is_extreme = !random_in(0, 3);
        int field_bits = is_interlaced ? random_in(2, 3) : 0, most_quantiser = is_extreme ? 1023 : 128;
        int used = put_coding_unit(packet_bytes, format, width, rows, field_bits, most_quantiser);
        if (is_interlaced)
            put_coding_unit(packet_bytes + profile->coding_unit_size, format, width, rows, field_bits, most_quantiser);
        int size = profile->width ? profile->frame_size : used;
        compare_decoders("frame", format->id,
                         &(Sample){&ff_dnxhd_decoder, .size = size, FIRST_ROW, used - 1, is_extreme});
    }
}
