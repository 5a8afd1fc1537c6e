// Without decoders libavformat cannot learn how far H.264 or HEVC reorders. Where the container has no decode times it
// then leaves the start and the frame rate open, though the packets that it probed tell both.
#include "demux.h"
#include <libavformat/avformat_internal.h>
#include <libavformat/internal.h>

/** A rate this high is the container's time base, which libavformat falls back on. */
#define IMPLAUSIBLE_RATE 500

#define FOR_EACH_PROBED(entry, stream)                                                                                 \
    for (PacketListEntry *entry = ffformatcontext(format)->packet_buffer.head; entry; entry = entry->next)             \
        if (entry->pkt.stream_index == stream->index && entry->pkt.pts != AV_NOPTS_VALUE)

static void find_start(AVStream *stream) {
    FOR_EACH_PROBED(entry, stream) {
        if (entry->pkt.flags & AV_PKT_FLAG_DISCARD)
            continue;
        // A bare stream has no clock, so libavformat counts from a base of its own, which it takes off later.
        stream->start_time = is_relative(entry->pkt.pts) ? 0 : FFMAX(entry->pkt.pts, 0);
        int64_t start = av_rescale_q(stream->start_time, stream->time_base, AV_TIME_BASE_Q);
        if (format->start_time == AV_NOPTS_VALUE || start < format->start_time)
            format->start_time = start;
        return;
    }
}

static void find_rate(AVStream *stream) {
    int64_t shortest = INT_MAX;
    FOR_EACH_PROBED(one, stream) {
        FOR_EACH_PROBED(other, stream) {
            if (other->pkt.pts > one->pkt.pts)
                shortest = FFMIN(shortest, av_sat_sub64(other->pkt.pts, one->pkt.pts));
        }
    }
    if (shortest < INT_MAX)
        stream->r_frame_rate = stream->avg_frame_rate = av_inv_q(av_mul_q(av_make_q(shortest, 1), stream->time_base));
}

void learn_from_probed_packets(void) {
    for (unsigned i = 0; i < format->nb_streams; i++) {
        AVStream *stream = format->streams[i];
        if (stream->codecpar->codec_type != AVMEDIA_TYPE_VIDEO || stream->disposition & AV_DISPOSITION_ATTACHED_PIC)
            continue;
        // A seek would drop these packets unread.
        for (PacketListEntry *entry = ffformatcontext(format)->packet_buffer.head; entry; entry = entry->next)
            if (entry->pkt.stream_index == stream->index)
                keep_palette(&entry->pkt);
        if (ffstream(stream)->first_dts == AV_NOPTS_VALUE)
            find_start(stream);
        double rate = av_q2d(stream->avg_frame_rate.num ? stream->avg_frame_rate : stream->r_frame_rate);
        if (!(rate > 0 && rate < IMPLAUSIBLE_RATE) && ffstream(stream)->codec_info_nb_frames < 1000)
            find_rate(stream);
    }
}

const AVPacket *first_probed_packet(const AVStream *stream) {
    FOR_EACH_PROBED(entry, stream) { return &entry->pkt; }
    return NULL;
}

int probed_encrypted_packet(const AVStream *stream) {
    FOR_EACH_PROBED(entry, stream) {
        if (av_packet_get_side_data(&entry->pkt, AV_PKT_DATA_ENCRYPTION_INFO, NULL))
            return 1;
    }
    return 0;
}
