// FFmpeg's MPEG-1 and -2 decoder, compiled so that it offers each macroblock of MPEG-2 to our parser first.
// The linker then has no need of the library's copy.
#include "mpeg2_syntax.h"

// FFmpeg's parser is a static function, so a macro redirects the call. The first word of the arguments tells the call
// from the definition.
#define mpeg_decode_mb(slice, skip_run) MACROBLOCK_##slice, skip_run)
#define MACROBLOCK_Mpeg12SliceContext __attribute__((noinline)) parse_in_c(Mpeg12SliceContext
#define MACROBLOCK_s parse_macroblock(s

struct Mpeg12SliceContext;
INLINE int parse_macroblock(struct Mpeg12SliceContext *slice, int *skip_run);

#include "libavcodec/mpeg12dec.c"

INLINE int parse_macroblock(Mpeg12SliceContext *slice, int *skip_run) {
    if (*skip_run || slice->c.codec_id != AV_CODEC_ID_MPEG2VIDEO ||
        !mpeg2_parse_macroblock(&slice->c, &slice->gb, slice->last_dc, slice->block))
        return parse_in_c(slice, skip_run);
    *skip_run = -1;
    return 0;
}
