#pragma once
#include "libavutil/frame.h"

// A new frame of half the width and height, rounded up, from a planar one. NULL when memory has run out.
AVFrame *halve(const AVFrame *frame);
