// Bindings to FFmpeg's subtitle decoders. An instance of the module decodes one track.
#include <libavcodec/avcodec.h>
#include <libavutil/opt.h>
#include "../runtime/export.h"

// These two are read as 32-bit words by packet-decoder.ts in packages/subtitles.
typedef struct {
    int32_t start_ms, end_ms; // From the packet's time. The end is -1 where the next subtitle sets it.
    int32_t width, height;
    int32_t rect_count;
} Result;

typedef struct {
    int32_t x, y, width, height, stride;
    const uint8_t *indices;
    const uint8_t *palette;
    const char *ass;
} Rect;

static AVCodecContext *context;
static AVPacket *input;
static AVSubtitle subtitle;

// Returns a buffer for JavaScript to fill with the input of the next subtitles_open or subtitles_decode.
uint8_t *EXPORT(subtitles_input)(int size) {
    av_packet_free(&input);
    input = av_packet_alloc();
    return input && av_new_packet(input, size) == 0 ? input->data : NULL;
}

// The input is the codec's name, a zero, and the extradata. Opening again starts afresh, as after a seek.
int EXPORT(subtitles_open)(int max_pixels) {
    av_log_set_level(AV_LOG_QUIET);
    avcodec_free_context(&context);
    const char *name = (const char *)input->data;
    const AVCodecDescriptor *descriptor = avcodec_descriptor_get_by_name(name);
    const AVCodec *codec = descriptor ? avcodec_find_decoder(descriptor->id) : NULL;
    if (!codec)
        return AVERROR_DECODER_NOT_FOUND;
    if (!(context = avcodec_alloc_context3(codec)))
        return AVERROR(ENOMEM);

    int skip = strlen(name) + 1;
    if (input->size > skip) {
        context->extradata_size = input->size - skip;
        context->extradata = av_memdup(input->data + skip, context->extradata_size + AV_INPUT_BUFFER_PADDING_SIZE);
        if (!context->extradata)
            return AVERROR(ENOMEM);
    }
    context->pkt_timebase = (AVRational){1, 1000};
    context->max_pixels = max_pixels;
    context->sub_charenc_mode = FF_SUB_CHARENC_MODE_IGNORE;
    if (codec->id == AV_CODEC_ID_EIA_608) {
        // Otherwise a caption comes out only once it has left the screen.
        av_opt_set_int(context->priv_data, "real_time", 1, 0);
        av_opt_set_int(context->priv_data, "real_time_latency_msec", 0, 0);
    }
    return avcodec_open2(context, codec, NULL);
}

// Null when the input completes no subtitle, or is damaged.
const Result *EXPORT(subtitles_decode)(double time_ms, int duration_ms) {
    static Result result;
    int complete = 0;
    avsubtitle_free(&subtitle);
    input->pts = (int64_t)time_ms;
    input->duration = duration_ms;
    if (avcodec_decode_subtitle2(context, &subtitle, &complete, input) < 0 || !complete)
        return NULL;

    // A PGS subtitle may span packets, and takes the time of the first. CEA-608 would give the last change's.
    int is_dated = context->codec_id == AV_CODEC_ID_HDMV_PGS_SUBTITLE && subtitle.pts != AV_NOPTS_VALUE;
    int32_t offset = is_dated ? subtitle.pts / 1000 - input->pts : 0;
    int has_end = subtitle.end_display_time > subtitle.start_display_time && subtitle.end_display_time <= INT32_MAX;
    result = (Result){
        .start_ms = offset + subtitle.start_display_time,
        .end_ms = has_end ? offset + (int32_t)subtitle.end_display_time : -1,
        .width = context->width,
        .height = context->height,
        .rect_count = subtitle.num_rects,
    };
    return &result;
}

const Rect *EXPORT(subtitles_rect)(int index) {
    static Rect rect;
    const AVSubtitleRect *from = subtitle.rects[index];
    rect = (Rect){from->x, from->y, from->w, from->h, from->linesize[0], from->data[0], from->data[1], from->ass};
    return &rect;
}
