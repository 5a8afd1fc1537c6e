// Brings any pixel format into one of the few layouts that the renderer draws.
#pragma once

#include "libavutil/frame.h"

// Leaves the frame as it is if it already has a plane for each component, top row first, with little-endian samples
// in the low bits; else converts it. Gives an FFmpeg error code.
int make_planar(AVFrame *frame);
