// The mutexes, conditions and once-flags of POSIX, with default attributes only. Each is ready when all zero.
#include <pthread.h>
#include <stdbool.h>

#include "futex.h"

enum { UNLOCKED, LOCKED, CONTENDED };
enum { NOT_RUN, RUNNING, DONE };

// Decoders hold their locks for a few instructions, far less than it takes to sleep and wake.
enum { SPINS = 100 };

typedef struct {
    atomic_int generation, waiters;
} Condition;

static bool advance(atomic_int *state, int from, int to) { return atomic_compare_exchange_strong(state, &from, to); }

int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes) {
    *mutex = (pthread_mutex_t){0};
    return 0;
}

int pthread_mutex_destroy(pthread_mutex_t *mutex) { return 0; }

int pthread_mutex_lock(pthread_mutex_t *mutex) {
    atomic_int *state = (atomic_int *)mutex;
    for (int spin = 0; spin < SPINS; spin++)
        if (*state == UNLOCKED && advance(state, UNLOCKED, LOCKED))
            return 0;
    while (atomic_exchange(state, CONTENDED) != UNLOCKED)
        futex_wait(state, CONTENDED);
    return 0;
}

int pthread_mutex_unlock(pthread_mutex_t *mutex) {
    atomic_int *state = (atomic_int *)mutex;
    if (atomic_exchange(state, UNLOCKED) == CONTENDED)
        futex_wake(state, 1);
    return 0;
}

int pthread_cond_init(pthread_cond_t *cond, const pthread_condattr_t *attributes) {
    *cond = (pthread_cond_t){0};
    return 0;
}

int pthread_cond_destroy(pthread_cond_t *cond) { return 0; }

int pthread_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex) {
    Condition *condition = (Condition *)cond;
    condition->waiters++;
    int generation = condition->generation;
    pthread_mutex_unlock(mutex);
    while (condition->generation == generation)
        futex_wait(&condition->generation, generation);
    condition->waiters--;
    return pthread_mutex_lock(mutex);
}

static int wake(pthread_cond_t *cond, int waiters) {
    Condition *condition = (Condition *)cond;
    // Frame threads announce every row that they finish, mostly to nobody.
    if (condition->waiters) {
        condition->generation++;
        futex_wake(&condition->generation, waiters);
    }
    return 0;
}

int pthread_cond_signal(pthread_cond_t *cond) { return wake(cond, 1); }
int pthread_cond_broadcast(pthread_cond_t *cond) { return wake(cond, EVERY_WAITER); }

int pthread_once(pthread_once_t *once, void (*routine)(void)) {
    atomic_int *state = (atomic_int *)once;
    if (advance(state, NOT_RUN, RUNNING)) {
        routine();
        *state = DONE;
        futex_wake(state, EVERY_WAITER);
    }
    while (*state != DONE)
        futex_wait(state, RUNNING);
    return 0;
}
