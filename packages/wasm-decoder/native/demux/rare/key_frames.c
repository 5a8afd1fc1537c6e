// Most rare containers were made to be played from the start. They call every packet a key frame or none, and a seek
// leaves them without their palette or their predictor. For such a track the first packet becomes the only key frame
// and seeks are refused, so that a cursor decodes its way to the target.
#include "../demux.h"
#include <libavcodec/codec_desc.h>
#include <libavformat/demux.h>
#include <libavformat/internal.h>
#include <libavutil/avstring.h>

static int container_seeks(const AVStream *stream) {
    const FFInputFormat *demuxer = ffifmt(format->iformat);
    return demuxer->read_seek || demuxer->read_seek2 || demuxer->read_timestamp ||
           demuxer->p.flags & AVFMT_GENERIC_INDEX || avformat_index_get_entries_count(stream);
}

// FFmpeg numbers its sound codecs in blocks: PCM, ADPCM, AMR, RealAudio, DPCM, and then all the others.
static int is_pcm(enum AVCodecID codec) { return codec < AV_CODEC_ID_ADPCM_IMA_QT; }

static int is_differential(enum AVCodecID codec) {
    return (!is_pcm(codec) && codec < AV_CODEC_ID_AMR_NB) || (codec >= AV_CODEC_ID_ROQ_DPCM && codec < AV_CODEC_ID_MP2);
}

static int needs_all_before(AVStream *stream) {
    const enum AVCodecID codec = stream->codecpar->codec_id;
    const AVCodecDescriptor *descriptor = avcodec_descriptor_get(codec);
    // These decoders read a packet in another way if it is a key frame, so the mark has to stay, and can be trusted.
    if (!descriptor || codec == AV_CODEC_ID_PDV || codec == AV_CODEC_ID_WEBP_ANIM)
        return 0;
    // The codecs that reorder pictures are those of broadcasting and of the standards, and mark their key frames.
    if (descriptor->type == AVMEDIA_TYPE_VIDEO)
        return !(descriptor->props & (AV_CODEC_PROP_INTRA_ONLY | AV_CODEC_PROP_REORDER));
    if (descriptor->type != AVMEDIA_TYPE_AUDIO || is_pcm(codec))
        return 0;
    // Sound that a parser splits has a header on every frame.
    return is_differential(codec) || !(container_seeks(stream) || ffstream(stream)->need_parsing);
}

/** Some demuxers count time too slowly, and as they never seek, nobody has minded. Their sound would overlap. */
static void keep_sound_apart(AVPacket *packet) {
    static int64_t ends[8];
    if (packet->stream_index >= FF_ARRAY_ELEMS(ends) || packet->pts == AV_NOPTS_VALUE)
        return;
    int64_t *end = &ends[packet->stream_index];
    if (*end && packet->pts < *end)
        packet->pts = packet->dts = *end;
    *end = av_sat_add64(packet->pts, packet->duration);
}

int __real_av_read_frame(AVFormatContext *, AVPacket *);

int __wrap_av_read_frame(AVFormatContext *context, AVPacket *packet) {
    int status = __real_av_read_frame(context, packet);
    if (status < 0 || context != format)
        return status;
    AVStream *stream = format->streams[packet->stream_index];
    if (needs_all_before(stream)) {
        mark_only_first_as_key(packet);
        if (stream->codecpar->codec_type == AVMEDIA_TYPE_AUDIO)
            keep_sound_apart(packet);
    }
    return status;
}

int __real_av_seek_frame(AVFormatContext *, int, int64_t, int);

int __wrap_av_seek_frame(AVFormatContext *context, int index, int64_t target, int flags) {
    // FFmpeg would read through the file before it gave up.
    if (index >= 0 && !container_seeks(context->streams[index]))
        return AVERROR(ENOSYS);
    // The DSS demuxer lands a block or so from where it says that it has.
    if (av_match_name(context->iformat->name, "dss"))
        return AVERROR(ENOSYS);
    for (unsigned i = 0; i < context->nb_streams; i++)
        if (context->streams[i]->discard != AVDISCARD_ALL && needs_all_before(context->streams[i]))
            return AVERROR(ENOSYS);
    return __real_av_seek_frame(context, index, target, flags);
}
