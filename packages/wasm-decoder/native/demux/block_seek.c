// WAV and its like seek by the bit rate, and work out from it the time at which they have landed.
#include "demux.h"
#include <libavcodec/avcodec.h>
#include <libavformat/avformat_internal.h>
#include <libavformat/internal.h>

/** The stated bit rate is rounded, which costs more samples the further in the seek is. Whole blocks tell exactly. */
static void count_blocks(AVFormatContext *context, AVStream *stream) {
    AVCodecParameters *codec = stream->codecpar;
    const int block_samples = codec->block_align > 0 ? av_get_audio_frame_duration2(codec, codec->block_align) : 0;
    if (block_samples <= 0 || codec->sample_rate <= 0)
        return;
    const int64_t blocks = (avio_tell(context->pb) - ffformatcontext(context)->data_offset) / codec->block_align;
    const double counted = (double)blocks * block_samples / codec->sample_rate / av_q2d(stream->time_base);
    // If the two are far apart, a block does not hold a whole number of samples.
    if (fabs(counted - ffstream(stream)->cur_dts) < counted / 50)
        ffstream(stream)->cur_dts = llrint(counted);
}

int __real_ff_pcm_read_seek(AVFormatContext *, int, int64_t, int);

int __wrap_ff_pcm_read_seek(AVFormatContext *context, int index, int64_t target, int flags) {
    const enum AVCodecID codec = context->streams[0]->codecpar->codec_id;
    // Their frames vary in size. After a refusal FFmpeg lists the frames as it reads them, and seeks by that list.
    if (codec == AV_CODEC_ID_FLAC || codec == AV_CODEC_ID_AAC || codec == AV_CODEC_ID_AAC_LATM)
        return -1;
    const int status = __real_ff_pcm_read_seek(context, index, target, flags);
    if (status >= 0)
        count_blocks(context, context->streams[0]);
    return status;
}
