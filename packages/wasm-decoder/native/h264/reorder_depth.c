// Where an H.264 stream does not say how far it reorders pictures, FFmpeg finds out by losing one. Its command line
// hides that by decoding the start of a file twice; here the decoder allows for all that the level permits.
#include "libavcodec/defs.h"
#include "libavcodec/h264_ps.h"

enum { ORDER_FOLLOWS_DECODING = 2 };

int __real_ff_h264_decode_seq_parameter_set(GetBitContext *, AVCodecContext *, H264ParamSets *, int);

int __wrap_ff_h264_decode_seq_parameter_set(GetBitContext *bits, AVCodecContext *codec, H264ParamSets *sets,
                                            int ignore_truncation) {
    int result = __real_ff_h264_decode_seq_parameter_set(bits, codec, sets, ignore_truncation);
    for (int id = 0; id < MAX_SPS_COUNT; id++) {
        const SPS *sps = sets->sps_list[id];
        // Cameras and video calls use these two kinds of stream, which have no B-frames and must not be delayed.
        if (sps && sps->profile_idc != AV_PROFILE_H264_BASELINE && sps->poc_type != ORDER_FOLLOWS_DECODING)
            codec->has_b_frames = FFMAX(codec->has_b_frames, sps->num_reorder_frames);
    }
    return result;
}
