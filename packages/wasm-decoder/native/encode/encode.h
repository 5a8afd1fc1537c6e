// Encodes sound. An instance holds one encoder. packages/convert/src/encode/wasm-encoder.ts calls it.
// A negative result is an error that complaint() explains.
#pragma once

#include "libavcodec/avcodec.h"

// What an encoder is asked for, and what it answers when it has been opened.
typedef struct {
    const char *name;
    int sample_rate, bits, bit_rate;
    AVChannelLayout layout;

    enum AVSampleFormat sample_format;
    // In samples: what each frame but the last must hold, and the delay before the first sample comes out again.
    int frame_size, priming;
    const uint8_t *extradata;
    int extradata_size;
} Setup;

// The part of libavcodec's interface that is needed, so that libopus can stand behind it too.
typedef struct {
    int (*open)(Setup *setup);
    // NULL ends the sound.
    int (*send)(const AVFrame *frame);
    // AVERROR(EAGAIN) or AVERROR_EOF when there is no packet.
    int (*receive)(AVPacket *packet);
} Encoder;

extern const Encoder ffmpeg_encoder, opus_encoder;
