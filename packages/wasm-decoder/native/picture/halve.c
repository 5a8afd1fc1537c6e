// Scales a picture down by two, for one that has to wait its turn and is shown small. Each sample is the mean of four.
#include "halve.h"

#include <wasm_simd128.h>

#include "libavutil/pixdesc.h"

// Each of these makes 16 bytes from 32 of two rows.
static v128_t halve_bytes(const uint8_t *upper, const uint8_t *lower) {
    v128_t means[2];
    for (int i = 0; i < 2; i++) {
        v128_t sums = wasm_i16x8_add(wasm_u16x8_extadd_pairwise_u8x16(wasm_v128_load(upper + 16 * i)),
                                     wasm_u16x8_extadd_pairwise_u8x16(wasm_v128_load(lower + 16 * i)));
        means[i] = wasm_u16x8_shr(wasm_i16x8_add(sums, wasm_i16x8_splat(2)), 2);
    }
    return wasm_u8x16_narrow_i16x8(means[0], means[1]);
}

static v128_t halve_words(const uint8_t *upper, const uint8_t *lower) {
    v128_t means[2];
    for (int i = 0; i < 2; i++) {
        v128_t sums = wasm_i32x4_add(wasm_u32x4_extadd_pairwise_u16x8(wasm_v128_load(upper + 16 * i)),
                                     wasm_u32x4_extadd_pairwise_u16x8(wasm_v128_load(lower + 16 * i)));
        means[i] = wasm_u32x4_shr(wasm_i32x4_add(sums, wasm_i32x4_splat(2)), 2);
    }
    return wasm_u16x8_narrow_i32x4(means[0], means[1]);
}

// `size` is the bytes of a sample. In a row of odd length the last sample stands in for its missing neighbour.
static void halve_row(uint8_t *to, const uint8_t *upper, const uint8_t *lower, int columns, int size) {
    int done = 0;
    for (; 2 * done + 32 <= columns * size; done += 16)
        wasm_v128_store(to + done, size == 1 ? halve_bytes(upper + 2 * done, lower + 2 * done)
                                             : halve_words(upper + 2 * done, lower + 2 * done));
    for (int left = 2 * done / size; left < columns; left += 2) {
        int right = FFMIN(left + 1, columns - 1);
        if (size == 1) {
            to[left / 2] = (upper[left] + upper[right] + lower[left] + lower[right] + 2) >> 2;
        } else {
            const uint16_t *a = (const uint16_t *)upper, *b = (const uint16_t *)lower;
            ((uint16_t *)to)[left / 2] = (a[left] + a[right] + b[left] + b[right] + 2) >> 2;
        }
    }
}

AVFrame *halve(const AVFrame *frame) {
    AVFrame *half = av_frame_alloc();
    if (!half)
        return NULL;
    half->format = frame->format;
    half->width = AV_CEIL_RSHIFT(frame->width, 1);
    half->height = AV_CEIL_RSHIFT(frame->height, 1);
    if (av_frame_get_buffer(half, 0) < 0) {
        av_frame_free(&half);
        return NULL;
    }
    const AVPixFmtDescriptor *format = av_pix_fmt_desc_get(frame->format);
    for (int plane = 0; plane < format->nb_components; plane++) {
        int is_chroma = plane == 1 || plane == 2;
        int columns = AV_CEIL_RSHIFT(frame->width, is_chroma ? format->log2_chroma_w : 0);
        int rows = AV_CEIL_RSHIFT(frame->height, is_chroma ? format->log2_chroma_h : 0);
        int stride = frame->linesize[plane];
        for (int row = 0; row < rows; row += 2) {
            const uint8_t *upper = frame->data[plane] + row * stride;
            halve_row(half->data[plane] + row / 2 * half->linesize[plane], upper,
                      row + 1 < rows ? upper + stride : upper, columns, format->comp[0].step);
        }
    }
    return half;
}
