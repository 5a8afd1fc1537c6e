// Puts the H.264 kernels in FFmpeg's tables.
#include "libavcodec/codec_id.h"

#include "kernels.h"

void __real_ff_h264qpel_init(H264QpelContext *dsp, int depth);
void __real_ff_h264dsp_init(H264DSPContext *dsp, int depth, int chroma_format);
void __real_ff_h264_pred_init(H264PredContext *pred, int codec, int depth, int chroma_format);

void __wrap_ff_h264qpel_init(H264QpelContext *dsp, int depth) {
    __real_ff_h264qpel_init(dsp, depth);
    if (h264_has_kernels(depth))
        h264_install_luma(dsp, depth);
}

void __wrap_ff_h264dsp_init(H264DSPContext *dsp, int depth, int chroma_format) {
    __real_ff_h264dsp_init(dsp, depth, chroma_format);
    if (!h264_has_kernels(depth))
        return;
    h264_install_weights(dsp, depth);
    h264_install_deblock(dsp, depth, chroma_format);
    h264_install_transforms(dsp, depth, chroma_format);
}

void __wrap_ff_h264_pred_init(H264PredContext *pred, int codec, int depth, int chroma_format) {
    __real_ff_h264_pred_init(pred, codec, depth, chroma_format);
    if (codec != AV_CODEC_ID_H264 || !h264_has_kernels(depth))
        return;
    h264_install_intra(pred, depth, chroma_format);
    h264_install_intra8x8(pred, depth);
}
