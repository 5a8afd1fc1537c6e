// Clears coefficient blocks without a call to memset.
#include "libavcodec/blockdsp.h"

#include "coefficients.h"

static void clear_block(int16_t *block) { clear_coefficients(block, 64); }
static void clear_macroblock(int16_t *blocks) { clear_coefficients(blocks, 6 * 64); }

void __real_ff_blockdsp_init(BlockDSPContext *dsp);

void __wrap_ff_blockdsp_init(BlockDSPContext *dsp) {
    __real_ff_blockdsp_init(dsp);
    dsp->clear_block = clear_block, dsp->clear_blocks = clear_macroblock;
}
