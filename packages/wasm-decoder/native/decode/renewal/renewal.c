// Many small decoders cannot be flushed: they keep their last picture or their predictor, and would mix it into what
// follows a seek. So wasm-codec.ts closes such a decoder, and opens another.
#include "libavcodec/avcodec.h"
#include "runtime/export.h"

// Gives whether it did close it. A decoder that runs on frame threads starts afresh at each key frame in any case.
int EXPORT(codec_close_for_renewal)(AVCodecContext *codec) {
    if (codec->active_thread_type & FF_THREAD_FRAME)
        return 0;
    avcodec_free_context(&codec);
    return 1;
}
