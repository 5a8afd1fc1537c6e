// Chooses how an inter block is predicted, and calls the kernels. libaom's own way there describes each plane of each
// reference in several structures first, which for small blocks costs as much as the filters do.
#include "av1/common/reconinter.h"
// This one needs the one above.
#include "av1/common/obmc.h"

#include "reference.h"

INLINE Area area_of(const MACROBLOCKD *xd, int plane) {
    const struct macroblockd_plane *pd = &xd->plane[plane];
    int depth = xd->bd, shift_x = pd->subsampling_x, shift_y = pd->subsampling_y;
    // The chroma of a block four samples wide or high also covers the block before it.
    return (Area){.dst = address_of(pd->dst.buf, depth),
                  .stride = pd->dst.stride << (depth > 8),
                  .plane = plane,
                  .x = (xd->mi_col >> shift_x) * MI_SIZE,
                  .y = (xd->mi_row >> shift_y) * MI_SIZE,
                  .width = pd->width,
                  .height = pd->height,
                  .shift_x = shift_x,
                  .shift_y = shift_y,
                  .depth = depth};
}

INLINE Area part_of(Area area, int x, int y, int width, int height) {
    area.dst += y * area.stride + (x << (area.depth > 8));
    area.x += x, area.y += y, area.width = width, area.height = height;
    return area;
}

/** Predicts an area from the first motion vector of another block. */
NOINLINE void predict_like(const AV1_COMMON *cm, const Area *area, const MB_MODE_INFO *block) {
    Padded padded;
    Reference from = follow(cm, area, block, 0, padded);
    av1_predict(area->dst, area->stride, &from, area->width, area->height, area->depth);
}

/** The affine model that a block's reference is warped with, if there is one. */
INLINE const WarpedMotionParams *warp_of(const MACROBLOCKD *xd, const MB_MODE_INFO *block, int index) {
    if (xd->cur_frame_force_integer_mv)
        return NULL;
    if (block->motion_mode == WARPED_CAUSAL && !block->wm_params.invalid)
        return &block->wm_params;
    const WarpedMotionParams *global = &xd->global_motion[block->ref_frame[index]];
    return is_global_mv_block(block, global->wmtype) && !global->invalid ? global : NULL;
}

/** Predicts the chroma that blocks of four luma samples share, in a piece for each. That needs all to be inter blocks.
 */
static bool predict_shared_chroma(const AV1_COMMON *cm, const MACROBLOCKD *xd, const Area *area) {
    int left = xd->width == 1 && area->shift_x, up = xd->height == 1 && area->shift_y;
    MB_MODE_INFO *const *first = xd->mi - up * xd->mi_stride - left;
    if (xd->mi[0]->use_intrabc || !is_inter_block(first[0]) || !is_inter_block(first[left]) ||
        !is_inter_block(xd->mi[-left]))
        return false;
    int width = area->width >> left, height = area->height >> up;
    for (int row = 0; row <= up; row++) {
        for (int column = 0; column <= left; column++) {
            Area piece = part_of(*area, column * width, row * height, width, height);
            predict_like(cm, &piece, first[row * xd->mi_stride + column]);
        }
    }
    return true;
}

/** The general case of two references: either may be warped, and their shares may differ. */
NOINLINE void predict_blend(const AV1_COMMON *cm, MACROBLOCKD *xd, const Area *area,
                            const WarpedMotionParams *const warps[2]) {
    const MB_MODE_INFO *block = xd->mi[0];
    _Alignas(16) int16_t precise[2][MAX_BLOCK * MAX_BLOCK];
    Padded padded;
    for (int index = 0; index < 2; index++) {
        if (warps[index]) {
            av1_warp_area(picture_of(cm, block, index), area, warps[index], precise[index]);
            continue;
        }
        Reference from = follow(cm, area, block, index, padded);
        av1_predict_precise(precise[index], &from, area->width, area->height, area->depth);
    }
    const INTERINTER_COMPOUND_DATA *compound = &block->interinter_comp;
    Mask mask = {.stride = block_size_wide[block->bsize], .shift_x = area->shift_x, .shift_y = area->shift_y};
    if (compound->type == COMPOUND_WEDGE) {
        mask.shares = av1_get_contiguous_soft_mask(compound->wedge_index, compound->wedge_sign, block->bsize);
    } else if (compound->type == COMPOUND_DIFFWTD) {
        mask.shares = xd->seg_mask;
        if (area->plane == 0)
            av1_difference_mask(xd->seg_mask, precise[0], precise[1], compound->mask_type == DIFFWTD_38_INV,
                                area->width, area->height, area->depth);
    } else {
        int first_sixteenths, second_sixteenths, by_distance;
        av1_dist_wtd_comp_weight_assign(cm, block, &first_sixteenths, &second_sixteenths, &by_distance, 1);
        mask.everywhere = 4 * first_sixteenths;
    }
    av1_blend(area->dst, area->stride, precise[0], precise[1], &mask, area->width, area->height, area->depth);
}

INLINE void predict_mean(const AV1_COMMON *cm, const MB_MODE_INFO *block, const Area *area) {
    _Alignas(16) int16_t precise[MAX_BLOCK * MAX_BLOCK];
    Padded padded[2];
    Reference from[2] = {follow(cm, area, block, 0, padded[0]), follow(cm, area, block, 1, padded[1])};
    if (!from[0].across && !from[0].down && !from[1].across && !from[1].down)
        return av1_average(area->dst, area->stride, from, area->width, area->height, area->depth);
    av1_predict_precise(precise, &from[0], area->width, area->height, area->depth);
    av1_predict_mean(area->dst, area->stride, precise, &from[1], area->width, area->height, area->depth);
}

/** Blends the motion of a neighbour above, or with `is_left` beside, into the near half of the block. */
static void overlap_neighbour(MACROBLOCKD *xd, int row, int column, uint8_t length, int is_left,
                              MB_MODE_INFO *neighbour, void *cm, int planes) {
    _Alignas(16) uint8_t prediction[64][2 * 64];
    for (int plane = 0; plane < planes; plane++) {
        if (av1_skip_u4x4_pred_in_obmc(xd->mi[0]->bsize, &xd->plane[plane], is_left))
            continue;
        Area all = area_of(xd, plane);
        int width = (is_left ? AOMMIN(xd->width, 16) / 2 : length) * MI_SIZE >> all.shift_x;
        int height = (is_left ? length : AOMMIN(xd->height, 16) / 2) * MI_SIZE >> all.shift_y;
        const uint8_t *kept = av1_get_obmc_mask(is_left ? width : height);
        // The last quarter of the overlap keeps all of its own prediction, and is left out where the rest is
        // still an even number of rows.
        if (!is_left && height >= 8)
            height -= height / 4;
        Area own = part_of(all, column * MI_SIZE >> all.shift_x, row * MI_SIZE >> all.shift_y, width, height),
             other = own;
        other.dst = prediction[0], other.stride = sizeof *prediction;
        predict_like(cm, &other, neighbour);
        av1_overlap(own.dst, own.stride, other.dst, other.stride, kept, is_left, width, height, own.depth);
    }
}

INLINE bool is_scaled(const AV1_COMMON *cm, MV_REFERENCE_FRAME reference) {
    if (reference < LAST_FRAME)
        return false;
    const struct scale_factors *scale = get_ref_scale_factors_const(cm, reference);
    return scale->x_scale_fp != REF_NO_SCALE || scale->y_scale_fp != REF_NO_SCALE;
}

static bool is_any_scaled(const AV1_COMMON *cm) {
    bool found = false;
    for (int reference = LAST_FRAME; reference <= ALTREF_FRAME; reference++)
        found |= is_scaled(cm, reference);
    return found;
}

static void mix_with_intra(const AV1_COMMON *cm, MACROBLOCKD *xd, int plane) {
    const struct buf_2d *dst = &xd->plane[plane].dst;
    BUFFER_SET neighbours = {0};
    neighbours.plane[plane] = dst->buf, neighbours.stride[plane] = dst->stride;
    av1_build_interintra_predictor(cm, xd, dst->buf, dst->stride, &neighbours, plane, xd->mi[0]->bsize);
}

bool av1_predict_unscaled_block(const AV1_COMMON *cm, MACROBLOCKD *xd) {
    const MB_MODE_INFO *block = xd->mi[0];
    bool is_thin = xd->width == 1 || xd->height == 1, overlaps = block->motion_mode == OBMC_CAUSAL;
    if ((is_thin || overlaps) && !block->use_intrabc
            ? is_any_scaled(cm)
            : is_scaled(cm, block->ref_frame[0]) || is_scaled(cm, block->ref_frame[1]))
        return false;

    if (!(xd->mi_row & 15) && !((xd->mi_col - xd->tile.mi_col_start) % PREFETCH_COLUMNS) && xd->up_available)
        av1_prefetch_references(cm, xd);
    bool is_compound = has_second_ref(block);
    bool is_even = block->compound_idx && !is_masked_compound_type(block->interinter_comp.type);
    const WarpedMotionParams *warps[2] = {warp_of(xd, block, 0), is_compound ? warp_of(xd, block, 1) : NULL};
    int planes = xd->is_chroma_ref ? av1_num_planes(cm) : 1;
    NO_UNROLL
    for (int plane = 0; plane < planes; plane++) {
        Area area = area_of(xd, plane);
        if (area.width < 8 || area.height < 8)
            warps[0] = warps[1] = NULL;
        if (is_compound && is_even && !warps[0] && !warps[1])
            predict_mean(cm, block, &area);
        else if (is_compound)
            predict_blend(cm, xd, &area, warps);
        else if (warps[0])
            av1_warp_area(picture_of(cm, block, 0), &area, warps[0], NULL);
        else if (!(is_thin && plane && predict_shared_chroma(cm, xd, &area)))
            predict_like(cm, &area, block);
        if (is_interintra_pred(block))
            mix_with_intra(cm, xd, plane);
    }
    if (overlaps) {
        foreach_overlappable_nb_above(cm, xd, max_neighbor_obmc[mi_size_wide_log2[block->bsize]], overlap_neighbour,
                                      (void *)cm);
        foreach_overlappable_nb_left(cm, xd, max_neighbor_obmc[mi_size_high_log2[block->bsize]], overlap_neighbour,
                                     (void *)cm);
    }
    return true;
}
