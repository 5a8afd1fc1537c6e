// Converts packed, paletted, big-endian and bottom-up pictures to the planar layouts that the renderer draws.
#include "planar.h"

#include <stdbool.h>

#include "libavutil/mem.h"
#include "libavutil/pixdesc.h"

enum {
    UNDRAWABLE = AV_PIX_FMT_FLAG_FLOAT | AV_PIX_FMT_FLAG_BAYER | AV_PIX_FMT_FLAG_XYZ | AV_PIX_FMT_FLAG_HWACCEL,
    INDIRECT = AV_PIX_FMT_FLAG_BE | AV_PIX_FMT_FLAG_PAL | AV_PIX_FMT_FLAG_BITSTREAM,
};

static bool is_planar(const AVPixFmtDescriptor *format) {
    if (format->flags & (UNDRAWABLE | INDIRECT) || format->nb_components == 0)
        return false;
    unsigned planes = 0;
    for (int c = 0; c < format->nb_components; c++) {
        const AVComponentDescriptor *component = &format->comp[c];
        if (component->depth < 8 || component->depth > 16 || component->step != (component->depth + 7) / 8 ||
            component->shift || component->offset)
            return false;
        planes |= 1 << component->plane;
    }
    return planes == (1u << format->nb_components) - 1;
}

static bool is_top_down(const AVFrame *frame) {
    for (int plane = 0; plane < 4; plane++)
        if (frame->linesize[plane] < 0)
            return false;
    return true;
}

// The planar format with the same components and the least depth that loses nothing; NULL if there is none.
static const AVPixFmtDescriptor *planar_like(const AVPixFmtDescriptor *source) {
    if (source->flags & AV_PIX_FMT_FLAG_PAL)
        return av_pix_fmt_desc_get(AV_PIX_FMT_GBRAP);
    // Gray with alpha has no planar format, so it becomes RGB with alpha.
    bool widen = source->nb_components == 2;
    const AVPixFmtDescriptor *best = NULL;
    for (const AVPixFmtDescriptor *format = NULL; (format = av_pix_fmt_desc_next(format));)
        if (is_planar(format) && format->nb_components == (widen ? 4 : source->nb_components) &&
            (format->flags & AV_PIX_FMT_FLAG_RGB) ==
                (widen ? AV_PIX_FMT_FLAG_RGB : source->flags & AV_PIX_FMT_FLAG_RGB) &&
            format->log2_chroma_w == source->log2_chroma_w && format->log2_chroma_h == source->log2_chroma_h &&
            format->comp[0].depth >= source->comp[0].depth && (!best || format->comp[0].depth < best->comp[0].depth))
            best = format;
    return best;
}

// Reads a row of what becomes component `c`, scaled to `depth` bits.
static void read_row(uint16_t *row, const AVFrame *frame, int c, int y, int width, int depth) {
    const AVPixFmtDescriptor *format = av_pix_fmt_desc_get(frame->format);
    if (format->flags & AV_PIX_FMT_FLAG_PAL) {
        const uint8_t *indexes = frame->data[0] + y * frame->linesize[0];
        const uint32_t *argb = (const uint32_t *)frame->data[1];
        for (int x = 0; x < width; x++)
            row[x] = argb[indexes[x]] >> (c == 3 ? 24 : 16 - 8 * c) & 255;
        return;
    }

    if (format->nb_components == 2)
        c = c == 3;
    const AVComponentDescriptor *component = &format->comp[c];
    if (component->depth == 8 && !component->shift && !(format->flags & INDIRECT)) {
        const uint8_t *bytes =
            frame->data[component->plane] + y * frame->linesize[component->plane] + component->offset;
        for (int x = 0, step = component->step; x < width; x++)
            row[x] = bytes[x * step];
    } else {
        av_read_image_line2(row, (const uint8_t **)frame->data, frame->linesize, format, 0, y, c, width, 0,
                            sizeof *row);
    }

    unsigned from = (1 << component->depth) - 1, to = (1 << depth) - 1;
    unsigned inversion = frame->format == AV_PIX_FMT_MONOWHITE;
    for (int x = 0; from != to && x < width; x++)
        row[x] = ((row[x] ^ inversion) * to + from / 2) / from;
}

static void convert(AVFrame *to, const AVFrame *from, uint16_t *row) {
    const AVPixFmtDescriptor *format = av_pix_fmt_desc_get(to->format);
    for (int c = 0; c < format->nb_components; c++) {
        bool chroma = c == 1 || c == 2;
        int width = AV_CEIL_RSHIFT(to->width, chroma ? format->log2_chroma_w : 0);
        int height = AV_CEIL_RSHIFT(to->height, chroma ? format->log2_chroma_h : 0);
        int plane = format->comp[c].plane, depth = format->comp[c].depth;
        for (int y = 0; y < height; y++) {
            uint8_t *samples = to->data[plane] + y * to->linesize[plane];
            read_row(depth > 8 ? (uint16_t *)samples : row, from, c, y, width, depth);
            for (int x = 0; depth == 8 && x < width; x++)
                samples[x] = row[x];
        }
    }
}

int make_planar(AVFrame *frame) {
    const AVPixFmtDescriptor *source = av_pix_fmt_desc_get(frame->format);
    if (is_planar(source) && is_top_down(frame))
        return 0;
    const AVPixFmtDescriptor *target = is_planar(source) ? source : planar_like(source);
    if (!target || source->flags & UNDRAWABLE) {
        av_log(NULL, AV_LOG_ERROR, "Pixel format %s cannot be drawn", source->name);
        return AVERROR_PATCHWELCOME;
    }

    AVFrame *planar = av_frame_alloc();
    uint16_t *row = av_malloc_array(frame->width, sizeof *row);
    int result = AVERROR(ENOMEM);
    if (planar && row) {
        planar->format = av_pix_fmt_desc_get_id(target);
        planar->width = frame->width;
        planar->height = frame->height;
        if ((result = av_frame_get_buffer(planar, 0)) >= 0 && (result = av_frame_copy_props(planar, frame)) >= 0) {
            convert(planar, frame, row);
            av_frame_unref(frame);
            av_frame_move_ref(frame, planar);
        }
    }
    av_free(row);
    av_frame_free(&planar);
    return result;
}
