// Lets the host move a demuxer between instances, by copying the memory that is in use. See memory-image.ts.
#include "../runtime/heap.h"
#include "demux.h"

enum { MAX_SPANS = 128, LEAST_SPAN = 16384 };

/** The larger free stretches of the heap, in any order, and then one of size 0. */
const Span *EXPORT(image_free_spans)(void) {
    static Span spans[MAX_SPANS + 1];
    spans[heap_free_spans(spans, MAX_SPANS, LEAST_SPAN)].size = 0;
    return spans;
}

void *EXPORT(image_end)(void) { return heap_end(); }

__asm__(".globaltype __stack_pointer, i32");

/** A demuxer that waits for bytes has frames on the stack, and the pointer to them is all that is not in memory. */
uintptr_t EXPORT(image_stack_pointer)(void) {
    uintptr_t pointer;
    __asm__ volatile("global.get __stack_pointer\n local.set %0" : "=r"(pointer));
    return pointer;
}

void EXPORT(image_set_stack_pointer)(uintptr_t pointer) {
    __asm__ volatile("local.get %0\n global.set __stack_pointer" : : "r"(pointer));
}

/** Called before the first image is taken, as an instance keeps what its earlier images left in the free memory. */
void EXPORT(image_prepare)(void) { heap_assume_dirty(); }
