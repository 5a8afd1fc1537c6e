// Passes the muxer's bytes to the host, which may be asked to change or to give back some that it was given earlier.
#include "libavutil/mem.h"
#include "mux.h"

#define IMPORT(name) __attribute__((import_module("env"), import_name(#name)))

enum { BUFFER_SIZE = 65536 };

IMPORT(write) void host_write(const uint8_t *bytes, int size, double position);
// Gives the count, or 0 at the end.
IMPORT(read) int host_read(uint8_t *into, int size, double position);

static int write_bytes(void *opaque, const uint8_t *bytes, int size) {
    int64_t *position = opaque;
    host_write(bytes, size, *position);
    *position += size;
    return size;
}

static int read_bytes(void *opaque, uint8_t *into, int wanted) {
    int64_t *position = opaque;
    int got = host_read(into, wanted, *position);
    *position += got;
    return got ? got : AVERROR_EOF;
}

static int64_t seek_bytes(void *opaque, int64_t offset, int whence) {
    int64_t *position = opaque;
    return whence == SEEK_SET ? *position = offset : AVERROR(ENOSYS);
}

// To move an MP4's index to the front, the muxer opens its own output a second time, for reading.
static int open_again(AVFormatContext *context, AVIOContext **io, const char *url, int flags, AVDictionary **options) {
    static int64_t position;
    *io = avio_alloc_context(av_malloc(BUFFER_SIZE), BUFFER_SIZE, 0, &position, read_bytes, NULL, seek_bytes);
    return *io ? 0 : AVERROR(ENOMEM);
}

// The memory goes with the instance.
static int close_again(AVFormatContext *context, AVIOContext *io) { return 0; }

int open_output(int seekable) {
    static int64_t position;
    format->pb = avio_alloc_context(av_malloc(BUFFER_SIZE), BUFFER_SIZE, 1, &position, NULL, write_bytes, seek_bytes);
    if (!format->pb)
        return AVERROR(ENOMEM);
    format->pb->seekable = seekable ? AVIO_SEEKABLE_NORMAL : 0;
    format->io_open = open_again;
    format->io_close2 = close_again;
    return 0;
}
