// One instance of this module demuxes one file from one position.
#pragma once
#include "../runtime/export.h"
#include <libavformat/avformat.h>

#define IMPORT(name) __attribute__((import_module("env"), import_name(#name)))

extern AVFormatContext *format;

AVIOContext *open_input_bytes(int seekable);
void learn_from_probed_packets(void);
int probed_encrypted_packet(const AVStream *stream);

/** NAN for a missing timestamp. */
static inline double to_seconds(int64_t ticks, AVRational base) {
    return ticks == AV_NOPTS_VALUE ? NAN : (double)ticks * base.num / base.den;
}
