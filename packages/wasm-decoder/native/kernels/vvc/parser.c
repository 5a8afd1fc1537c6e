// FFmpeg's syntax element readers, compiled with our arithmetic decoder, and with our decoder for the usual residuals.
#include "adaptive_bins.h"
#include "ffmpeg_bins.h"
#include "redirect.h"

#define fast_vvc_get_cabac(c, contexts, index) read_adaptive_bin(c, (contexts) + (index))
static int fast_hls_residual_coding(VVCLocalContext *lc, TransformBlock *block);

#define vvc_get_cabac(c, contexts, ...) REDIRECTED(vvc_get_cabac, contexts)(c, contexts, __VA_ARGS__)
#define hls_residual_coding(lc, ...) REDIRECTED(hls_residual_coding, lc)(lc, __VA_ARGS__)
#include "libavcodec/vvc/cabac.c"

#include "residual.h"

static int fast_hls_residual_coding(VVCLocalContext *lc, TransformBlock *block) {
    if (block->ts || !has_lists(lc))
        return ffmpeg_hls_residual_coding(lc, block);
    read_residual(lc, block);
    return 0;
}
