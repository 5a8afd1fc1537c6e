// pthread_create and pthread_join. WebAssembly cannot start a worker and wait for it, so the workers are started
// beforehand, and each sleeps on a seat until it is given a routine.
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

#include "futex.h"
#include "runtime/export.h"

enum { IDLE, CLAIMED, RUNNING, FINISHED };

// The name is libc's: pthread_t points to this.
typedef struct __pthread {
    atomic_int state;
    void *(*routine)(void *);
    void *argument, *result;
    struct __pthread *next;
} Seat;

static Seat *seats;

static void enter(Seat *seat, int state) {
    seat->state = state;
    futex_wake(&seat->state, EVERY_WAITER);
}

static void await(Seat *seat, int wanted) {
    for (int state; (state = seat->state) != wanted;)
        futex_wait(&seat->state, state);
}

// Called for each worker before a decoder opens. The seat's stack lies below it, so its address is the stack's top too.
Seat *EXPORT(thread_add_seat)(size_t stack_size) {
    char *stack = malloc(stack_size + sizeof(Seat));
    if (!stack)
        return NULL;
    Seat *seat = (Seat *)(stack + stack_size);
    *seat = (Seat){.next = seats};
    return seats = seat;
}

// A worker's whole life. It ends in the trap that threads_halt brings about.
void EXPORT(thread_serve)(Seat *seat) {
    for (;;) {
        await(seat, RUNNING);
        seat->result = seat->routine(seat->argument);
        enter(seat, FINISHED);
    }
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*routine)(void *), void *argument) {
    for (Seat *seat = seats; seat; seat = seat->next) {
        if (!atomic_compare_exchange_strong(&seat->state, &(int){IDLE}, CLAIMED))
            continue;
        seat->routine = routine;
        seat->argument = argument;
        *thread = seat;
        enter(seat, RUNNING);
        return 0;
    }
    return EAGAIN;
}

int pthread_join(pthread_t seat, void **result) {
    await(seat, FINISHED);
    if (result)
        *result = seat->result;
    seat->state = IDLE;
    return 0;
}
