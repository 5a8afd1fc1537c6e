// To apply an MP4 track's edit list, mov_fix_index() copies the index entry by entry into tables that it grows by
// doubling, which takes three times the memory that the index needs. An instance never gives memory back. Nearly all
// files have one edit, and then no entry is written before it has been read. So when FFmpeg asks for the new tables,
// it gets the old ones. After an upgrade of FFmpeg, check that mov_fix_index() still reads ahead of what it writes.
#include "demux.h"
#include <libavformat/internal.h>
#include <libavformat/isom.h>

typedef struct {
    void *start;
    unsigned capacity;
    /** FFmpeg frees the old table once it has filled the new one. That one call must do nothing. */
    int is_lent;
} Table;

static int is_reading_mov_header;
static const AVStream *noted_stream;
static Table entries, times;

void edit_in_place(int enabled) { is_reading_mov_header = enabled; }

/** The track whose `trak` box is being read. */
static AVStream *current_stream(void) {
    AVStream *stream = is_reading_mov_header && format->nb_streams ? format->streams[format->nb_streams - 1] : NULL;
    return stream && stream->priv_data ? stream : NULL;
}

/** FFmpeg allocates the table of times right after that of the entries, so both are noted then. */
void note_table_before_edit(void *table, const unsigned *capacity) {
    AVStream *stream = current_stream();
    const MOVStreamContext *track = stream ? stream->priv_data : NULL;
    if (!track || capacity != &track->tts_allocated_size || track->index_ranges)
        return;
    noted_stream = stream;
    entries = (Table){ffstream(stream)->index_entries, ffstream(stream)->index_entries_allocated_size};
    times = (Table){table, *capacity};
}

/** An empty edit before the real one only delays the track. */
static int has_one_edit(const MOVStreamContext *track) {
    return track->elst_count == 1 || (track->elst_count == 2 && track->elst_data[0].time == -1);
}

/** The old table, if the new one that `capacity` belongs to can take its place. */
void *lend_table_for_edit(unsigned *capacity) {
    AVStream *stream = current_stream();
    const MOVStreamContext *track = stream ? stream->priv_data : NULL;
    if (!track || stream != noted_stream || !track->index_ranges || !has_one_edit(track))
        return NULL;
    Table *table = capacity == &ffstream(stream)->index_entries_allocated_size ? &entries
                   : capacity == &track->tts_allocated_size                    ? &times
                                                                               : NULL;
    if (!table || !table->start || table->is_lent)
        return NULL;
    table->is_lent = 1;
    *capacity = table->capacity;
    return table->start;
}

/** Told of every block that FFmpeg frees. True if it is still in use as a new table. */
int take_back_lent_table(const void *pointer) {
    Table *table = pointer == entries.start ? &entries : pointer == times.start ? &times : NULL;
    if (!table)
        return 0;
    const int was_lent = table->is_lent;
    *table = (Table){0};
    return was_lent;
}
