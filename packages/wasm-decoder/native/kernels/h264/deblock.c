// Deblocks one macroblock, from the caches that FFmpeg has filled. That serves the rows that deblock_row.c leaves.
#include "deblock.h"
#include "strengths.h"

/** Gives the strengths of the vertical edges, and of the horizontal ones. */
INLINE void find_strengths(u8x16 strengths[2], const H264SliceContext *sl, int type) {
    u8x16 tolerance = tolerance_of(type);
    if (IS_INTRA(type)) {
        strengths[0] = strengths[1] = K8(3);
    } else if (IS_16X16(type) && !(sl->cbp & 15)) {
        split_border(strengths, border_strengths(sl, tolerance));
    } else {
        strengths[0] = by_columns(inter_strengths(sl, 1, tolerance));
        strengths[1] = inter_strengths(sl, CACHE_ROW, tolerance);
    }
}

void __real_ff_h264_filter_mb(const H264Context *h, H264SliceContext *sl, int mb_x, int mb_y, uint8_t *y, uint8_t *cb,
                              uint8_t *cr, unsigned stride, unsigned chroma_stride);

void __wrap_ff_h264_filter_mb(const H264Context *h, H264SliceContext *sl, int mb_x, int mb_y, uint8_t *y, uint8_t *cb,
                              uint8_t *cr, unsigned stride, unsigned chroma_stride) {
    int type = h->cur_pic.mb_type[sl->mb_xy], left = sl->left_type[LTOP], is_422 = CHROMA422(h);
    // An edge has two neighbours where a frame and a field meet, unless the field is below.
    int is_mixed = IS_INTERLACED((left ? type ^ left : 0) | (sl->top_type & ~type));
    if (is_mixed || (CHROMA(h) != 1 && !is_422) || h->ps.pps->chroma_qp_diff)
        return __real_ff_h264_filter_mb(h, sl, mb_x, mb_y, y, cb, cr, stride, chroma_stride);
    u8x16 strengths[2];
    find_strengths(strengths, sl, type);
    apply_types(strengths, (Types){type, left, sl->top_type}, is_422);
    if (any(strengths[0] | strengths[1]))
        filter_macroblock((Macroblock){h, y, cb, cr, stride, chroma_stride}, sl, strengths, type, sl->mb_xy,
                          sl->top_mb_xy, h->pixel_shift ? 10 : 8, is_422);
}

/** FFmpeg calls this for the pictures that do not mix frame and field macroblocks. */
extern __typeof__(__wrap_ff_h264_filter_mb) __wrap_ff_h264_filter_mb_fast
    __attribute__((alias("__wrap_ff_h264_filter_mb")));
