// FFmpeg's syntax element readers, compiled with our arithmetic decoder, and with our decoder for the usual residuals.
#include "adaptive_bins.h"
#include "ffmpeg_bins.h"
#include "redirect.h"

#define fast_vvc_get_cabac(c, contexts, index) read_adaptive_bin(c, (contexts) + (index))

#define vvc_get_cabac(c, contexts, ...) REDIRECTED(vvc_get_cabac, contexts)(c, contexts, __VA_ARGS__)
#define ff_vvc_residual_coding ffmpeg_residual_coding
#include "libavcodec/vvc/cabac.c"
#undef ff_vvc_residual_coding

#include "residual.h"

int ff_vvc_residual_coding(VVCLocalContext *lc, TransformBlock *block) {
    if (!has_lists(lc))
        return ffmpeg_residual_coding(lc, block);
    block->coeffs = lc->coeffs;
    if (block->ts) {
        lc->coeffs += block->tb_width * block->tb_height;
        return ffmpeg_residual_coding(lc, block);
    }
    lc->coeffs = read_residual(lc, block);
    return 0;
}
