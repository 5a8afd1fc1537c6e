// Opens a container, reads its packets and seeks in it.
#include "demux.h"
#include <libavutil/avstring.h>
#include <libavutil/intreadwrite.h>

AVFormatContext *format;
static AVPacket *packet;
static char complaint[256];

/** Read by demuxer.ts, field by field. */
static struct {
    double stream, pts, dts, duration, position, flags, data, size, skip_start, skip_end, side_data_count, codec;
} fields;

static void keep_complaint(void *context, int level, const char *text, va_list arguments) {
    if (level <= AV_LOG_ERROR)
        vsnprintf(complaint, sizeof complaint, text, arguments);
}

/** The last error that libavformat logged. */
const char *EXPORT(demux_complaint)(void) { return complaint; }

/** The container's name once the bytes are recognised, even if opening then failed. */
static const AVInputFormat *recognised;
const char *EXPORT(demux_container)(void) { return recognised ? recognised->name : ""; }

/** Whether FFmpeg found only a little of that container in the bytes, so that a rare one may have a better claim. */
static int score;
int EXPORT(demux_is_guess)(void) { return score < AVPROBE_SCORE_RETRY; }

static int refuse_other_files(AVFormatContext *context, AVIOContext **io, const char *url, int flags,
                              AVDictionary **options) {
    return AVERROR(EPERM);
}

/** FFmpeg can infer a missing presentation time from the following packets, but is right only for these codecs. */
static int can_generate_pts(void) {
    int video = av_find_best_stream(format, AVMEDIA_TYPE_VIDEO, -1, -1, NULL, 0);
    enum AVCodecID codec = video < 0 ? AV_CODEC_ID_NONE : format->streams[video]->codecpar->codec_id;
    return codec == AV_CODEC_ID_MPEG1VIDEO || codec == AV_CODEC_ID_MPEG2VIDEO;
}

/** The first step of opening: finds out which container this is, so that the host can look up its options. */
int EXPORT(demux_recognise)(int seekable, int max_allocation) {
    av_log_set_callback(keep_complaint);
    limit_allocations(max_allocation);
    packet = av_packet_alloc();
    format = avformat_alloc_context();
    format->pb = open_input_bytes(seekable);
    format->io_open = refuse_other_files;
    // Otherwise the first seek would go for an index at the end of the file after all.
    if (!seekable)
        format->flags |= AVFMT_FLAG_IGNIDX;
    return score = av_probe_input_buffer2(format->pb, &recognised, "", NULL, 0, 0);
}

/** Reads the header and probes the tracks. `settings` are the demuxer's private options, as key=value:key=value. */
int EXPORT(demux_open)(const char *settings, double probe_seconds, int probe_bytes, int max_tracks) {
    format->probesize = probe_bytes;
    format->max_analyze_duration = probe_seconds * AV_TIME_BASE;
    format->max_streams = max_tracks;
    format->fps_probe_size = format->max_ts_probe = 8;

    AVDictionary *options = NULL;
    int status = av_dict_parse_string(&options, settings, "=", ":", 0);
    edit_in_place(av_match_name("mov", recognised->name));
    if (status >= 0)
        status = avformat_open_input(&format, "", recognised, &options);
    edit_in_place(0);
    av_dict_free(&options);
    if (status < 0)
        return status;
    look_for_avi_index();
    status = avformat_find_stream_info(format, NULL);
    if (status < 0)
        return status;
    learn_from_probed_packets();
    end_first_tracks();
    if (can_generate_pts())
        format->flags |= AVFMT_FLAG_GENPTS;
    return 0;
}

/** Lets the demuxer skip the bytes of streams that are not selected. */
void EXPORT(demux_select)(unsigned stream, int selected) {
    if (stream < format->nb_streams)
        format->streams[stream]->discard = selected ? AVDISCARD_DEFAULT : AVDISCARD_ALL;
}

/** 1 for a packet, 0 at the end, or -1 for bytes that make no sense, past which it may be worth reading on. */
int EXPORT(demux_read)(void) {
    av_packet_unref(packet);
    int status = av_read_frame(format, packet);
    if (status < 0) {
        check_unread_sample();
        return status == AVERROR_EOF ? 0 : -1;
    }

    correct_avi_key_frame(packet);
    repeat_palette(packet);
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
    fields.codec = stream->codecpar->codec_id;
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

static int64_t to_ticks(double seconds, const AVStream *stream) {
    // The hundredth of a tick keeps a time that came from this stream from rounding down to the tick before.
    return floor(seconds / av_q2d(stream->time_base) + 0.01);
}

/**
 * Extends the index as far as `seconds`, where it holds only the fragments read so far. Reading on from the last
 * sample of each fragment reaches the header of the next without fetching the media in between.
 */
int EXPORT(demux_visit_fragments)(int index, double seconds) {
    allow_seeking();
    AVStream *stream = format->streams[index];
    int64_t ticks = to_ticks(seconds, stream);
    for (int known; (known = avformat_index_get_entries_count(stream));) {
        int64_t last = avformat_index_get_entry(stream, known - 1)->timestamp;
        if (last >= ticks || av_seek_frame(format, index, last, AVSEEK_FLAG_BACKWARD | AVSEEK_FLAG_ANY) < 0)
            return 0;
        while (avformat_index_get_entries_count(stream) == known) {
            av_packet_unref(packet);
            if (av_read_frame(format, packet) < 0)
                return 0;
        }
    }
    return 0;
}

/** `roughly` lets MP3 go by its bit rate, rather than count every frame on the way. */
int EXPORT(demux_seek)(int stream, double seconds, int roughly) {
    if (avi_refuses_seeks())
        return AVERROR(ENOSYS);
    allow_seeking();
    if (roughly)
        format->flags |= AVFMT_FLAG_FAST_SEEK;
    resend_sample_descriptions();
    return av_seek_frame(format, stream, to_ticks(seconds, format->streams[stream]), AVSEEK_FLAG_BACKWARD);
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

/** The bytes of the largest track's index. Infinite if a track lists packets, but there was no room for its index. */
double EXPORT(demux_largest_index)(int met_limit) {
    double largest = 0;
    for (unsigned i = 0; i < format->nb_streams; i++) {
        const int entries = avformat_index_get_entries_count(format->streams[i]);
        if (met_limit && !entries && format->streams[i]->nb_frames > 0)
            return INFINITY;
        largest = FFMAX(largest, (double)entries * sizeof(AVIndexEntry));
    }
    return largest;
}

int EXPORT(demux_index_size)(int stream) { return avformat_index_get_entries_count(format->streams[stream]); }

double EXPORT(demux_index_time)(int stream, int entry) {
    AVStream *indexed = format->streams[stream];
    return to_seconds(avformat_index_get_entry(indexed, entry)->timestamp, indexed->time_base);
}

double EXPORT(demux_index_position)(int stream, int entry) {
    return avformat_index_get_entry(format->streams[stream], entry)->pos;
}
