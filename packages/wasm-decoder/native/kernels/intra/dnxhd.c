// FFmpeg's DNxHD and DNxHR decoder, compiled with our decoder for rows of macroblocks. FFmpeg reads the headers, and
// decodes again any row that ours gives up on, so damage has the same result as without us.
#include "dnxhd.h"

#include "libavcodec/avcodec.h"

static DnxPicture *describe_picture(DnxPicture *picture, const AVCodecContext *codec, AVFrame *frame);
static int decode_row(AVCodecContext *codec, void *picture, int y, int thread);

// The decoder's one call of execute2 hands out the rows.
#define execute2(codec, function, frame, results, rows)                                                                \
    execute2(codec, decode_row, describe_picture(&(DnxPicture){0}, codec, frame), results, rows)
#include "libavcodec/dnxhddec.c"
#undef execute2

_Static_assert(DC_INDEX_BITS == DNXHD_DC_VLC_BITS && AC_INDEX_BITS == DNXHD_VLC_BITS, "we read FFmpeg's tables");

static DnxPicture *describe_picture(DnxPicture *picture, const AVCodecContext *codec, AVFrame *frame) {
    const DNXHDContext *dnx = codec->priv_data;
    picture->frame = frame, picture->profile = dnx->cid_table;
    picture->dc_codes = dnx->dc_vlc.table, picture->ac_codes = dnx->ac_vlc.table;
    picture->run_codes = dnx->run_vlc.table;
    picture->depth = dnx->bit_depth, picture->macroblocks_across = dnx->mb_width;
    picture->is_444 = dnx->is_444, picture->is_bottom_field = dnx->cur_field;
    picture->has_interlaced_macroblocks = dnx->mbaff;
    // FFmpeg has these two only as constants in the block decoder that it chose.
    picture->shift = dnx->bit_depth == 8 || dnx->decode_dct_block == dnxhd_decode_dct_block_10_444 ? 6 : 4;
    picture->rounding = picture->shift == 6 || dnx->is_444 ? 32 : 8;
    dnxhd_build_shortcuts(picture);
    return picture;
}

static int decode_row(AVCodecContext *codec, void *argument, int y, int thread) {
    const DNXHDContext *dnx = codec->priv_data;
    const DnxPicture *picture = argument;
    int start = dnx->mb_scan_index[y];
    RowResult result = dnxhd_decode_macroblock_row(picture, y, dnx->buf + start, dnx->buf_size - start);
    if (result == ROW_FAILED)
        return dnxhd_decode_row(codec, picture->frame, y, thread);
    if (result == ROW_DECODED_WITH_COLOUR_TRANSFORM && dnx->act)
        dnx->rows[thread].format = 1;
    return 0;
}
