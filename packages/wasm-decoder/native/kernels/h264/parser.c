// FFmpeg's macroblock parser, compiled with our arithmetic decoder. The linker then has no need of the library's copy.
#define UNCHECKED_BITSTREAM_READER 1
#include "ffmpeg_bins.h"

#include "libavcodec/h264_cabac.c"
