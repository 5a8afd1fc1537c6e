// The VP9 kernels, for 8-bit and 10-bit pictures.
#pragma once

#include "libavcodec/vp9dsp.h"

void vp9_install_inter(VP9DSPContext *dsp, int depth);
void vp9_install_deblock(VP9DSPContext *dsp, int depth);
/** For 8-bit pictures. Deeper ones need products of more than 32 bits. */
void vp9_install_transforms(VP9DSPContext *dsp);
