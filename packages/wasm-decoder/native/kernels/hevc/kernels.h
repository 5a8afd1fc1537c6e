// The HEVC kernels, for 8-bit and 10-bit pictures.
#pragma once

#include "libavcodec/hevc/dsp.h"
#include "libavcodec/hevc/pred.h"

static inline int hevc_has_kernels(int depth) { return depth == 8 || depth == 10; }

void hevc_install_inter(HEVCDSPContext *dsp, int depth);
void hevc_install_deblock(HEVCDSPContext *dsp, int depth);
void hevc_install_sao(HEVCDSPContext *dsp, int depth);
void hevc_install_intra(HEVCPredContext *pred, int depth);
