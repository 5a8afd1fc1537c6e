// Puts the VVC kernels in FFmpeg's tables.
#include "kernels.h"

void __real_ff_vvc_dsp_init(VVCDSPContext *dsp, int depth);

void __wrap_ff_vvc_dsp_init(VVCDSPContext *dsp, int depth) {
    __real_ff_vvc_dsp_init(dsp, depth);
    if (!vvc_has_kernels(depth))
        return;
    vvc_install_inter(&dsp->inter, depth);
    vvc_install_optical_flow(&dsp->inter, depth);
    vvc_install_intra(&dsp->intra, depth);
    vvc_install_sao(&dsp->sao, depth);
    vvc_install_alf(&dsp->alf, depth);
    vvc_install_alf_classes(&dsp->alf, depth);
}
