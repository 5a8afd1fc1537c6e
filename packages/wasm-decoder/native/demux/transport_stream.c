// FFmpeg's MPEG-TS demuxer, made to follow a programme whose tracks move to other PIDs, end, or change their codec.
//
// FFmpeg either makes a new stream of each PID, or merges them by their place in the programme map table (PMT),
// whatever they hold. Either way the last frames of a PID that ends stay in its buffers until the file ends. Here those
// come out at once, and a new PID takes over a stream of its type that has fallen vacant. The outcome depends only on
// the table in force, so demuxers that reach it by different seeks agree.
#define HAVE_AV_CONFIG_H
#include "demux.h"
#include <libavcodec/avcodec.h>

static void pause_after_table(AVFormatContext *context);
static int mpegts_read_packet(AVFormatContext *context, AVPacket *packet);

// This is the one call that FFmpeg makes for every table that it applies.
#define av_program_add_stream_index(context, ...)                                                                      \
    (av_program_add_stream_index(context, __VA_ARGS__), pause_after_table(context))
// This renames FFmpeg's function, but not the bare name in its table of the demuxer's functions, which then means ours.
#define mpegts_read_packet(...) ffmpeg_read_packet(__VA_ARGS__)
#include "libavformat/mpegts.c"
#undef mpegts_read_packet

#define MAX_CARRIERS 256

/** What a table says that a PID carries. */
typedef struct {
    int stream_type;
    enum AVMediaType type;
    enum AVCodecID codec;
} Content;

/** A PID that some table has listed. */
typedef struct {
    int pid;
    /** The stream that FFmpeg made for it, and the one that its packets go to. That is null while it is not listed. */
    AVStream *own, *target;
    /** The type of its own stream, if that is one of the file's first tracks, which other PIDs may take over. */
    enum AVMediaType home_type;
    Content content;
    int is_listed, has_ended;
} Carrier;

static Carrier carriers[MAX_CARRIERS];
static int carrier_count;
#define FOR_EACH(carrier) for (Carrier *carrier = carriers; carrier < carriers + carrier_count; carrier++)

/** A new table is applied in steps, as each packet and each flush takes a call of its own. */
static enum { STEADY, DRAINING, ROUTING } step;
static int table_arrived, is_open, tables_vary, awaits_table;

static void pause_after_table(AVFormatContext *context) {
    MpegTSContext *ts = context->priv_data;
    table_arrived = 1;
    if (ts->pkt)
        ts->stop_parse = 1;
}

void end_first_tracks(void) { is_open = 1; }

/** Another demuxer of the file has seen the tables change. */
void EXPORT(demux_expect_changes)(void) { tables_vary = 1; }

static PESContext *pes_of(const MpegTSContext *ts, int pid) {
    const MpegTSFilter *filter = ts->pids[pid];
    return filter && filter->type == MPEGTS_PES ? filter->u.pes_filter.opaque : NULL;
}

static Carrier *carrier_of(const PESContext *pes) {
    FOR_EACH(carrier) {
        if (carrier->pid == pes->pid)
            return carrier;
    }
    if (carrier_count == MAX_CARRIERS)
        return NULL;
    carriers[carrier_count] =
        (Carrier){pes->pid, pes->st, .home_type = AVMEDIA_TYPE_UNKNOWN, .content.stream_type = -1};
    return &carriers[carrier_count++];
}

/** Notes what a listed PID carries now. FFmpeg has by then relabelled its stream, which is too soon for what is
 * buffered. */
static void note_content(Carrier *carrier, const PESContext *pes) {
    carrier->is_listed = 1;
    const Content before = carrier->content;
    if (before.stream_type == pes->stream_type)
        return;
    AVCodecParameters *label = pes->st->codecpar;
    carrier->content = (Content){pes->stream_type, label->codec_type, label->codec_id};
    if (before.stream_type < 0)
        return;
    carrier->has_ended = carrier->target != NULL;
    FFStream *stream = ffstream(pes->st);
    label->codec_type = stream->avctx->codec_type;
    label->codec_id = stream->avctx->codec_id;
    stream->need_context_update = 0;
    stream->request_probe = -1;
}

static void read_tables(const MpegTSContext *ts) {
    FOR_EACH(carrier) { carrier->is_listed = 0; }
    for (const struct Program *program = ts->prg; program < ts->prg + ts->nb_prg; program++) {
        for (unsigned i = 0; i < program->nb_pids; i++) {
            const PESContext *pes = pes_of(ts, program->pids[i]);
            Carrier *carrier = pes && pes->st ? carrier_of(pes) : NULL;
            if (carrier)
                note_content(carrier, pes);
        }
    }
    FOR_EACH(carrier) {
        carrier->has_ended |= carrier->target && !carrier->is_listed;
        tables_vary |= carrier->has_ended;
    }
}

/** A packet that a PID had begun before it ended. Video does not state its length, so only the next packet would end
 * it. */
static PESContext *unfinished_packet(const MpegTSContext *ts) {
    FOR_EACH(carrier) {
        PESContext *pes = carrier->has_ended ? pes_of(ts, carrier->pid) : NULL;
        if (pes && pes->state == MPEGTS_PAYLOAD && pes->data_index > 0)
            return pes;
    }
    return NULL;
}

static int parser_holds_frame(void) {
    FOR_EACH(carrier) {
        if (carrier->has_ended && ffstream(carrier->target)->parser)
            return 1;
    }
    return 0;
}

/** The first stream of the PID's type that its own PID has left, and that no other has taken over. */
static AVStream *home_for(const Carrier *carrier, const AVStream *const *taken, int taken_count) {
    FOR_EACH(other) {
        int is_vacant =
            other->home_type == carrier->content.type && !(other->is_listed && other->content.type == other->home_type);
        for (int i = 0; i < taken_count; i++)
            is_vacant &= taken[i] != other->own;
        if (is_vacant)
            return other->own;
    }
    return NULL;
}

static void relabel(AVStream *stream, const Content *content) {
    AVCodecParameters *label = stream->codecpar;
    if (label->codec_id == content->codec)
        return;
    label->codec_type = content->type;
    label->codec_id = content->codec;
    label->codec_tag = content->stream_type;
    // All that was learnt of the codec before is void. The parser finds it out anew.
    label->width = label->height = label->sample_rate = label->frame_size = label->extradata_size = 0;
    av_freep(&label->extradata);
    av_channel_layout_uninit(&label->ch_layout);
    ffstream(stream)->need_parsing = AVSTREAM_PARSE_FULL;
    ffstream(stream)->need_context_update = 1;
}

/** Gives each listed PID its stream. */
static void route(MpegTSContext *ts) {
    const AVStream *taken[MAX_CARRIERS];
    int taken_count = 0;
    FOR_EACH(carrier) {
        PESContext *pes = pes_of(ts, carrier->pid);
        const enum AVMediaType type = carrier->content.type;
        AVStream *target = carrier->is_listed && pes ? carrier->own : NULL;
        if (target && carrier->home_type != type && type != AVMEDIA_TYPE_DATA) {
            AVStream *home = home_for(carrier, taken, taken_count);
            if (home)
                taken[taken_count++] = target = home;
            else if (!is_open && carrier->home_type == AVMEDIA_TYPE_UNKNOWN)
                carrier->home_type = type;
            // Its own stream would otherwise be listed as a track that never has a packet.
            if (home && !is_open && carrier->home_type == AVMEDIA_TYPE_UNKNOWN)
                relabel(carrier->own, &(Content){.type = AVMEDIA_TYPE_DATA});
        }
        if (target && (target != carrier->target || carrier->has_ended)) {
            pes->st = target;
            relabel(target, &carrier->content);
        }
        carrier->target = target;
        carrier->has_ended = 0;
    }
}

static int mpegts_read_packet(AVFormatContext *context, AVPacket *packet) {
    MpegTSContext *ts = context->priv_data;
    // After a seek, it takes the next table to know what the PIDs carry there.
    awaits_table |= tables_vary && !ts->skip_changes && avio_tell(context->pb) != ts->last_pos;
    for (;;) {
        if (table_arrived) {
            table_arrived = 0;
            read_tables(ts);
            step = DRAINING;
        }
        if (step == DRAINING) {
            for (PESContext *pes; (pes = unfinished_packet(ts));) {
                const int status = new_pes_packet(pes, packet);
                pes->state = MPEGTS_SKIP;
                if (status < 0 || !awaits_table)
                    return status;
                av_packet_unref(packet);
            }
            step = ROUTING;
            // On an error libavformat flushes its parsers, and nothing else can make it do so.
            if (parser_holds_frame())
                return AVERROR_INVALIDDATA;
        }
        if (step == ROUTING) {
            route(ts);
            awaits_table = 0;
            step = STEADY;
        }
        // PIDs that no table lists are guessed at only in a stream that has no tables.
        ts->auto_guess = !carrier_count;
        const int status = ffmpeg_read_packet(context, packet);
        if (status < 0 ? !table_arrived : !awaits_table)
            return status;
        av_packet_unref(packet);
    }
}
