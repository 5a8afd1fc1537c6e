// The runtime of clang's undefined-behaviour checks (UBSan), for the sanitized test build. Zig ships none that
// WebAssembly can use without files. A failed check calls one of the handlers below, which notes where it stands in the
// source and lets the program go on, so that one run lists every finding. The test reads the list from memory.
#include <stdatomic.h>
#include <stdint.h>

#include "runtime/export.h"

// The data that clang passes to each handler begins with this.
typedef struct {
    const char *file;
    uint32_t line;
    _Atomic uint32_t column;
} SourceLocation;

// test/sanitizer/support.js reads these as four 32-bit words.
typedef struct {
    const char *check, *file;
    uint32_t line, column;
} Finding;

enum { MAX_FINDINGS = 256 };

// Takes the place of a location's column once it is listed, so that a check that fails in a loop is listed once.
#define LISTED UINT32_MAX

static Finding findings[MAX_FINDINGS];
static atomic_int count;

const Finding *EXPORT(sanitizer_findings)(void) { return findings; }
int EXPORT(sanitizer_finding_count)(void) { return count < MAX_FINDINGS ? count : MAX_FINDINGS; }

static void note(const char *check, SourceLocation *where) {
    uint32_t column = atomic_exchange(&where->column, LISTED);
    if (column == LISTED)
        return;
    int index = count++;
    if (index < MAX_FINDINGS)
        findings[index] = (Finding){check, where->file, where->line, column};
}

// The operands are not reported, but WebAssembly links a call only to a function with the same number of parameters.
#define HANDLER(check, ...)                                                                                            \
    void __ubsan_handle_##check(SourceLocation *where, ##__VA_ARGS__) { note(#check, where); }

HANDLER(add_overflow, uintptr_t left, uintptr_t right)
HANDLER(sub_overflow, uintptr_t left, uintptr_t right)
HANDLER(mul_overflow, uintptr_t left, uintptr_t right)
HANDLER(divrem_overflow, uintptr_t left, uintptr_t right)
HANDLER(negate_overflow, uintptr_t value)
HANDLER(shift_out_of_bounds, uintptr_t left, uintptr_t right)
HANDLER(float_cast_overflow, uintptr_t value)
HANDLER(out_of_bounds, uintptr_t index)
HANDLER(vla_bound_not_positive, uintptr_t bound)
HANDLER(pointer_overflow, uintptr_t base, uintptr_t result)
HANDLER(load_invalid_value, uintptr_t value)
HANDLER(alignment_assumption, uintptr_t pointer, uintptr_t alignment, uintptr_t offset)
HANDLER(invalid_builtin)
HANDLER(nonnull_arg)

void __ubsan_handle_type_mismatch_v1(SourceLocation *where, uintptr_t pointer) {
    note(pointer ? "misaligned_or_too_small_object" : "null_pointer_use", where);
}

void __ubsan_handle_nonnull_return_v1(void *attribute, SourceLocation *where) { note("nonnull_return", where); }

// There is no code to go on with after this one.
void __ubsan_handle_builtin_unreachable(SourceLocation *where) {
    note("builtin_unreachable", where);
    __builtin_trap();
}
