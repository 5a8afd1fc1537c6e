// H.263's inverse quantisation, which MPEG-4 and its relatives use too.
#include "libavcodec/mpegvideo.h"
#include "libavcodec/mpegvideo_unquantize.h"

#include "simd.h"

/** Takes the whole block: past its last coefficient all are zero, and stay so. */
INLINE void scale(int16_t *block, int step, int offset) {
    i16x8 steps = splat16(step), offsets = splat16(offset), zero = {0};
    FOR_UNROLLED (int i = 0; i < 64; i += 8) {
        i16x8 levels = load(block + i);
        store(block + i, levels * steps + (offsets & (levels > zero)) - (offsets & (zero > levels)));
    }
}

static void inter(const MPVContext *s, int16_t *block, int index, int qscale) {
    scale(block, 2 * qscale, (qscale - 1) | 1);
}

static void intra(const MPVContext *s, int16_t *block, int index, int qscale) {
    int dc = block[0] * (s->h263_aic ? 1 : index < 4 ? s->y_dc_scale : s->c_dc_scale);
    scale(block, 2 * qscale, s->h263_aic ? 0 : (qscale - 1) | 1);
    block[0] = dc;
}

void __real_ff_mpv_unquantize_init(MPVUnquantDSPContext *dsp, int exact);

void __wrap_ff_mpv_unquantize_init(MPVUnquantDSPContext *dsp, int exact) {
    __real_ff_mpv_unquantize_init(dsp, exact);
    dsp->dct_unquantize_h263_inter = inter, dsp->dct_unquantize_h263_intra = intra;
}
