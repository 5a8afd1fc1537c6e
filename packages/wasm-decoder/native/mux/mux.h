// The binding to libavformat's muxers. An instance writes one file. packages/convert/src/write/muxer.ts calls it.
// Times are seconds, and a negative result is an error that complaint() explains.
#pragma once

#include "libavformat/avformat.h"
#include "runtime/export.h"

extern AVFormatContext *format;

// Makes the muxer write to the host.
int open_output(int seekable);

// The rate at which a stream's times are rounded, before they are rescaled to what the container counts in.
int ticks_per_second(const AVStream *stream);

int is_mp4(void);
// Makes room in the stream's sample table for one more packet.
int reserve_mp4_index(const AVStream *stream);
// Makes the edit lists end at that time, which hides the pictures after it that earlier ones refer to.
void end_mp4_at(double end);
