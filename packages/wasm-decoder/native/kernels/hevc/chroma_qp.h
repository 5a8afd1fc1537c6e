// HEVC's mapping from luma to chroma quantisation parameters, for the deblocking and residual kernels.
#pragma once

#include "libavutil/common.h"

/** The chroma QP for a luma QP with its offsets added (H.265 table 8-10). */
static inline int hevc_chroma_qp(int qp, int chroma_format) {
    static const uint8_t bend[14] = {29, 30, 31, 32, 33, 33, 34, 34, 35, 35, 36, 36, 37, 37};
    if (chroma_format != 1)
        return FFMIN(qp, 51);
    return qp < 30 ? qp : qp > 43 ? qp - 6 : bend[qp - 30];
}
