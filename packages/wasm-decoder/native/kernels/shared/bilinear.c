// Puts bilinear prediction in the table that H.264, VC-1, RealVideo and VP6 take their chroma prediction from.
#include "libavcodec/h264chroma.h"

#include "bilinear.h"

#define DEFINE(index, width, depth)                                                                                    \
    static void put_##width##_##depth(uint8_t *dst, const uint8_t *src, ptrdiff_t stride, int height, int x, int y) {  \
        predict_bilinear(dst, src, stride, width, height, x, y, 0, depth);                                             \
    }                                                                                                                  \
    static void average_##width##_##depth(uint8_t *dst, const uint8_t *src, ptrdiff_t stride, int height, int x,       \
                                          int y) {                                                                     \
        predict_bilinear(dst, src, stride, width, height, x, y, 1, depth);                                             \
    }
#define INSTALL(index, width, depth)                                                                                   \
    dsp->put_h264_chroma_pixels_tab[index] = put_##width##_##depth;                                                    \
    dsp->avg_h264_chroma_pixels_tab[index] = average_##width##_##depth;
#define EACH_WIDTH(DO, depth) DO(0, 8, depth) DO(1, 4, depth) DO(2, 2, depth)

EACH_WIDTH(DEFINE, 8)
EACH_WIDTH(DEFINE, 10)

void __real_ff_h264chroma_init(H264ChromaContext *dsp, int depth);

void __wrap_ff_h264chroma_init(H264ChromaContext *dsp, int depth) {
    __real_ff_h264chroma_init(dsp, depth);
    if (depth == 8) {
        EACH_WIDTH(INSTALL, 8)
    } else if (depth == 10) {
        EACH_WIDTH(INSTALL, 10)
    }
}
