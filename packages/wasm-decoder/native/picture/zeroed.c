// FFmpeg clears each new picture buffer while it sets a frame up, and the next frame thread waits for that. calloc
// leaves memory that was never used alone, so its pages are first touched in the decoding, which runs in parallel.
#include <stdlib.h>

#include "libavutil/buffer.h"

AVBufferRef *__wrap_av_buffer_allocz(size_t size) {
    uint8_t *bytes = calloc(1, size);
    AVBufferRef *buffer = bytes ? av_buffer_create(bytes, size, av_buffer_default_free, NULL, 0) : NULL;
    if (!buffer)
        free(bytes);
    return buffer;
}

void *__wrap_av_mallocz(size_t size) { return calloc(1, size); }
void *__wrap_av_calloc(size_t count, size_t each) { return calloc(count, each); }
