// What a long, streamed or trimmed MP4 needs, and that FFmpeg's muxer has no option for.
#include <math.h>
#include <string.h>

#include "libavformat/movenc.h"
#include "libavutil/mem.h"
#include "mux.h"

int is_mp4(void) { return !strcmp(format->oformat->name, "mp4") || !strcmp(format->oformat->name, "ipod"); }

// The media data box states its size first, so none of it can be sent before it is complete. A file may have many such
// boxes, though. This completes the current one and begins another. Everything before the position returned is final.
double EXPORT(mux_next_media_box)(void) {
    MOVMuxContext *mov = format->priv_data;
    AVIOContext *io = format->pb;
    int64_t end = avio_tell(io);
    avio_seek(io, mov->mdat_pos, SEEK_SET);
    avio_wb32(io, end - mov->mdat_pos);
    avio_seek(io, end, SEEK_SET);
    avio_wb32(io, 0);
    avio_write(io, (const uint8_t *)"mdat", 4);
    avio_flush(io);
    mov->mdat_pos = end;
    mov->mdat_size = 0;
    mov->flags &= ~FF_MOV_FLAG_FASTSTART;
    return end;
}

// FFmpeg lengthens each track's table by a small step, so two tracks overtake each other and leave the heap full of
// holes. Room that is never written to costs nothing, so the table gets at once what the duration suggests.
int reserve_mp4_index(const AVStream *stream) {
    enum { PACKETS_A_SECOND = 64, LONGEST_GUESS = 4 * 3600 };
    MOVTrack *track = stream->priv_data;
    if (track->entry < track->cluster_capacity)
        return 0;
    unsigned guess = PACKETS_A_SECOND * FFMIN(format->duration / AV_TIME_BASE + 1, LONGEST_GUESS);
    unsigned capacity = FFMAX(guess, 2 * track->cluster_capacity);
    MOVIentry *table = av_realloc_array(track->cluster, capacity, sizeof *table);
    if (!table)
        return AVERROR(ENOMEM);
    track->cluster = table;
    track->cluster_capacity = capacity;
    return 0;
}

void end_mp4_at(double end) {
    for (unsigned i = 0; i < format->nb_streams; i++) {
        MOVTrack *track = format->streams[i]->priv_data;
        if (track->entry && track->end_pts > end * track->timescale)
            track->elst_end_pts = track->end_pts = llround(end * track->timescale);
    }
}
