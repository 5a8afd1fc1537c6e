// Deblocks a row of the commonest kind: 8-bit 4:2:0, in a frame, below a row of the same slice. It takes the strengths
// (8.7.2.1) straight from the picture's tables, where FFmpeg first copies them to its caches, cell by cell.
#include "deblock.h"
#include "strengths.h"

/** One reference list of the row. */
typedef struct {
    const int16_t (*vectors)[2];
    const int8_t *references;
    /** By reference index, a number other than 0 that stands for the picture in both lists. */
    u8x16 pictures;
} List;

/** The motion of a macroblock, and of the column and the row that it borders on. */
typedef struct {
    /** Of the four quarters of the macroblock, then of its left neighbour, then of the one above; 0 for none. */
    u8x16 pictures;
    i16x8 rows[4], left, top;
} Surroundings;

INLINE i32x4 list_mask(int type, int list) { return splat32(-!!USES_LIST(type, list)); }

/** At the picture's left side, the macroblock stands in for its neighbour, whose edge then gets no strength. */
INLINE Surroundings load_surroundings(const H264Context *h, const List *lists, int list, int x, Types types) {
    const int16_t (*vectors)[2] = lists[list].vectors + 4 * x;
    const int8_t *references = lists[list].references + 4 * x;
    int back = x ? 1 : 0, stride = h->b_stride;
    i32x4 here = list_mask(types.here, list), left = list_mask(types.left, list), top = list_mask(types.top, list);
    Surroundings motion;
    FOR_UNROLLED (int y = 0; y < 4; y++)
        motion.rows[y] = load(vectors + y * stride) & here;
    motion.left = (i32x4)load32_rows(vectors - back, 4 * stride) & left, motion.top = load(vectors - stride) & top;
    u8x16 indices =
        zip64_low(zip32_low(load32(references), load32(references - 4 * back)), load32(references - 4 * h->mb_stride));
    motion.pictures = lookup(lists[list].pictures, indices) & (u8x16)zip64_low(zip32_low(here, left), top);
    return motion;
}

INLINE Motion own_motion(const Surroundings *m) {
    u8x16 order = CONSTANT(u8x16, 0, 0, 1, 1, 0, 0, 1, 1, 2, 2, 3, 3, 2, 2, 3, 3);
    return (Motion){lookup(m->pictures, order), {m->rows[0], m->rows[1], m->rows[2], m->rows[3]}};
}

INLINE Motion motion_above(const Surroundings *m) {
    u8x16 order = CONSTANT(u8x16, 10, 10, 11, 11, 0, 0, 1, 1, 0, 0, 1, 1, 2, 2, 3, 3);
    return (Motion){lookup(m->pictures, order), {m->top, m->rows[0], m->rows[1], m->rows[2]}};
}

INLINE Motion motion_to_left(const Surroundings *m) {
    u8x16 order = CONSTANT(u8x16, 5, 0, 0, 1, 5, 0, 0, 1, 7, 2, 2, 3, 7, 2, 2, 3);
    return (Motion){lookup(m->pictures, order),
                    {SLIDE(SLIDE(m->left, m->left, 4), m->rows[0], 12),
                     SLIDE(SLIDE(m->left, m->left, 8), m->rows[1], 12),
                     SLIDE(SLIDE(m->left, m->left, 12), m->rows[2], 12), SLIDE(m->left, m->rows[3], 12)}};
}

/** These two pair a macroblock that has one motion with the four blocks to its left, and then the four above. */
INLINE Motion whole_motion(const Surroundings *m) {
    return (Motion){lookup(m->pictures, (v128_t){0}), {m->rows[0], m->rows[0], m->rows[0], m->rows[0]}};
}

INLINE Motion border_motion(const Surroundings *m) {
    return (Motion){lookup(m->pictures, CONSTANT(u8x16, 5, 5, 7, 7, 10, 10, 11, 11)),
                    {m->left, m->top, m->left, m->top}};
}

#define MOVED(here, there)                                                                                             \
    (has_two_lists ? moved_both_ways((Motion[]){here(motion), here(motion + 1)},                                       \
                                     (Motion[]){there(motion), there(motion + 1)}, tolerance)                          \
                   : difference((Motion[]){here(motion)}, (Motion[]){there(motion)}, tolerance))

INLINE void find_strengths(u8x16 strengths[2], const H264Context *h, const List *lists, int has_two_lists, int x,
                           int index, Types types) {
    u8x16 tolerance = K8(3);
    Surroundings motion[2];
    FOR_UNROLLED (int list = 0; list <= has_two_lists; list++)
        motion[list] = load_surroundings(h, lists, list, x, types);
    u8x16 left = load(h->non_zero_count[index - 1]), top = load(h->non_zero_count[index - h->mb_stride]);
    if (IS_16X16(types.here) && !(h->cbp_table[index] & 15)) {
        u8x16 counts = zip32_low(lookup(left, CONSTANT(u8x16, 3, 7, 11, 15)), SLIDE(top, top, 12));
        return split_border(strengths, strengths_of(MOVED(whole_motion, border_motion), counts));
    }
    u8x16 counts = load(h->non_zero_count[index]);
    u8x16 to_left = (u8x16)wasm_i32x4_shl(counts, 8) | (u8x16)wasm_u32x4_shr(left, 24);
    strengths[0] = by_columns(strengths_of(MOVED(own_motion, motion_to_left), counts | to_left));
    strengths[1] = strengths_of(MOVED(own_motion, motion_above), counts | (u8x16)SLIDE(top, counts, 12));
}

/** Intra prediction in the next row needs the last line as it is before filtering. */
INLINE void keep_last_line(uint8_t *border, const Macroblock *mb) {
    store(border, load(mb->y + 15 * mb->stride));
    store(border + 16, zip64_low(load64(mb->cb + 7 * mb->chroma_stride), load64(mb->cr + 7 * mb->chroma_stride)));
}

INLINE int is_common_row(const H264Context *h, const H264SliceContext *sl, int start) {
    // CAVLC's counts for the 8x8 transform are not the ones that deblocking needs.
    return sl->deblocking_filter && !h->postpone_filter && !FIELD_OR_MBAFF_PICTURE(h) && !h->pixel_shift &&
           CHROMA(h) == 1 && !h->ps.pps->chroma_qp_diff && (CABAC(h) || !h->ps.pps->transform_8x8_mode) &&
           sl->ref_count[0] <= 16 && sl->ref_count[1] <= 16 && !start && sl->mb_y &&
           h->slice_table[(sl->mb_y - 1) * h->mb_stride] == sl->slice_num;
}

int h264_deblock_row(const H264Context *h, H264SliceContext *sl, int start, int end) {
    if (!is_common_row(h, sl, start))
        return 0;
    int first = sl->mb_y * h->mb_stride;
    List lists[2];
    for (int list = 0; list < sl->list_count; list++) {
        lists[list].vectors = h->cur_pic.motion_val[list] + 4 * sl->mb_y * h->b_stride;
        lists[list].references = h->cur_pic.ref_index[list] + 4 * first;
        for (int i = 0; i < 16; i++)
            lists[list].pictures[i] = h->ref2frm[sl->slice_num % MAX_SLICES][list][2 + i] + 1;
    }
    uint8_t *const *planes = h->cur_pic.f->data;
    ptrdiff_t chroma = 8 * sl->mb_y * sl->uvlinesize;
    Macroblock mb = {h,
                     planes[0] + 16 * sl->mb_y * sl->linesize,
                     planes[1] + chroma,
                     planes[2] + chroma,
                     sl->linesize,
                     sl->uvlinesize};
    NO_UNROLL
    for (int x = 0; x < end; x++, mb.y += 16, mb.cb += 8, mb.cr += 8) {
        int index = first + x, top_index = index - h->mb_stride;
        keep_last_line(sl->top_borders[1][x], &mb);
        const int8_t *qps = h->cur_pic.qscale_table;
        if (FFMAX3(qps[index], qps[index - 1], qps[top_index]) <= sl->qp_thresh)
            continue;
        const uint32_t *all_types = h->cur_pic.mb_type;
        Types types = {all_types[index], x ? all_types[index - 1] : 0, all_types[top_index]};
        u8x16 strengths[2] = {K8(3), K8(3)};
        if (!IS_INTRA(types.here)) {
            if (sl->list_count == 2)
                find_strengths(strengths, h, lists, 1, x, index, types);
            else
                find_strengths(strengths, h, lists, 0, x, index, types);
        }
        apply_types(strengths, types, 0);
        if (any(strengths[0] | strengths[1]))
            filter_macroblock(mb, sl, strengths, types.here, index, top_index, 8, 0);
    }
    sl->mb_x = end;
    return 1;
}
