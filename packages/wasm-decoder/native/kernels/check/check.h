// Runs each kernel and FFmpeg's C version on the same random input, and compares all that they may write.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "libavutil/common.h"

/** Defines a check. test/kernels/blocks.test.js finds every one, and calls it with several seeds. */
#define CHECK(name) __attribute__((export_name("check_" #name))) void check_##name(void)

enum { STRIDE = 192, ROWS = 80, COEFFICIENTS = 1536 };

/** All the memory that a kernel under test may touch: a small picture, and a buffer of coefficients. */
typedef struct {
    _Alignas(32) uint8_t samples[ROWS * STRIDE];
    _Alignas(32) int16_t coefficients[COEFFICIENTS];
} Arena;

/** `expected` and `actual` start each comparison equal; `source` is only read. */
extern Arena source, expected, actual;

/** Where a block starts, with a margin of eight rows and sixteen samples. */
#define BLOCK(arena) ((arena)->samples + 8 * STRIDE + 32)

/** From `low` to `high`, both included. */
int random_in(int low, int high);
/** As above, but often one of the two ends. */
int random_extreme(int low, int high);

/** Fills the pictures with noise, with only black and white, or with a flat area whose small steps get filtered. */
void randomise(int depth);
void randomise_flat(int depth);

/** Copies `expected`, after it has been set up, to `actual`. */
void mirror(void);

/** Counts a comparison, and keeps the description of the first that fails. */
void require(int holds, const char *what, int detail);
void require_same_arenas(const char *what, int detail);

/** Reads the test's clock. Three calls surround the two sides of a comparison, and the test times them on request. */
__attribute__((import_module("env"), import_name("lap"))) void lap(void);
/** Tells the test what the last three laps measured. */
void name_laps(const char *what, int detail);

/** Runs two statements that do the same job, FFmpeg's and then ours, so that the test can time them. */
#define TIMED(what, detail, original, replacement)                                                                     \
    do {                                                                                                               \
        lap();                                                                                                         \
        original;                                                                                                      \
        lap();                                                                                                         \
        replacement;                                                                                                   \
        lap();                                                                                                         \
        name_laps(what, detail);                                                                                       \
    } while (0)

/** Calls `entry` of the tables `reference` and `kernels`. In the arguments, `out` is the arena that the call writes. */
#define COMPARE(entry, detail, ...)                                                                                    \
    do {                                                                                                               \
        require(reference.entry != kernels.entry, #entry " is not replaced", detail);                                  \
        BOTH(#entry, detail, reference.entry, kernels.entry, __VA_ARGS__);                                             \
    } while (0)

#define BOTH(what, detail, original, replacement, ...)                                                                 \
    do {                                                                                                               \
        Arena *out = &expected;                                                                                        \
        TIMED(what, detail, original(__VA_ARGS__), out = &actual; replacement(__VA_ARGS__));                           \
        require_same_arenas(what, detail);                                                                             \
    } while (0)

/** Declares the tables `reference` and `kernels`, as FFmpeg's `init` and as our wrapper of it fill them. */
#define TABLES(Type, init, ...)                                                                                        \
    extern __typeof__(init) __real_##init;                                                                             \
    Type reference = {0}, kernels = {0};                                                                               \
    __real_##init(&reference __VA_OPT__(, ) __VA_ARGS__);                                                              \
    init(&kernels __VA_OPT__(, ) __VA_ARGS__)

#define FOR_EACH_DEPTH(depth) for (int depth = 8; depth <= 10; depth += 2)
