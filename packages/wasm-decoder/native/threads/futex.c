// The wait on which all of the thread layer is built, and the switch that stops every thread of a decoder.
#include "futex.h"

#include <stdbool.h>

#include "runtime/export.h"

// There is no list of the addresses that threads wait on, so threads_halt cannot wake them. Instead each wait times out
// after this long, and the next one checks `halted`.
#define WAIT_NANOSECONDS 250000000

static atomic_bool halted;

void futex_wait(atomic_int *word, int expected) {
    if (halted)
        __builtin_trap();
    __builtin_wasm_memory_atomic_wait32((int *)word, expected, WAIT_NANOSECONDS);
}

// Ends every thread at its next wait, whatever it holds. So closing waits for nobody, and nobody waits forever for a
// thread that has crashed.
void EXPORT(threads_halt)(void) { halted = true; }
