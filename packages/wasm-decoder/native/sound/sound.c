// Hands decoded sound to JavaScript, as planar floats.
#include "decode/codec.h"
#include "decode/error_state.h"
#include "libavutil/mem.h"
#include "runtime/export.h"

// Read by src/decode/wasm-sound-decoder.ts, in this order.
typedef struct {
    double sample_rate, channels, channel_mask, length;
} Description;

static AVFrame *frame;
static float *samples;
static unsigned capacity;

// The caller trims priming samples, the same way for every kind of decoder.
void codec_prepare(AVCodecContext *codec) { codec->flags2 |= AV_CODEC_FLAG2_SKIP_MANUAL; }

// Describes the next decoded frame, or returns NULL if there is none. The description is valid until the next call.
const Description *EXPORT(sound_receive)(AVCodecContext *codec) {
    static Description description;
    av_frame_free(&frame);
    if (!(frame = codec_receive(codec)))
        return NULL;
    av_fast_malloc(&samples, &capacity, frame->nb_samples * sizeof *samples);
    if (!samples) {
        error_note(AVERROR(ENOMEM));
        return NULL;
    }
    error_clear();
    const AVChannelLayout *layout = &frame->ch_layout;
    description = (Description){
        .sample_rate = frame->sample_rate,
        .channels = layout->nb_channels,
        .channel_mask = layout->order == AV_CHANNEL_ORDER_NATIVE ? layout->u.mask : 0,
        .length = frame->nb_samples,
    };
    return &description;
}

#define CONVERT(Sample, zero, full_scale)                                                                              \
    for (int i = 0; i < length; i++)                                                                                   \
    samples[i] = (((const Sample *)source)[i * step] - (zero)) * (1.0f / (full_scale))

// One channel of the frame last received, until the next call.
const float *EXPORT(sound_samples)(int channel) {
    int planar = av_sample_fmt_is_planar(frame->format), length = frame->nb_samples;
    int step = planar ? 1 : frame->ch_layout.nb_channels;
    const uint8_t *source =
        planar ? frame->extended_data[channel] : frame->data[0] + channel * av_get_bytes_per_sample(frame->format);
    switch (av_get_packed_sample_fmt(frame->format)) {
    case AV_SAMPLE_FMT_U8:
        CONVERT(uint8_t, 128, 0x1p7f);
        break;
    case AV_SAMPLE_FMT_S16:
        CONVERT(int16_t, 0, 0x1p15f);
        break;
    case AV_SAMPLE_FMT_S32:
        CONVERT(int32_t, 0, 0x1p31f);
        break;
    case AV_SAMPLE_FMT_S64:
        CONVERT(int64_t, 0, 0x1p63f);
        break;
    case AV_SAMPLE_FMT_DBL:
        CONVERT(double, 0, 1);
        break;
    default:
        CONVERT(float, 0, 1);
    }
    return samples;
}
