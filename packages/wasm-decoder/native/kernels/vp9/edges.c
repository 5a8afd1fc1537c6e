// Walks the edges of a superblock of an 8-bit 4:2:0 picture, and hands them to the loop filter in pairs: two luma
// edges, or the same edge of both chroma planes.
#include "libavcodec/avcodec.h"
#include "libavcodec/vp9dec.h"

#include "kernels.h"
#include "simd.h"

/** FFmpeg's masks have, for each row of 8x8 blocks, a byte of columns for each of these. */
enum { WIDTH_16, WIDTH_8, WIDTH_4, INNER };

INLINE unsigned outer_edges(const uint8_t masks[4]) { return masks[WIDTH_16] | masks[WIDTH_8] | masks[WIDTH_4]; }

INLINE uint32_t limits_of(const VP9Context *s, int level, int width) {
    return vp9_edge_limits(s->filter_lut.mblim_lut[level], s->filter_lut.lim_lut[level], level >> 4, width);
}

INLINE int width_of(const uint8_t masks[4], int x) {
    return masks[WIDTH_16] >> x & 1 ? 16 : 4 << (masks[WIDTH_8] >> x & 1);
}

/**
 * An edge may depend on the one to its left, but not on those of other rows. So two rows are walked side by side, each
 * at its own pace. A position counts four samples.
 */
static void filter_luma_columns(const VP9Context *s, const VP9Filter *filter, uint8_t *dst, ptrdiff_t stride,
                                int is_first) {
    for (int y = 0; y < 8; y += 2) {
        unsigned left[2];
        FOR_UNROLLED (int i = 0; i < 2; i++) {
            const uint8_t *masks = filter->mask[0][0][y + i];
            // This interleaves the bits of the two masks.
            unsigned spread = outer_edges(masks) | masks[INNER] << 16;
            spread = (spread | spread << 4) & 0x0f0f0f0f, spread = (spread | spread << 2) & 0x33333333;
            spread = (spread | spread << 1) & 0x55555555;
            left[i] = (spread | spread >> 15) & (is_first ? 0xfffc : 0xffff);
            // The picture's own edge is not filtered. The next is too near it to be paired with one of the widest
            // filter.
            if (is_first && masks[INNER] & 1) {
                uint8_t *edge = dst + 8 * (y + i) * stride + 4;
                uint32_t limits = limits_of(s, filter->level[8 * (y + i)], 4);
                vp9_filter_vertical_edges(edge, edge, stride, limits, limits);
            }
        }
        for (; left[0] | left[1]; left[0] &= left[0] - 1, left[1] &= left[1] - 1) {
            uint8_t *edges[2];
            uint32_t limits[2];
            FOR_UNROLLED (int i = 0; i < 2; i++) {
                // A row that has no edge left repeats the other's.
                int row = y + (left[i] ? i : !i), position = __builtin_ctz(left[i] ? left[i] : left[!i]),
                    x = position / 2;
                edges[i] = dst + 8 * row * stride + 4 * position;
                limits[i] =
                    limits_of(s, filter->level[8 * row + x], position & 1 ? 4 : width_of(filter->mask[0][0][row], x));
            }
            vp9_filter_vertical_edges(edges[0], edges[1], stride, limits[0], limits[1]);
        }
    }
}

/** Filters those of the horizontal edges in one row that are in `columns`, two at a time. */
INLINE void filter_row(const VP9Context *s, const uint8_t *levels, const uint8_t masks[4], unsigned columns,
                       uint8_t *dst, ptrdiff_t stride) {
    while (columns) {
        int a = __builtin_ctz(columns);
        columns &= columns - 1;
        int b = columns ? __builtin_ctz(columns) : a;
        columns &= columns - 1;
        vp9_filter_horizontal_edges(dst + 8 * a, dst + 8 * b, stride, limits_of(s, levels[a], width_of(masks, a)),
                                    limits_of(s, levels[b], width_of(masks, b)));
    }
}

static void filter_luma_rows(const VP9Context *s, const VP9Filter *filter, uint8_t *dst, ptrdiff_t stride,
                             int is_first) {
    for (int y = 0; y < 8; y++, dst += 8 * stride) {
        const uint8_t *masks = filter->mask[0][1][y];
        if (y || !is_first)
            filter_row(s, filter->level + 8 * y, masks, outer_edges(masks), dst, stride);
        filter_row(s, filter->level + 8 * y, (uint8_t[4]){0}, masks[INNER], dst + 4 * stride, stride);
    }
}

/** A row or a column of the masks is four chroma samples, so an edge of eight stands at an even one along its length.
 */
INLINE void filter_chroma(const VP9Context *s, const VP9Filter *filter, uint8_t *u, uint8_t *v, ptrdiff_t stride,
                          int is_first, int vertical) {
    for (int y = !vertical && is_first; y < 8; y += 1 + vertical) {
        const uint8_t *masks = filter->mask[1][!vertical][y];
        for (unsigned columns = outer_edges(masks) & (vertical ? 0xff - is_first : 0x55); columns;
             columns &= columns - 1) {
            int x = __builtin_ctz(columns), at = 4 * (y * stride + x);
            uint32_t limits = limits_of(s, filter->level[8 * (y & 6) + (x & 6)], width_of(masks, x));
            (vertical ? vp9_filter_vertical_edges : vp9_filter_horizontal_edges)(u + at, v + at, stride, limits,
                                                                                 limits);
        }
    }
}

extern __typeof__(ff_vp9_loopfilter_sb) __real_ff_vp9_loopfilter_sb;

void __wrap_ff_vp9_loopfilter_sb(AVCodecContext *codec, VP9Filter *filter, int row, int column, ptrdiff_t luma_at,
                                 ptrdiff_t chroma_at) {
    const VP9Context *s = codec->priv_data;
    if (s->bytesperpixel > 1 || !s->ss_h || !s->ss_v)
        return __real_ff_vp9_loopfilter_sb(codec, filter, row, column, luma_at, chroma_at);
    const AVFrame *picture = s->s.frames[CUR_FRAME].tf.f;
    filter_luma_columns(s, filter, picture->data[0] + luma_at, picture->linesize[0], !column);
    filter_luma_rows(s, filter, picture->data[0] + luma_at, picture->linesize[0], !row);
    filter_chroma(s, filter, picture->data[1] + chroma_at, picture->data[2] + chroma_at, picture->linesize[1], !column,
                  1);
    filter_chroma(s, filter, picture->data[1] + chroma_at, picture->data[2] + chroma_at, picture->linesize[1], !row, 0);
}
