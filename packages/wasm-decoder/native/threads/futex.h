// Sleeping and waking on a word of shared memory.
#pragma once

#include <stdatomic.h>

enum { EVERY_WAITER = -1 };

// Sleeps while the word holds `expected`, and may wake early. Traps once threads_halt has been called.
void futex_wait(atomic_int *word, int expected);

static inline void futex_wake(atomic_int *word, int waiters) {
    __builtin_wasm_memory_atomic_notify((int *)word, waiters);
}
