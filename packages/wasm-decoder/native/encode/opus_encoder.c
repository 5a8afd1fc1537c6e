// libopus, at 48 kHz, in packets of 20 ms.
#include <string.h>

#include "encode.h"
#include "include/opus_multistream.h"
#include "libavutil/intreadwrite.h"

enum { FRAME_SIZE = 960, MAX_CHANNELS = 8, MAX_BYTES_A_STREAM = 1280, HEAD_SIZE = 19 };

// Opus has Vorbis's order of channels (RFC 7845, section 5.1.1.2). For each of its channels, this is FFmpeg's number.
static const uint8_t ORDERS[MAX_CHANNELS][MAX_CHANNELS] = {
    {0},
    {0, 1},
    {0, 2, 1},
    {0, 1, 2, 3},
    {0, 2, 1, 3, 4},
    {0, 2, 1, 4, 5, 3},
    {0, 2, 1, 5, 6, 4, 3},
    {0, 2, 1, 6, 7, 4, 5, 3},
};

static OpusMSEncoder *opus;
static int channels, priming, has_ended;
static float samples[FRAME_SIZE * MAX_CHANNELS];
// The samples that have been sent but are not in a packet yet, and those of them that the next packet must encode.
static int owed, waiting;

static int failure(int code) {
    av_log(NULL, AV_LOG_ERROR, "%s", opus_strerror(code));
    return AVERROR_EXTERNAL;
}

static int open_encoder(Setup *setup) {
    static uint8_t head[HEAD_SIZE + 2 + MAX_CHANNELS] = "OpusHead\1";
    channels = setup->layout.nb_channels;
    if (channels > MAX_CHANNELS)
        return AVERROR(EINVAL);
    int family = channels > 2, streams, coupled, status;
    opus = opus_multistream_surround_encoder_create(setup->sample_rate, channels, family, &streams, &coupled,
                                                    head + HEAD_SIZE + 2, OPUS_APPLICATION_AUDIO, &status);
    if (!opus || (status = opus_multistream_encoder_ctl(opus, OPUS_SET_BITRATE(setup->bit_rate))) < 0)
        return failure(status);
    opus_multistream_encoder_ctl(opus, OPUS_GET_LOOKAHEAD(&priming));
    owed = priming;

    head[9] = channels;
    AV_WL16(head + 10, priming);
    AV_WL32(head + 12, setup->sample_rate);
    head[18] = family;
    head[HEAD_SIZE] = streams;
    head[HEAD_SIZE + 1] = coupled;
    setup->sample_format = AV_SAMPLE_FMT_FLTP;
    setup->frame_size = FRAME_SIZE;
    setup->priming = priming;
    setup->extradata = head;
    setup->extradata_size = family ? HEAD_SIZE + 2 + channels : HEAD_SIZE;
    return 0;
}

static int send_frame(const AVFrame *frame) {
    has_ended = !frame;
    if (!frame)
        return 0;
    for (int channel = 0; channel < channels; channel++) {
        const float *plane = (const float *)frame->data[ORDERS[channels - 1][channel]];
        for (int i = 0; i < frame->nb_samples; i++)
            samples[i * channels + channel] = plane[i];
    }
    owed += waiting = frame->nb_samples;
    return 0;
}

static int receive_packet(AVPacket *packet) {
    // At the end, silence pushes out what the encoder's delay still holds.
    if (!waiting && !(has_ended && owed > 0))
        return has_ended ? AVERROR_EOF : AVERROR(EAGAIN);
    memset(samples + waiting * channels, 0, (FRAME_SIZE - waiting) * channels * sizeof *samples);
    int size = av_new_packet(packet, MAX_BYTES_A_STREAM * channels);
    if (size < 0)
        return size;
    if ((size = opus_multistream_encode_float(opus, samples, FRAME_SIZE, packet->data, packet->size)) < 0)
        return failure(size);
    av_shrink_packet(packet, size);
    packet->duration = FRAME_SIZE;
    owed -= FRAME_SIZE;
    waiting = 0;
    return 0;
}

const Encoder opus_encoder = {open_encoder, send_frame, receive_packet};
