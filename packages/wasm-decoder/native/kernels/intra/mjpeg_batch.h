// JPEG blocks that have been read, and wait for their inverse DCT. A transform straight after the reading would stall:
// it loads as vectors what was just stored in pieces, and those stores queue behind the last block's samples, which
// miss the cache. Sorting the blocks by their extent also saves a branch for each that cannot be predicted.
#pragma once

#include "idct.h"

enum { BATCH_BLOCKS = 64 };

typedef enum { FLAT_BLOCKS, TOP_LEFT_BLOCKS, TOP_HALF_BLOCKS, WHOLE_BLOCKS, QUEUES } Queue;

typedef struct {
    /** The dequantised AC coefficients. */
    i16x8 *block;
    uint8_t *dst;
    ptrdiff_t stride;
    int dc;
} WaitingBlock;

typedef struct {
    /** Those from `count` on are empty. */
    i16x8 blocks[BATCH_BLOCKS][8];
    int count;
    WaitingBlock queues[QUEUES][BATCH_BLOCKS], *ends[QUEUES];
} Batch;

/** `offsets` is the bitwise or of those of the block's AC coefficients. */
INLINE void enqueue(Batch *batch, unsigned offsets, WaitingBlock block) {
    *batch->ends[(offsets > 0) + (offsets >= TOP_LEFT * 16) + (offsets >= TOP_HALF * 16)]++ = block;
}

INLINE void reset_batch(Batch *batch) {
    for (int i = 0; i < QUEUES; i++)
        batch->ends[i] = batch->queues[i];
    batch->count = 0;
}

/** What the inverse DCT makes of a block with no AC coefficients. */
INLINE void put_flat_block(uint8_t *dst, ptrdiff_t stride, int dc) {
    int sample = ((int16_t)(8 * dc) * dc_weight(&IDCT_8) + IDCT_8.column_rounding[0]) >> IDCT_8.column_shift;
    u8x16 row = narrow_u8(splat16(sample), splat16(sample));
    FOR_UNROLLED (int y = 0; y < 8; y++, dst += stride)
        store64(dst, row);
}

INLINE i16x8 insert_dc(i16x8 coefficients, int index, const void *dc) {
    if (!index)
        coefficients[0] = *(const int *)dc;
    return coefficients;
}

INLINE void transform_queue(const Batch *batch, Queue queue, Extent extent) {
    NO_UNROLL
    for (const WaitingBlock *next = batch->queues[queue], *end = batch->ends[queue]; next < end; next++) {
        if (queue == FLAT_BLOCKS)
            put_flat_block(next->dst, next->stride, next->dc);
        else
            idct_put(next->dst, next->stride, next->block, insert_dc, &next->dc, &IDCT_8, extent);
    }
}

/** Writes the samples of all the blocks that wait. */
NOINLINE void flush_batch(Batch *batch) {
    transform_queue(batch, FLAT_BLOCKS, TOP_LEFT);
    transform_queue(batch, TOP_LEFT_BLOCKS, TOP_LEFT);
    transform_queue(batch, TOP_HALF_BLOCKS, TOP_HALF);
    transform_queue(batch, WHOLE_BLOCKS, WHOLE);
    reset_batch(batch);
}
