// FFmpeg's CABAC macroblock parser, compiled with our arithmetic decoder, residual and motion prediction.
#define UNCHECKED_BITSTREAM_READER 1
#define CABAC(h) 1
#include "ffmpeg_bins.h"

#include "neighbours.h"
#include "parser.h"
#include "vectors.h"

#define fill_decode_caches fill_caches
#define decode_mb_skip skip_macroblock
#define pred_motion(h, sl, n, width, list, ref, x, y) predict_vector(h, sl, n, width, list, ref, MEDIAN, x, y)
#define pred_16x8_motion(h, sl, n, list, ref, x, y) predict_vector(h, sl, n, 4, list, ref, n ? TO_LEFT : ABOVE, x, y)
#define pred_8x16_motion(h, sl, n, list, ref, x, y) predict_vector(h, sl, n, 2, list, ref, n ? DIAGONAL : TO_LEFT, x, y)

/** A skipped macroblock takes all its motion from its neighbours, and has no residual. */
INLINE void skip_macroblock(const H264Context *h, H264SliceContext *sl) {
    int type = MB_TYPE_SKIP | MB_FIELD(sl) * MB_TYPE_INTERLACED, is_direct = sl->slice_type_nos == AV_PICTURE_TYPE_B;
    type |= is_direct ? MB_TYPE_L0L1 | MB_TYPE_DIRECT2 : MB_TYPE_L0 | MB_TYPE_16x16;
    if (!is_direct || sl->direct_spatial_mv_pred)
        fill_decode_neighbors(h, sl, type), fill_caches(h, sl, type);
    if (is_direct) {
        int found = type;
        ff_h264_pred_direct_motion(h, sl, &found);
        type = found | MB_TYPE_SKIP;
    } else {
        predict_skipped_vector(h, sl);
    }
    write_back_motion(h, sl, type);
    FOR_UNROLLED (int i = 0; i < 48; i += 16)
        store(h->non_zero_count[sl->mb_xy] + i, (v128_t){0});
    h->cur_pic.mb_type[sl->mb_xy] = type, h->cur_pic.qscale_table[sl->mb_xy] = sl->qscale;
    h->slice_table[sl->mb_xy] = sl->slice_num, sl->prev_mb_skipped = 1;
}

// FFmpeg's readers of the residual are static functions, so macros redirect the calls. The first word of the arguments
// tells a call from the definition. The call for the first plane reads them all, and the others do nothing.
#define decode_cabac_luma_residual(first, ...) LUMA_##first, __VA_ARGS__)
#define LUMA_const av_unused unused_luma(const
#define LUMA_h read_residual(h
#define decode_cabac_residual_dc(first, ...) DC_##first, __VA_ARGS__)
#define DC_const av_unused unused_dc(const
#define DC_h do_nothing(h
#define decode_cabac_residual_dc_422(first, ...) DC_422_##first, __VA_ARGS__)
#define DC_422_const av_unused unused_dc_422(const
#define DC_422_h do_nothing(h
#define decode_cabac_residual_nondc(first, ...) AC_##first, __VA_ARGS__)
#define AC_const av_unused unused_ac(const
#define AC_h do_nothing(h

static inline void do_nothing(const H264Context *h, ...) {}

static inline void read_residual(const H264Context *h, H264SliceContext *sl, const uint8_t *scan,
                                 const uint8_t *scan8x8, int pixel_shift, int type, int cbp, int plane) {
    if (plane)
        return;
    if (has_own_caches(h, type))
        fill_coefficient_counts(h, sl);
    h264_read_residual(h, sl, scan, scan8x8, type);
}

// The library's copy of the file still sets the contexts' first states, and the checks compare its parser with this
// one.
#define ff_h264_decode_mb_cabac __wrap_ff_h264_decode_mb_cabac
#define ff_h264_init_cabac_states unused_init_cabac_states
#include "libavcodec/h264_cabac.c"
