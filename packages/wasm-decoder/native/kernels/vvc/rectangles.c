// Copies rectangles of samples, with one loop for each class of width.
#include "rectangles.h"

/** Copies rows of `size` to twice `size` bytes, as their first and their last `size`. */
#define COPY_ENDS(size)                                                                                                \
    NO_UNROLL                                                                                                          \
    for (; height > 0; height--, dst += dst_stride, src += stride)                                                     \
    __builtin_memcpy(dst, src, size), __builtin_memcpy(dst + bytes - size, src + bytes - size, size)

void vvc_copy_rectangle(uint8_t *dst, ptrdiff_t dst_stride, const uint8_t *src, ptrdiff_t stride, int bytes,
                        int height) {
    if (bytes > 32) {
        NO_UNROLL
        for (; height > 0; height--, dst += dst_stride, src += stride) {
            NO_UNROLL
            for (int x = 0; x < bytes - 32; x += 32)
                store(dst + x, load(src + x)), store(dst + x + 16, load(src + x + 16));
            store(dst + bytes - 32, load(src + bytes - 32)), store(dst + bytes - 16, load(src + bytes - 16));
        }
    } else if (bytes >= 16) {
        NO_UNROLL
        for (; height > 0; height--, dst += dst_stride, src += stride)
            store(dst, load(src)), store(dst + bytes - 16, load(src + bytes - 16));
    } else if (bytes >= 8) {
        COPY_ENDS(8);
    } else if (bytes >= 4) {
        COPY_ENDS(4);
    } else if (bytes >= 2) {
        COPY_ENDS(2);
    } else if (bytes == 1) {
        COPY_ENDS(1);
    }
}

/** Repeats the first sample of each row of `src` over `bytes`, or more. */
INLINE void repeat_column(uint8_t *dst, const uint8_t *src, ptrdiff_t stride, int bytes, int height, int depth) {
    NO_UNROLL
    for (; height--; dst += CLAMPED_STRIDE, src += stride) {
        v128_t sample = depth > 8 ? wasm_v128_load16_splat(src) : wasm_v128_load8_splat(src);
        NO_UNROLL
        for (int x = 0; x < bytes; x += 16)
            store(dst + x, sample);
    }
}

/** Copies `bytes` of each row, or more. */
INLINE void copy_roughly(uint8_t *dst, const uint8_t *src, ptrdiff_t stride, int bytes, int height) {
    NO_UNROLL
    for (int x = 0; height && x < bytes; x += 48) {
        NO_UNROLL
        for (int y = 0; y < height; y++) {
            const uint8_t *from = opaque(src + y * stride + x);
            uint8_t *to = (uint8_t *)opaque(dst + y * CLAMPED_STRIDE + x);
            store(to, load(from)), store(to + 16, load(from + 16)), store(to + 32, load(from + 32));
        }
    }
}

INLINE void copy_clamped(uint8_t *dst, const uint8_t *plane, ptrdiff_t stride, VVCRect bounds, VVCRect area,
                         int depth) {
    int size = SAMPLE_BYTES(depth), width = area.r - area.l, height = area.b - area.t;
    // At least one row is read, even if the area lies wholly outside.
    int above = av_clip(bounds.t - area.t, 0, height - 1), rows = av_clip(bounds.b - area.t, 1, height) - above;
    int left = av_clip(bounds.l - area.l, 0, width), right = av_clip(bounds.r - area.l, 0, width);
    const uint8_t *src = plane + av_clip(area.t, bounds.t, bounds.b - 1) * stride;
    uint8_t *first = dst + above * CLAMPED_STRIDE, *last = first + (rows - 1) * CLAMPED_STRIDE;
    if (left)
        repeat_column(first, src + bounds.l * size, stride, left * size, rows, depth);
    copy_roughly(first + left * size, src + FFMAX(area.l, bounds.l) * size, stride, (right - left) * size, rows);
    if (right < width)
        repeat_column(first + right * size, src + (bounds.r - 1) * size, stride, (width - right) * size, rows, depth);
    copy_roughly(dst, first, 0, width * size, above);
    copy_roughly(last + CLAMPED_STRIDE, last, 0, width * size, height - above - rows);
}

void vvc_copy_clamped(uint8_t *dst, const uint8_t *plane, ptrdiff_t stride, const VVCRect *bounds, const VVCRect *area,
                      int depth) {
    AT_DEPTH(depth, copy_clamped, dst, plane, stride, *bounds, *area);
}
