// The globals of this module belong to one demuxer: one file, read from one position. See image.c for how many share
// an instance.
#pragma once
#include "../runtime/export.h"
#include <libavformat/avformat.h>

#define IMPORT(name) __attribute__((import_module("env"), import_name(#name)))

extern AVFormatContext *format;

int demux_is_guess(void);
AVIOContext *open_input_bytes(int seekable);
void learn_from_probed_packets(void);
void limit_allocations(size_t bytes);
void check_unread_sample(void);
void edit_in_place(int enabled);
void note_table_before_edit(void *table, const unsigned *capacity);
void *lend_table_for_edit(unsigned *capacity);
int take_back_lent_table(const void *pointer);
/** The streams of a transport stream that begin after this call are not among those that a new PID may take over. */
void end_first_tracks(void);
/** Makes the next packet of each MP4 track with several sample descriptions carry its extradata. */
void resend_sample_descriptions(void);
const AVPacket *first_probed_packet(const AVStream *stream);
void keep_palette(const AVPacket *packet);
void repeat_palette(AVPacket *packet);
const AVPacketSideData *kept_palette(const AVCodecParameters *codec);
void look_for_avi_index(void);
void correct_avi_key_frame(AVPacket *packet);
int avi_refuses_seeks(void);
void mark_only_first_as_key(AVPacket *packet);
int probed_encrypted_packet(const AVStream *stream);

/** NAN for a missing timestamp. */
static inline double to_seconds(int64_t ticks, AVRational base) {
    return ticks == AV_NOPTS_VALUE ? NAN : (double)ticks * base.num / base.den;
}
