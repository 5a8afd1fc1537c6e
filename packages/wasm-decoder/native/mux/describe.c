// Tells the muxer of the streams, chapters and tags. Each call but the first adds to the stream or chapter before it.
#include <math.h>
#include <string.h>

#include "libavcodec/codec_desc.h"
#include "libavformat/avlanguage.h"
#include "libavutil/display.h"
#include "libavutil/intreadwrite.h"
#include "libavutil/mem.h"
#include "libavutil/pixdesc.h"
#include "mux.h"

// A whole number of these makes a frame at every common rate, 24000/1001 and its relatives included.
enum { VIDEO_TICKS = 120000, OTHER_TICKS = 1000 };

AVFormatContext *format;
static AVStream *stream;
static AVDictionary **tags;

int ticks_per_second(const AVStream *of) {
    const AVCodecParameters *codec = of->codecpar;
    if (codec->codec_type == AVMEDIA_TYPE_AUDIO)
        return codec->sample_rate;
    return codec->codec_type == AVMEDIA_TYPE_VIDEO ? VIDEO_TICKS : OTHER_TICKS;
}

int EXPORT(mux_create)(const char *muxer, int seekable) {
    int status = avformat_alloc_output_context2(&format, NULL, muxer, NULL);
    if (status < 0)
        return status;
    tags = &format->metadata;
    return open_output(seekable);
}

int EXPORT(mux_tag)(const char *key, const char *value) { return av_dict_set(tags, key, value, 0); }

// Takes a two- or three-letter code. MP4 wants ISO 639-2's terminological one, and the others its bibliographic one.
int EXPORT(mux_language)(const char *code) {
    const char *known = ff_convert_lang_to(code, is_mp4() ? AV_LANG_ISO639_2_TERM : AV_LANG_ISO639_2_BIBL);
    return known ? mux_tag("language", known) : 0;
}

int EXPORT(mux_chapter)(double start, double end) {
    AVChapter *chapter = av_mallocz(sizeof *chapter);
    if (!chapter)
        return AVERROR(ENOMEM);
    *chapter = (AVChapter){.id = format->nb_chapters + 1,
                           .time_base = {1, OTHER_TICKS},
                           .start = llround(start * OTHER_TICKS),
                           .end = llround(end * OTHER_TICKS)};
    tags = &chapter->metadata;
    return av_dynarray_add_nofree(&format->chapters, (int *)&format->nb_chapters, chapter);
}

int EXPORT(mux_stream)(const char *name, const uint8_t *extradata, int extradata_size, int disposition) {
    const AVCodecDescriptor *descriptor = avcodec_descriptor_get_by_name(name);
    if (!descriptor)
        return AVERROR_ENCODER_NOT_FOUND;
    if (!(stream = avformat_new_stream(format, NULL)))
        return AVERROR(ENOMEM);
    AVCodecParameters *codec = stream->codecpar;
    codec->codec_id = descriptor->id;
    // FFmpeg calls a font's codec data, and its stream an attachment.
    codec->codec_type = descriptor->id == AV_CODEC_ID_TTF ? AVMEDIA_TYPE_ATTACHMENT : descriptor->type;
    stream->time_base = (AVRational){1, OTHER_TICKS};
    stream->disposition = disposition;
    tags = &stream->metadata;
    if (!extradata_size)
        return 0;
    if (!(codec->extradata = av_mallocz(extradata_size + AV_INPUT_BUFFER_PADDING_SIZE)))
        return AVERROR(ENOMEM);
    memcpy(codec->extradata, extradata, codec->extradata_size = extradata_size);
    return 0;
}

// `sample_entry` and `pixel_format` may be empty.
void EXPORT(mux_video)(int width, int height, double pixel_aspect, double frame_rate, const char *sample_entry,
                       const char *pixel_format) {
    AVCodecParameters *codec = stream->codecpar;
    codec->width = width;
    codec->height = height;
    codec->codec_tag = *sample_entry ? AV_RL32(sample_entry) : 0;
    codec->format = av_get_pix_fmt(pixel_format);
    stream->sample_aspect_ratio = codec->sample_aspect_ratio = av_d2q(pixel_aspect, 65535);
    stream->avg_frame_rate = av_d2q(frame_rate, VIDEO_TICKS);
    stream->time_base = (AVRational){1, VIDEO_TICKS};
}

void EXPORT(mux_color)(int matrix, int primaries, int transfer, int full_range) {
    AVCodecParameters *codec = stream->codecpar;
    codec->color_space = matrix;
    codec->color_primaries = primaries;
    codec->color_trc = transfer;
    codec->color_range = full_range ? AVCOL_RANGE_JPEG : AVCOL_RANGE_MPEG;
}

static int add_side_data(enum AVPacketSideDataType type, const void *data, size_t size) {
    AVCodecParameters *codec = stream->codecpar;
    AVPacketSideData *side =
        av_packet_side_data_new(&codec->coded_side_data, &codec->nb_coded_side_data, type, size, 0);
    if (!side)
        return AVERROR(ENOMEM);
    memcpy(side->data, data, size);
    return 0;
}

// The display matrix takes (x, y) to (ax + cy, bx + dy), with y pointing down.
int EXPORT(mux_orientation)(int a, int b, int c, int d) {
    const int32_t one = 1 << 16, matrix[9] = {a * one, b * one, 0, c * one, d * one, 0, 0, 0, 1 << 30};
    return add_side_data(AV_PKT_DATA_DISPLAYMATRIX, matrix, sizeof matrix);
}

int EXPORT(mux_crop)(int top, int bottom, int left, int right) {
    const uint32_t sides[] = {top, bottom, left, right};
    return add_side_data(AV_PKT_DATA_FRAME_CROPPING, sides, sizeof sides);
}

// `priming` is the number of samples that the first packets hold before the sound begins.
void EXPORT(mux_audio)(int sample_rate, int channels, double channel_mask, int bits, int priming) {
    AVCodecParameters *codec = stream->codecpar;
    codec->sample_rate = sample_rate;
    if (av_popcount64(channel_mask) == channels)
        av_channel_layout_from_mask(&codec->ch_layout, channel_mask);
    else
        av_channel_layout_default(&codec->ch_layout, channels);
    codec->bits_per_raw_sample = bits;
    codec->initial_padding = priming;
    // RFC 7845 asks for 80 ms.
    codec->seek_preroll = codec->codec_id == AV_CODEC_ID_OPUS ? 3840 : 0;
    stream->time_base = (AVRational){1, sample_rate};
}
