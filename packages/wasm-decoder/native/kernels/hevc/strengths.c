// The deblocking strengths along a transform block's top and left sides, and where partitions cross it (H.265 8.7.2.4).
#include "libavcodec/hevc/hevcdec.h"

#include "simd.h"

enum { INTRA_STRENGTH = 2 };

/** The two motion vectors and the pictures that they point into. A list that is not used has a value of its own. */
INLINE i32x4 describe_motion(const MvField *field, const RefPicList lists[2]) {
    static const i32x4 used[4] = {{0}, {-1, 0, -1, 0}, {0, -1, 0, -1}, {-1, -1, -1, -1}};
    i32x4 motion = load64(field->mv);
    motion[2] = lists[0].list[field->ref_idx[0] & (HEVC_MAX_REFS - 1)];
    motion[3] = lists[1].list[field->ref_idx[1] & (HEVC_MAX_REFS - 1)];
    return choose(used[field->pred_flag], motion, K32(INT32_MIN));
}

INLINE int is_far(i32x4 a, i32x4 b) {
    return any(wasm_u16x8_sub_sat(abs16(wasm_i16x8_sub_sat(a, b)), CONSTANT(i16x8, 3, 3, 3, 3, 0, 0, 0, 0)));
}

/** Two predictions match if they do list by list, or crosswise. */
INLINE int motion_differs(i32x4 a, i32x4 b) { return is_far(a, b) & is_far(a, wasm_i32x4_shuffle(b, b, 1, 0, 3, 2)); }

typedef struct {
    const HEVCLocalContext *lc;
    const HEVCLayerContext *layer;
    const HEVCSPS *sps;
    int size;
} Block;

INLINE const MvField *field_at(const Block *block, int x, int y) {
    int shift = block->sps->log2_min_pu_size;
    return block->lc->parent->cur_frame->tab_mvf + (y >> shift) * block->sps->min_pu_width + (x >> shift);
}

INLINE const uint8_t *coded_at(const Block *block, int x, int y) {
    int shift = block->sps->log2_min_tb_size;
    return block->layer->cbf_luma + (y >> shift) * block->sps->min_tb_width + (x >> shift);
}

/** An edge that starts at (x, y). Coefficients count only along the block's own sides. */
INLINE void mark_edge(const Block *block, int x, int y, const RefPicList *other_lists, int is_side, int vertical) {
    const HEVCSPS *sps = block->sps;
    const HEVCLayerContext *layer = block->layer;
    uint8_t *out = (vertical ? layer->vertical_bs : layer->horizontal_bs) + ((x + y * layer->bs_width) >> 2);
    int out_step = vertical ? layer->bs_width : 1, size = block->size;
    const MvField *fields = field_at(block, x, y), *others = field_at(block, x - vertical, y - !vertical);
    if (fields->pred_flag == PF_INTRA) {
        NO_UNROLL
        for (int i = 0; i < size; i += 4, out += out_step)
            *out = INTRA_STRENGTH;
        return;
    }

    int field_step = vertical ? sps->min_pu_width : 1, field_shift = sps->log2_min_pu_size;
    if (is_side && *coded_at(block, x, y)) {
        NO_UNROLL
        for (int i = 0; i < size; i += 4, out += out_step)
            *out = 1 + (others[(i >> field_shift) * field_step].pred_flag == PF_INTRA);
        return;
    }

    const RefPicList *lists = block->lc->parent->cur_frame->refPicList;
    const uint8_t *other_coded = coded_at(block, x - vertical, y - !vertical);
    int coded_step = vertical ? sps->min_tb_width : 1, coded_shift = sps->log2_min_tb_size, strength = 0;
    // The neighbour's motion seldom changes from one segment to the next, and an unsplit block's own never does.
    int is_split = block->lc->cu.part_mode != PART_2Nx2N;
    i32x4 motion = describe_motion(fields, lists), meaningful = CONSTANT(i32x4, -1, -1, 0xffffff, 0),
          previous = K32(-1);
    NO_UNROLL
    for (int i = 0; i < size; i += 4, out += out_step) {
        int at = (i >> field_shift) * field_step;
        i32x4 other = (i32x4)load(others + at) & meaningful;
        if (is_split || any(other ^ previous)) {
            if (is_split)
                motion = describe_motion(fields + at, lists);
            strength = others[at].pred_flag == PF_INTRA
                           ? INTRA_STRENGTH
                           : motion_differs(motion, describe_motion(others + at, other_lists));
            previous = other;
        }
        int coded = is_side && other_coded[(i >> coded_shift) * coded_step];
        *out = FFMAX(strength, coded);
    }
}

INLINE void mark_direction(const Block *block, const HEVCPPS *pps, int x, int y, int vertical) {
    const HEVCLocalContext *lc = block->lc;
    const HEVCContext *s = lc->parent;
    int position = vertical ? x : y, flags = position & ((1 << pps->sps->log2_ctb_size) - 1) ? 0 : lc->boundary_flags;
    int new_slice = flags & (vertical ? BOUNDARY_LEFT_SLICE : BOUNDARY_UPPER_SLICE);
    int new_tile = flags & (vertical ? BOUNDARY_LEFT_TILE : BOUNDARY_UPPER_TILE);
    const RefPicList *lists = s->cur_frame->refPicList;
    if (position && !(position & 7) && (!new_slice || s->sh.slice_loop_filter_across_slices_enabled_flag) &&
        (!new_tile || pps->loop_filter_across_tiles_enabled_flag))
        mark_edge(block, x, y, new_slice ? ff_hevc_get_ref_list(s->cur_frame, x - vertical, y - !vertical) : lists, 1,
                  vertical);

    // Strengths start each picture as zero, which is right for all edges within one partition.
    if (lc->cu.part_mode == PART_2Nx2N || lc->cu.pred_mode == MODE_INTRA)
        return;
    NO_UNROLL
    for (int offset = 8; offset < block->size; offset += 8) {
        int at_x = vertical ? x + offset : x, at_y = vertical ? y : y + offset;
        // Partitions meet at a half or a quarter of their coding block, which is no smaller than this block.
        if (!(offset & (block->size / 4 - 1)))
            mark_edge(block, at_x, at_y, lists, 0, vertical);
    }
}

void __wrap_ff_hevc_deblocking_boundary_strengths(HEVCLocalContext *lc, const HEVCLayerContext *layer,
                                                  const HEVCPPS *pps, int x, int y, int log2_size) {
    Block block = {lc, layer, pps->sps, 1 << log2_size};
    mark_direction(&block, pps, x, y, 0);
    mark_direction(&block, pps, x, y, 1);
}
