#pragma once

#include "libavutil/frame.h"

// What a Dolby Vision profile 5 picture needs to be shown, as the numbers that src/decode/wasm-picture.ts reads.
// NULL for any other picture. They are valid until the next call.
const float *dolby_vision_of(const AVFrame *frame);
