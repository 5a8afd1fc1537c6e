// Software prefetching for motion compensation. A block reads a few bytes from each of many rows, a pattern that the
// processor cannot predict, and WebAssembly has no prefetch instruction. The processor does predict a sequential read,
// so reading one byte of each cache line of the next row of blocks costs less than the cache misses that it prevents.
#pragma once

#include "libavutil/frame.h"
#include "libavutil/pixdesc.h"

#include "simd.h"

enum { CACHE_LINE = 64, SYSTEM_PAGE = 4096 };

typedef enum { TO_READ, TO_WRITE } Purpose;

/**
 * A new page that is read before it is written faults twice, and the second fault interrupts every other core. A
 * compare-and-swap is the only write that keeps a byte and that V8 compiles with no read before it.
 */
INLINE void claim_pages(volatile uint8_t *bytes, int size) {
    for (int at = 0; at < size; at += SYSTEM_PAGE - (uintptr_t)(bytes + at) % SYSTEM_PAGE)
        __sync_val_compare_and_swap(bytes + at, 0, 0);
}

INLINE void prefetch_bytes(const volatile void *from, int size) {
    for (int at = 0; at < size; at += CACHE_LINE)
        (void)((const volatile uint8_t *)from)[at];
}

/** Brings luma rows of a picture, and their chroma, into the cache. The picture may be missing or shorter. */
NOINLINE void prefetch_rows(const AVFrame *picture, int top, int count, Purpose purpose) {
    if (!picture || !picture->data[2])
        return;
    count = FFMIN(count, picture->height - top);
    int chroma_shift = av_pix_fmt_desc_get(picture->format)->log2_chroma_h;
    for (int plane = 0; plane < 3; plane++) {
        int shift = plane ? chroma_shift : 0, stride = picture->linesize[plane], size = (count >> shift) * stride;
        volatile uint8_t *from = picture->data[plane] + (top >> shift) * stride;
        if (purpose == TO_WRITE)
            claim_pages(from, size);
        prefetch_bytes(from, size);
    }
}
