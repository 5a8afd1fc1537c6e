// The H.264 kernels, for 8-bit and 10-bit pictures.
#pragma once

#include "libavcodec/h264chroma.h"
#include "libavcodec/h264dsp.h"
#include "libavcodec/h264pred.h"
#include "libavcodec/h264qpel.h"

static inline int h264_has_kernels(int depth) { return depth == 8 || depth == 10; }

void h264_install_luma(H264QpelContext *dsp, int depth);
void h264_install_weights(H264DSPContext *dsp, int depth);
void h264_install_deblock(H264DSPContext *dsp, int depth, int chroma_format);
void h264_install_transforms(H264DSPContext *dsp, int depth, int chroma_format);
void h264_install_intra(H264PredContext *pred, int depth, int chroma_format);
void h264_install_intra8x8(H264PredContext *pred, int depth);

struct H264Context;
struct H264SliceContext;

/** Deblocks the slice's current row up to column `end`, or returns 0 if it is a row for FFmpeg. */
int h264_deblock_row(const struct H264Context *h, struct H264SliceContext *sl, int start, int end);
void h264_deblock_row_in_c(const struct H264Context *h, struct H264SliceContext *sl, int start, int end);

/** Predicts a luma block 4, 8 or 16 samples wide and high. */
typedef void (*LumaPredictor)(uint8_t *dst, const uint8_t *src, ptrdiff_t stride, int width, int height);

/** By whether samples take two bytes, by whether the block is averaged into `dst`, and by quarter position x + 4y. */
extern const LumaPredictor h264_luma_predictors[2][2][16];

/** A size and a position in eighths of a sample, in one argument, as few are passed in registers. */
typedef uint32_t ChromaBlock;
static inline ChromaBlock chroma_block(int width, int height, int x, int y) {
    return width << 24 | height << 16 | (x & 7) << 8 | (y & 7);
}

typedef void (*ChromaPredictor)(uint8_t *cb, uint8_t *cr, const uint8_t *from_cb, const uint8_t *from_cr,
                                ptrdiff_t stride, ChromaBlock block);

/** By whether samples take two bytes, by whether the block is averaged, and by whether it is eight samples wide. */
extern const ChromaPredictor h264_chroma_predictors[2][2][2];
