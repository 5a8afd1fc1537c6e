// Mixes and resamples planar floats to what the encoder takes, cuts them into its frames, and hands out its packets.
#include "encode.h"

#include <string.h>

#include "libavutil/audio_fifo.h"
#include "libavutil/opt.h"
#include "libswresample/swresample.h"
#include "runtime/export.h"

enum { MAX_CHANNELS = 64 };

static Setup setup;
static const Encoder *encoder;
static AVAudioFifo *queue;
static AVPacket *packet;
static int64_t samples_sent;
static enum { RUNNING, DRAINING, DRAINED } state;

static SwrContext *resampler;
static AVChannelLayout input_layout;
static int input_rate;

// Read by wasm-encoder.ts, in this order. They describe the encoder once it is open, and then the current packet.
static struct {
    int32_t data, size, samples, extradata, extradata_size;
} fields;

const void *EXPORT(encode_fields)(void) { return &fields; }

static AVChannelLayout layout_of(int channels, uint64_t mask) {
    AVChannelLayout layout = {.order = AV_CHANNEL_ORDER_UNSPEC, .nb_channels = channels};
    if (av_popcount64(mask) == channels)
        av_channel_layout_from_mask(&layout, mask);
    return layout;
}

// Gives the encoder's delay in samples.
int EXPORT(encode_open)(const char *name, int sample_rate, int channels, double mask, int bits, int bit_rate) {
    setup = (Setup){name, sample_rate, bits, bit_rate, layout_of(channels, mask)};
    encoder = strcmp(name, "opus") ? &ffmpeg_encoder : &opus_encoder;
    int status = encoder->open(&setup);
    if (status < 0)
        return status;
    queue = av_audio_fifo_alloc(setup.sample_format, channels, setup.frame_size);
    packet = av_packet_alloc();
    fields.extradata = (intptr_t)setup.extradata;
    fields.extradata_size = setup.extradata_size;
    return queue && packet ? setup.priming : AVERROR(ENOMEM);
}

static AVFrame *make_frame(int length) {
    AVFrame *frame = av_frame_alloc();
    if (!frame)
        return NULL;
    frame->format = setup.sample_format;
    frame->ch_layout = setup.layout;
    frame->sample_rate = setup.sample_rate;
    frame->nb_samples = length;
    if (av_frame_get_buffer(frame, 0) < 0)
        av_frame_free(&frame);
    return frame;
}

// Without planes, this queues what the resampler still holds.
static int resample(const uint8_t *const *planes, int length) {
    if (!resampler)
        return 0;
    AVFrame *frame = make_frame(swr_get_out_samples(resampler, length) + setup.frame_size);
    if (!frame)
        return AVERROR(ENOMEM);
    int status = swr_convert(resampler, frame->extended_data, frame->nb_samples, planes, length);
    if (status > 0)
        status = av_audio_fifo_write(queue, (void **)frame->extended_data, status);
    av_frame_free(&frame);
    return status;
}

static int restart_resampler(AVChannelLayout layout, int sample_rate) {
    int status = resample(NULL, 0);
    swr_free(&resampler);
    input_layout = layout;
    input_rate = sample_rate;
    if (status >= 0)
        status = swr_alloc_set_opts2(&resampler, &setup.layout, setup.sample_format, setup.sample_rate, &layout,
                                     AV_SAMPLE_FMT_FLTP, sample_rate, 0, NULL);
    if (status < 0)
        return status;
    // FFmpeg lets a mix of floats pass full scale, where a player would clip it.
    av_opt_set_double(resampler, "rematrix_maxval", 1, 0);
    return swr_init(resampler);
}

// `samples` holds one channel after another. The rate and the layout may change from call to call.
int EXPORT(encode_send)(const float *samples, int length, int sample_rate, int channels, double mask) {
    if (channels > MAX_CHANNELS)
        return AVERROR(EINVAL);
    AVChannelLayout layout = layout_of(channels, mask);
    if (sample_rate != input_rate || av_channel_layout_compare(&layout, &input_layout)) {
        int status = restart_resampler(layout, sample_rate);
        if (status < 0)
            return status;
    }
    const uint8_t *planes[MAX_CHANNELS];
    for (int channel = 0; channel < channels; channel++)
        planes[channel] = (const uint8_t *)(samples + channel * length);
    return resample(planes, length);
}

int EXPORT(encode_send_end)(void) {
    state = DRAINING;
    return resample(NULL, 0);
}

static int send_frame(int length) {
    AVFrame *frame = make_frame(length);
    if (!frame)
        return AVERROR(ENOMEM);
    av_audio_fifo_read(queue, (void **)frame->extended_data, length);
    frame->pts = samples_sent;
    samples_sent += length;
    int status = encoder->send(frame);
    av_frame_free(&frame);
    return status;
}

// 1 for a packet, or 0 when there is none for now. FLAC's last packet is empty, and has the final extradata.
int EXPORT(encode_receive)(void) {
    int status;
    av_packet_unref(packet);
    while ((status = encoder->receive(packet)) == AVERROR(EAGAIN)) {
        int queued = av_audio_fifo_size(queue);
        if (queued >= setup.frame_size || (queued && state == DRAINING)) {
            status = send_frame(FFMIN(queued, setup.frame_size));
        } else if (state == DRAINING) {
            state = DRAINED;
            status = encoder->send(NULL);
        } else {
            return 0;
        }
        if (status < 0)
            return status;
    }
    if (status < 0)
        return status == AVERROR_EOF ? 0 : status;
    size_t size;
    fields.extradata = (intptr_t)av_packet_get_side_data(packet, AV_PKT_DATA_NEW_EXTRADATA, &size);
    fields.extradata_size = size;
    fields.data = (intptr_t)packet->data;
    fields.size = packet->size;
    fields.samples = packet->duration;
    return 1;
}
