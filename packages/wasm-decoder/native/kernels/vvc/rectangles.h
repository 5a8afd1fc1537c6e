// Copies and fills of small rectangles. FFmpeg calls memcpy or memset for each row, which looks at the width every
// time.
#pragma once

#include "kernels.h"

/** Copies exactly `bytes` of each row. The two rectangles do not overlap. */
void vvc_copy_rectangle(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, int bytes,
                        int height);

enum { CLAMPED_STRIDE = 2 * (MAX_PB_SIZE + 32) };

/**
 * Copies `area` of a plane, in which each sample outside `bounds` is the nearest one inside. Unlike FFmpeg's edge
 * emulation it may write past the end of each row, which spares it the branches on the width.
 */
void vvc_copy_clamped(uint8_t *dst, const uint8_t *plane, ptrdiff_t stride, const VVCRect *bounds, const VVCRect *area,
                      int depth);

INLINE void fill_strip(uint8_t *const tables[], const v128_t patterns[], int count, ptrdiff_t offset, ptrdiff_t stride,
                       int bytes, int height) {
    NO_UNROLL
    for (; height--; offset += stride) {
        FOR_UNROLLED (int i = 0; i < count; i++) {
            if (bytes == 1)
                wasm_v128_store8_lane(tables[i] + offset, patterns[i], 0);
            else
                store_bytes(tables[i] + offset, patterns[i], bytes);
        }
    }
}

/** Fills the same rectangle in `count` tables, each with its own repeating pattern. `bytes` is a power of two. */
INLINE void fill_rectangles(uint8_t *const tables[], const v128_t patterns[], int count, ptrdiff_t offset,
                            ptrdiff_t stride, int bytes, int height) {
    FOR_UNROLLED (int narrow = 1; narrow < 16; narrow *= 2)
        if (bytes == narrow)
            return fill_strip(tables, patterns, count, offset, stride, narrow, height);
    NO_UNROLL
    for (int x = 0; x < bytes; x += 16)
        fill_strip(tables, patterns, count, offset + x, stride, 16, height);
}

/** Sets a rectangle of a table of motion fields, whose rows have `stride` of them. `width` is even. */
INLINE void fill_motion(MvField *to, ptrdiff_t stride, const MvField *field, int width, int height) {
    _Static_assert(sizeof *field == 24, "Two fields are three vectors.");
    v128_t vectors = load(field), rest = load64(field->ref_idx);
    v128_t middle = zip64_low(rest, vectors), last = SLIDE(vectors, rest, 8);
    NO_UNROLL
    for (; height--; to += stride) {
        NO_UNROLL
        for (int x = 0; x < width; x += 2) {
            uint8_t *at = (uint8_t *)opaque(to + x);
            store(at, vectors), store(at + 16, middle), store(at + 32, last);
        }
    }
}
