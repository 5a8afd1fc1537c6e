// Passes a transform block to our kernels, or to libaom if it is lossless or needs more than 16 bits.
#include "av1/common/idct.h"

#include "av1/coefficients.h"
#include "av1/transform.h"
#include "blocks.h"

void av1_add_residual(const AV1_COMMON *cm, DecoderCodingBlock *dcb, aom_reader *reader, int plane, int row, int column,
                      TX_SIZE size) {
    Summary summary = *summary_of(dcb, plane);
    if (!summary.is_coded)
        return;
    const MACROBLOCKD *xd = &dcb->xd;
    const struct buf_2d *picture = &xd->plane[plane].dst;
    uint8_t *dst = picture->buf + (row * picture->stride + column) * MI_SIZE;
    int32_t *coefficients = dcb->dqcoeff_block[plane] + dcb->cb_offset[plane];
    int depth = xd->bd;
    if (depth <= 10 && !xd->lossless[xd->mi[0]->segment_id] &&
        av1_transform(address_of(dst, depth), picture->stride << (depth > 8), coefficients, summary.extent, size,
                      summary.type, depth))
        return;
    av1_inverse_transform_block(xd, coefficients, plane, summary.type, size, dst, picture->stride,
                                summary.extent ? av1_get_max_eob(size) : 1, cm->features.reduced_tx_set_used);
    memset(coefficients, 0, (summary.extent + 1) * sizeof *coefficients);
}
