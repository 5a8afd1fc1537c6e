// Reconstructs a 4:2:0 macroblock of MPEG-1 or MPEG-2. Which blocks are coded and where a vector points are all but
// random, so this spends fewer branches on them than FFmpeg's general code does.
#include "libavcodec/mpegutils.h"
#include "libavcodec/mpegvideo.h"
#include "libavcodec/mpegvideodec.h"

#include "half_sample.h"
#include "prefetch.h"

INLINE u8x16 load_both(const uint8_t *cb, const uint8_t *cr) { return zip64_low(load64(cb), load64(cr)); }

/** Both planes side by side, always as the mean of four samples: at a whole position they are the same sample. */
INLINE void predict_chroma(uint8_t *cb, uint8_t *cr, const uint8_t *from_cb, const uint8_t *from_cr, ptrdiff_t stride,
                           int across, int down, int average) {
    u8x16 one = K8(1), moves_down = splat8(-down);
#define ROW(at)                                                                                                        \
    mean_of_two(load_both(from_cb + (at), from_cr + (at)), load_both(from_cb + (at) + across, from_cr + (at) + across))
    Row above = ROW(0);
    FOR_UNROLLED (int y = 0; y < 8; y++, cb += stride, cr += stride) {
        Row below = ROW((y + 1) * stride);
        u8x16 out = choose(moves_down, mean_of_four(above, below, one), above.mean);
        if (average)
            out = average8(out, load_both(cb, cr));
        store64(cb, out), store64_high(cr, out);
        above = below;
    }
}

INLINE void predict(MPVContext *s, int direction, int average) {
    uint8_t *const *from = direction ? s->next_pic.data : s->last_pic.data;
    const op_pixels_func(*kernels)[4] = average ? s->hdsp.avg_pixels_tab : s->hdsp.put_pixels_tab;
    int mx = s->mv[direction][0][0], my = s->mv[direction][0][1], x = 16 * s->mb_x + (mx >> 1),
        y = 16 * s->mb_y + (my >> 1);
    if (s->mv_type != MV_TYPE_16X16 ||
        (x | y | (s->h_edge_pos - 16 - (mx & 1) - x) | (s->v_edge_pos - 16 - (my & 1) - y)) < 0)
        return ff_mpv_motion(s, s->dest[0], s->dest[1], s->dest[2], direction, from, kernels, NULL);

    ptrdiff_t stride = s->cur_pic.linesize[0];
    kernels[0][(mx & 1) + 2 * (my & 1)](s->dest[0], from[0] + y * stride + x, stride, 16);
    mx /= 2, my /= 2, stride = s->cur_pic.linesize[1];
    ptrdiff_t at = (8 * s->mb_y + (my >> 1)) * stride + 8 * s->mb_x + (mx >> 1);
    predict_chroma(s->dest[1], s->dest[2], from[1] + at, from[2] + at, stride, mx & 1, my & 1, average);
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
    if (!s->mb_x && s->chroma_y_shift && s->picture_structure == PICT_FRAME)
        prefetch_next_line(s);
    if (s->out_format != FMT_MPEG1 || !s->chroma_y_shift || s->mb_intra || !s->mv_dir || s->avctx->lowres ||
        s->avctx->skip_idct)
        return __real_ff_mpv_reconstruct_mb(s, blocks);
    int index = s->mb_y * s->mb_stride + s->mb_x;
    s->cur_pic.qscale_table[index] = s->qscale;
    s->mbskip_table[index] = s->mb_skipped || !s->cur_pic.reference;
    s->mb_skipped = 0;

    predict(s, !(s->mv_dir & MV_DIR_FORWARD), 0);
    if (s->mv_dir == (MV_DIR_FORWARD | MV_DIR_BACKWARD))
        predict(s, 1, 1);

    ptrdiff_t luma_stride = s->cur_pic.linesize[0], lower = s->interlaced_dct ? luma_stride : 8 * luma_stride;
    uint8_t *places[6] = {s->dest[0], s->dest[0] + 8, s->dest[0] + lower, s->dest[0] + lower + 8,
                          s->dest[1], s->dest[2]};
    unsigned coded =
        ~(wasm_i32x4_bitmask(load(s->block_last_index)) | wasm_i32x4_bitmask(load(s->block_last_index + 2)) << 2) & 63;
    NO_UNROLL
    for (; coded; coded &= coded - 1) {
        int block = __builtin_ctz(coded);
        s->idsp.idct_add(places[block], block < 4 ? luma_stride << s->interlaced_dct : s->cur_pic.linesize[1],
                         blocks[block]);
    }
}
