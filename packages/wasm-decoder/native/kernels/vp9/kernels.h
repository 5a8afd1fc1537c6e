// The VP9 kernels, for 8-bit and 10-bit pictures.
#pragma once

#include "libavcodec/vp9dsp.h"

void vp9_install_inter(VP9DSPContext *dsp, int depth);
void vp9_install_deblock(VP9DSPContext *dsp, int depth);
void vp9_install_intra(VP9DSPContext *dsp, int depth);
/** For 8-bit pictures, and for 10-bit ones. */
void vp9_install_transforms(VP9DSPContext *dsp);
void vp9_install_deep_transforms(VP9DSPContext *dsp);

struct VP9TileData;

/** Reads the coefficients of the current block, at any depth. Returns whether it has any. */
int vp9_read_coefficients(struct VP9TileData *td);

/** Eight lines across an edge: three limits as FFmpeg's loop filters take them, and the widest filter, of 4, 8 or 16.
 */
static inline uint32_t vp9_edge_limits(int step, int side, int sharp, int width) {
    return step | side << 8 | sharp << 16 | width << 24;
}

/** Filter two edges of an 8-bit picture at once. Both may be the same edge. */
void vp9_filter_vertical_edges(uint8_t *a, uint8_t *b, ptrdiff_t stride, uint32_t limits_a, uint32_t limits_b);
void vp9_filter_horizontal_edges(uint8_t *a, uint8_t *b, ptrdiff_t stride, uint32_t limits_a, uint32_t limits_b);
