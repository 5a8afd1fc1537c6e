// Walks the edges of a 4:2:0 coding tree block for deblocking (H.265 8.7.2). Most have no strength, so a whole row of
// strengths becomes a bit mask, and only its set bits are visited.
#include "libavcodec/hevc/hevcdec.h"

#include "chroma_qp.h"
#include "kernels.h"
#include "simd.h"

/** Table 8-12 */
static const uint8_t BETAS[52] = {[16] = 6, 7,  8,  9,  10, 11, 12, 13, 14, 15, 16, 17, 18, 20, 22, 24, 26, 28,
                                  30,       32, 34, 36, 38, 40, 42, 44, 46, 48, 50, 52, 54, 56, 58, 60, 62, 64};
static const uint8_t LIMITS[54] = {[18] = 1, 1, 1, 1, 1, 1, 1, 1, 1, 2,  2,  2,  2,  3,  3,  3,  3,  4,
                                   4,        4, 5, 5, 6, 6, 7, 8, 9, 10, 11, 13, 14, 16, 18, 20, 22, 24};

typedef struct {
    const HEVCContext *s;
    const HEVCLayerContext *layer;
    const HEVCPPS *pps;
    DBParams offsets;
} Picture;

/** The mean QP of the two sides of the edge at (x, y). */
INLINE int edge_qp(const Picture *p, int x, int y, int vertical) {
    int shift = p->pps->sps->log2_min_cb_size, stride = p->pps->sps->min_cb_width;
    const int8_t *qps = p->layer->qp_y_tab;
    return (qps[(y >> shift) * stride + (x >> shift)] +
            qps[((y - !vertical) >> shift) * stride + ((x - vertical) >> shift)] + 1) >>
           1;
}

INLINE int limit_for(const Picture *p, int qp, int strength) {
    return LIMITS[av_clip(qp + 2 * (strength - 1) + p->offsets.tc_offset, 0, 53)] & -(strength > 0);
}

INLINE void filter_luma(const Picture *p, int x, int y, const int strengths[2], int vertical) {
    const AVFrame *frame = p->s->cur_frame->f;
    int qp = edge_qp(p, x, y, vertical);
    int32_t limits[2] = {limit_for(p, qp, strengths[0]), limit_for(p, qp, strengths[1])};
    if (limits[0] | limits[1])
        (vertical ? p->s->hevcdsp.hevc_v_loop_filter_luma : p->s->hevcdsp.hevc_h_loop_filter_luma)(
            frame->data[0] + y * frame->linesize[0] + (x << p->pps->sps->pixel_shift), frame->linesize[0],
            BETAS[av_clip(qp + p->offsets.beta_offset, 0, 51)], limits, NULL, NULL);
}

/** Chroma is filtered only next to intra blocks. */
INLINE void filter_chroma(const Picture *p, int x, int y, const int strengths[2], int vertical) {
    const AVFrame *frame = p->s->cur_frame->f;
    int32_t limits[2][2] = {0};
    FOR_UNROLLED (int i = 0; i < 2; i++) {
        if (strengths[i] != 2)
            continue;
        int qp = edge_qp(p, x + 8 * i * !vertical, y + 8 * i * vertical, vertical);
        limits[0][i] = limit_for(p, hevc_chroma_qp(av_clip(qp + p->pps->cb_qp_offset, 0, 57), 1), 2);
        limits[1][i] = limit_for(p, hevc_chroma_qp(av_clip(qp + p->pps->cr_qp_offset, 0, 57), 1), 2);
    }
    FOR_UNROLLED (int plane = 1; plane < 3; plane++)
        (vertical ? p->s->hevcdsp.hevc_v_loop_filter_chroma : p->s->hevcdsp.hevc_h_loop_filter_chroma)(
            frame->data[plane] + y / 2 * frame->linesize[plane] + (x / 2 << p->pps->sps->pixel_shift),
            frame->linesize[plane], limits[plane - 1], NULL, NULL);
}

/** The edges that start in row `y`, from `left` up to `right`, which is at most 64 samples on. */
INLINE void filter_row(const Picture *p, int left, int right, int y, int chroma, int vertical) {
    // There is a strength for every four luma samples. An edge has two segments, of four samples in its own plane.
    ptrdiff_t stride = p->layer->bs_width, second = (vertical ? stride : 1) << chroma;
    const uint8_t *row = (vertical ? p->layer->vertical_bs : p->layer->horizontal_bs) + ((left + y * stride) >> 2);
    i8x16 either = load(row) | load(row + second), least = chroma ? (i8x16)K8(1) : (i8x16){0};
    unsigned edges = wasm_i8x16_bitmask(either > least) & (chroma ? 0x1111 : 0x5555) & ((1 << (right - left) / 4) - 1);
    NO_UNROLL
    for (; edges; edges &= edges - 1) {
        int at = __builtin_ctz(edges), strengths[2] = {row[at], row[at + second]};
        (chroma ? filter_chroma : filter_luma)(p, left + 4 * at, y, strengths, vertical);
    }
}

INLINE void filter_plane(const Picture *p, int x, int top, int chroma) {
    const HEVCSPS *sps = p->pps->sps;
    int size = 1 << sps->log2_ctb_size, step = 8 << chroma;
    int right = FFMIN(x + size, sps->width), bottom = FFMIN(top + size, sps->height);
    NO_UNROLL
    for (int y = top; y < bottom; y += step)
        filter_row(p, av_clip(step, x, right), right, y, chroma, 1);
    // Horizontal edges stay one step behind, for the next block's first vertical edge changes the samples there.
    int end = right == sps->width ? right : right - step;
    NO_UNROLL
    for (int left = FFMAX(x - step, 0); left < end; left += 64) {
        NO_UNROLL
        for (int y = FFMAX(top, step); y < bottom; y += step)
            filter_row(p, left, FFMIN(end, left + 64), y, chroma, 0);
    }
}

int hevc_deblock_block(const HEVCContext *s, const HEVCLayerContext *layer, const HEVCPPS *pps, int x, int y) {
    const HEVCSPS *sps = pps->sps;
    const DBParams *offsets = layer->deblock + (y >> sps->log2_ctb_size) * sps->ctb_width + (x >> sps->log2_ctb_size);
    if (sps->chroma_format_idc != 1 || !hevc_has_kernels(sps->bit_depth) || pps->transquant_bypass_enable_flag ||
        (sps->pcm_enabled && sps->pcm_loop_filter_disabled) || (x && memcmp(offsets - 1, offsets, sizeof *offsets)))
        return 0;
    Picture picture = {s, layer, pps, *offsets};
    filter_plane(&picture, x, y, 0);
    filter_plane(&picture, x, y, 1);
    return 1;
}
