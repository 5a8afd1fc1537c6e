// Checks the reconstruction of whole MPEG macroblocks against FFmpeg's, in a picture of three by three macroblocks
// whose planes lie side by side in an arena.
#include "libavcodec/mpegutils.h"
#include "libavcodec/mpegvideo.h"
#include "libavcodec/mpegvideo_unquantize.h"
#include "libavcodec/mpegvideodec.h"

#include "check.h"

extern __typeof__(ff_mpv_reconstruct_mb) __real_ff_mpv_reconstruct_mb;

static MPVContext s = {
    .avctx = &(AVCodecContext){0},
    .picture_structure = PICT_FRAME,
    .mb_stride = 4,
    .width = 48,
    .height = 48,
    .chroma_x_shift = 1,
    .chroma_y_shift = 1,
    .h_edge_pos = 48,
    .v_edge_pos = 48,
    .linesize = STRIDE,
    .uvlinesize = STRIDE,
    .cur_pic.linesize = {STRIDE, STRIDE, STRIDE},
};

static Arena scratch[1];

static MPVContext *aim_at(Arena *arena, int is_skipped) {
    for (int plane = 0; plane < 3; plane++) {
        s.dest[plane] = arena->samples + 64 * plane + (plane ? 8 : 16) * (s.mb_y * STRIDE + s.mb_x);
        s.last_pic.data[plane] = source.samples + 64 * plane,
        s.next_pic.data[plane] = source.samples + 64 * plane + 24 * STRIDE;
    }
    s.mbskip_table = arena->samples + 64 * STRIDE, s.cur_pic.qscale_table = (int8_t *)arena->samples + 65 * STRIDE;
    s.mb_skipped = is_skipped;
    s.sc.edge_emu_buffer = (uint8_t *)scratch;
    return &s;
}

CHECK(mpeg_reconstruction_of_a_macroblock) {
    ff_hpeldsp_init(&s.hdsp, 0), ff_idctdsp_init(&s.idsp, s.avctx), ff_videodsp_init(&s.vdsp, 8);
    ff_qpeldsp_init(&s.qdsp);
    MPVUnquantDSPContext quantisers;
    ff_mpv_unquantize_init(&quantisers, 1, 0);
    randomise(8);
    for (int i = 0; i < 400; i++) {
        int range = 2 << random_in(0, 4), is_skipped = random_in(0, 1);
        s.mb_x = i % 3, s.mb_y = i / 3 % 3, s.qscale = random_in(1, 31), s.cur_pic.reference = random_in(0, 1);
        s.mv_dir = random_in(1, 3), s.mv_type = i % 4 ? MV_TYPE_16X16 : MV_TYPE_FIELD,
        s.interlaced_dct = random_in(0, 1);
        int is_h263 = random_in(0, 1);
        s.out_format = is_h263 ? FMT_H263 : FMT_MPEG1, s.chroma_qscale = random_in(1, 31);
        s.pict_type = s.mv_dir == MV_DIR_FORWARD ? AV_PICTURE_TYPE_P : AV_PICTURE_TYPE_B;
        s.no_rounding = is_h263 && random_in(0, 1), s.quarter_sample = is_h263 && !random_in(0, 3);
        s.dct_unquantize_inter = is_h263 && random_in(0, 1) ? quantisers.dct_unquantize_h263_inter : NULL;
        for (int k = 0; k < 8; k++)
            s.mv[k / 4][k / 2 % 2][k % 2] = random_in(-range, range), s.block_last_index[k] = random_extreme(-1, 1);
        for (int k = 0; k < 6 * 64; k++)
            expected.coefficients[k] = random_in(-8, 8);
        mirror();
        BOTH("macroblock", i, __real_ff_mpv_reconstruct_mb, ff_mpv_reconstruct_mb, aim_at(out, is_skipped),
             (int16_t (*)[64])out->coefficients);
    }
}
