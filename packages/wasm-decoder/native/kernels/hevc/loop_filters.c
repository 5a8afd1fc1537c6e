// Runs the in-loop filters behind the decoding of coding tree blocks, in FFmpeg's order but with our deblocking.
// FFmpeg's file is compiled here for its private functions, so the linker has no need of the library's copy.
#include "libavcodec/hevc/filter.c"

#include "kernels.h"
#include "prefetch.h"

void __real_ff_hevc_hls_filter(HEVCLocalContext *lc, const HEVCLayerContext *layer, const HEVCPPS *pps, int x, int y,
                               int size);

/** Deblocks the block at (x, y), and offsets the samples of the blocks that this completes. */
void __wrap_ff_hevc_hls_filter(HEVCLocalContext *lc, const HEVCLayerContext *layer, const HEVCPPS *pps, int x, int y,
                               int size) {
    const HEVCContext *s = lc->parent;
    const HEVCSPS *sps = pps->sps;
    if (s->avctx->skip_loop_filter > AVDISCARD_DEFAULT || !hevc_deblock_block(s, layer, pps, x, y))
        return __real_ff_hevc_hls_filter(lc, layer, pps, x, y, size);

    int ends_row = x + size >= sps->width, ends_column = y + size >= sps->height;
    for (int left = FFMAX(x - size, 0); sps->sao_enabled && left < x + ends_row; left += size) {
        for (int top = FFMAX(y - size, 0); top < y + ends_column; top += size)
            sao_filter_CTB(lc, layer, s, pps, sps, left, top);
    }
    int finished_rows = !sps->sao_enabled ? y + size - 4 : ends_column ? y + size : y;
    if (ends_row && finished_rows && s->avctx->active_thread_type & FF_THREAD_FRAME)
        ff_progress_frame_report(&s->cur_frame->tf, finished_rows);
}

/**
 * Prefetches the next row of blocks, here and in the first picture of each reference list. Most motion vectors are
 * short and point into that picture.
 */
NOINLINE void prefetch_line(const HEVCContext *s, int top, int size) {
    int lists = s->sh.slice_type == HEVC_SLICE_B ? 2 : s->sh.slice_type == HEVC_SLICE_P;
    prefetch_rows(s->cur_frame->f, top, size, TO_WRITE);
    for (int i = 0; i < lists; i++) {
        const RefPicList *list = &s->cur_frame->refPicList[i];
        if (list->nb_refs)
            prefetch_rows(list->ref[0]->f, top, size, TO_READ);
    }
}

/** Filters the blocks for which the one at (x, y) was the last neighbour to be decoded. */
void __wrap_ff_hevc_hls_filters(HEVCLocalContext *lc, const HEVCLayerContext *layer, const HEVCPPS *pps, int x, int y,
                                int size) {
    if (x && y)
        __wrap_ff_hevc_hls_filter(lc, layer, pps, x - size, y - size, size);
    if (y && x + size >= pps->sps->width)
        __wrap_ff_hevc_hls_filter(lc, layer, pps, x, y - size, size);
    if (x && y + size >= pps->sps->height)
        __wrap_ff_hevc_hls_filter(lc, layer, pps, x - size, y, size);
    if (x + size >= pps->sps->width && pps->sps->chroma_format_idc == 1)
        prefetch_line(lc->parent, y + size, size);
}
