// FFmpeg's slice decoder, compiled so that it offers each row to our deblocking first. The linker then has no need of
// the library's copy.
#include "kernels.h"

// FFmpeg's deblocking of a row is a static function, so a macro redirects the calls. The first word of the arguments
// tells a call from the definition.
#define loop_filter(first, ...) ROW_##first, __VA_ARGS__)
#define ROW_const filter_row_in_c(const
#define ROW_h filter_row(h

static void filter_row(const struct H264Context *h, struct H264SliceContext *sl, int start, int end) {
    if (!h264_deblock_row(h, sl, start, end))
        h264_deblock_row_in_c(h, sl, start, end);
}

#include "libavcodec/h264_slice.c"

__attribute__((noinline)) void h264_deblock_row_in_c(const H264Context *h, H264SliceContext *sl, int start, int end) {
    filter_row_in_c(h, sl, start, end);
}
