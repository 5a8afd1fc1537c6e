#include "futex.h"

#include <stdbool.h>

#include "runtime/export.h"

// Sleepers lie on words that nobody keeps a list of, so they look for themselves whether all has been halted.
#define NAP_NANOSECONDS 250000000

static atomic_bool halted;

void futex_wait(atomic_int *word, int expected) {
    if (halted)
        __builtin_trap();
    __builtin_wasm_memory_atomic_wait32((int *)word, expected, NAP_NANOSECONDS);
}

// Ends every thread at its next wait, whatever it holds. So closing waits for nobody, and nobody waits forever for a
// thread that has crashed.
void EXPORT(threads_halt)(void) { halted = true; }
