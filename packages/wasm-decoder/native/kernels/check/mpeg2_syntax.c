// Checks the parser of MPEG-2 macroblocks against FFmpeg's, on random bits, of which many are valid macroblocks.
#include "mpeg/mpeg2_syntax.h"

// A second copy of FFmpeg's decoder, without our parser.
#define ff_mpeg1video_decoder plain_mpeg1video_decoder
#define ff_mpeg2video_decoder plain_mpeg2video_decoder
#define ff_mpegvideo_decoder plain_mpegvideo_decoder
#define ff_ipu_decoder plain_ipu_decoder
#include "libavcodec/mpeg12dec.c"

#include "check.h"

static void set_random_picture(Mpeg12SliceContext *slice) {
    MPVContext *s = &slice->c;
    s->pict_type = random_in(AV_PICTURE_TYPE_I, AV_PICTURE_TYPE_B);
    s->picture_structure = random_in(0, 1) ? PICT_FRAME : random_in(PICT_TOP_FIELD, PICT_BOTTOM_FIELD);
    s->frame_pred_frame_dct = random_in(0, 1), s->concealment_motion_vectors = !random_in(0, 15);
    s->chroma_format = random_in(0, 1) ? CHROMA_420 : random_in(CHROMA_422, CHROMA_444);
    s->chroma_y_shift = s->chroma_format == CHROMA_420;
    s->q_scale_type = random_in(0, 1), s->intra_vlc_format = random_in(0, 1), s->intra_dc_precision = random_in(0, 3);
    s->qscale = random_extreme(1, 112);
    for (int i = 0; i < 8; i++) {
        s->mpeg_f_code[i / 4][i % 2] = random_extreme(1, 9), s->last_mv[i / 4][i / 2 % 2][i % 2] = random_in(-16, 15);
        slice->last_dc[i % 3] = random_in(0, 255);
    }
    for (int i = 0; i < 64; i++) {
        s->intra_matrix[i] = random_extreme(1, 255), s->chroma_intra_matrix[i] = random_in(1, 255);
        s->inter_matrix[i] = random_extreme(1, 255), s->chroma_inter_matrix[i] = random_in(1, 255);
        s->intra_scantable.permutated[i] = i * 5 % 64;
    }
    memset(slice->block, 1, sizeof slice->block);
}

/** Removes the differences that mpeg2_syntax.h allows. */
static void forget_unused(Mpeg12SliceContext *slice) {
    for (int n = 0; n < 12; n++) {
        int is_coded =
            n < 4 + (1 << slice->c.chroma_format) && (slice->c.mb_intra || slice->c.block_last_index[n] >= 0);
        slice->c.block_last_index[n] = is_coded;
        if (!is_coded)
            memset(slice->block[n], 0, sizeof slice->block[n]);
    }
}

CHECK(mpeg2_parsing_of_a_macroblock) {
    static AVCodecContext codec;
    static Mpeg12SliceContext theirs, ours;
    static uint8_t stream[512];
    static uint32_t type;
    theirs.c.avctx = &codec, theirs.c.codec_id = AV_CODEC_ID_MPEG2VIDEO, theirs.c.cur_pic.mb_type = &type;
    av_log_set_level(AV_LOG_QUIET), ff_mpeg12_init_vlcs(), ff_blockdsp_init(&theirs.c.bdsp);
    int parsed = 0;
    for (int i = 0; i < 1000; i++) {
        set_random_picture(&theirs);
        // Long codes start with many zeros.
        for (int k = 0; k < 256; k++)
            stream[k] = random_in(0, 255) & (i % 2 && !random_in(0, 3) ? random_in(0, 255) : 255);
        init_get_bits8(&theirs.gb, stream, 256), skip_bits(&theirs.gb, i % 8);
        ours = theirs;
        int result, is_parsed, their_type;
        TIMED("MPEG-2 macroblock", 0, result = mpeg_decode_mb(&theirs, &(int){0}); their_type = type;
              type = 0, is_parsed = mpeg2_parse_macroblock(&ours.c, &ours.gb, ours.last_dc, ours.block));
        if (!is_parsed) {
            int is_left_out = theirs.c.concealment_motion_vectors || theirs.c.mv_type == MV_TYPE_DMV;
            require(ours.gb.index == i % 8 && (result < 0 || is_left_out), "a macroblock is refused", i);
            continue;
        }
        parsed++;
        forget_unused(&theirs), forget_unused(&ours);
        require(!result && type == their_type && !memcmp(&theirs, &ours, sizeof ours), "macroblock", i);
    }
    require(parsed > 300, "too few macroblocks are valid", parsed);
}
