// FFmpeg's decoder of motion vectors, compiled with our boolean decoder.
#include "bools.h"

#include "libavcodec/vp9mvs.c"
