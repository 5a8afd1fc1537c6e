// Puts the HEVC kernels in FFmpeg's tables.
#include "kernels.h"

void __real_ff_hevc_dsp_init(HEVCDSPContext *dsp, int depth);
void __real_ff_hevc_pred_init(HEVCPredContext *pred, int depth);

void __wrap_ff_hevc_dsp_init(HEVCDSPContext *dsp, int depth) {
    __real_ff_hevc_dsp_init(dsp, depth);
    if (!hevc_has_kernels(depth))
        return;
    hevc_install_inter(dsp, depth);
    hevc_install_deblock(dsp, depth);
    hevc_install_sao(dsp, depth);
}

void __wrap_ff_hevc_pred_init(HEVCPredContext *pred, int depth) {
    __real_ff_hevc_pred_init(pred, depth);
    if (hevc_has_kernels(depth))
        hevc_install_intra(pred, depth);
}
