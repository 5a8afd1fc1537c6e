// pthread_create and pthread_join. WebAssembly cannot start a worker and wait for it, so the workers are started
// beforehand. Each has a slot in shared memory, on which it sleeps until pthread_create puts a routine there.
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

#include "futex.h"
#include "runtime/export.h"

enum { IDLE, CLAIMED, RUNNING, FINISHED };

// One worker's state. The struct's tag is the one that libc declares, so a pthread_t is a pointer to a slot.
typedef struct __pthread {
    atomic_int state;
    void *(*routine)(void *);
    void *argument, *result;
    struct __pthread *next;
} Slot;

static Slot *slots;

static void enter(Slot *slot, int state) {
    slot->state = state;
    futex_wake(&slot->state, EVERY_WAITER);
}

static void await(Slot *slot, int wanted) {
    for (int state; (state = slot->state) != wanted;)
        futex_wait(&slot->state, state);
}

// Called for each worker before a decoder opens. The slot's stack lies below it, so its address is the stack's top too.
Slot *EXPORT(thread_add_slot)(size_t stack_size) {
    char *stack = malloc(stack_size + sizeof(Slot));
    if (!stack)
        return NULL;
    Slot *slot = (Slot *)(stack + stack_size);
    *slot = (Slot){.next = slots};
    return slots = slot;
}

// Each worker calls this once, and runs the routines that it is given. It leaves only by the trap that follows
// threads_halt.
void EXPORT(thread_serve)(Slot *slot) {
    for (;;) {
        await(slot, RUNNING);
        slot->result = slot->routine(slot->argument);
        enter(slot, FINISHED);
    }
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*routine)(void *), void *argument) {
    for (Slot *slot = slots; slot; slot = slot->next) {
        if (!atomic_compare_exchange_strong(&slot->state, &(int){IDLE}, CLAIMED))
            continue;
        slot->routine = routine;
        slot->argument = argument;
        *thread = slot;
        enter(slot, RUNNING);
        return 0;
    }
    return EAGAIN;
}

int pthread_join(pthread_t slot, void **result) {
    await(slot, FINISHED);
    if (result)
        *result = slot->result;
    slot->state = IDLE;
    return 0;
}
