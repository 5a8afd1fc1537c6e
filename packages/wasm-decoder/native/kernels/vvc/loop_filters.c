// FFmpeg's loop filter stages, with our own deblocking and our copies of rectangles.
#include "rectangles.h"
#include "redirect.h"

INLINE void fast_vvc_deblock(const VVCLocalContext *lc, int x, int y, int tree, int vertical);
INLINE void fast_vvc_deblock_bs_luma(const VVCLocalContext *lc, int x, int y, int width, int height,
                                     const CodingUnit *cu, const TransformUnit *tu, int tree, int vertical);
INLINE void fast_vvc_deblock_bs_chroma(const VVCLocalContext *lc, int x, int y, int width, int height,
                                       const CodingUnit *cu, const TransformUnit *tu, int tree, int vertical);

#define fast_copy_ctb(dst, src, bytes, height, dst_stride, stride)                                                     \
    vvc_copy_rectangle(dst, dst_stride, src, stride, bytes, height)
#define fast_alf_copy_border(dst, src, shift, width, height, dst_stride, stride)                                       \
    vvc_copy_rectangle(dst, dst_stride, src, stride, (width) << (shift), height)

#define vvc_deblock(lc, ...) REDIRECTED(vvc_deblock, lc)(lc, __VA_ARGS__)
#define vvc_deblock_bs_luma(lc, ...) REDIRECTED(vvc_deblock_bs_luma, lc)(lc, __VA_ARGS__)
#define vvc_deblock_bs_chroma(lc, ...) REDIRECTED(vvc_deblock_bs_chroma, lc)(lc, __VA_ARGS__)
#define copy_ctb(dst, ...) REDIRECTED(copy_ctb, dst)(dst, __VA_ARGS__)
#define alf_copy_border(dst, ...) REDIRECTED(alf_copy_border, dst)(dst, __VA_ARGS__)
#include "libavcodec/vvc/filter.c"

#include "edges.h"
#include "strengths.h"
