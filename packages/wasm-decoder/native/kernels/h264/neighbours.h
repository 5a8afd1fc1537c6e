// Copies what the CABAC parser needs of an inter macroblock's neighbours into FFmpeg's caches, which have a cell for
// each 4x4 block, eight to a row. Whether a neighbour uses a reference list is all but random, so its motion is read
// in any case, and masked.
#pragma once

#include "libavcodec/h264_mvpred.h"

#include "simd.h"

/** A missing neighbour has the type 0, and the addresses of the macroblock itself, which are safe to read. */
typedef struct {
    int type, index;
    /** Of its first motion vector. */
    int first_vector;
} Neighbour;

/** `right` and `down` count macroblocks of the frame or the field. */
INLINE Neighbour neighbour(const H264Context *h, const H264SliceContext *sl, int type, int right, int down) {
    int x = sl->mb_x + (type ? right : 0), y = sl->mb_y + (type ? down * (1 << MB_FIELD(sl)) : 0);
    return (Neighbour){type, x + y * h->mb_stride, 4 * (x + y * h->b_stride)};
}

/** All ones or all zeros. */
INLINE int list_mask(Neighbour n, int list) {
    int mask = -!!USES_LIST(n.type, list);
    __asm__("" : "+r"(mask));
    return mask;
}

/** The reference index of one quarter of a neighbour. */
INLINE int8_t reference_of(const H264Context *h, Neighbour n, int list, int quarter) {
    return (h->cur_pic.ref_index[list][4 * n.index + quarter] | ~list_mask(n, list)) - !n.type;
}

/** Copies the neighbour's block at (x, y). */
INLINE void fill_cell(const H264Context *h, H264SliceContext *sl, int list, int cell, Neighbour n, int x, int y) {
    uint32_t vector = AV_RN32(h->cur_pic.motion_val[list][n.first_vector + x + y * h->b_stride]);
    AV_WN32(sl->mv_cache[list][cell], vector & list_mask(n, list));
    sl->ref_cache[list][cell] = reference_of(h, n, list, x / 2 + (y & 2));
}

INLINE void fill_motion(const H264Context *h, H264SliceContext *sl, int type, int list, Neighbour left, Neighbour top) {
    int first = scan8[0];
    i32x4 row = load(h->cur_pic.motion_val[list][top.first_vector + 3 * h->b_stride]);
    store(sl->mv_cache[list][first - 8], row & splat32(list_mask(top, list)));
    FOR_UNROLLED (int half = 0; half < 2; half++)
        AV_WN16(sl->ref_cache[list] + first - 8 + 2 * half, 0x101 * (uint8_t)reference_of(h, top, list, 2 + half));
    fill_cell(h, sl, list, first - 1, left, 3, 0);
    if (type & (MB_TYPE_16x8 | MB_TYPE_8x8))
        FOR_UNROLLED (int y = 1; y < 4; y++)
            fill_cell(h, sl, list, first - 1 + 8 * y, left, 3, y);
    fill_cell(h, sl, list, first - 4, neighbour(h, sl, sl->topright_type, 1, -1), 0, 3);
    // The block above and to the left only stands in for a missing one above and to the right.
    if (!top.type || !sl->topright_type)
        fill_cell(h, sl, list, first - 9, neighbour(h, sl, sl->topleft_type, -1, -1), 3, 3);
}

/** FFmpeg keeps the vector differences of a macroblock's bottom row, and then of its right column, upwards. */
INLINE void fill_differences(const H264Context *h, H264SliceContext *sl, int list, Neighbour left, Neighbour top) {
    uint8_t (*cache)[2] = sl->mvd_cache[list] + scan8[0], (*table)[2] = sl->mvd_table[list];
    AV_WN64(cache[-8], AV_RN64(table[h->mb2br_xy[top.index]]) & (int64_t)list_mask(top, list));
    uint64_t column = AV_RN64(table[h->mb2br_xy[left.index] + 3]) & (int64_t)list_mask(left, list);
    FOR_UNROLLED (int y = 0; y < 4; y++)
        AV_WN16(cache[8 * y - 1], column >> 16 * (3 - y));
    // The quarters on the right come later than the blocks that would predict from them.
    FOR_UNROLLED (int cell = 2; cell <= 18; cell += 16) {
        sl->ref_cache[list][scan8[0] + cell] = PART_NOT_AVAILABLE;
        AV_WN32(sl->mv_cache[list][scan8[0] + cell], 0), AV_WN16(cache[cell], 0);
    }
}

/** Whether a quarter of a neighbour has direct prediction, as the bit of `direct_cache` that the parser reads. */
INLINE uint8_t is_direct_quarter(const H264Context *h, Neighbour n, int quarter) {
    return n.type >> 1 | (h->direct_table[4 * n.index + quarter] & -!!IS_8X8(n.type));
}

INLINE void fill_direct_flags(const H264Context *h, H264SliceContext *sl, Neighbour left, Neighbour top) {
    uint8_t *cache = sl->direct_cache + scan8[0];
    FOR_UNROLLED (int y = 0; y < 4; y++)
        AV_WN32(cache + 8 * y, 0);
    FOR_UNROLLED (int half = 0; half < 2; half++) {
        cache[2 * half - 8] = is_direct_quarter(h, top, 2 + half);
        cache[16 * half - 1] = is_direct_quarter(h, left, 1 + 2 * half);
    }
}

/** Pairs of frame and field macroblocks have other neighbours, and FFmpeg corrects the counts of 4:4:4 later on. */
INLINE int has_own_caches(const H264Context *h, int type) {
    return !(IS_INTRA(type) | FRAME_MBAFF(h)) && !CHROMA444(h);
}

/** Leaves the counts of coefficients to the function below, as many macroblocks turn out to have no residual. */
NOINLINE void fill_caches(const H264Context *h, H264SliceContext *sl, int type) {
    if (!has_own_caches(h, type))
        return fill_decode_caches(h, sl, type);
    Neighbour left = neighbour(h, sl, sl->left_type[LTOP], -1, 0), top = neighbour(h, sl, sl->top_type, 0, -1);
    int has_vectors = !(type & (MB_TYPE_SKIP | MB_TYPE_DIRECT2));
    FOR_UNROLLED (int list = 0; list < 2; list++) {
        if (!USES_LIST(type, list))
            continue;
        fill_motion(h, sl, type, list, left, top);
        if (has_vectors)
            fill_differences(h, sl, list, left, top);
    }
    if (IS_SKIP(type))
        return;
    if (sl->list_count == 2)
        fill_direct_flags(h, sl, left, top);
    // A missing neighbour counts as one whose luma is all coded, and nothing else.
    sl->top_cbp = top.type ? h->cbp_table[top.index] : 15;
    sl->left_cbp = left.type ? h->cbp_table[left.index] & 0x7fa : 15;
    sl->neighbor_transform_size = !!IS_8x8DCT(top.type) + !!IS_8x8DCT(left.type);
}

/** FFmpeg keeps sixteen counts for each plane, four to a row, of which chroma fills the left half. */
INLINE void fill_coefficient_counts(const H264Context *h, H264SliceContext *sl) {
    static const uint8_t none[48];
    const uint8_t *top = sl->top_type ? h->non_zero_count[sl->top_mb_xy] : none;
    const uint8_t *left = sl->left_type[LTOP] ? h->non_zero_count[sl->mb_xy - 1] : none;
    FOR_UNROLLED (int plane = 0; plane < 3; plane++) {
        uint8_t *cache = sl->non_zero_count_cache + scan8[16 * plane];
        AV_WN32(cache - 8, AV_RN32(top + 16 * plane + (plane && h->chroma_y_shift ? 4 : 12)));
        FOR_UNROLLED (int y = 0; y < 4; y++)
            cache[8 * y - 1] = left[16 * plane + 4 * y + (plane ? 1 : 3)];
    }
}
