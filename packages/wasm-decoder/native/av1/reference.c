// Reaches into references beyond their edges, and along affine models.
#include "reference.h"

INLINE v128_t repeat(const uint8_t *sample, int deep) {
    return deep ? wasm_v128_load16_splat(sample) : wasm_v128_load8_splat(sample);
}

INLINE void fill_run(uint8_t *row, int start, int end, v128_t samples) {
    NO_UNROLL
    for (; start < end; start += 16)
        store(row + start, samples);
}

/** Each run may overshoot into the next. */
void av1_pad(Padded padded, const YV12_BUFFER_CONFIG *picture, int plane, int x, int y, int width, int height,
             int depth) {
    int deep = depth > 8, last_x = picture->crop_widths[plane > 0] - 1, last_y = picture->crop_heights[plane > 0] - 1;
    int start = clamp(-x, 0, width) << deep, end = clamp(last_x + 1 - x, 0, width) << deep;
    const uint8_t *samples = address_of(picture->buffers[plane], depth);
    int stride = picture->strides[plane > 0] << deep, bytes = width << deep;
    uint8_t *to = padded[0];
    for (int last = y + height; y < last; y++, to += sizeof *padded) {
        const uint8_t *line = samples + clamp(y, 0, last_y) * stride;
        if (start)
            fill_run(to, 0, start, repeat(line, deep));
        NO_UNROLL
        for (int at = start; at < end; at += 32) {
            const uint8_t *from = opaque(line + (x * (1 + deep) + at));
            store(to + at, load(from)), store(to + at + 16, load(from + 16));
        }
        if (end < bytes)
            fill_run(to, end, bytes, repeat(line + (last_x << deep), deep));
    }
}

void av1_warp_area(const YV12_BUFFER_CONFIG *picture, const Area *area, const WarpedMotionParams *model,
                   int16_t *precise) {
    int chroma = area->plane > 0, deep = area->depth > 8, stride = picture->strides[chroma];
    Warp from = {.alpha = model->alpha, .beta = model->beta, .gamma = model->gamma, .delta = model->delta};
    Padded padded;
    for (int top = 0; top < area->height; top += 8) {
        for (int left = 0; left < area->width; left += 8) {
            // The model moves the centre of each 8x8 block, in luma samples with 16 bits below the point.
            int64_t centre_x = (area->x + left + 4) << area->shift_x, centre_y = (area->y + top + 4) << area->shift_y;
            int64_t moved_x =
                (model->wmmat[2] * centre_x + model->wmmat[3] * centre_y + model->wmmat[0]) >> area->shift_x;
            int64_t moved_y =
                (model->wmmat[4] * centre_x + model->wmmat[5] * centre_y + model->wmmat[1]) >> area->shift_y;
            int x = (moved_x >> 16) - WARP_AREA / 2, y = (moved_y >> 16) - WARP_AREA / 2;
            from.phase_x = ((int)(moved_x & 0xffff) - 4 * (from.alpha + from.beta)) & ~63;
            from.phase_y = ((int)(moved_y & 0xffff) - 4 * (from.gamma + from.delta)) & ~63;
            if ((x | y | (picture->crop_widths[chroma] - x - WARP_AREA) |
                 (picture->crop_heights[chroma] - y - WARP_AREA)) >= 0) {
                from.samples = address_of(picture->buffers[area->plane] + y * stride + x, area->depth),
                from.stride = stride << deep;
            } else {
                av1_pad(padded, picture, area->plane, x, y, WARP_AREA, WARP_AREA, area->depth);
                from.samples = padded[0], from.stride = sizeof *padded;
            }
            if (precise)
                av1_warp_block((uint8_t *)(precise + top * area->width + left), 2 * area->width, &from, 1, area->depth);
            else
                av1_warp_block(area->dst + top * area->stride + (left << deep), area->stride, &from, 0, area->depth);
        }
    }
}
