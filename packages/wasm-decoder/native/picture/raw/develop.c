// Turns the pixel formats of cameras, film scanners and cinemas into 16-bit RGB: Bayer mosaics, floats, 32-bit integers
// and XYZ. Only uncompressed video and rare codecs have them, so the other modules go without this file.
#include <math.h>
#include <stdbool.h>

#include "libavutil/common.h"
#include "libavutil/intfloat.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/pixdesc.h"
#include "picture/planar.h"

enum { RED, GREEN, BLUE, ALPHA, WHITE = 65535 };

static uint16_t *row_of(AVFrame *frame, int component, int y) {
    int plane = av_pix_fmt_desc_get(frame->format)->comp[component].plane;
    return (uint16_t *)(frame->data[plane] + y * frame->linesize[plane]);
}

// NaN becomes 0.
static uint16_t quantise(float level) { return level > 0 ? FFMIN(level, 1) * WHITE + 0.5f : 0; }

// The sRGB curve, for linear light in 16 bits. Each level is worked out once.
static uint16_t encode_light(uint16_t light) {
    static uint16_t curve[WHITE + 1];
    if (light && !curve[light]) {
        float level = (float)light / WHITE;
        curve[light] = quantise(level <= 0.0031308f ? 12.92f * level : 1.055f * powf(level, 1 / 2.4f) - 0.055f);
    }
    return curve[light];
}

// Mirrors at the edges, which keeps the colour that the mosaic has at that place.
static unsigned site(const AVFrame *frame, const AVPixFmtDescriptor *format, int x, int y) {
    x = av_clip(x < frame->width ? abs(x) : x - 2, 0, frame->width - 1);
    y = av_clip(y < frame->height ? abs(y) : y - 2, 0, frame->height - 1);
    const uint8_t *row = frame->data[0] + y * frame->linesize[0];
    if (format->comp[0].step == 1)
        return row[x] * 257;
    return format->flags & AV_PIX_FMT_FLAG_BE ? AV_RB16(row + 2 * x) : AV_RL16(row + 2 * x);
}

// Each missing colour is the mean of its nearest sites.
static void demosaic(AVFrame *to, const AVFrame *from, const AVPixFmtDescriptor *format) {
    // The name spells out the two by two sites at the top left, as in bayer_rggb8.
    const char *mosaic = format->name + sizeof "bayer";
    for (int y = 0; y < from->height; y++) {
        uint16_t *red = row_of(to, RED, y), *green = row_of(to, GREEN, y), *blue = row_of(to, BLUE, y);
        const char *sites = mosaic + 2 * (y & 1);
        bool is_red_row = sites[0] == 'r' || sites[1] == 'r';
        uint16_t *of_this_row = is_red_row ? red : blue, *of_next_row = is_red_row ? blue : red;
        for (int x = 0; x < from->width; x++) {
#define AT(right, down) site(from, format, x + (right), y + (down))
            unsigned beside = AT(-1, 0) + AT(1, 0), above_and_below = AT(0, -1) + AT(0, 1);
            if (sites[x & 1] == 'g') {
                green[x] = AT(0, 0);
                of_this_row[x] = beside / 2;
                of_next_row[x] = above_and_below / 2;
            } else {
                green[x] = (beside + above_and_below) / 4;
                of_this_row[x] = AT(0, 0);
                of_next_row[x] = (AT(-1, -1) + AT(1, -1) + AT(-1, 1) + AT(1, 1)) / 4;
            }
        }
    }
}

static float half_to_float(unsigned bits) {
    // With its fields moved to a float's places, only the exponent's bias is wrong, by 127 - 15.
    return av_int2float((bits & 0x8000) << 16 | (bits & 0x7fff) << 13) * 0x1p112f;
}

// Reads a row of one component, from 0 to WHITE. Gray serves as each of red, green and blue.
static void read_levels(uint16_t *levels, const AVFrame *frame, const AVPixFmtDescriptor *format, int c, int y) {
    const AVComponentDescriptor *component = &format->comp[format->nb_components < 3 ? c == ALPHA : c];
    const uint8_t *sample = frame->data[component->plane] + y * frame->linesize[component->plane] + component->offset;
    bool is_big = format->flags & AV_PIX_FMT_FLAG_BE, is_float = format->flags & AV_PIX_FMT_FLAG_FLOAT;
    for (int x = 0; x < frame->width; x++, sample += component->step) {
        if (component->depth > 16) {
            uint32_t bits = is_big ? AV_RB32(sample) : AV_RL32(sample);
            levels[x] = is_float ? quantise(av_int2float(bits)) : bits >> 16;
        } else {
            unsigned bits = is_big ? AV_RB16(sample) : AV_RL16(sample);
            levels[x] = is_float ? quantise(half_to_float(bits)) : bits;
        }
    }
}

// SMPTE ST 428-1 codes XYZ in 12 bits with a gamma of 2.6, and scales it so that 52.37 cd/m2 is full and 48 is white.
static void xyz_to_light(uint16_t *red, uint16_t *green, uint16_t *blue, int width) {
    static float linear[4096];
    for (int i = 0; !linear[4095]; i++)
        linear[i] = powf(i / 4095.0f, 2.6f) * (52.37f / 48);
    for (int i = 0; i < width; i++) {
        float x = linear[red[i] >> 4], y = linear[green[i] >> 4], z = linear[blue[i] >> 4];
        red[i] = quantise(3.2406f * x - 1.5372f * y - 0.4986f * z);
        green[i] = quantise(-0.9689f * x + 1.8758f * y + 0.0415f * z);
        blue[i] = quantise(0.0557f * x - 0.2040f * y + 1.0570f * z);
    }
}

static void develop(AVFrame *to, const AVFrame *from, const AVPixFmtDescriptor *format) {
    bool is_bayer = format->flags & AV_PIX_FMT_FLAG_BAYER, is_xyz = format->flags & AV_PIX_FMT_FLAG_XYZ;
    bool is_light = is_xyz || from->color_trc == AVCOL_TRC_LINEAR;
    int components = av_pix_fmt_desc_get(to->format)->nb_components;
    if (is_bayer)
        demosaic(to, from, format);
    for (int y = 0; y < from->height; y++) {
        for (int c = 0; !is_bayer && c < components; c++)
            read_levels(row_of(to, c, y), from, format, c, y);
        if (is_xyz)
            xyz_to_light(row_of(to, RED, y), row_of(to, GREEN, y), row_of(to, BLUE, y), from->width);
        for (int c = RED; is_light && c <= BLUE; c++) {
            uint16_t *row = row_of(to, c, y);
            for (int x = 0; x < from->width; x++)
                row[x] = encode_light(row[x]);
        }
    }
    to->color_range = AVCOL_RANGE_JPEG;
    if (is_light)
        to->color_trc = AVCOL_TRC_IEC61966_2_1;
    if (is_xyz)
        to->color_primaries = AVCOL_PRI_BT709;
}

int __real_make_planar(AVFrame *frame);

int __wrap_make_planar(AVFrame *frame) {
    const AVPixFmtDescriptor *format = av_pix_fmt_desc_get(frame->format);
    if (!(format->flags & (AV_PIX_FMT_FLAG_BAYER | AV_PIX_FMT_FLAG_FLOAT | AV_PIX_FMT_FLAG_XYZ)) &&
        format->comp[0].depth <= 16)
        return __real_make_planar(frame);

    AVFrame *developed = av_frame_alloc();
    if (!developed)
        return AVERROR(ENOMEM);
    developed->format = format->flags & AV_PIX_FMT_FLAG_ALPHA ? AV_PIX_FMT_GBRAP16LE : AV_PIX_FMT_GBRP16LE;
    developed->width = frame->width;
    developed->height = frame->height;
    int result;
    if ((result = av_frame_get_buffer(developed, 0)) >= 0 && (result = av_frame_copy_props(developed, frame)) >= 0) {
        develop(developed, frame, format);
        av_frame_unref(frame);
        av_frame_move_ref(frame, developed);
    }
    av_frame_free(&developed);
    return result;
}
