// Reconstructs an inter macroblock of 4:2:0 or 4:2:2 (8.4.2). FFmpeg's own code goes through its tables one square and
// one plane at a time; this predicts a partition of any shape in one call, and both chroma planes in another.
#include "libavcodec/h264dec.h"

#include "kernels.h"
#include "pixels.h"
#include "references.h"

/** What the code is specialised for, where it is constant. A field macroblock takes every other row of the frame. */
typedef struct {
    int depth, chroma_shift, is_field;
} Format;

INLINE Format format_of(const H264Context *h, const H264SliceContext *sl) {
    return (Format){h->pixel_shift ? 10 : 8, h->chroma_y_shift, MB_FIELD(sl)};
}

/** A block of the picture, or of the scratch area that a second weighted prediction goes to. */
typedef struct {
    uint8_t *y, *cb, *cr;
} Planes;

/** In luma samples of the frame or the field. `cell` is its place in the motion caches. */
typedef struct {
    int x, y, width, height, cell;
} Partition;

/** Where a frame mixes both kinds of macroblock, the lists have fields from entry 16 on, top then bottom. */
INLINE int reference_index(const H264SliceContext *sl, int list, int cell, Format format) {
    int index = sl->ref_cache[list][cell];
    return format.is_field && MB_MBAFF(sl) ? (16 + index) ^ (sl->mb_y & 1) : index;
}

/** Where a partition's luma and chroma lie in the reference, in quarters and in eighths of their samples. */
typedef struct {
    const H264Ref *reference;
    int x, y, chroma_y;
} Source;

INLINE Source source_of(const H264SliceContext *sl, Partition part, int list, Format format) {
    const H264Ref *reference = &sl->ref_list[list][reference_index(sl, list, part.cell, format)];
    int x = 4 * part.x + sl->mv_cache[list][part.cell][0], y = 4 * part.y + sl->mv_cache[list][part.cell][1];
    // The chroma of the two fields of 4:2:0 is a quarter of a row apart (table 8-10).
    int offset = format.is_field ? 2 * ((sl->mb_y & 1) - (reference->reference - 1)) : 0;
    return (Source){reference, x, y, format.chroma_shift ? y + offset : 2 * y};
}

/** A damaged vector may point below address 0, which only an integer may do. Nothing is read there. */
INLINE uint8_t *displaced(const uint8_t *samples, ptrdiff_t by) { return (uint8_t *)((uintptr_t)samples + by); }

INLINE Planes planes_of(Source from, const H264SliceContext *sl, Format format) {
    uint8_t *const *data = from.reference->data;
    int size = SAMPLE_BYTES(format.depth);
    ptrdiff_t chroma = (from.chroma_y >> 3) * sl->mb_uvlinesize + (from.x >> 3) * size;
    ptrdiff_t luma = (from.y >> 2) * sl->mb_linesize + (from.x >> 2) * size;
    return (Planes){displaced(data[0], luma), displaced(data[1], chroma), displaced(data[2], chroma)};
}

INLINE void predict_luma(uint8_t *to, const uint8_t *samples, const H264SliceContext *sl, Source from, Partition part,
                         int average, Format format) {
    h264_luma_predictors[format.depth > 8][average][(from.x & 3) + 4 * (from.y & 3)](to, samples, sl->mb_linesize,
                                                                                     part.width, part.height);
}

INLINE void predict_chroma(Planes to, Planes samples, const H264SliceContext *sl, Source from, Partition part,
                           int average, Format format) {
    h264_chroma_predictors[format.depth > 8][average][part.width >> 4](
        to.cb, to.cr, samples.cb, samples.cr, sl->mb_uvlinesize,
        chroma_block(part.width / 2, part.height >> format.chroma_shift, from.x, from.chroma_y));
}

/** Predicts from copies with the picture's border repeated. There is room for one plane's copy at a time. */
NOINLINE void predict_at_edge(const H264Context *h, const H264SliceContext *sl, const Planes *to, const Partition *part,
                              int list, int average) {
    Format format = format_of(h, sl);
    Source from = source_of(sl, *part, list, format);
    Planes samples = planes_of(from, sl, format);
    int width = 16 * h->mb_width, height = 16 * h->mb_height >> format.is_field;
    ptrdiff_t margin = 2 * sl->mb_linesize + 2 * SAMPLE_BYTES(format.depth);
    uint8_t *copy = sl->edge_emu_buffer;
    h->vdsp.emulated_edge_mc(copy, displaced(samples.y, -margin), sl->mb_linesize, sl->mb_linesize, 21,
                             part->height + 5, (from.x >> 2) - 2, (from.y >> 2) - 2, width, height);
    predict_luma(to->y, copy + margin, sl, from, *part, average, format);
    for (int is_cr = 0; is_cr < 2; is_cr++) {
        h->vdsp.emulated_edge_mc(copy, is_cr ? samples.cr : samples.cb, sl->mb_uvlinesize, sl->mb_uvlinesize, 9,
                                 (part->height >> format.chroma_shift) + 1, from.x >> 3, from.chroma_y >> 3, width / 2,
                                 height >> format.chroma_shift);
        uint8_t *plane = is_cr ? to->cr : to->cb;
        predict_chroma((Planes){NULL, plane, plane}, (Planes){NULL, copy, copy}, sl, from, *part, average, format);
    }
}

INLINE void predict_from(const H264Context *h, H264SliceContext *sl, Planes to, Partition part, int list, int average,
                         Format format) {
    Source from = source_of(sl, part, list, format);
    int x = from.x >> 2, y = from.y >> 2, reach_x = from.x & 7 ? 3 : 0, reach_y = (from.y | from.chroma_y) & 7 ? 3 : 0;
    int bottom = y + part.height + reach_y, frame_row = format.is_field ? 2 * bottom + 1 : bottom;
    if (!has_row(from.reference->parent, frame_row))
        await_row(h, from.reference, frame_row);
    if (((x - reach_x) | (y - reach_y) | (16 * h->mb_width - x - part.width - reach_x) |
         ((16 * h->mb_height >> format.is_field) - bottom)) < 0)
        return predict_at_edge(h, sl, &(Planes){to.y, to.cb, to.cr},
                               &(Partition){part.x, part.y, part.width, part.height, part.cell}, list, average);
    Planes samples = planes_of(from, sl, format);
    predict_luma(to.y, samples.y, sl, from, part, average, format);
    predict_chroma(to, samples, sl, from, part, average, format);
}

/** Applies the weights of one list to `to`, or those of both to `to` and `second`. */
NOINLINE void weigh(const H264Context *h, const H264SliceContext *sl, const Planes *to, const Planes *second,
                    Partition part, int list) {
    const H264PredWeightTable *table = &sl->pwt;
    Format format = format_of(h, sl);
    int refs[2] = {reference_index(sl, list, part.cell, format), reference_index(sl, 1, part.cell, format)};
    FOR_UNROLLED (int plane = 0; plane < 3; plane++) {
        int chroma = plane > 0, index = 4 - __builtin_ctz(part.width) + chroma,
            height = part.height >> (chroma & format.chroma_shift);
        int log2_unit = chroma ? table->chroma_log2_weight_denom : table->luma_log2_weight_denom;
        ptrdiff_t stride = chroma ? sl->mb_uvlinesize : sl->mb_linesize;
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

/** The block at (x, y) of the frame or the field that is being decoded. */
INLINE Planes planes_at(const H264Context *h, const H264SliceContext *sl, int x, int y, Format format) {
    uint8_t *const *data = h->cur_pic.f->data;
    int size = SAMPLE_BYTES(format.depth), is_bottom = format.is_field & sl->mb_y;
    ptrdiff_t chroma = ((y >> format.chroma_shift << format.is_field) + is_bottom) * sl->uvlinesize + (x >> 1) * size;
    return (Planes){data[0] + ((y << format.is_field) + is_bottom) * sl->linesize + x * size, data[1] + chroma,
                    data[2] + chroma};
}

INLINE void predict_partition(const H264Context *h, H264SliceContext *sl, Partition part, int lists[2], Format format) {
    Planes to = planes_at(h, sl, part.x, part.y, format);
    int first = !lists[0], mode = sl->pwt.use_weight;
    predict_from(h, sl, to, part, first, 0, format);
    if (!lists[0] || !lists[1]) {
        if (mode == 1)
            weigh(h, sl, &(Planes){to.y, to.cb, to.cr}, NULL, part, first);
        return;
    }
    if (!mode || (mode == 2 && sl->pwt.implicit_weight[reference_index(sl, 0, part.cell, format)]
                                                      [reference_index(sl, 1, part.cell, format)][sl->mb_y & 1] == 32))
        return predict_from(h, sl, to, part, 1, 1, format);
    uint8_t *scratch = sl->bipred_scratchpad;
    Planes second = {scratch + 16 * sl->mb_uvlinesize, scratch, scratch + 8 * SAMPLE_BYTES(format.depth)};
    predict_from(h, sl, second, part, 1, 0, format);
    weigh(h, sl, &(Planes){to.y, to.cb, to.cr}, &second, part, 0);
}

/** Walks the macroblock's 4x4 blocks in coding order, and steps over those that a partition has covered. */
INLINE void predict_macroblock(const H264Context *h, H264SliceContext *sl, int type, Format format) {
    NO_UNROLL
    for (unsigned left = 0xffff; left;) {
        int block = __builtin_ctz(left), is_split = !(type & (MB_TYPE_16x16 | MB_TYPE_16x8 | MB_TYPE_8x16)),
            shape = is_split ? sl->sub_mb_type[block / 4] : type;
        // The flags of a sub-macroblock's shapes are those of the macroblock's, for half the size.
        int wide = (shape & (MB_TYPE_16x16 | MB_TYPE_16x8)) != 0, tall = (shape & (MB_TYPE_16x16 | MB_TYPE_8x16)) != 0;
        static const uint16_t covered[2][2][2] = {{{0xf, 0xf0f}, {0xff, 0xffff}}, {{1, 5}, {3, 15}}};
        left &= ~(covered[is_split][wide][tall] << block);
        int cell = scan8[block], second = !is_split && block;
        Partition part = {16 * sl->mb_x + 4 * (cell & 3), 16 * (sl->mb_y >> format.is_field) + 4 * (cell / 8 - 1),
                          8 << wide >> is_split, 8 << tall >> is_split, cell};
        int lists[2] = {IS_DIR(shape, second, 0), IS_DIR(shape, second, 1)};
        if (lists[0] | lists[1])
            predict_partition(h, sl, part, lists, format);
    }
}

INLINE void add_residual(const H264Context *h, H264SliceContext *sl, int type, Format format) {
    const H264DSPContext *dsp = &h->h264dsp;
    Planes to = planes_at(h, sl, 16 * sl->mb_x, 16 * (sl->mb_y >> format.is_field), format);
    const int *offsets = h->block_offset + 48 * format.is_field;
    if (sl->cbp & 15)
        (IS_8x8DCT(type) ? dsp->idct8_add4 : dsp->idct_add16)(to.y, offsets, sl->mb, sl->mb_linesize,
                                                              sl->non_zero_count_cache);
    if (!(sl->cbp & 0x30))
        return;
    FOR_UNROLLED (int plane = 0; plane < 2; plane++) {
        int qp = sl->chroma_qp[plane] + (format.chroma_shift ? 0 : 3);
        if (sl->non_zero_count_cache[scan8[CHROMA_DC_BLOCK_INDEX + plane]])
            dsp->chroma_dc_dequant_idct(sl->mb + 256 * (plane + 1) * SAMPLE_BYTES(format.depth),
                                        h->ps.pps->dequant4_coeff[4 + plane][qp][0]);
    }
    dsp->idct_add8((uint8_t *[]){to.cb, to.cr}, offsets, sl->mb, sl->mb_uvlinesize, sl->non_zero_count_cache);
}

INLINE void reconstruct(const H264Context *h, H264SliceContext *sl, int type, Format format) {
    h->list_counts[sl->mb_xy] = sl->list_count;
    sl->mb_linesize = sl->linesize << format.is_field, sl->mb_uvlinesize = sl->uvlinesize << format.is_field;
    predict_macroblock(h, sl, type, format);
    // A skipped macroblock leaves the pattern of the one before in place.
    if (sl->cbp && !IS_SKIP(type))
        add_residual(h, sl, type, format);
}

NOINLINE void reconstruct_any(const H264Context *h, H264SliceContext *sl, int type) {
    reconstruct(h, sl, type, format_of(h, sl));
}

void __real_ff_h264_hl_decode_mb(const H264Context *h, H264SliceContext *sl);

void __wrap_ff_h264_hl_decode_mb(const H264Context *h, H264SliceContext *sl) {
    if (!sl->mb_x && !FIELD_PICTURE(h) && !(FRAME_MBAFF(h) & sl->mb_y))
        prefetch_next_line(h, sl);
    int type = h->cur_pic.mb_type[sl->mb_xy], depth = h->ps.sps->bit_depth_luma, chroma = h->ps.sps->chroma_format_idc;
    // A QP of 0 may mean lossless.
    if (IS_INTRA(type) || !sl->qscale || !h264_has_kernels(depth) || (chroma != 1 && chroma != 2))
        return __real_ff_h264_hl_decode_mb(h, sl);
    if (depth == 8 && chroma == 1 && !MB_FIELD(sl))
        reconstruct(h, sl, type, (Format){8, 1, 0});
    else
        reconstruct_any(h, sl, type);
}
