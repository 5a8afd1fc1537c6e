// FFmpeg's MJPEG decoder, compiled with our decoder for sequential scans of 8 bits. FFmpeg reads the markers and
// removes the stuffed bytes. It also decodes all other scans, and again any that ours gives up on.
#include "libavcodec/mjpegdec.h"

#include "mjpeg_scan.h"

static int decode_scan(MJpegDecodeContext *jpeg);

// The definition of FFmpeg's function and its one call differ in the first word between the brackets. That lets the
// definition get another name, and the call come to us.
#define mjpeg_decode_scan(first_word) SCAN_##first_word)
#define SCAN_MJpegDecodeContext original_decode_scan(MJpegDecodeContext
#define SCAN_s decode_scan(s
#include "libavcodec/mjpegdec.c"

/** Avid puts both fields into one scan, and ends the first with this marker. */
static bool has_second_field(const MJpegDecodeContext *jpeg) {
    return jpeg->interlaced && bytestream2_get_bytes_left(&jpeg->gB) > 2 &&
           AV_RB16(jpeg->gB.buffer - 2) == 0xFF00 + RST1;
}

static bool decode_fields(MJpegDecodeContext *jpeg) {
    if (!mjpeg_decode_sequential_scan(jpeg))
        return false;
    if (!has_second_field(jpeg))
        return true;
    jpeg->bottom_field ^= 1;
    return mjpeg_decode_sequential_scan(jpeg) && !has_second_field(jpeg);
}

static int decode_scan(MJpegDecodeContext *jpeg) {
    GetByteContext start = jpeg->gB;
    int first_field = jpeg->bottom_field;
    if (jpeg->avctx->codec_id == AV_CODEC_ID_MJPEG && !jpeg->progressive && jpeg->bits == 8 && !jpeg->avctx->lowres &&
        decode_fields(jpeg))
        return 0;
    jpeg->gB = start, jpeg->bottom_field = first_field;
    return original_decode_scan(jpeg);
}
