// The entropy decoder of ProRes. It works on one plane of two slices at once, as each codeword has to wait for the
// length of the one before it, and the processor can fill that wait with the other slice.
#pragma once

#include <stdbool.h>

#include "simd.h"

enum {
    MAX_PLANE_BLOCKS = 32,
    /** 32 bits for each coefficient, which is several times what the highest profile spends. */
    MAX_PLANE_BYTES = 8192,
    PLANE_PADDING = 16,
};

/** One colour component of one slice. */
typedef struct {
    /** Must be all zero before decoding. Afterwards they hold the quantised coefficients, in the order of idct.h. */
    i16x8 blocks[MAX_PLANE_BLOCKS][8];
    const uint8_t *data;
    /** A plane of no bytes has no coefficients. */
    int size;
    int log2_block_count;
    /** Set if the data is damaged, or is so unusual that it is left to FFmpeg. The blocks then hold anything. */
    bool has_failed;
    /** The data, last byte first. WebAssembly cannot swap bytes, but a plain load from here is a big-endian one. */
    uint8_t reversed[PLANE_PADDING + MAX_PLANE_BYTES];
} ProresPlane;

void prores_decode_coefficients(ProresPlane planes[2], bool is_interlaced);
