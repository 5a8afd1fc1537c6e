// What the checks of AV1's kernels share. Their reference is libaom's C, which counts strides in samples.
#pragma once

#include "aom_ports/mem.h"
#include "config/aom_dsp_rtcd.h"
#include "config/av1_rtcd.h"

#include "av1/depths.h"
#include "check.h"

#define FOR_EACH_AV1_DEPTH(depth) for (int depth = 8; depth <= 12; depth += 2)

/** An address and the arena's stride as libaom takes them. */
INLINE uint8_t *for_libaom(const uint8_t *samples, int depth) {
    return depth > 8 ? CONVERT_TO_BYTEPTR(samples) : (uint8_t *)samples;
}
INLINE int pitch(int depth) { return STRIDE / SAMPLE_BYTES(depth); }

/** Times two statements, of which the first writes `expected` and the second `actual`, and compares those. */
#define SAME(what, detail, original, replacement)                                                                      \
    do {                                                                                                               \
        TIMED(what, detail, original, replacement);                                                                    \
        require_same_arenas(what, detail);                                                                             \
    } while (0)
