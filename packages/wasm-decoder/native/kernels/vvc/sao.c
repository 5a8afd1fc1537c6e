// VVC's sample adaptive offset, which is HEVC's on larger blocks.
#include "kernels.h"

#include "sao.h"

void vvc_install_sao(VVCSAODSPContext *dsp, int depth) {
    for (size_t size = 0; size < FF_ARRAY_ELEMS(dsp->band_filter); size++) {
        dsp->band_filter[size] = depth == 8 ? bands_8 : bands_10;
        dsp->edge_filter[size] = depth == 8 ? edges_8 : edges_10;
    }
}
