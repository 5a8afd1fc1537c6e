// Writes what libavformat knows of the open file as JSON, in the shape of description.ts.
#include "demux.h"
#include <libavcodec/codec_desc.h>
#include <libavutil/bprint.h>
#include <libavutil/intreadwrite.h>

/** How much of a packet may hold the headers that come before its picture. */
#define HEADER_BYTES 4096

static AVBPrint json;

static void quote(const char *text) {
    av_bprint_chars(&json, '"', 1);
    for (const unsigned char *c = (const unsigned char *)text; *c; c++)
        av_bprintf(&json, *c < ' ' || *c == '"' || *c == '\\' ? "\\u%04x" : "%c", *c);
    av_bprint_chars(&json, '"', 1);
}

static void string(const char *key, const char *value) {
    quote(key);
    av_bprintf(&json, ":");
    quote(value);
    av_bprintf(&json, ",");
}

static void number(const char *key, double value) {
    if (isfinite(value))
        av_bprintf(&json, "\"%s\":%.17g,", key, value);
}

static void bytes(const char *key, const uint8_t *data, int size) {
    if (size > 0)
        av_bprintf(&json, "\"%s\":[%u,%d],", key, (unsigned)(uintptr_t)data, size);
}

static void begin(const char *opening) { av_bprintf(&json, "%s", opening); }

static void end(char closing) {
    if (av_bprint_is_complete(&json) && json.str[json.len - 1] == ',')
        json.len--;
    av_bprintf(&json, "%c,", closing);
}

static void tags(const AVDictionary *metadata) {
    begin("\"tags\":{");
    for (const AVDictionaryEntry *tag = NULL; (tag = av_dict_iterate(metadata, tag));)
        string(tag->key, tag->value);
    end('}');
}

static void four_words(const char *key, const AVCodecParameters *codec, enum AVPacketSideDataType type, int gap) {
    const AVPacketSideData *side = av_packet_side_data_get(codec->coded_side_data, codec->nb_coded_side_data, type);
    if (!side || side->size < 16 + 4 * gap)
        return;
    const uint8_t *first = side->data, *third = first + 8 + 4 * gap;
    av_bprintf(&json, "\"%s\":[%d,%d,%d,%d],", key, (int)AV_RL32(first), (int)AV_RL32(first + 4), (int)AV_RL32(third),
               (int)AV_RL32(third + 4));
}

static void video(AVStream *stream) {
    const AVCodecParameters *codec = stream->codecpar;
    number("pixelAspect", av_q2d(av_guess_sample_aspect_ratio(format, stream, NULL)));
    number("frameRate", av_q2d(stream->avg_frame_rate.num ? stream->avg_frame_rate : stream->r_frame_rate));
    number("fieldOrder", codec->field_order);
    av_bprintf(&json, "\"color\":{\"matrix\":%d,\"primaries\":%d,\"transfer\":%d,\"fullRange\":%s},",
               codec->color_space, codec->color_primaries, codec->color_trc,
               codec->color_range == AVCOL_RANGE_JPEG ? "true" : "false");
    const AVPacket *first = first_probed_packet(stream);
    if (first)
        bytes("firstPacket", first->data, FFMIN(first->size, HEADER_BYTES));
    four_words("matrix", codec, AV_PKT_DATA_DISPLAYMATRIX, 1);
    four_words("crop", codec, AV_PKT_DATA_FRAME_CROPPING, 0);
}

static void stream(AVStream *stream) {
    const AVCodecParameters *codec = stream->codecpar;
    const AVCodecDescriptor *descriptor = avcodec_descriptor_get(codec->codec_id);
    const char *type = av_get_media_type_string(codec->codec_type);
    begin("{");
    string("type", type ? type : "data");
    const AVProgram *program = av_find_program_from_stream(format, NULL, stream->index);
    number("program", program ? program->id : NAN);
    number("id", stream->id);
    number("codecId", codec->codec_id);
    number("disposition", stream->disposition);
    number("start", to_seconds(stream->start_time, stream->time_base));
    number("duration", to_seconds(stream->duration, stream->time_base));
    bytes("extradata", codec->extradata, codec->extradata_size);
    bytes("picture", stream->attached_pic.data, stream->attached_pic.size);
    tags(stream->metadata);
    if (av_packet_side_data_get(codec->coded_side_data, codec->nb_coded_side_data, AV_PKT_DATA_ENCRYPTION_INIT_INFO) ||
        probed_encrypted_packet(stream))
        begin("\"encrypted\":true,");
    if (codec->codec_type == AVMEDIA_TYPE_VIDEO)
        video(stream);

    begin("\"config\":{");
    string("codec", descriptor ? descriptor->name : "unknown");
    number("codecTag", codec->codec_tag);
    number("profile", codec->profile < 0 ? NAN : codec->profile);
    number("bitRate", codec->bit_rate);
    number("bitsPerCodedSample", codec->bits_per_coded_sample);
    number("width", codec->width);
    number("height", codec->height);
    number("sampleRate", codec->sample_rate);
    number("channels", codec->ch_layout.nb_channels);
    number("channelMask", codec->ch_layout.order == AV_CHANNEL_ORDER_NATIVE ? codec->ch_layout.u.mask : 0);
    number("blockAlign", codec->block_align);
    end('}');
    end('}');
}

/** Null when the text would pass the allocation limit. */
const char *EXPORT(demux_describe)(void) {
    av_bprint_init(&json, 0, AV_BPRINT_SIZE_UNLIMITED);
    begin("{");
    string("container", format->iformat->name);
    if (demux_is_guess())
        begin("\"containerIsGuess\":true,");
    number("start", to_seconds(format->start_time, AV_TIME_BASE_Q));
    number("duration", to_seconds(format->duration, AV_TIME_BASE_Q));
    if (format->duration_estimation_method == AVFMT_DURATION_FROM_BITRATE)
        begin("\"durationIsGuess\":true,");
    tags(format->metadata);
    begin("\"streams\":[");
    for (unsigned i = 0; i < format->nb_streams; i++)
        stream(format->streams[i]);
    end(']');
    begin("\"chapters\":[");
    for (unsigned i = 0; i < format->nb_chapters; i++) {
        const AVChapter *chapter = format->chapters[i];
        begin("{");
        number("start", to_seconds(chapter->start, chapter->time_base));
        number("end", to_seconds(chapter->end, chapter->time_base));
        tags(chapter->metadata);
        end('}');
    }
    end(']');
    end('}');
    if (!av_bprint_is_complete(&json))
        return NULL;
    json.str[json.len - 1] = '\0';
    return json.str;
}
