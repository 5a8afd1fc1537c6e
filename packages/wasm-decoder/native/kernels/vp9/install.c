// Puts the VP9 kernels in FFmpeg's table.
#include "kernels.h"

void __real_ff_vp9dsp_init(VP9DSPContext *dsp, int depth, int exact);

void __wrap_ff_vp9dsp_init(VP9DSPContext *dsp, int depth, int exact) {
    __real_ff_vp9dsp_init(dsp, depth, exact);
    if (depth > 10)
        return;
    vp9_install_inter(dsp, depth);
    vp9_install_deblock(dsp, depth);
    vp9_install_intra(dsp, depth);
    (depth == 8 ? vp9_install_transforms : vp9_install_deep_transforms)(dsp);
}
