// An MP4 track may have several sample descriptions, each with extradata of its own. FFmpeg sends that only when it
// differs from the last sample's that it passed, even if nobody was reading the track then.
#include "demux.h"
#include <libavformat/isom.h>
#include <libavutil/avstring.h>

void resend_sample_descriptions(void) {
    if (!av_match_name("mov", format->iformat->name))
        return;
    for (unsigned i = 0; i < format->nb_streams; i++) {
        MOVStreamContext *track = format->streams[i]->priv_data;
        if (track && track->stsd_count > 1)
            track->last_stsd_index = -1;
    }
}
