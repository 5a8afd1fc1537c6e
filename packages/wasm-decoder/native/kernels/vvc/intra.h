// VVC's intra predictors, which work from 16-bit copies of the samples around a block.
#pragma once

#include "kernels.h"

typedef struct {
    uint8_t *dst;
    ptrdiff_t stride;
    int width, height;
    /** Each starts beside the block's first sample, with the corner at -1, and has room to be read far past its end. */
    int16_t *top, *left;
} IntraBlock;

/** `has_pdpc` asks for the blend with the neighbours near the top and left edges (H.266 8.4.5.2.15). */
void vvc_predict_undirected(const IntraBlock *block, int mode, int has_pdpc, int depth);

typedef struct {
    /** In 32nds of a sample for each line, and 512 * 32 / angle. */
    int angle, inverse;
    int is_horizontal;
    /** How many lines lie between the block and its reference. */
    int gap;
    /** The scale of the blend with the other side's neighbours, or a negative number for none. */
    int pdpc_scale;
    /** The taps for each 32nd of a sample, or NULL to interpolate linearly. */
    const int8_t (*filters)[4];
} Direction;

void vvc_predict_angular(const IntraBlock *block, const Direction *direction, int depth);
void vvc_predict_by_matrix(const IntraBlock *block, int mode, int is_transposed, int depth);
