// Checks our ProRes slice decoder against FFmpeg's, on frames of random coefficients.
#include "libavcodec/proresdata.h"

#include "intra.h"
#include "intra/prores_coefficients.h"

extern const FFCodec ff_prores_decoder;
extern __typeof__(prores_decode_coefficients) __real_prores_decode_coefficients;

void __wrap_prores_decode_coefficients(ProresPlane planes[2], bool is_interlaced) {
    if (is_reference_decoding) {
        planes[0].has_failed = planes[1].has_failed = true;
        return;
    }
    __real_prores_decode_coefficients(planes, is_interlaced);
    decoded_parts++, abandoned_parts += planes[0].has_failed || planes[1].has_failed;
}

static void put_codeword(PutBitContext *bits, int codebook, int value) {
    int rice_prefixes = (codebook & 3) + 1, golomb_order = codebook >> 2 & 7, rice_order = codebook >> 5;
    if (value >> rice_order < rice_prefixes) {
        put_bits(bits, (value >> rice_order) + 1 + rice_order, 1 << rice_order | av_zero_extend(value, rice_order));
        return;
    }
    int number = value - (rice_prefixes << rice_order) + (1 << golomb_order);
    put_bits(bits, rice_prefixes + 2 * av_log2(number) - golomb_order + 1, number);
}

/** Gives the plane's size. With `is_extreme`, the levels are large enough to overflow every step. */
static int put_plane(uint8_t *to, int blocks, bool is_extreme) {
    PutBitContext bits;
    init_put_bits(&bits, to, 1 << 15);
    int most_dc = random_magnitude(is_extreme ? 16000 : 500), most_level = random_magnitude(is_extreme ? 16000 : 200);
    for (int i = 0, last = 5; i < blocks; i++) {
        int code = random_magnitude(most_dc) - 1;
        put_codeword(&bits, i ? ff_prores_dc_codebook[FFMIN(last, 6)] : FIRST_DC_CB, code);
        last = i ? code : last;
    }
    int end = blocks * random_extreme(1, 64), most_run = random_magnitude(8 * blocks);
    for (int position = blocks - 1, last_run = 4, last_level = 2;;) {
        int run = random_magnitude(most_run) - 1, level = random_magnitude(most_level);
        if ((position += run + 1) >= end)
            break;
        put_codeword(&bits, ff_prores_run_to_cb[FFMIN(last_run, 15)], run);
        put_codeword(&bits, ff_prores_level_to_cb[FFMIN(last_level, 9)], level - 1);
        put_bits(&bits, 1, random_in(0, 1));
        last_run = run, last_level = level;
    }
    put_bits(&bits, 8 * random_in(0, 3), 0);
    flush_put_bits(&bits);
    return put_bytes_output(&bits);
}

typedef struct {
    int macroblocks_across, macroblocks_down, log2_slice_width, alpha;
    bool is_444, is_grey, is_extreme;
} Format;

static int put_slice(uint8_t *to, int macroblocks, const Format *format) {
    int size = format->alpha || random_in(0, 1) ? 8 : 6;
    to[0] = size << 3, to[1] = format->is_extreme ? random_in(0, 255) : random_in(1, 4);
    for (int plane = 0, header_size = size; plane < 3; plane++) {
        int blocks = macroblocks * (!plane || format->is_444 ? 4 : 2);
        int plane_size = plane && format->is_grey ? 0 : put_plane(to + size, blocks, format->is_extreme);
        if (2 + 2 * plane < header_size)
            AV_WB16(to + 2 + 2 * plane, plane_size);
        size += plane_size;
    }
    // Any bytes are a valid alpha plane.
    for (int i = format->alpha ? random_in(0, 40) : 0; i > 0; i--)
        to[size++] = random_in(0, 255);
    return size;
}

static int put_picture(uint8_t *to, const Format *format) {
    int across = format->macroblocks_across, full_width = 1 << format->log2_slice_width;
    int slices = format->macroblocks_down * (across / full_width + av_popcount(across % full_width));
    int size = 8 + 2 * slices;
    for (int i = 0, x = 0; i < slices; i++) {
        int width = FFMIN(full_width, 1 << av_log2(across - x)), slice_size = put_slice(to + size, width, format);
        AV_WB16(to + 8 + 2 * i, slice_size);
        size += slice_size, x = (x + width) % across;
    }
    to[0] = 8 << 3, to[7] = format->log2_slice_width << 4;
    AV_WB32(to + 1, size);
    return size;
}

CHECK(prores_slices) {
    enum { FRAME_HEADER = 8, MATRICES = 28, PICTURES = MATRICES + 128 };
    for (int i = 0; i < 8; i++) {
        int depth = i % 2 ? 12 : 10, interlacing = random_in(0, 2), width = random_in(1, 240),
            height = random_in(1, 40);
        Format format = {.macroblocks_across = (width + 15) / 16,
                         .macroblocks_down = AV_CEIL_RSHIFT(height, interlacing ? 5 : 4),
                         .log2_slice_width = random_extreme(0, 3),
                         .alpha = random_in(0, 2),
                         .is_444 = i / 2 % 2,
                         .is_grey = !random_in(0, 7),
                         .is_extreme = i / 4};
        uint8_t *header = memset(packet_bytes, 0, MATRICES) + FRAME_HEADER;
        memcpy(header - 4, "icpf", 4);
        AV_WB16(header, PICTURES - FRAME_HEADER);
        AV_WB16(header + 8, width);
        AV_WB16(header + 10, height);
        header[12] = (format.is_444 ? 3 : 2) << 6 | interlacing << 2, header[17] = format.alpha, header[19] = 3;
        for (int k = MATRICES; k < PICTURES; k++)
            packet_bytes[k] = random_in(2, format.is_extreme ? 255 : 8);

        int size = PICTURES;
        for (int field = 0; field <= !!interlacing; field++)
            size += put_picture(packet_bytes + size, &format);
        uint32_t tag = depth == 12 ? MKTAG('a', 'p', '4', 'h') : MKTAG('a', 'p', 'c', 'n');
        compare_decoders(
            "frame", depth,
            &(Sample){&ff_prores_decoder, tag, width, height, size, PICTURES + 8, size - 1, format.is_extreme});
    }
}
