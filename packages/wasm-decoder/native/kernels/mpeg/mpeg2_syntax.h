// The parser of MPEG-2 macroblocks.
#pragma once

#include "bits.h"

#include "libavcodec/mpegvideo.h"

/**
 * Parses a macroblock that is not skipped, to the same effect as FFmpeg, except that the blocks that are not coded are
 * not cleared, and that only the sign of each `block_last_index` is set. Returns 0, with `reader` where it was, if
 * FFmpeg must do it: for damage, which FFmpeg then reports, and for dual-prime and concealment vectors.
 */
int mpeg2_parse_macroblock(MPVContext *s, GetBitContext *reader, int last_dc[3], int16_t blocks[][64]);
