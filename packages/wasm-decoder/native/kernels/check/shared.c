// Checks the kernels that several codecs share, chroma prediction and edge emulation, against FFmpeg's C.
#include "libavcodec/h264chroma.h"
#include "libavcodec/videodsp.h"

#include "check.h"

CHECK(edge_emulation) {
    FOR_EACH_DEPTH (depth) {
        TABLES(VideoDSPContext, ff_videodsp_init, depth);
        randomise(depth);
        for (int i = 0; i < 200; i++) {
            int width = random_extreme(1, 71), height = random_extreme(1, 71);
            int picture_width = random_extreme(1, 72), picture_height = random_extreme(1, 64);
            int x = random_in(-width - 4, picture_width + 4), y = random_in(-height - 4, picture_height + 4);
            COMPARE(emulated_edge_mc, width, BLOCK(out), BLOCK(&source) + y * STRIDE + x * (depth > 8 ? 2 : 1), STRIDE,
                    STRIDE, width, height, x, y, picture_width, picture_height);
        }
    }
}

CHECK(bilinear_prediction) {
    FOR_EACH_DEPTH (depth) {
        TABLES(H264ChromaContext, ff_h264chroma_init, depth);
        for (int size = 0; size < 3; size++) {
            randomise(depth);
            for (int at = 0; at < 64; at++) {
                int height = 2 << random_in(0, 3);
                COMPARE(put_h264_chroma_pixels_tab[size], at, BLOCK(out), BLOCK(&source) + 2 * at, STRIDE, height,
                        at % 8, at / 8);
                COMPARE(avg_h264_chroma_pixels_tab[size], at, BLOCK(out), BLOCK(&source) + 2, STRIDE, height, at % 8,
                        at / 8);
            }
        }
    }
}
