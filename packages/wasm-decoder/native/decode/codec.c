// The binding to libavcodec that picture and sound decoders share: it opens a decoder, sends it the packets that
// JavaScript has filled in, and receives its frames.
#include "codec.h"

#include <string.h>

#include "libavutil/mem.h"
#include "runtime/export.h"
#include "error_state.h"

// The largest picture of any level of H.264, HEVC, VP9 and AV1.
#define MAX_PIXELS (8192 * 4352)

// A decoder that fails without using up its packet would otherwise be asked forever.
enum { MAX_FAILURES_IN_A_ROW = 64 };

static int set_extradata(AVCodecContext *codec, const uint8_t *bytes, int size) {
    if (!size)
        return 0;
    if (!(codec->extradata = av_mallocz(size + AV_INPUT_BUFFER_PADDING_SIZE)))
        return AVERROR(ENOMEM);
    memcpy(codec->extradata, bytes, codec->extradata_size = size);
    return 0;
}

static void set_channels(AVChannelLayout *layout, int channels, uint64_t mask) {
    if (mask && av_popcount64(mask) == channels)
        av_channel_layout_from_mask(layout, mask);
    else
        layout->nb_channels = channels;
}

// NULL if the decoder is not in this module or refuses the configuration. Zero means unknown, as in CodecConfig.
AVCodecContext *EXPORT(codec_open)(const char *name, const uint8_t *extradata, int extradata_size, uint32_t tag,
                                   int profile, double bit_rate, int bits_per_coded_sample, int width, int height,
                                   int sample_rate, int channels, double channel_mask, int block_align, int threads) {
    const AVCodecDescriptor *descriptor = avcodec_descriptor_get_by_name(name);
    const AVCodec *decoder = descriptor ? avcodec_find_decoder(descriptor->id) : NULL;
    if (!decoder) {
        av_log(NULL, AV_LOG_ERROR, "The module has no such decoder");
        return NULL;
    }
    AVCodecContext *codec = avcodec_alloc_context3(decoder);
    if (!codec) {
        error_note(AVERROR(ENOMEM));
        return NULL;
    }

    codec->codec_tag = tag;
    codec->profile = profile ? profile : AV_PROFILE_UNKNOWN;
    codec->bit_rate = bit_rate;
    codec->bits_per_coded_sample = bits_per_coded_sample;
    codec->width = width;
    codec->height = height;
    codec->sample_rate = sample_rate;
    set_channels(&codec->ch_layout, channels, channel_mask);
    codec->block_align = block_align;
    codec->thread_count = threads;
    codec->max_pixels = MAX_PIXELS;
    codec_prepare(codec);

    if (error_note(set_extradata(codec, extradata, extradata_size)) < 0 ||
        error_note(avcodec_open2(codec, decoder, NULL)) < 0)
        avcodec_free_context(&codec);
    else
        error_clear();
    return codec;
}

// JavaScript sends a packet in three steps: packet_make, a copy into the buffer that it returns, and codec_send.
// packet_make and packet_add_palette return NULL when memory has run out.
static AVPacket packet;

uint8_t *EXPORT(packet_make)(int size) {
    av_packet_unref(&packet);
    return error_note(av_new_packet(&packet, size)) < 0 ? NULL : packet.data;
}

uint8_t *EXPORT(packet_add_palette)(void) {
    return av_packet_new_side_data(&packet, AV_PKT_DATA_PALETTE, AVPALETTE_SIZE);
}

void EXPORT(codec_send)(AVCodecContext *codec, double time, double duration, int is_key, int skip_non_reference) {
    // A timestamp holds the bits of a double. Those of -0 equal AV_NOPTS_VALUE, so -0 is sent as 0.
    packet.pts = (Time){time == 0 ? 0 : time}.stamp;
    packet.duration = (Time){duration}.stamp;
    packet.flags = is_key ? AV_PKT_FLAG_KEY : 0;
    codec->skip_frame = skip_non_reference ? AVDISCARD_NONREF : AVDISCARD_DEFAULT;
    error_note(avcodec_send_packet(codec, &packet));
    av_packet_unref(&packet);
}

void EXPORT(codec_send_end)(AVCodecContext *codec) { error_note(avcodec_send_packet(codec, NULL)); }

void EXPORT(codec_reset)(AVCodecContext *codec) {
    avcodec_flush_buffers(codec);
    error_clear();
}

AVFrame *codec_receive(AVCodecContext *codec) {
    AVFrame *frame = av_frame_alloc();
    // An error stands for one damaged frame, and good ones may wait behind it.
    for (int failures = 0; frame && failures < MAX_FAILURES_IN_A_ROW; failures++) {
        int result = error_note(avcodec_receive_frame(codec, frame));
        if (result >= 0)
            return frame;
        if (result == AVERROR(EAGAIN) || result == AVERROR_EOF)
            break;
    }
    av_frame_free(&frame);
    return NULL;
}
