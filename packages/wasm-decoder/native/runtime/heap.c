// malloc as a two-level segregated fit: constant time, and freed neighbours merge. libc's own rounds every size up to
// a power of two and never merges, which nearly doubles what pictures take.
#include "heap.h"
#include <errno.h>
#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { PAGE = 65536, GRAIN = 16, STEP_BITS = 4, STEPS = 1 << STEP_BITS, LEVELS = 32, MIN_GROWTH = 1 << 20 };

#define MAX_REQUEST 0x7f000000u

// Blocks tile the heap. Sizes include the header and are multiples of GRAIN; the last block is empty and never free.
typedef struct Block {
    struct Block *below;
    uint32_t size : 31, is_free : 1;
    // The payload starts here, so these two exist only while the block is free.
    struct Block *next, *previous;
} Block;

enum { HEADER = offsetof(Block, next) };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Block *last;
// From here up no block has been in use, so all is zero but for the header of `last`.
static char *untouched;
// A list for each of the STEPS size classes between two powers of two, and a bit for each list that is not empty.
static Block *lists[LEVELS * STEPS];
static uint32_t level_bits, step_bits[LEVELS];

static Block *block_at(void *base, ptrdiff_t offset) { return (Block *)((char *)base + offset); }
static Block *above(Block *block) { return block_at(block, block->size); }
static size_t size_for(size_t request) { return (request + HEADER + GRAIN - 1) & -GRAIN; }

static unsigned class_of(size_t size) {
    unsigned level = 31 - __builtin_clz(size);
    return level * STEPS + (size >> (level - STEP_BITS)) % STEPS;
}

static void resize(Block *block, size_t size) {
    block->size = size;
    above(block)->below = block;
}

static void unlist(Block *block) {
    unsigned class = class_of(block->size);
    block->is_free = false;
    if (block->next)
        block->next->previous = block->previous;
    *(block->previous ? &block->previous->next : &lists[class]) = block->next;
    if (!lists[class] && !(step_bits[class / STEPS] &= ~(1u << class % STEPS)))
        level_bits &= ~(1u << class / STEPS);
}

static void absorb_above(Block *block) {
    if (!above(block)->is_free)
        return;
    unlist(above(block));
    resize(block, block->size + above(block)->size);
}

static Block *release(Block *block) {
    absorb_above(block);
    Block *below = block->below;
    if (below && below->is_free) {
        unlist(below);
        resize(below, below->size + block->size);
        block = below;
    }
    unsigned class = class_of(block->size);
    block->is_free = true;
    block->previous = NULL;
    if ((block->next = lists[class]))
        block->next->previous = block;
    lists[class] = block;
    step_bits[class / STEPS] |= 1u << class % STEPS;
    level_bits |= 1u << class / STEPS;
    return block;
}

// Splits a block that is in use at `size`, and returns the upper part.
static Block *split(Block *block, size_t size) {
    Block *rest = block_at(block, size);
    rest->is_free = false;
    resize(rest, block->size - size);
    resize(block, size);
    return rest;
}

// Moves `untouched` past a block's header and list links, which are not zero even if its payload was never used.
static void note_touched(Block *block) {
    if (untouched < (char *)(block + 1))
        untouched = (char *)(block + 1);
}

static void trim(Block *block, size_t size) {
    if (block->size > size)
        release(split(block, size));
    note_touched(above(block));
}

static Block *find(size_t size) {
    // Decoders free and ask for the same sizes again and again, so the request's own class is worth a short look.
    unsigned class = class_of(size), tries = 8;
    for (Block *block = lists[class]; block && tries--; block = block->next)
        if (block->size >= size)
            return block;

    unsigned level = class / STEPS;
    uint32_t steps = step_bits[level] & (~1u << class % STEPS);
    if (!steps) {
        uint32_t levels = level_bits & (~1u << level);
        if (!levels)
            return NULL;
        level = __builtin_ctz(levels);
        steps = step_bits[level];
    }
    return lists[level * STEPS + __builtin_ctz(steps)];
}

static Block *grow(size_t size) {
    extern char __heap_base[];
    if (!last)
        last = (Block *)(size_for((uintptr_t)__heap_base) - HEADER);
    size_t end = (uintptr_t)last + HEADER, present = __builtin_wasm_memory_size(0);
    size_t pages = (end + (size < MIN_GROWTH ? MIN_GROWTH : size) + PAGE - 1) / PAGE;
    if (pages > present && __builtin_wasm_memory_grow(0, pages - present) == SIZE_MAX)
        return NULL;
    Block *block = last;
    resize(block, pages * PAGE - end);
    last = above(block);
    last->size = last->is_free = 0;
    Block *merged = release(block);
    if (merged == block)
        note_touched(block);
    else
        memset(block, 0, HEADER);
    return merged;
}

static void *allocate(size_t request, size_t alignment, bool zeroed) {
    if (request > MAX_REQUEST || alignment > PAGE)
        return NULL;
    size_t size = size_for(request), padded = size + (alignment > GRAIN ? alignment : 0);
    pthread_mutex_lock(&lock);
    Block *block = find(padded);
    if (!block)
        block = grow(padded);
    char *clean = untouched;
    if (block) {
        unlist(block);
        size_t gap = -((uintptr_t)block + HEADER) & (alignment - 1);
        if (gap) {
            block = split(block, gap);
            release(block->below);
        }
        trim(block, size);
    }
    pthread_mutex_unlock(&lock);
    char *payload = block ? (char *)block + HEADER : NULL;
    if (payload && zeroed && payload < clean)
        memset(payload, 0, (size_t)(clean - payload) < request ? clean - payload : request);
    return payload;
}

void *malloc(size_t size) { return allocate(size, GRAIN, false); }
void *aligned_alloc(size_t alignment, size_t size) { return allocate(size, alignment, false); }

int posix_memalign(void **result, size_t alignment, size_t size) {
    return (*result = allocate(size, alignment, false)) ? 0 : ENOMEM;
}

void *calloc(size_t count, size_t each) {
    size_t size;
    return __builtin_mul_overflow(count, each, &size) ? NULL : allocate(size, GRAIN, true);
}

void free(void *pointer) {
    if (!pointer)
        return;
    pthread_mutex_lock(&lock);
    release(block_at(pointer, -HEADER));
    pthread_mutex_unlock(&lock);
}

void *realloc(void *pointer, size_t request) {
    if (!pointer || request > MAX_REQUEST)
        return allocate(request, GRAIN, false);
    Block *block = block_at(pointer, -HEADER);
    size_t size = size_for(request);

    pthread_mutex_lock(&lock);
    size_t held = block->size;
    bool fits = size <= held + (above(block)->is_free ? above(block)->size : 0);
    if (fits) {
        absorb_above(block);
        trim(block, size);
    }
    pthread_mutex_unlock(&lock);
    if (fits)
        return pointer;

    void *moved = allocate(request, GRAIN, false);
    if (moved) {
        memcpy(moved, pointer, held - HEADER);
        free(pointer);
    }
    return moved;
}

size_t heap_free_spans(Span *spans, size_t most, size_t least) {
    size_t count = 0;
    for (unsigned class = LEVELS * STEPS; class-- > class_of(least);)
        for (Block *block = lists[class]; block && count < most; block = block->next)
            spans[count++] = (Span){block + 1, block->size - sizeof(Block)};
    return count;
}

void *heap_end(void) { return (char *)last + HEADER; }
void heap_assume_dirty(void) { untouched = (char *)UINTPTR_MAX; }
