// Reconstructs an inter macroblock of a 4:2:0 frame picture (8.4.2). FFmpeg's own code goes through its tables one
// square and one plane at a time; this predicts a partition of any shape in one call, and both chroma planes in
// another.
#include "libavcodec/h264dec.h"
#include "libavcodec/threadframe.h"

#include "bilinear.h"
#include "kernels.h"
#include "prefetch.h"

/** A block of the picture, or of the scratch area that a second weighted prediction goes to. */
typedef struct {
    uint8_t *y, *cb, *cr;
} Planes;

/** In luma samples of the picture. `cell` is its place in the motion caches. */
typedef struct {
    int x, y, width, height, cell;
} Partition;

INLINE i16x8 load_both(const uint8_t *cb, const uint8_t *cr, int depth) {
    return depth > 8 ? (i16x8)zip64_low(load64(cb), load64(cr)) : widen_low(zip32_low(load32(cb), load32(cr)));
}

/** Blocks of up to four samples a row, with Cb in one half of a vector and Cr in the other. */
INLINE void predict_narrow_chroma(uint8_t *cb, uint8_t *cr, const uint8_t *from_cb, const uint8_t *from_cr,
                                  ptrdiff_t stride, int width, int height, int x, int y, int average, int depth) {
    int size = SAMPLE_BYTES(depth);
    Bilinear weights = bilinear_weights(x, y);
#define ROW(at)                                                                                                        \
    between(load_both(from_cb + (at), from_cr + (at), depth),                                                          \
            load_both(from_cb + (at) + size, from_cr + (at) + size, depth), weights.right)
    i16x8 above = ROW(0);
    NO_UNROLL
    for (ptrdiff_t at = 0; height--; at += stride) {
        i16x8 below = ROW(at + stride);
        v128_t out = bilinear_row(above, below, weights, depth);
        if (average)
            out = average_packed(out,
                                 depth > 8 ? (v128_t)load_both(cb + at, cr + at, depth)
                                           : zip32_low(load32(cb + at), load32(cr + at)),
                                 depth);
        store_packed(cb + at, out, width == 4 ? 4 : 2, depth);
        store_packed(cr + at, depth > 8 ? zip64_high(out, out) : wasm_u64x2_shr(out, 32), width == 4 ? 4 : 2, depth);
        above = below;
    }
}

typedef void (*ChromaPredictor)(uint8_t *cb, uint8_t *cr, const uint8_t *from_cb, const uint8_t *from_cr,
                                ptrdiff_t stride, int width, int height, int x, int y);

#define CHROMA_PREDICTOR(average, depth)                                                                               \
    NOINLINE void chroma_##average##_##depth(uint8_t *cb, uint8_t *cr, const uint8_t *from_cb, const uint8_t *from_cr, \
                                             ptrdiff_t stride, int width, int height, int x, int y) {                  \
        if (width < 8)                                                                                                 \
            return predict_narrow_chroma(cb, cr, from_cb, from_cr, stride, width, height, x, y, average, depth);       \
        predict_bilinear(cb, from_cb, stride, 8, height, x, y, average, depth);                                        \
        predict_bilinear(cr, from_cr, stride, 8, height, x, y, average, depth);                                        \
    }
CHROMA_PREDICTOR(0, 8)
CHROMA_PREDICTOR(1, 8)
CHROMA_PREDICTOR(0, 10)
CHROMA_PREDICTOR(1, 10)

/**
 * Whether `picture` is known to be decoded down to `row`; with frame threads it may not be yet. The first word of
 * `progress` counts the rows that are done.
 */
INLINE int has_row(const H264Picture *picture, int row) {
    const atomic_int *rows = (const atomic_int *)picture->tf.progress;
    return !rows || (*rows >= FFMAX(row, 0) && !picture->field_picture);
}

/** With frame threads, waits until `reference` is decoded down to `row`. */
NOINLINE void await_row(const H264Context *h, const H264Ref *reference, int row) {
    const H264Picture *picture = reference->parent;
    // Error concealment may predict from the picture that it is mending.
    if (picture->tf.progress == h->cur_pic.tf.progress)
        return;
    row = av_clip(row, 0, 16 * h->mb_height - 1) >> picture->field_picture;
    for (int field = 0; field <= picture->field_picture; field++)
        ff_thread_await_progress(&picture->tf, row, field);
}

/** Copies what a partition at (x, y) reads, with the picture's border repeated, and points `from` at the copies. */
NOINLINE void extend_edges(const H264Context *h, H264SliceContext *sl, Planes *from, int x, int y) {
    int size = 1 << h->pixel_shift, width = 16 * h->mb_width, height = 16 * h->mb_height;
    ptrdiff_t margin = 2 * sl->linesize + 2 * size;
    uint8_t *luma = sl->edge_emu_buffer, *cb = luma + 21 * sl->linesize, *cr = cb + 9 * sl->uvlinesize;
    h->vdsp.emulated_edge_mc(luma, from->y - margin, sl->linesize, sl->linesize, 21, 21, x - 2, y - 2, width, height);
    h->vdsp.emulated_edge_mc(cb, from->cb, sl->uvlinesize, sl->uvlinesize, 9, 9, x >> 1, y >> 1, width / 2, height / 2);
    h->vdsp.emulated_edge_mc(cr, from->cr, sl->uvlinesize, sl->uvlinesize, 9, 9, x >> 1, y >> 1, width / 2, height / 2);
    *from = (Planes){luma + margin, cb, cr};
}

INLINE Planes planes_at(uint8_t *const data[], const H264SliceContext *sl, int x, int y, int depth) {
    ptrdiff_t chroma = (y >> 1) * sl->uvlinesize + (x >> 1) * SAMPLE_BYTES(depth);
    return (Planes){data[0] + y * sl->linesize + x * SAMPLE_BYTES(depth), data[1] + chroma, data[2] + chroma};
}

INLINE void predict_from(const H264Context *h, H264SliceContext *sl, Planes to, Partition part, int list, int average,
                         int depth) {
    const H264Ref *reference = &sl->ref_list[list][sl->ref_cache[list][part.cell]];
    int mx = sl->mv_cache[list][part.cell][0], my = sl->mv_cache[list][part.cell][1];
    int x = part.x + (mx >> 2), y = part.y + (my >> 2), reach_x = mx & 7 ? 3 : 0, reach_y = my & 7 ? 3 : 0;
    if (!has_row(reference->parent, y + part.height + reach_y))
        await_row(h, reference, y + part.height + reach_y);
    Planes from = planes_at(reference->data, sl, x, y, depth);
    if (((x - reach_x) | (y - reach_y) | (16 * h->mb_width - x - part.width - reach_x) |
         (16 * h->mb_height - y - part.height - reach_y)) < 0) {
        Planes copy = from;
        extend_edges(h, sl, &copy, x, y);
        from = copy;
    }
    h264_luma_predictors[depth > 8][average][(mx & 3) + 4 * (my & 3)](to.y, from.y, sl->linesize, part.width,
                                                                      part.height);
    ChromaPredictor chroma = depth > 8 ? (average ? chroma_1_10 : chroma_0_10) : (average ? chroma_1_8 : chroma_0_8);
    chroma(to.cb, to.cr, from.cb, from.cr, sl->uvlinesize, part.width / 2, part.height / 2, mx & 7, my & 7);
}

/** Applies the weights of one list to `to`, or those of both to `to` and `second`. */
NOINLINE void weigh(const H264Context *h, const H264SliceContext *sl, const Planes *to, const Planes *second,
                    Partition part, int list) {
    const H264PredWeightTable *table = &sl->pwt;
    int refs[2] = {sl->ref_cache[list][part.cell], sl->ref_cache[1][part.cell]};
    FOR_UNROLLED (int plane = 0; plane < 3; plane++) {
        int chroma = plane > 0, index = 4 - __builtin_ctz(part.width) + chroma, height = part.height >> chroma;
        int log2_unit = chroma ? table->chroma_log2_weight_denom : table->luma_log2_weight_denom;
        ptrdiff_t stride = chroma ? sl->uvlinesize : sl->linesize;
#define PLANE(planes) (plane == 0 ? (planes)->y : plane == 1 ? (planes)->cb : (planes)->cr)
#define WEIGHT(ref, list) (chroma ? table->chroma_weight[ref][list][plane - 1] : table->luma_weight[ref][list])
        if (table->use_weight == 2) {
            int weight = table->implicit_weight[refs[0]][refs[1]][sl->mb_y & 1];
            h->h264dsp.biweight_pixels_tab[index](PLANE(to), PLANE(second), stride, height, 5, weight, 64 - weight, 0);
        } else if (second) {
            const int *a = WEIGHT(refs[0], 0), *b = WEIGHT(refs[1], 1);
            h->h264dsp.biweight_pixels_tab[index](PLANE(to), PLANE(second), stride, height, log2_unit, a[0], b[0],
                                                  a[1] + b[1]);
        } else if (!chroma || table->use_weight_chroma) {
            h->h264dsp.weight_pixels_tab[index](PLANE(to), stride, height, log2_unit, WEIGHT(refs[0], list)[0],
                                                WEIGHT(refs[0], list)[1]);
        }
    }
}

INLINE void predict_partition(const H264Context *h, H264SliceContext *sl, Partition part, int lists[2], int depth) {
    Planes to = planes_at(h->cur_pic.f->data, sl, part.x, part.y, depth);
    int first = !lists[0], mode = sl->pwt.use_weight;
    predict_from(h, sl, to, part, first, 0, depth);
    if (!lists[0] || !lists[1]) {
        if (mode == 1)
            weigh(h, sl, &(Planes){to.y, to.cb, to.cr}, NULL, part, first);
        return;
    }
    if (!mode ||
        (mode == 2 &&
         sl->pwt.implicit_weight[sl->ref_cache[0][part.cell]][sl->ref_cache[1][part.cell]][sl->mb_y & 1] == 32))
        return predict_from(h, sl, to, part, 1, 1, depth);
    uint8_t *scratch = sl->bipred_scratchpad;
    Planes second = {scratch + 16 * sl->uvlinesize, scratch, scratch + 8 * SAMPLE_BYTES(depth)};
    predict_from(h, sl, second, part, 1, 0, depth);
    weigh(h, sl, &(Planes){to.y, to.cb, to.cr}, &second, part, 0);
}

/** Walks the macroblock's 4x4 blocks in coding order, and steps over those that a partition has covered. */
INLINE void predict_macroblock(const H264Context *h, H264SliceContext *sl, int type, int depth) {
    NO_UNROLL
    for (unsigned left = 0xffff; left;) {
        int block = __builtin_ctz(left), is_split = !(type & (MB_TYPE_16x16 | MB_TYPE_16x8 | MB_TYPE_8x16)),
            shape = is_split ? sl->sub_mb_type[block / 4] : type;
        // The flags of a sub-macroblock's shapes are those of the macroblock's, for half the size.
        int wide = (shape & (MB_TYPE_16x16 | MB_TYPE_16x8)) != 0, tall = (shape & (MB_TYPE_16x16 | MB_TYPE_8x16)) != 0;
        static const uint16_t covered[2][2][2] = {{{0xf, 0xf0f}, {0xff, 0xffff}}, {{1, 5}, {3, 15}}};
        left &= ~(covered[is_split][wide][tall] << block);
        int cell = scan8[block], second = !is_split && block;
        Partition part = {16 * sl->mb_x + 4 * (cell & 3), 16 * sl->mb_y + 4 * (cell / 8 - 1), 8 << wide >> is_split,
                          8 << tall >> is_split, cell};
        int lists[2] = {IS_DIR(shape, second, 0), IS_DIR(shape, second, 1)};
        if (lists[0] | lists[1])
            predict_partition(h, sl, part, lists, depth);
    }
}

INLINE void add_residual(const H264Context *h, H264SliceContext *sl, int type, int depth) {
    const H264DSPContext *dsp = &h->h264dsp;
    Planes to = planes_at(h->cur_pic.f->data, sl, 16 * sl->mb_x, 16 * sl->mb_y, depth);
    if (sl->cbp & 15)
        (IS_8x8DCT(type) ? dsp->idct8_add4 : dsp->idct_add16)(to.y, h->block_offset, sl->mb, sl->linesize,
                                                              sl->non_zero_count_cache);
    if (!(sl->cbp & 0x30))
        return;
    FOR_UNROLLED (int plane = 0; plane < 2; plane++) {
        if (sl->non_zero_count_cache[scan8[CHROMA_DC_BLOCK_INDEX + plane]])
            dsp->chroma_dc_dequant_idct(sl->mb + 256 * (plane + 1) * SAMPLE_BYTES(depth),
                                        h->ps.pps->dequant4_coeff[4 + plane][sl->chroma_qp[plane]][0]);
    }
    dsp->idct_add8((uint8_t *[]){to.cb, to.cr}, h->block_offset, sl->mb, sl->uvlinesize, sl->non_zero_count_cache);
}

/**
 * Prefetches the next row of macroblocks, here and in the first picture of each reference list. Most motion vectors are
 * short and point into that picture.
 */
NOINLINE void prefetch_next_line(const H264Context *h, const H264SliceContext *sl) {
    int top = 16 * (sl->mb_y + 1);
    prefetch_rows(h->cur_pic.f, top, 16, TO_WRITE);
    for (int list = 0; list < sl->list_count; list++) {
        const H264Picture *reference = sl->ref_list[list][0].parent;
        if (reference && has_row(reference, top + 15))
            prefetch_rows(reference->f, top, 16, TO_READ);
    }
}

void __real_ff_h264_hl_decode_mb(const H264Context *h, H264SliceContext *sl);

void __wrap_ff_h264_hl_decode_mb(const H264Context *h, H264SliceContext *sl) {
    int type = h->cur_pic.mb_type[sl->mb_xy], depth = h->ps.sps->bit_depth_luma;
    // "Complex" is FFmpeg's word for interlaced here, and a QP of 0 may mean lossless.
    int is_plain = !sl->is_complex && h->ps.sps->chroma_format_idc == 1;
    if (is_plain && !sl->mb_x)
        prefetch_next_line(h, sl);
    if (IS_INTRA(type) || !is_plain || !sl->qscale || !h264_has_kernels(depth))
        return __real_ff_h264_hl_decode_mb(h, sl);
    h->list_counts[sl->mb_xy] = sl->list_count;
    if (depth == 8)
        predict_macroblock(h, sl, type, 8), add_residual(h, sl, type, 8);
    else
        predict_macroblock(h, sl, type, 10), add_residual(h, sl, type, 10);
}
