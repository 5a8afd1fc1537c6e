// What the reader of a transform block's coefficients tells the transform, which with threads runs later and elsewhere.
#pragma once

#include "av1/decoder/decoder.h"

#include "simd.h"

/** `extent` is the indices of all the coefficients, combined with OR. */
typedef struct __attribute__((may_alias)) {
    uint16_t extent;
    uint8_t is_coded, type;
} Summary;

/** It takes the place of the record that libaom keeps for each transform block. */
INLINE Summary *summary_of(const DecoderCodingBlock *dcb, int plane) {
    _Static_assert(sizeof(Summary) == sizeof(eob_info), "A summary must fit libaom's record.");
    return (Summary *)(dcb->eob_data[plane] + dcb->txb_offset[plane]);
}
