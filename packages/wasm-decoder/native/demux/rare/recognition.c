// Among hundreds of demuxers, some will see a little of their format in any bytes. Such a guess is not taken.
#include "../demux.h"

/** Tells demuxer.ts that no other module could know the file better. */
void EXPORT(demux_knows_rare_formats)(void) {}

int __real_av_probe_input_buffer2(AVIOContext *, const AVInputFormat **, const char *, void *, unsigned, unsigned);

int __wrap_av_probe_input_buffer2(AVIOContext *input, const AVInputFormat **container, const char *url, void *log,
                                  unsigned offset, unsigned most) {
    int score = __real_av_probe_input_buffer2(input, container, url, log, offset, most);
    if (score >= AVPROBE_SCORE_RETRY)
        return score;
    *container = NULL;
    return AVERROR_INVALIDDATA;
}
