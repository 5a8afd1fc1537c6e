// Writes the header, the packets and the trailer.
#include <math.h>
#include <string.h>

#include "libavutil/intreadwrite.h"
#include "libavutil/mem.h"
#include "mux.h"

static AVPacket *packet;
// For each stream, the earliest decode time that its next packet may have.
static int64_t *earliest;

// `settings` are the muxer's options, as key=value:key=value. `duration` is 0 if it is not known.
int EXPORT(mux_start)(const char *settings, double duration) {
    packet = av_packet_alloc();
    earliest = av_calloc(format->nb_streams, sizeof *earliest);
    if (!packet || !earliest)
        return AVERROR(ENOMEM);
    for (unsigned i = 0; i < format->nb_streams; i++)
        earliest[i] = INT64_MIN;
    format->duration = llround(duration * AV_TIME_BASE);

    AVDictionary *options = NULL;
    int status = av_dict_parse_string(&options, settings, "=", ":", 0);
    if (status >= 0)
        status = avformat_write_header(format, &options);
    av_dict_free(&options);
    return status;
}

// JavaScript fills the buffers that this and mux_side_data return, and then calls mux_write. NULL for want of memory.
uint8_t *EXPORT(mux_packet)(int size) { return av_new_packet(packet, size) < 0 ? NULL : packet->data; }

// `kind` is SIDE_DATA of muxer.ts.
uint8_t *EXPORT(mux_side_data)(int kind, int size) {
    static const enum AVPacketSideDataType types[] = {AV_PKT_DATA_NEW_EXTRADATA, AV_PKT_DATA_MATROSKA_BLOCKADDITIONAL,
                                                      AV_PKT_DATA_WEBVTT_SETTINGS};
    return av_packet_new_side_data(packet, types[kind], size);
}

static int64_t to_ticks(double seconds, const AVStream *stream) {
    int rate = ticks_per_second(stream);
    return av_rescale_q(llround(seconds * rate), (AVRational){1, rate}, stream->time_base);
}

static int add_skip_samples(const AVStream *stream, double padding) {
    // The MP3 muxer takes the priming from the first packet, and its count wraps round unless that exceeds this.
    enum { MP3_DECODER_DELAY = 529 };
    int primes = !stream->nb_frames && !strcmp(format->oformat->name, "mp3");
    if (padding <= 0 && !primes)
        return 0;
    uint8_t *skip = av_packet_new_side_data(packet, AV_PKT_DATA_SKIP_SAMPLES, 10);
    if (!skip)
        return AVERROR(ENOMEM);
    AV_WL32(skip, primes ? FFMAX(stream->codecpar->initial_padding, MP3_DECODER_DELAY + 1) : 0);
    AV_WL32(skip + 4, llround(padding * stream->codecpar->sample_rate));
    return 0;
}

// `duration` leaves out the `padding`, which is the seconds of sound to drop from the packet's end.
int EXPORT(mux_write)(int index, double time, double decode_time, double duration, int is_key, double padding) {
    const AVStream *stream = format->streams[index];
    packet->stream_index = index;
    packet->flags = is_key ? AV_PKT_FLAG_KEY : 0;
    // Muxers refuse a decode time that does not rise, which rounding or a damaged source would otherwise bring about.
    packet->dts = FFMAX(to_ticks(decode_time, stream), earliest[index]);
    packet->pts = FFMAX(to_ticks(time, stream), packet->dts);
    packet->duration = FFMAX(to_ticks(time + duration, stream) - to_ticks(time, stream), duration > 0);
    earliest[index] = packet->dts + !(format->oformat->flags & AVFMT_TS_NONSTRICT);

    // MP4 needs no skip samples, as its durations and its edit list say it all.
    int status = is_mp4() ? reserve_mp4_index(stream) : add_skip_samples(stream, padding);
    if (status >= 0)
        status = av_write_frame(format, packet);
    av_packet_unref(packet);
    return status;
}

int EXPORT(mux_finish)(double end) {
    if (is_mp4())
        end_mp4_at(end);
    return av_write_trailer(format);
}
