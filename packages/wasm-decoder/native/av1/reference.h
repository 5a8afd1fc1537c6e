// Finds the samples of a reference that an area of the picture is predicted from.
#pragma once

#include "av1/inter.h"
#include "blocks.h"

/** How far the filters reach around a block. */
enum { BEFORE = 3, AFTER = 4 };

/** A copy of a block that crosses the edge of its reference, with room for whole vectors at the end of each row. */
typedef uint8_t Padded[BEFORE + MAX_BLOCK + AFTER][2 * MAX_BLOCK + 48];

/** A rectangle of one plane of the picture, in that plane's samples. */
typedef struct {
    uint8_t *dst;
    ptrdiff_t stride;
    int plane, x, y, width, height, shift_x, shift_y, depth;
} Area;

/** Copies a rectangle of a plane, with the nearest sample for each one outside it. */
void av1_pad(Padded padded, const YV12_BUFFER_CONFIG *picture, int plane, int x, int y, int width, int height,
             int depth);

/** Predicts an area with an affine model: into `precise`, or if that is NULL into the picture. */
void av1_warp_area(const YV12_BUFFER_CONFIG *picture, const Area *area, const WarpedMotionParams *model,
                   int16_t *precise);

INLINE const int16_t *filter_for(InterpFilter kind, int size, int sixteenths) {
    const InterpFilterParams *filters = size <= 4 ? av1_interp_4tap : av1_interp_filter_params_list;
    return sixteenths ? filters[kind].filter_ptr + SUBPEL_TAPS * sixteenths : NULL;
}

INLINE const YV12_BUFFER_CONFIG *picture_of(const AV1_COMMON *cm, const MB_MODE_INFO *block, int index) {
    return &(block->use_intrabc ? cm->cur_frame : get_ref_frame_buf(cm, block->ref_frame[index]))->buf;
}

/** Follows motion vector `index` of a block from `area`, which may be in a neighbour of that block. */
INLINE Reference follow(const AV1_COMMON *cm, const Area *area, const MB_MODE_INFO *block, int index, Padded padded) {
    const YV12_BUFFER_CONFIG *picture = picture_of(cm, block, index);
    int chroma = area->plane > 0, deep = area->depth > 8, stride = picture->strides[chroma];
    int dx = block->mv[index].as_mv.col * 2 >> area->shift_x, dy = block->mv[index].as_mv.row * 2 >> area->shift_y;
    int x = area->x + (dx >> 4), y = area->y + (dy >> 4);
    Reference from = {.across = filter_for(block->interp_filters.as_filters.x_filter, area->width, dx & 15),
                      .down = filter_for(block->interp_filters.as_filters.y_filter, area->height, dy & 15)};
    int across = !!from.across, down = !!from.down;
    int room = (x - BEFORE * across) | (picture->crop_widths[chroma] - x - area->width - AFTER * across) |
               (y - BEFORE * down) | (picture->crop_heights[chroma] - y - area->height - AFTER * down);
    // A copy within the picture has been checked to lie in what is decoded, which may reach past the visible edge.
    if (room >= 0 || block->use_intrabc) {
        from.samples = address_of(picture->buffers[area->plane] + y * stride + x, area->depth);
        from.stride = stride << deep;
    } else {
        av1_pad(padded, picture, area->plane, x - BEFORE, y - BEFORE * down, BEFORE + area->width + AFTER,
                area->height + (BEFORE + AFTER) * down, area->depth);
        from.samples = padded[BEFORE * down] + (BEFORE << deep);
        from.stride = sizeof *padded;
    }
    return from;
}
