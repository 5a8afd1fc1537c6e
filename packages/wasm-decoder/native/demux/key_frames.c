// Lists a stream's key frames from the container's index, without reading the media.
#include "demux.h"
#include <libavformat/isom.h>
#include <libavutil/avstring.h>

/**
 * The presentation times of the indexed key frames, after their count, which hold until the next call. Null for an MP4
 * whose index does not tell: it may lie in fragments that are not read yet, or lack the table of key frames.
 */
double *EXPORT(demux_key_times)(int index) {
    AVStream *stream = format->streams[index];
    const MOVStreamContext *track = av_match_name("mov", format->iformat->name) ? stream->priv_data : NULL;
    if (track && (((const MOVContext *)format->priv_data)->trex_count || !track->keyframe_count))
        return NULL;
    const int entries = avformat_index_get_entries_count(stream);
    static double *times;
    av_free(times);
    times = av_malloc_array(entries + 1, sizeof *times);
    if (!times)
        return NULL;

    // An MP4's index holds decode times. The offsets to presentation times are stored apart, as runs of equal ones.
    int count = 0;
    unsigned run = 0, used = 0;
    for (int i = 0; i < entries; i++) {
        const AVIndexEntry *entry = avformat_index_get_entry(stream, i);
        int64_t ticks = entry->timestamp;
        if (track && track->ctts_count && run < track->tts_count) {
            ticks = av_sat_add64(ticks, (int64_t)track->dts_shift + track->tts_data[run].offset);
            if (++used >= track->tts_data[run].count)
                run++, used = 0;
        }
        if (entry->flags & AVINDEX_KEYFRAME)
            times[++count] = to_seconds(ticks, stream->time_base);
    }
    times[0] = count;
    return times;
}
