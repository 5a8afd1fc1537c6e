// Two kinds of AVI can be decoded only by reading them from the start.
#include "demux.h"
#include <libavcodec/codec_desc.h>
#include <string.h>

/** A bit of AVStream.event_flags, which are the caller's to keep, and of which libavformat uses the lowest few. */
#define HAS_GIVEN_PACKET (1 << 30)

static int is_avi, lacks_index;

void look_for_avi_index(void) {
    is_avi = !strcmp(format->iformat->name, "avi");
    lacks_index = is_avi && avio_size(format->pb) > 0;
    for (unsigned i = 0; i < format->nb_streams; i++)
        lacks_index &= !avformat_index_get_entries_count(format->streams[i]);
}

/** Without the index FFmpeg calls every packet a key frame, but for the codecs that reorder, whose parsers know better.
 */
static int has_unknown_key_frames(const AVStream *stream) {
    const AVCodecDescriptor *descriptor = avcodec_descriptor_get(stream->codecpar->codec_id);
    return lacks_index && descriptor && descriptor->type == AVMEDIA_TYPE_VIDEO &&
           !(descriptor->props & (AV_CODEC_PROP_INTRA_ONLY | AV_CODEC_PROP_REORDER));
}

void mark_only_first_as_key(AVPacket *packet) {
    AVStream *stream = format->streams[packet->stream_index];
    packet->flags &= ~AV_PKT_FLAG_KEY;
    if (!packet->size || stream->event_flags & HAS_GIVEN_PACKET)
        return;
    packet->flags |= AV_PKT_FLAG_KEY;
    stream->event_flags |= HAS_GIVEN_PACKET;
}

void correct_avi_key_frame(AVPacket *packet) {
    if (has_unknown_key_frames(format->streams[packet->stream_index]))
        mark_only_first_as_key(packet);
}

int avi_refuses_seeks(void) {
    for (unsigned i = 0; is_avi && i < format->nb_streams; i++) {
        const AVStream *stream = format->streams[i];
        // The palette may change anywhere between the pictures, and a seek would jump over that.
        if (stream->discard != AVDISCARD_ALL && (has_unknown_key_frames(stream) || kept_palette(stream->codecpar)))
            return 1;
    }
    return 0;
}
