// What a host needs to know of the heap to copy it out of one instance and into another.
#pragma once
#include <stddef.h>

typedef struct {
    void *start;
    size_t size;
} Span;

/** Lists at most `most` free stretches of about `least` bytes or more, whose contents do not matter. Gives the count.
 */
size_t heap_free_spans(Span *spans, size_t most, size_t least);
void *heap_end(void);
/** From now on, memory that this heap has never handed out is not taken to be zero. */
void heap_assume_dirty(void);
