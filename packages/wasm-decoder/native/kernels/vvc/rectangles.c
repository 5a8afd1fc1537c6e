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
