// The containers of cameras and telescopes state a pixel format, where a track's configuration has room only for a
// FourCC. This gives their uncompressed video the FourCC that means that format.
#include "../demux.h"
#include <libavcodec/avcodec.h>

int __real_avformat_find_stream_info(AVFormatContext *, AVDictionary **);

int __wrap_avformat_find_stream_info(AVFormatContext *context, AVDictionary **options) {
    int status = __real_avformat_find_stream_info(context, options);
    for (unsigned i = 0; i < context->nb_streams; i++) {
        AVCodecParameters *codec = context->streams[i]->codecpar;
        if (codec->codec_id == AV_CODEC_ID_RAWVIDEO && !codec->codec_tag && codec->format != AV_PIX_FMT_NONE)
            codec->codec_tag = avcodec_pix_fmt_to_codec_tag(codec->format);
    }
    return status;
}
