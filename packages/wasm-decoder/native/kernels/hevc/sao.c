// HEVC's sample adaptive offset.
#include "kernels.h"

#include "sao.h"

void hevc_install_sao(HEVCDSPContext *dsp, int depth) {
    for (size_t size = 0; size < FF_ARRAY_ELEMS(dsp->sao_band_filter); size++) {
        dsp->sao_band_filter[size] = depth == 8 ? bands_8 : bands_10;
        dsp->sao_edge_filter[size] = depth == 8 ? edges_8 : edges_10;
    }
}
