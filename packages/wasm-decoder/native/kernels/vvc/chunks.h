// The memory of a coding tree's units. They are all freed together, so they are cut from a chain of chunks. FFmpeg's
// pools take a lock and two atomic operations for each unit, both ways.
#pragma once

#include <stdlib.h>

#include "kernels.h"

typedef struct Chunk {
    struct Chunk *next;
    /** Only the first chunk keeps these: the end of the chain, and how much of that is taken. */
    struct Chunk *last;
    size_t used;
    /** The first chunk starts with the first coding unit, by which FFmpeg knows the tree. */
    _Alignas(8) uint8_t bytes[8000];
} Chunk;

INLINE Chunk *chain_of(CodingUnit *first) { return (Chunk *)((uint8_t *)first - offsetof(Chunk, bytes)); }

/** `chain` is NULL for the first unit of a tree. */
INLINE void *take(Chunk *chain, size_t size) {
    size = FFALIGN(size, 8);
    if (!chain || chain->used + size > sizeof chain->bytes) {
        Chunk *chunk = malloc(sizeof *chunk);
        if (!chunk)
            return NULL;
        if (chain)
            chain->last->next = chunk;
        else
            chain = chunk;
        chunk->next = NULL, chain->last = chunk, chain->used = 0;
    }
    chain->used += size;
    return chain->last->bytes + chain->used - size;
}

INLINE void free_chain(Chunk *chunk) {
    for (Chunk *next; chunk; chunk = next)
        next = chunk->next, free(chunk);
}
