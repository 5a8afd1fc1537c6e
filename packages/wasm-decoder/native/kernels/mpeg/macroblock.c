// Reconstructs an inter macroblock of 4:2:0 MPEG-1, -2 or -4, or of H.263. Which blocks are coded and where a vector
// points are all but random, so this spends fewer branches on them than FFmpeg's general code does.
#include "libavcodec/mpegutils.h"
#include "libavcodec/mpegvideo.h"
#include "libavcodec/mpegvideodec.h"

#include "half_sample.h"
#include "prefetch.h"

enum Mode { PUT, PUT_ROUNDED_DOWN, AVERAGE };

INLINE u8x16 load_both(const uint8_t *cb, const uint8_t *cr) { return zip64_low(load64(cb), load64(cr)); }

INLINE void store_both(uint8_t *cb, uint8_t *cr, u8x16 row, enum Mode mode) {
    if (mode == AVERAGE)
        row = average8(row, load_both(cb, cr));
    store64(cb, row), store64_high(cr, row);
}

/** Both planes side by side. Between two samples, the mean of four takes each of them twice. */
INLINE void predict_chroma(uint8_t *cb, uint8_t *cr, const uint8_t *from_cb, const uint8_t *from_cr, ptrdiff_t stride,
                           int across, int down, enum Mode mode) {
    if (!(across | down)) {
        FOR_UNROLLED (int y = 0; y < 8; y++, cb += stride, cr += stride, from_cb += stride, from_cr += stride)
            store_both(cb, cr, load_both(from_cb, from_cr), mode);
        return;
    }
    u8x16 one = K8(1), moves_down = splat8(-down);
#define SAMPLES(at) invert_if(mode == PUT_ROUNDED_DOWN, load_both(from_cb + (at), from_cr + (at)))
    Row above = mean_of_two(SAMPLES(0), SAMPLES(across));
    FOR_UNROLLED (int y = 0; y < 8; y++, cb += stride, cr += stride) {
        from_cb += stride, from_cr += stride;
        Row below = mean_of_two(SAMPLES(0), SAMPLES(across));
        u8x16 out = choose(moves_down, mean_of_four(above, below, one), above.mean);
        store_both(cb, cr, invert_if(mode == PUT_ROUNDED_DOWN, out), mode);
        above = below;
    }
}

/** With frame threads, waits for the rows of macroblocks that the vectors of one direction may reach. */
NOINLINE void await_reference(const MPVContext *s, int direction) {
    int reach = 0, last_row = s->mb_height - 1;
    for (int i = 0; i < (s->mv_type == MV_TYPE_8X8 ? 4 : 1); i++)
        reach = FFMAX(reach, FFABS(s->mv[direction][i][1]) << !s->quarter_sample);
    int is_bounded = !s->mcsel && (s->mv_type == MV_TYPE_16X16 || s->mv_type == MV_TYPE_8X8);
    ff_thread_progress_await(&(direction ? s->next_pic : s->last_pic).ptr->progress,
                             is_bounded ? FFMIN(s->mb_y + (reach + 63) / 64, last_row) : last_row);
}

INLINE void predict(MPVContext *s, int direction, enum Mode mode) {
    int is_h263 = s->out_format == FMT_H263;
    if (is_h263 && s->avctx->active_thread_type & FF_THREAD_FRAME)
        await_reference(s, direction);
    uint8_t *const *from = direction ? s->next_pic.data : s->last_pic.data;
    const op_pixels_func(*kernels)[4] = mode == AVERAGE ? s->hdsp.avg_pixels_tab
                                        : mode == PUT   ? s->hdsp.put_pixels_tab
                                                        : s->hdsp.put_no_rnd_pixels_tab;
    int mx = s->mv[direction][0][0], my = s->mv[direction][0][1], x = 16 * s->mb_x + (mx >> 1),
        y = 16 * s->mb_y + (my >> 1);
    if (s->mv_type != MV_TYPE_16X16 || s->quarter_sample | s->mcsel | s->obmc ||
        (x | y | (s->h_edge_pos - 16 - (mx & 1) - x) | (s->v_edge_pos - 16 - (my & 1) - y)) < 0)
        return ff_mpv_motion(s, s->dest[0], s->dest[1], s->dest[2], direction, from, kernels,
                             mode == AVERAGE ? s->qdsp.avg_qpel_pixels_tab
                             : mode == PUT   ? s->qdsp.put_qpel_pixels_tab
                                             : s->qdsp.put_no_rnd_qpel_pixels_tab);

    ptrdiff_t stride = s->cur_pic.linesize[0];
    kernels[0][(mx & 1) + 2 * (my & 1)](s->dest[0], from[0] + y * stride + x, stride, 16);
    // H.263 rounds a quarter of a chroma sample to a half, and MPEG-1 and -2 towards zero.
    mx = is_h263 ? mx >> 1 | (mx & 1) : mx / 2, my = is_h263 ? my >> 1 | (my & 1) : my / 2;
    stride = s->cur_pic.linesize[1];
    ptrdiff_t at = (8 * s->mb_y + (my >> 1)) * stride + 8 * s->mb_x + (mx >> 1);
    predict_chroma(s->dest[1], s->dest[2], from[1] + at, from[2] + at, stride, mx & 1, my & 1, mode);
}

INLINE void add_residual(MPVContext *s, int16_t blocks[][64]) {
    unsigned coded =
        ~(wasm_i32x4_bitmask(load(s->block_last_index)) | wasm_i32x4_bitmask(load64(s->block_last_index + 4)) << 4) &
        63;
    if (!coded)
        return;
    ptrdiff_t luma_stride = s->cur_pic.linesize[0], lower = s->interlaced_dct ? luma_stride : 8 * luma_stride;
    uint8_t *places[6] = {s->dest[0], s->dest[0] + 8, s->dest[0] + lower, s->dest[0] + lower + 8,
                          s->dest[1], s->dest[2]};
    NO_UNROLL
    for (; coded; coded &= coded - 1) {
        int n = __builtin_ctz(coded);
        if (s->dct_unquantize_inter)
            s->dct_unquantize_inter(s, blocks[n], n, n < 4 ? s->qscale : s->chroma_qscale);
        s->idsp.idct_add(places[n], n < 4 ? luma_stride << s->interlaced_dct : s->cur_pic.linesize[1], blocks[n]);
    }
}

NOINLINE void prefetch_next_line(const MPVContext *s) {
    const MPVPicture *pictures[] = {s->cur_pic.ptr, s->pict_type == AV_PICTURE_TYPE_I ? NULL : s->last_pic.ptr,
                                    s->pict_type == AV_PICTURE_TYPE_B ? s->next_pic.ptr : NULL};
    for (int i = 0; i < 3; i++)
        if (pictures[i])
            prefetch_rows(pictures[i]->f, 16 * (s->mb_y + 1), 16, i ? TO_READ : TO_WRITE);
}

void __real_ff_mpv_reconstruct_mb(MPVContext *s, int16_t blocks[][64]);

void __wrap_ff_mpv_reconstruct_mb(MPVContext *s, int16_t blocks[][64]) {
    if (!s->mb_x && s->picture_structure == PICT_FRAME)
        prefetch_next_line(s);
    // H.261 filters its prediction, and WMV 2 has a prediction and transforms of its own.
    if (s->mb_intra || s->out_format == FMT_H261 || s->codec_id == AV_CODEC_ID_WMV2 || !s->chroma_y_shift ||
        !(s->mv_dir & (MV_DIR_FORWARD | MV_DIR_BACKWARD)) || s->avctx->lowres || s->avctx->skip_idct)
        return __real_ff_mpv_reconstruct_mb(s, blocks);
    int index = s->mb_y * s->mb_stride + s->mb_x;
    s->cur_pic.qscale_table[index] = s->qscale;
    s->mbskip_table[index] = s->mb_skipped || !s->cur_pic.reference;
    s->mb_skipped = 0;

    if (s->no_rounding && s->pict_type != AV_PICTURE_TYPE_B)
        predict(s, !(s->mv_dir & MV_DIR_FORWARD), PUT_ROUNDED_DOWN);
    else
        predict(s, !(s->mv_dir & MV_DIR_FORWARD), PUT);
    if (s->mv_dir & MV_DIR_FORWARD && s->mv_dir & MV_DIR_BACKWARD)
        predict(s, 1, AVERAGE);
    add_residual(s, blocks);
}
