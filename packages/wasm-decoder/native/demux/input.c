// Gives libavformat its bytes from the host.
#include "demux.h"

#define BUFFER_SIZE 32768

/** Suspends the module until bytes are there. Gives their count, or 0 at the end. */
IMPORT(read) int host_read(uint8_t *into, int size, double position);
/** Negative while unknown. */
IMPORT(size) double host_size(void);

static int64_t position;

static int read_bytes(void *opaque, uint8_t *into, int wanted) {
    int got = host_read(into, wanted, position);
    position += got;
    return got ? got : AVERROR_EOF;
}

static int64_t seek_bytes(void *opaque, int64_t offset, int whence) {
    if (whence == AVSEEK_SIZE)
        return host_size() < 0 ? AVERROR(ENOSYS) : (int64_t)host_size();
    if (whence != SEEK_SET || offset < 0)
        return AVERROR(EINVAL);
    return position = offset;
}

AVIOContext *open_input_bytes(int seekable) {
    AVIOContext *input = avio_alloc_context(av_malloc(BUFFER_SIZE), BUFFER_SIZE, 0, NULL, read_bytes, NULL, seek_bytes);
    input->seekable = seekable ? AVIO_SEEKABLE_NORMAL : 0;
    return input;
}
