// The two things that a streamed, trimmed MP4 needs and that FFmpeg's muxer has no option for.
#include <math.h>
#include <string.h>

#include "libavformat/movenc.h"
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

void end_mp4_at(double end) {
    for (unsigned i = 0; i < format->nb_streams; i++) {
        MOVTrack *track = format->streams[i]->priv_data;
        if (track->entry && track->end_pts > end * track->timescale)
            track->elst_end_pts = track->end_pts = llround(end * track->timescale);
    }
}
