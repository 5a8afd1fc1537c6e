// WebAssembly has no prefetch instruction, and a processor cannot foresee the few bytes of many rows that a block
// takes. It does run ahead of a plain sweep, so sweeping the next line of blocks costs less than the misses it spares.
#pragma once

#include "libavutil/frame.h"

#include "simd.h"

enum { CACHE_LINE = 64 };

/** Brings luma rows of a 4:2:0 picture, and their chroma, into the cache. The picture may be missing or shorter. */
NOINLINE void warm_rows(const AVFrame *picture, int top, int count) {
    if (!picture || !picture->data[2])
        return;
    count = FFMIN(count, picture->height - top);
    for (int plane = 0; plane < 3; plane++) {
        int shift = plane > 0, stride = picture->linesize[plane], size = (count >> shift) * stride;
        const volatile uint8_t *from = picture->data[plane] + (top >> shift) * stride;
        for (int at = 0; at < size; at += CACHE_LINE)
            (void)from[at];
    }
}
