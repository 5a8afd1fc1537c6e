// Stands between FFmpeg and malloc, to bound each allocation and to keep an index that demuxers share from changing.
#include "../runtime/heap.h"
#include "demux.h"
#include <libavformat/internal.h>
#include <libavformat/isom.h>
#include <libavutil/avstring.h>
#include <libavutil/mem.h>

/** A smaller table is cheap to copy for each demuxer. */
enum { LEAST_SHARED_BYTES = 256 * 1024, MAX_SHARED_TABLES = 256 };

static size_t largest_allocation = SIZE_MAX;
static int has_refused;
static Span shared[MAX_SHARED_TABLES + 1];

void *__real_realloc(void *, size_t);
void __real_free(void *);
int __real_posix_memalign(void **, size_t, size_t);
void *__real_av_fast_realloc(void *, unsigned *, size_t);

/** FFmpeg's own limit would not tell us that it was met. A growing buffer asks for a sixteenth more than it needs. */
void limit_allocations(size_t bytes) { largest_allocation = bytes + bytes / 16 + 4096; }

/** Whether an allocation was refused for its size since the last call. */
int EXPORT(demux_met_limit)(void) {
    int result = has_refused;
    has_refused = 0;
    return result;
}

static int is_refused(size_t size) { return size > largest_allocation && (has_refused = 1); }

/** An index holds sizes in 30 signed bits. So an MP4 sample of 512 MiB looks negative, and fails before any allocation.
 */
void check_unread_sample(void) {
    if (!av_match_name("mov", format->iformat->name))
        return;
    for (unsigned i = 0; i < format->nb_streams; i++) {
        const MOVStreamContext *track = format->streams[i]->priv_data;
        const AVIndexEntry *next = track ? avformat_index_get_entry(format->streams[i], track->current_sample) : NULL;
        has_refused |= next && next->size < 0;
    }
}

static const Span *shared_table_at(const void *pointer) {
    for (const Span *table = shared; table->size; table++)
        if (table->start == pointer)
            return table;
    return NULL;
}

static void share(void *start, size_t size) {
    Span *table = shared;
    while (table->size)
        table++;
    if (start && size >= LEAST_SHARED_BYTES && table < shared + MAX_SHARED_TABLES)
        *table = (Span){start, size};
}

/**
 * Sets the large tables of the index aside for all the copies of this demuxer, and lists them, ending with size 0.
 * Only these containers list every packet. Their demuxers resize a table before they write to it, and then get a copy.
 */
const Span *EXPORT(image_share_tables)(void) {
    const int is_mov = av_match_name("mov", format->iformat->name);
    if (!is_mov && !av_match_name(format->iformat->name, "avi,caf"))
        return shared;
    for (unsigned i = 0; i < format->nb_streams; i++) {
        const FFStream *stream = ffstream(format->streams[i]);
        share(stream->index_entries, stream->index_entries_allocated_size);
        const MOVStreamContext *track = format->streams[i]->priv_data;
        if (!is_mov || !track)
            continue;
        share(track->tts_data, track->tts_allocated_size);
        share(track->stsc_data, track->stsc_count * sizeof *track->stsc_data);
        share(track->sdtp_data, track->sdtp_count);
        share(track->sample_offsets, track->sample_offsets_count * sizeof *track->sample_offsets);
    }
    return shared;
}

int __wrap_posix_memalign(void **result, size_t alignment, size_t size) {
    return is_refused(size) ? ENOMEM : __real_posix_memalign(result, alignment, size);
}

void *__wrap_realloc(void *pointer, size_t size) {
    if (is_refused(size))
        return NULL;
    const Span *table = shared_table_at(pointer);
    if (!table)
        return __real_realloc(pointer, size);
    void *copy = malloc(size);
    return copy ? memcpy(copy, pointer, FFMIN(size, table->size)) : NULL;
}

void __wrap_free(void *pointer) {
    if (!shared_table_at(pointer) && !take_back_lent_table(pointer))
        __real_free(pointer);
}

void *__wrap_av_fast_realloc(void *pointer, unsigned *capacity, size_t size) {
    void *lent = pointer ? NULL : lend_table_for_edit(capacity);
    if (lent)
        return lent;
    // With room to spare FFmpeg would keep the table, and then write to it.
    if (size <= *capacity && shared_table_at(pointer))
        return __wrap_realloc(pointer, *capacity);
    void *table = __real_av_fast_realloc(pointer, capacity, size);
    note_table_before_edit(table, capacity);
    return table;
}
