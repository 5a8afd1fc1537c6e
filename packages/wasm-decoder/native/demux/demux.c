// Opens a container, reads its packets and seeks in it.
#include "demux.h"
#include <libavutil/avstring.h>
#include <libavutil/intreadwrite.h>
#include <libavutil/mem.h>

AVFormatContext *format;
static AVPacket *packet;
static char complaint[256];

/** Read by demuxer.ts, field by field. */
static struct {
    double stream, pts, dts, duration, position, flags, data, size, skip_start, skip_end, side_data_count;
} fields;

static void keep_complaint(void *context, int level, const char *text, va_list arguments) {
    if (level <= AV_LOG_ERROR)
        vsnprintf(complaint, sizeof complaint, text, arguments);
}

/** libavformat's last word on what went wrong. */
const char *EXPORT(demux_complaint)(void) { return complaint; }

/** Its name once the bytes are recognised, even if opening then failed. */
static const AVInputFormat *recognised;
const char *EXPORT(demux_container)(void) { return recognised ? recognised->name : ""; }

static int refuse_other_files(AVFormatContext *context, AVIOContext **io, const char *url, int flags,
                              AVDictionary **options) {
    return AVERROR(EPERM);
}

/** Only these codecs reorder so simply that the next packets tell a missing presentation time. */
static int can_generate_pts(void) {
    int video = av_find_best_stream(format, AVMEDIA_TYPE_VIDEO, -1, -1, NULL, 0);
    enum AVCodecID codec = video < 0 ? AV_CODEC_ID_NONE : format->streams[video]->codecpar->codec_id;
    return codec == AV_CODEC_ID_MPEG1VIDEO || codec == AV_CODEC_ID_MPEG2VIDEO;
}

int EXPORT(demux_open)(int seekable, double probe_seconds, int probe_bytes, int max_tracks, int max_allocation) {
    av_log_set_callback(keep_complaint);
    av_max_alloc(max_allocation);
    packet = av_packet_alloc();
    format = avformat_alloc_context();
    format->pb = open_input_bytes(seekable);
    format->io_open = refuse_other_files;
    // Otherwise the first seek would go for an index at the end of the file after all.
    if (!seekable)
        format->flags |= AVFMT_FLAG_IGNIDX;
    format->probesize = probe_bytes;
    format->max_analyze_duration = probe_seconds * AV_TIME_BASE;
    format->max_streams = max_tracks;
    format->fps_probe_size = format->max_ts_probe = 8;

    int status = av_probe_input_buffer2(format->pb, &recognised, "", NULL, 0, 0);
    if (status < 0)
        return status;
    // An MPEG-TS otherwise scans its whole probe size for further programs.
    AVDictionary *options = NULL;
    av_dict_set(&options, "scan_all_pmts", "0", 0);
    av_dict_set(&options, "merge_pmt_versions", "1", 0);
    status = avformat_open_input(&format, "", recognised, &options);
    av_dict_free(&options);
    if (status >= 0)
        status = avformat_find_stream_info(format, NULL);
    if (status < 0)
        return status;
    learn_from_probed_packets();
    if (can_generate_pts())
        format->flags |= AVFMT_FLAG_GENPTS;
    return 0;
}

/** Lets the demuxer pass over the bytes of unwanted streams. */
void EXPORT(demux_want)(unsigned stream, int wanted) {
    if (stream < format->nb_streams)
        format->streams[stream]->discard = wanted ? AVDISCARD_DEFAULT : AVDISCARD_ALL;
}

/** 1 for a packet, 0 at the end, or -1 for bytes that make no sense, past which it may be worth reading on. */
int EXPORT(demux_read)(void) {
    av_packet_unref(packet);
    int status = av_read_frame(format, packet);
    if (status < 0)
        return status == AVERROR_EOF ? 0 : -1;

    const AVStream *stream = format->streams[packet->stream_index];
    const int rate = stream->codecpar->sample_rate;
    size_t size;
    const uint8_t *skip = av_packet_get_side_data(packet, AV_PKT_DATA_SKIP_SAMPLES, &size);
    const int skips = skip && size >= 8 && rate > 0;
    fields.stream = packet->stream_index;
    fields.pts = to_seconds(packet->pts, stream->time_base);
    fields.dts = to_seconds(packet->dts, stream->time_base);
    fields.duration = to_seconds(FFMAX(packet->duration, 0), stream->time_base);
    fields.position = packet->pos;
    fields.flags = packet->flags;
    fields.data = (uintptr_t)packet->data;
    fields.size = packet->size;
    fields.skip_start = skips ? (double)AV_RL32(skip) / rate : 0;
    fields.skip_end = skips ? (double)AV_RL32(skip + 4) / rate : 0;
    fields.side_data_count = packet->side_data_elems;
    return 1;
}

const void *EXPORT(demux_packet)(void) { return &fields; }

/** The current packet's side data as a {data, size} pair, or null. `kind` is SIDE_DATA of demuxer.ts. */
const void *EXPORT(demux_side_data)(int kind) {
    static const enum AVPacketSideDataType types[] = {AV_PKT_DATA_NEW_EXTRADATA, AV_PKT_DATA_MATROSKA_BLOCKADDITIONAL,
                                                      AV_PKT_DATA_PALETTE, AV_PKT_DATA_WEBVTT_SETTINGS,
                                                      AV_PKT_DATA_ENCRYPTION_INFO};
    return av_packet_side_data_get(packet->side_data, packet->side_data_elems, types[kind]);
}

static void allow_seeking(void) {
    format->pb->seekable = AVIO_SEEKABLE_NORMAL;
    format->pb->error = 0;
}

/** An MP4 knows only the fragments that it has met. Going on from the last sample of each passes over their data. */
static void visit_fragments(AVStream *stream, int64_t ticks) {
    for (int known; (known = avformat_index_get_entries_count(stream));) {
        int64_t last = avformat_index_get_entry(stream, known - 1)->timestamp;
        if (last >= ticks || av_seek_frame(format, stream->index, last, AVSEEK_FLAG_BACKWARD | AVSEEK_FLAG_ANY) < 0)
            return;
        while (avformat_index_get_entries_count(stream) == known) {
            av_packet_unref(packet);
            if (av_read_frame(format, packet) < 0)
                return;
        }
    }
}

/** `roughly` lets MP3 go by its bit rate, rather than count every frame on the way. */
int EXPORT(demux_seek)(int stream, double seconds, int roughly) {
    allow_seeking();
    if (roughly)
        format->flags |= AVFMT_FLAG_FAST_SEEK;
    // The hundredth of a tick keeps a time that came from this stream from rounding down to the tick before.
    int64_t ticks = floor(seconds / av_q2d(format->streams[stream]->time_base) + 0.01);
    if (format->flags & AVFMT_FLAG_IGNIDX && av_match_name("mov", format->iformat->name))
        visit_fragments(format->streams[stream], ticks);
    return av_seek_frame(format, stream, ticks, AVSEEK_FLAG_BACKWARD);
}

int EXPORT(demux_seek_byte)(double position) {
    allow_seeking();
    return av_seek_frame(format, -1, position, AVSEEK_FLAG_BYTE);
}

/** Takes over a key frame from the index of another demuxer of the same file. */
void EXPORT(demux_index_add)(int stream, double position, double seconds) {
    AVStream *indexed = format->streams[stream];
    av_add_index_entry(indexed, position, llrint(seconds / av_q2d(indexed->time_base)), 0, 0, AVINDEX_KEYFRAME);
}

int EXPORT(demux_index_size)(int stream) { return avformat_index_get_entries_count(format->streams[stream]); }

double EXPORT(demux_index_time)(int stream, int entry) {
    AVStream *indexed = format->streams[stream];
    return to_seconds(avformat_index_get_entry(indexed, entry)->timestamp, indexed->time_base);
}

double EXPORT(demux_index_position)(int stream, int entry) {
    return avformat_index_get_entry(format->streams[stream], entry)->pos;
}
