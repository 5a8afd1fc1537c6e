// Copies a block that reaches outside its picture, repeating the picture's border samples.
#include "libavcodec/videodsp.h"
#include "libavutil/common.h"

#include "pixels.h"

/** Writes exactly `bytes` bytes, with a last store that overlaps: memcpy and memset are calls out of the module. */
INLINE void write_run(uint8_t *dst, const uint8_t *src, v128_t fill, int bytes) {
    if (bytes >= 16) {
        NO_UNROLL
        for (int x = 0; x < bytes - 16; x += 16)
            store(dst + x, src ? load(src + x) : fill);
        store(dst + bytes - 16, src ? load(src + bytes - 16) : fill);
    } else if (bytes >= 8) {
        store64(dst, src ? load64(src) : fill);
        store64(dst + bytes - 8, src ? load64(src + bytes - 8) : fill);
    } else if (bytes >= 4) {
        store32(dst, src ? load32(src) : fill);
        store32(dst + bytes - 4, src ? load32(src + bytes - 4) : fill);
    } else if (bytes) {
        u8x16 first = src ? load32(src) : fill;
        dst[0] = first[0];
        if (bytes > 1)
            dst[1] = first[1];
        if (bytes > 2)
            dst[2] = first[2];
    }
}

INLINE v128_t repeat(const uint8_t *sample, int size) {
    return size == 2 ? wasm_v128_load16_splat(sample) : wasm_v128_load8_splat(sample);
}

INLINE void emulate(uint8_t *dst, const uint8_t *src, ptrdiff_t dst_stride, ptrdiff_t src_stride, int width, int height,
                    int x, int y, int picture_width, int picture_height, int size) {
    if (!picture_width || !picture_height)
        return;
    // A damaged vector may have taken `src` around address 0, and only an integer may come back that way.
    const uint8_t *picture = (const uint8_t *)((uintptr_t)src - y * src_stride - x * size);
    int before = av_clip(-x, 0, width), after = av_clip(x + width - picture_width, 0, width);
    int inside = width - before - after;
    for (int row = 0; row < height; row++, dst += dst_stride) {
        const uint8_t *line = picture + av_clip(y + row, 0, picture_height - 1) * src_stride;
        const uint8_t *first = line + (x + before) * size;
        __builtin_assume(first);
        if (before)
            write_run(dst, NULL, repeat(line, size), before * size);
        write_run(dst + before * size, first, (v128_t){0}, inside * size);
        if (after)
            write_run(dst + (width - after) * size, NULL, repeat(line + (picture_width - 1) * size, size),
                      after * size);
    }
}

#define EMULATE(name, size)                                                                                            \
    static void name(uint8_t *dst, const uint8_t *src, ptrdiff_t dst_stride, ptrdiff_t src_stride, int width,          \
                     int height, int x, int y, int picture_width, int picture_height) {                                \
        emulate(dst, src, dst_stride, src_stride, width, height, x, y, picture_width, picture_height, size);           \
    }
EMULATE(emulate_bytes, 1)
EMULATE(emulate_words, 2)

void __real_ff_videodsp_init(VideoDSPContext *dsp, int depth);

void __wrap_ff_videodsp_init(VideoDSPContext *dsp, int depth) {
    __real_ff_videodsp_init(dsp, depth);
    dsp->emulated_edge_mc = depth > 8 ? emulate_words : emulate_bytes;
}
