// The HEVC kernels, for 8-bit and 10-bit pictures.
#pragma once

#include "libavcodec/hevc/hevcdec.h"

static inline int hevc_has_kernels(int depth) { return depth == 8 || depth == 10; }

void hevc_install_inter(HEVCDSPContext *dsp, int depth);
void hevc_install_deblock(HEVCDSPContext *dsp, int depth);
void hevc_install_sao(HEVCDSPContext *dsp, int depth);
void hevc_install_intra(HEVCPredContext *pred, int depth);

/** Deblocks the coding tree block at (x, y). Returns 0, having done nothing, if the block is not of the usual kind. */
int hevc_deblock_block(const HEVCContext *s, const HEVCLayerContext *layer, const HEVCPPS *pps, int x, int y);
