// The parts of the CABAC macroblock parser that replace FFmpeg's.
#pragma once

#include "libavcodec/h264dec.h"

/** Reads every plane that `sl->cbp` names. The caller clears the counts of chroma that has no AC. */
void h264_read_residual(const H264Context *h, H264SliceContext *sl, const uint8_t *scan, const uint8_t *scan8x8,
                        int type);
