// Checks our decoder for JPEG scans against FFmpeg's, on pictures of random coefficients with random Huffman tables.
#include "libavcodec/jpegtables.h"
#include "libavcodec/mjpeg.h"

#include "intra.h"
#include "intra/mjpeg_scan.h"

extern const FFCodec ff_mjpeg_decoder;
extern __typeof__(mjpeg_decode_sequential_scan) __real_mjpeg_decode_sequential_scan;

bool __wrap_mjpeg_decode_sequential_scan(MJpegDecodeContext *jpeg) {
    if (is_reference_decoding)
        return false;
    bool is_decoded = __real_mjpeg_decode_sequential_scan(jpeg);
    decoded_parts++, abandoned_parts += !is_decoded;
    return is_decoded;
}

typedef struct {
    uint16_t code, length;
} Code;

/** By class, by table and by symbol. */
static Code codes[2][2][256];
static uint8_t *out;
static unsigned pending_bits, pending_count;

static void put_marker(int marker) { *out++ = 0xff, *out++ = marker; }
static void put_word(int word) { *out++ = word >> 8, *out++ = word; }

static void put_stuffed(int count, unsigned bits) {
    pending_bits = pending_bits << count | bits, pending_count += count;
    while (pending_count >= 8)
        if ((*out++ = pending_bits >> (pending_count -= 8)) == 0xff)
            *out++ = 0;
}

static void put_symbol(const Code table[256], int run, int size) {
    put_stuffed(table[run << 4 | size].length, table[run << 4 | size].code);
    put_stuffed(size, random_extreme(0, (1 << size) - 1));
}

static void align_to_byte(void) { put_stuffed(-pending_count % 8, (1 << -pending_count % 8) - 1); }

/** The standard's code lengths, with some of the symbols exchanged. */
static void put_huffman_table(int is_ac, int index) {
    const uint8_t *counts = is_ac ? ff_mjpeg_bits_ac_luminance : ff_mjpeg_bits_dc_chrominance;
    int total = is_ac ? 162 : 12;
    put_marker(DHT), put_word(19 + total), *out++ = is_ac << 4 | index;
    uint8_t *symbols = memcpy(out, counts + 1, 16) + 16;
    out = memcpy(symbols, is_ac ? ff_mjpeg_val_ac_luminance : ff_mjpeg_val_dc, total) + total;
    for (int swaps = random_magnitude(total) - 1; swaps > 0; swaps--) {
        int a = random_magnitude(total) - 1, b = random_in(0, total - 1);
        FFSWAP(uint8_t, symbols[a], symbols[b]);
    }
    for (int length = 1, code = 0; length <= 16; length++, code *= 2)
        for (int i = 0; i < counts[length]; i++)
            codes[is_ac][index][*symbols++] = (Code){code++, length};
}

static void put_block(int table) {
    int end = random_extreme(0, 63) >> random_in(0, 1) * 3, most_size = random_in(1, 10), position = 0;
    put_symbol(codes[0][table], 0, random_in(0, most_size + 1));
    while (position < end) {
        int run = random_magnitude(end - position) - 1;
        position += run + 1;
        for (; run >= 16; run -= 16)
            put_symbol(codes[1][table], 15, 0);
        put_symbol(codes[1][table], run, random_in(1, most_size));
    }
    if (position < 63)
        put_symbol(codes[1][table], 0, 0);
}

typedef struct {
    int components;
    /** Blocks across in the upper four bits, and down in the lower. */
    uint8_t sampling[3];
} Format;

/** The entropy-coded data for one component, or for all. */
static void put_units(const Format *format, int first, int count, int width, int height, int restart_interval) {
    int unit_width = 8 * (format->sampling[0] >> 4), unit_height = 8 * (format->sampling[0] & 15);
    if (count == 1)
        unit_width /= format->sampling[first] >> 4, unit_height /= format->sampling[first] & 15;
    int units = (width + unit_width - 1) / unit_width * ((height + unit_height - 1) / unit_height);
    for (int unit = 0; unit < units; unit++) {
        if (restart_interval && unit && unit % restart_interval == 0)
            align_to_byte(), put_marker(RST0 + (unit / restart_interval - 1) % 8);
        for (int i = first; i < first + count; i++)
            for (int blocks = count == 1 ? 1 : (format->sampling[i] >> 4) * (format->sampling[i] & 15); blocks;
                 blocks--)
                put_block(i > 0);
    }
    align_to_byte();
}

static void put_headers(const Format *format, int width, int height, int restart_interval) {
    put_marker(SOI);
    for (int table = 0, most = random_magnitude(255); table < 2; table++) {
        put_marker(DQT), put_word(67), *out++ = table;
        for (int i = 0; i < 64; i++)
            *out++ = random_extreme(1, most);
        put_huffman_table(0, table), put_huffman_table(1, table);
    }
    put_marker(DRI), put_word(4), put_word(restart_interval);
    put_marker(SOF0), put_word(8 + 3 * format->components), *out++ = 8, put_word(height), put_word(width);
    *out++ = format->components;
    for (int i = 0; i < format->components; i++)
        *out++ = i + 1, *out++ = format->sampling[i], *out++ = i > 0;
}

static void put_scan_header(int first, int count) {
    put_marker(SOS), put_word(6 + 2 * count), *out++ = count;
    for (int i = first; i < first + count; i++)
        *out++ = i + 1, *out++ = i ? 0x11 : 0;
    put_word(63), *out++ = 0;
}

CHECK(mjpeg_scans) {
    static const Format formats[] = {
        {3, {0x22, 0x11, 0x11}}, {3, {0x21, 0x11, 0x11}}, {3, {0x22, 0x12, 0x12}},
        {3, {0x11, 0x11, 0x11}}, {3, {0x12, 0x12, 0x12}}, {3, {0x41, 0x11, 0x11}},
        {3, {0x12, 0x11, 0x11}}, {3, {0x22, 0x21, 0x11}}, {1, {0x11}},
    };
    enum { PLAIN, SCAN_FOR_EACH_COMPONENT, TWO_IMAGES, TWO_FIELDS_IN_A_SCAN };
    for (int i = 0; i < FF_ARRAY_ELEMS(formats); i++) {
        const Format *format = &formats[i];
        int kind = random_in(PLAIN, TWO_FIELDS_IN_A_SCAN), width = random_in(1, 80), height = random_in(4, 50);
        int restart_interval = kind == TWO_FIELDS_IN_A_SCAN ? 0 : random_in(0, 1) * random_in(1, 9), first_scan = 0;
        int count = kind == SCAN_FOR_EACH_COMPONENT ? 1 : format->components;
        out = packet_bytes;
        for (int image = 0; image <= (kind == TWO_IMAGES); image++) {
            put_headers(format, width, height, restart_interval);
            for (int first = 0; first < format->components; first += count) {
                put_scan_header(first, count);
                first_scan = first_scan ? first_scan : out - packet_bytes;
                put_units(format, first, count, width, height, restart_interval);
            }
            if (kind == TWO_FIELDS_IN_A_SCAN)
                put_marker(RST1), put_units(format, 0, count, width, height, 0);
            put_marker(EOI);
        }
        // FFmpeg takes an image for a field if the container states twice its height.
        int size = out - packet_bytes, stated_height = kind >= TWO_IMAGES ? 2 * height : height;
        compare_decoders("picture", i,
                         &(Sample){&ff_mjpeg_decoder, 0, width, stated_height, size, first_scan, size - 1});
    }
}
