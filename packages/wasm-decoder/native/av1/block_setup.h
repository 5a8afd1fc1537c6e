// Makes libaom's decoder ready for a block, and leaves the block's traces for its neighbours. libaom does this with a
// memcpy or memset for each row, and for each block works out the quantisers of all segments.
#pragma once

#include "av1/common/quant_common.h"
#include "av1/common/reconinter.h"

#include "blocks.h"

/** Sets a power of two of bytes, up to 32, and no more, as the next may belong to a tile on another thread. */
INLINE void fill_contexts(void *contexts, int count, int value) {
    uint8_t *to = contexts;
    v128_t bytes = splat8(value);
    if (count >= 16)
        store(to, bytes), store(to + count - 16, bytes);
    else if (count >= 4)
        store32(to, bytes), store32(to + count - 4, bytes);
    else
        to[0] = to[count - 1] = value;
}

/**
 * libaom gives each 4x4 place of the frame a record, and uses the one at a block's corner. That spreads the records
 * over 20 MB at 1080p. Here a tile uses its share of them one after the other.
 */
INLINE MB_MODE_INFO *next_record(const CommonModeInfoParams *grid, const MACROBLOCKD *xd, int row, int column) {
    const TileInfo *tile = &xd->tile;
    if (row != tile->mi_row_start || column != tile->mi_col_start)
        return xd->mi[0] + 1;
    return grid->mi_alloc + row * grid->mi_alloc_stride + column * (tile->mi_row_end - row);
}

/** Points the grid to a new record for a block of which `width` by `height` places are in the frame. */
INLINE MB_MODE_INFO *place_block(AV1_COMMON *cm, MACROBLOCKD *xd, int row, int column, int width, int height) {
    const CommonModeInfoParams *grid = &cm->mi_params;
    MB_MODE_INFO *block = next_record(grid, xd, row, column);
    // The parser sets bit fields, which would wait for a record that is not in the cache. Whole stores do not.
    FOR_UNROLLED(size_t at = 0; at < sizeof *block; at += 16)
    store((uint8_t *)block + AOMMIN(at, sizeof *block - 16), (v128_t){0});
    int stride = grid->mi_stride;
    MB_MODE_INFO **line = xd->mi = grid->mi_grid_base + row * stride + column;
    xd->tx_type_map = grid->tx_type_map + row * stride + column, xd->tx_type_map_stride = stride;
    v128_t four = splat32((intptr_t)block);
#define EACH_LINE NO_UNROLL for (; height--; line += stride)
    if (width < 4) {
        EACH_LINE line[0] = line[width - 1] = block;
    } else if (width <= 8) {
        EACH_LINE store(line, four), store(line + width - 4, four);
    } else {
        EACH_LINE {
            store(line, four), store(line + 4, four), store(line + width - 8, four), store(line + width - 4, four);
            NO_UNROLL
            for (int x = 8; x < width - 8; x += 4)
                store(line + x, four);
        }
    }
#undef EACH_LINE
    return block;
}

/** Points each plane to the block's samples and contexts. */
INLINE void place_planes(const AV1_COMMON *cm, MACROBLOCKD *xd, int row, int column) {
    const YV12_BUFFER_CONFIG *picture = &cm->cur_frame->buf;
    FOR_UNROLLED(int plane = 0; plane < 3; plane++) {
        if (plane && cm->seq_params->monochrome)
            break;
        struct macroblockd_plane *pd = &xd->plane[plane];
        int chroma = plane > 0, shift_x = chroma ? pd->subsampling_x : 0, shift_y = chroma ? pd->subsampling_y : 0;
        int x = column >> shift_x, y = row >> shift_y, stride = picture->strides[chroma];
        pd->width = AOMMAX(xd->width * MI_SIZE >> shift_x, 4), pd->height = AOMMAX(xd->height * MI_SIZE >> shift_y, 4);
        pd->above_entropy_context = xd->above_entropy_context[plane] + x;
        pd->left_entropy_context = xd->left_entropy_context[plane] + ((row & MAX_MIB_MASK) >> shift_y);
        pd->dst = (struct buf_2d){picture->buffers[plane] + (y * stride + x) * MI_SIZE, picture->buffers[plane],
                                  picture->crop_widths[chroma], picture->crop_heights[chroma], stride};
    }
}

/** For a block without coefficients. */
INLINE void clear_coefficient_contexts(const AV1_COMMON *cm, const MACROBLOCKD *xd) {
    FOR_UNROLLED(int plane = 0; plane < 3; plane++) {
        if (plane && (cm->seq_params->monochrome || !xd->is_chroma_ref))
            break;
        const struct macroblockd_plane *pd = &xd->plane[plane];
        fill_contexts(pd->above_entropy_context, pd->width / MI_SIZE, 0);
        fill_contexts(pd->left_entropy_context, pd->height / MI_SIZE, 0);
    }
}

/** For a frame in which each superblock adjusts the quantiser. */
INLINE void update_quantisers(const AV1_COMMON *cm, MACROBLOCKD *xd, int segment) {
    const CommonQuantParams *q = &cm->quant_params;
    int index = av1_get_qindex(&cm->seg, segment, xd->current_base_qindex);
    int dc[] = {q->y_dc_delta_q, q->u_dc_delta_q, q->v_dc_delta_q}, ac[] = {0, q->u_ac_delta_q, q->v_ac_delta_q};
    for (int plane = 0; plane < av1_num_planes(cm); plane++) {
        xd->plane[plane].seg_dequant_QTX[segment][0] = av1_dc_quant_QTX(index, dc[plane], xd->bd);
        xd->plane[plane].seg_dequant_QTX[segment][1] = av1_ac_quant_QTX(index, ac[plane], xd->bd);
    }
}
