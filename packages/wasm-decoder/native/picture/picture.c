// Hands decoded pictures to JavaScript.
#include <math.h>
#include <stdbool.h>
#include <string.h>

#include "decode/codec.h"
#include "decode/error_state.h"
#include "dolby_vision.h"
#include "halve.h"
#include "libavutil/pixdesc.h"
#include "planar.h"
#include "runtime/export.h"

// Read by src/decode/wasm-picture.ts, in this order.
typedef struct {
    double frame, time, duration, width, height, pixel_aspect;
    double matrix, primaries, transfer, full_range, dolby_vision, scan;
    double layout, bit_depth, chroma_shift_x, chroma_shift_y;
    struct {
        double address, stride, size;
    } planes[4];
} Description;

enum { PROGRESSIVE, TOP_FIRST, BOTTOM_FIRST };
enum { YUV, GBR, GRAY };

void codec_prepare(AVCodecContext *codec) {
    // Crops at the left edge exactly, even where that leaves the rows unaligned.
    codec->flags |= AV_CODEC_FLAG_UNALIGNED;
}

static int scan_of(const AVFrame *frame) {
    if (!(frame->flags & AV_FRAME_FLAG_INTERLACED))
        return PROGRESSIVE;
    return frame->flags & AV_FRAME_FLAG_TOP_FIELD_FIRST ? TOP_FIRST : BOTTOM_FIRST;
}

static const Description *describe(const AVFrame *frame) {
    static Description description;
    const AVPixFmtDescriptor *format = av_pix_fmt_desc_get(frame->format);
    int layout = format->flags & AV_PIX_FMT_FLAG_RGB ? GBR : format->nb_components < 3 ? GRAY : YUV;
    bool full_by_default = layout != YUV || !strncmp(format->name, "yuvj", 4);
    description = (Description){
        .frame = (uintptr_t)frame,
        .time = frame->pts == AV_NOPTS_VALUE ? NAN : (Time){.stamp = frame->pts}.seconds,
        .duration = (Time){.stamp = frame->duration}.seconds,
        .width = frame->width,
        .height = frame->height,
        .pixel_aspect = frame->sample_aspect_ratio.den ? av_q2d(frame->sample_aspect_ratio) : 0,
        .matrix = layout == GBR ? AVCOL_SPC_RGB : frame->colorspace,
        .primaries = frame->color_primaries,
        .transfer = frame->color_trc,
        .full_range = frame->color_range ? frame->color_range == AVCOL_RANGE_JPEG : full_by_default,
        .dolby_vision = layout == YUV ? (uintptr_t)dolby_vision_of(frame) : 0,
        .scan = scan_of(frame),
        .layout = layout,
        .bit_depth = format->comp[0].depth,
        .chroma_shift_x = format->log2_chroma_w,
        .chroma_shift_y = format->log2_chroma_h,
    };
    for (int plane = 0; plane < format->nb_components; plane++) {
        bool chroma = plane == 1 || plane == 2;
        int columns = AV_CEIL_RSHIFT(frame->width, chroma ? format->log2_chroma_w : 0);
        int rows = AV_CEIL_RSHIFT(frame->height, chroma ? format->log2_chroma_h : 0);
        description.planes[plane].address = (uintptr_t)frame->data[plane];
        description.planes[plane].stride = frame->linesize[plane];
        description.planes[plane].size = (rows - 1) * frame->linesize[plane] + columns * format->comp[0].step;
    }
    return &description;
}

// Describes the next decoded picture, or returns NULL if there is none. The description is valid until the next call,
// and the pixels until picture_release.
const Description *EXPORT(picture_receive)(AVCodecContext *codec) {
    for (AVFrame *frame; (frame = codec_receive(codec)); av_frame_free(&frame))
        if (error_note(make_planar(frame)) >= 0) {
            error_clear();
            return describe(frame);
        }
    return NULL;
}

// Describes a new picture of half the width and height, as picture_receive does. NULL when memory has run out.
const Description *EXPORT(picture_halve)(const AVFrame *frame) {
    AVFrame *half = halve(frame);
    return half ? describe(half) : NULL;
}

void EXPORT(picture_release)(AVFrame *frame) { av_frame_free(&frame); }
