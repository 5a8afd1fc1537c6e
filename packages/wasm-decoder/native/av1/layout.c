// Lays pictures out for the processor's cache.
#include "aom_scale/yv12config.h"

enum { CACHE_LINE = 64 };

__typeof__(aom_realloc_frame_buffer) __real_aom_realloc_frame_buffer;

/**
 * With libaom's border, rows of 1920 samples lie 2048 apart. Rows at a large power of two all compete for the same few
 * places in the cache, and a block's rows then evict each other. So such pictures get a wider border.
 */
int __wrap_aom_realloc_frame_buffer(YV12_BUFFER_CONFIG *picture, int width, int height, int shift_x, int shift_y,
                                    int is_deep, int border, int alignment, aom_codec_frame_buffer_t *buffer,
                                    aom_get_frame_buffer_cb_fn_t get_buffer, void *opaque, bool pyramid,
                                    int luma_only) {
    if (aom_calc_y_stride((width + 7) & ~7, border) % 256 == 0)
        border += CACHE_LINE / 2;
    return __real_aom_realloc_frame_buffer(picture, width, height, shift_x, shift_y, is_deep, border, CACHE_LINE,
                                           buffer, get_buffer, opaque, pyramid, luma_only);
}
