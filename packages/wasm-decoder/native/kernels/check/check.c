// The harness of the kernel checks: seeded random numbers, random test pictures, and the record of comparisons that the
// tests read.
#include "check.h"

#include <stdio.h>

#include "libavutil/cpu.h"
#include "pixels.h"
#include "runtime/export.h"

Arena source, expected, actual;

static uint64_t state;
static int comparisons, current_depth;
static char failure[200];

void EXPORT(start)(int seed) {
    // FFmpeg has a few WebAssembly kernels itself, and the reference is its C.
    av_force_cpu_flags(0);
    state = seed, comparisons = 0, current_depth = 8, failure[0] = 0;
}

int EXPORT(comparison_count)(void) { return comparisons; }
const char *EXPORT(first_failure)(void) { return failure; }

int random_in(int low, int high) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return low + (int)((state >> 32) * (uint32_t)(high - low + 1) >> 32);
}

int random_extreme(int low, int high) {
    int kind = random_in(0, 5);
    return kind == 0 ? low : kind == 1 ? high : random_in(low, high);
}

enum Texture { NOISE, BLACK_AND_WHITE, FLAT };

static void fill(Arena *arena, enum Texture texture, int depth) {
    int white = (1 << depth) - 1, level = random_extreme(0, white), columns = STRIDE / SAMPLE_BYTES(depth);
    int grain = (1 << random_in(0, depth - 4)) - 1, step = (1 << random_in(0, depth)) - 1, steps[STRIDE / 4];
    for (int y = 0; y < ROWS; y++) {
        for (int x = 0; x < columns; x++) {
            if (y % 4 == 0 && x % 4 == 0)
                steps[x / 4] = random_in(-step, step);
            int value = texture == NOISE ? random_in(0, white)
                        : texture == BLACK_AND_WHITE
                            ? random_in(0, 1) * white
                            : av_clip(level + steps[x / 4] + random_in(-grain, grain), 0, white);
            write_sample(arena->samples + y * STRIDE, x, value, depth);
        }
    }
}

static void fill_both(enum Texture texture, int depth) {
    current_depth = depth;
    fill(&source, texture, depth);
    fill(&expected, texture, depth);
    memset(expected.coefficients, 0, sizeof expected.coefficients);
    mirror();
}

void randomise(int depth) { fill_both(random_in(NOISE, FLAT), depth); }
void randomise_flat(int depth) { fill_both(FLAT, depth); }
void mirror(void) { actual = expected; }

__attribute__((import_module("env"), import_name("report"))) void report(const char *what, int depth, int detail);

void name_laps(const char *what, int detail) { report(what, current_depth, detail); }

void require(int holds, const char *what, int detail) {
    comparisons++;
    if (!holds && !failure[0])
        snprintf(failure, sizeof failure, "%s (case %d, %d bits)", what, detail, current_depth);
}

void require_same_arenas(const char *what, int detail) {
    v128_t differences = {0};
    for (size_t i = 0; i < sizeof(Arena); i += 16)
        differences |= load((uint8_t *)&expected + i) ^ load((uint8_t *)&actual + i);
    require(!any(differences), what, detail);
}

/** Lets the test measure what reading the clock costs. */
void EXPORT(time_nothing)(void) {
    for (int i = 0; i < 10000; i++)
        TIMED("nothing", 0, (void)0, (void)0);
}
