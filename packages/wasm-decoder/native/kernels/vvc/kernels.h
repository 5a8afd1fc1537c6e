// The VVC kernels, for 8-bit and 10-bit pictures.
#pragma once

#include "libavcodec/vvc/ctu.h"

#include "pixels.h"

static inline int vvc_has_kernels(int depth) { return depth == 8 || depth == 10; }

/** Calls an inlined kernel, whose last parameter is the depth, with that as a constant. */
#define AT_DEPTH(depth, kernel, ...) ((depth) == 8 ? kernel(__VA_ARGS__, 8) : kernel(__VA_ARGS__, 10))

void vvc_install_inter(VVCInterDSPContext *dsp, int depth);
void vvc_install_optical_flow(VVCInterDSPContext *dsp, int depth);
void vvc_install_intra(VVCIntraDSPContext *dsp, int depth);
void vvc_install_sao(VVCSAODSPContext *dsp, int depth);
void vvc_install_alf(VVCALFDSPContext *dsp, int depth);
void vvc_install_alf_classes(VVCALFDSPContext *dsp, int depth);
