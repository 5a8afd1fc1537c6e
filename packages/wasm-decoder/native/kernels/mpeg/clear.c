// Clears coefficient blocks without a call to memset.
#include "libavcodec/blockdsp.h"

#include "simd.h"

INLINE void clear(int16_t *coefficients, int count) {
    i16x8 zero = K16(0);
    FOR_UNROLLED (int i = 0; i < count; i += 8)
        store(coefficients + i, zero);
}

static void clear_block(int16_t *block) { clear(block, 64); }
static void clear_macroblock(int16_t *blocks) { clear(blocks, 6 * 64); }

void __real_ff_blockdsp_init(BlockDSPContext *dsp);

void __wrap_ff_blockdsp_init(BlockDSPContext *dsp) {
    __real_ff_blockdsp_init(dsp);
    dsp->clear_block = clear_block, dsp->clear_blocks = clear_macroblock;
}
