// FFmpeg's syntax element readers, compiled with our arithmetic decoder. The linker then has no need of the library's.
#include "ffmpeg_bins.h"

#include "libavcodec/hevc/cabac.c"
