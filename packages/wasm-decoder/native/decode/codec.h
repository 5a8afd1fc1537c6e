// What picture and sound decoders have in common. JavaScript holds a decoder as its AVCodecContext.
#pragma once

#include "libavcodec/avcodec.h"

// Times cross FFmpeg as the bits of their doubles, so that a picture's time is exactly its packet's.
typedef union {
    double seconds;
    int64_t stamp;
} Time;

// The next frame, which the caller frees; NULL when the decoder wants another packet, or has given all it had.
AVFrame *codec_receive(AVCodecContext *codec);

// Defined by the picture or sound half of the module, to set its options before the decoder opens.
void codec_prepare(AVCodecContext *codec);
