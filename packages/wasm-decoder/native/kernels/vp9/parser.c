// FFmpeg's decoder of blocks, compiled with our decoders of booleans and of coefficients, and with prefetching.
#include "bools.h"
#include "kernels.h"
#include "prefetch.h"
#include "redirect.h"

#define fast_decode_coeffs_8bpp vp9_read_coefficients
#define fast_decode_coeffs_16bpp vp9_read_coefficients

#define decode_coeffs_8bpp(td) REDIRECTED(decode_coeffs_8bpp, td)(td)
#define decode_coeffs_16bpp(td) REDIRECTED(decode_coeffs_16bpp, td)(td)
#define ff_vp9_decode_block ffmpeg_decode_block
#include "libavcodec/vp9block.c"
#undef ff_vp9_decode_block

/** Prefetches a row of superblocks, here and in the last picture, into which most motion vectors point. */
NOINLINE void prefetch_superblocks(const VP9Context *s, int top) {
    prefetch_rows(s->s.frames[CUR_FRAME].tf.f, top, 64, TO_WRITE);
    if (!s->s.h.keyframe && !s->s.h.intraonly)
        prefetch_rows(s->s.refs[s->s.h.refidx[0]].f, top, 64, TO_READ);
}

void ff_vp9_decode_block(VP9TileData *td, int row, int column, VP9Filter *filter, ptrdiff_t luma_at,
                         ptrdiff_t chroma_at, enum BlockLevel level, enum BlockPartition partition) {
    // Where a picture is decoded in two passes, the first only parses.
    if (!(column | (row & 7)) && td->s->pass != 1)
        prefetch_superblocks(td->s, 8 * row);
    ffmpeg_decode_block(td, row, column, filter, luma_at, chroma_at, level, partition);
}
