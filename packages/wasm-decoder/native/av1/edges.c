// Finds the edges to deblock, with their filters and levels. Each run of edge between the same two transform blocks is
// looked at once, where libaom looks at every four samples. Positions and sizes here are in units of four samples.
#include "av1/deblock.h"
#include "filters.h"

/** What lies on one side of an edge. No edge within `across` by `along` is filtered. */
typedef struct {
    const MB_MODE_INFO *block;
    int across, along, transform_across;
} Side;

INLINE Side side_at(const Frame *frame, int plane, int x, int y, bool vertical) {
    const CommonModeInfoParams *grid = &frame->cm->mi_params;
    int shift_x = plane ? frame->planes[plane].shift_x : 0, shift_y = plane ? frame->planes[plane].shift_y : 0;
    // Subsampled chroma belongs to the last of the blocks that share it.
    const MB_MODE_INFO *block =
        grid->mi_grid_base[(y << shift_y | shift_y) * grid->mi_stride + (x << shift_x | shift_x)];
    BLOCK_SIZE size = plane ? get_plane_block_size(block->bsize, shift_x, shift_y) : block->bsize;
    int width = mi_size_wide[size], height = mi_size_high[size];
    TX_SIZE transform = block->tx_size;
    if (frame->xd->lossless[block->segment_id])
        transform = TX_4X4;
    else if (plane)
        transform = av1_get_adjusted_tx_size(max_txsize_rect_lookup[size]);
    else if (is_inter_block(block) && !block->skip_txfm)
        transform = block->inter_tx_size[av1_get_txb_size_index(size, y & (height - 1), x & (width - 1))];
    if (!(block->skip_txfm && is_inter_block(block)))
        width = tx_size_wide_unit[transform], height = tx_size_high_unit[transform];
    return vertical ? (Side){block, width, height, tx_size_wide_unit[transform]}
                    : (Side){block, height, width, tx_size_high_unit[transform]};
}

/** For a frame in which each superblock adjusts the level. `kind` counts vertical luma, horizontal luma, U and V. */
NOINLINE int adjusted_level(const AV1_COMMON *cm, const MB_MODE_INFO *block, int kind, int has_own_motion) {
    const struct loopfilter *lf = &cm->lf;
    int level = kind < 2 ? lf->filter_level[kind] : kind == 2 ? lf->filter_level_u : lf->filter_level_v;
    level += cm->delta_q_info.delta_lf_multi ? block->delta_lf[kind] : block->delta_lf_from_base;
    level = clamp(level, 0, MAX_LOOP_FILTER);
    if (segfeature_active(&cm->seg, block->segment_id, SEG_LVL_ALT_LF_Y_V + kind))
        level = clamp(level + get_segdata(&cm->seg, block->segment_id, SEG_LVL_ALT_LF_Y_V + kind), 0, MAX_LOOP_FILTER);
    if (!lf->mode_ref_delta_enabled)
        return level;
    int delta =
        lf->ref_deltas[block->ref_frame[0]] + (block->ref_frame[0] > INTRA_FRAME ? lf->mode_deltas[has_own_motion] : 0);
    return clamp(level + delta * (1 << (level >> 5)), 0, MAX_LOOP_FILTER);
}

INLINE int level_of(const AV1_COMMON *cm, const MB_MODE_INFO *block, int plane, bool vertical) {
    int has_own_motion = (block->mode >= NEARESTMV) & (block->mode != GLOBALMV) & (block->mode != GLOBAL_GLOBALMV);
    if (cm->delta_q_info.delta_lf_present_flag)
        return adjusted_level(cm, block, plane ? plane + 1 : !vertical, has_own_motion);
    return cm->lf_info.lvl[plane][block->segment_id][!vertical][block->ref_frame[0]][has_own_motion];
}

INLINE void filter_run(const Frame *frame, int plane, int x, int y, int length, Side before, Side after,
                       bool vertical) {
    int level = level_of(frame->cm, after.block, plane, vertical) ?: level_of(frame->cm, before.block, plane, vertical);
    if (!level)
        return;
    const loop_filter_thresh *thresholds = &frame->cm->lf_info.lfthr[level];
    EdgeLimits limits = {thresholds->mblim[0], thresholds->lim[0], thresholds->hev_thr[0]};
    int room = AOMMIN(before.transform_across, after.transform_across);
    int taps = room == 1 ? 4 : plane ? 6 : room == 2 ? 8 : 14;
    const Plane *picture = &frame->planes[plane];
    uint8_t *edge = picture->samples + 4 * (y * picture->stride + (x << (frame->depth > 8)));
    av1_deblock(edge, picture->stride, vertical, 4 * length, taps, &limits, frame->depth);
}

/** Filters an area of at most 16 by 16. `u` runs across the edges and `v` along them. */
INLINE void filter_area(const Frame *frame, int plane, int first_u, int end_u, int first_v, int end_v, bool vertical) {
    // For each place across: how far along its edge is dealt with, and where the next edge is until there.
    uint8_t done[16] = {0}, next[16];
    for (int v = first_v, nearest; v < end_v; v = first_v + nearest) {
        nearest = 16;
        for (int u = first_u, i = 0; u < end_u; i = next[i], u = first_u + i) {
            if (first_v + done[i] <= v) {
                Side after = side_at(frame, plane, vertical ? u : v, vertical ? v : u, vertical);
                int end = AOMMIN((v | (after.along - 1)) + 1, end_v);
                if (u && !(u & (after.across - 1))) {
                    for (int from = v, to; from < end; from = to) {
                        Side before = side_at(frame, plane, vertical ? u - 1 : from, vertical ? from : u - 1, vertical);
                        to = AOMMIN((from | (before.along - 1)) + 1, end);
                        filter_run(frame, plane, vertical ? u : from, vertical ? from : u, to - from, before, after,
                                   vertical);
                    }
                }
                done[i] = end - first_v, next[i] = (u | (after.across - 1)) + 1 - first_u;
            }
            nearest = AOMMIN(nearest, done[i]);
        }
    }
}

INLINE void filter_plane(const Frame *frame, int plane, int index, bool vertical) {
    const Plane *picture = &frame->planes[plane];
    int columns = (picture->width + 3) / 4, area_width = 16 >> picture->shift_x, area_height = 16 >> picture->shift_y;
    int top = index * area_height, bottom = AOMMIN(top + area_height, (picture->height + 3) / 4);
    for (int left = 0; left < columns; left += area_width) {
        int right = AOMMIN(left + area_width, columns);
        filter_area(frame, plane, vertical ? left : top, vertical ? right : bottom, vertical ? top : left,
                    vertical ? bottom : right, vertical);
    }
}

void av1_deblock_rows(const Frame *frame, int index, bool vertical) {
    vertical ? filter_plane(frame, 0, index, true) : filter_plane(frame, 0, index, false);
    for (int plane = 1; plane < frame->plane_count; plane++)
        if (plane == 1 ? frame->cm->lf.filter_level_u : frame->cm->lf.filter_level_v)
            vertical ? filter_plane(frame, plane, index, true) : filter_plane(frame, plane, index, false);
}
