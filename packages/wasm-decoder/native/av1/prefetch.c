// Brings the references of the superblocks that come next into the cache, for the reason given in kernels/prefetch.h.
#include "blocks.h"

enum { CACHE_LINE = 64 };

static void touch(const YV12_BUFFER_CONFIG *picture, const MACROBLOCKD *xd, int planes, int width, int height) {
    int x = xd->mi_col * MI_SIZE, y = xd->mi_row * MI_SIZE, deep = xd->bd > 8;
    width = AOMMIN(width, picture->y_crop_width - x), height = AOMMIN(height, picture->y_crop_height - y);
    for (int plane = 0; plane < planes && width > 0; plane++) {
        int shift_x = xd->plane[plane].subsampling_x, shift_y = xd->plane[plane].subsampling_y;
        int stride = picture->strides[plane > 0], bytes = width >> shift_x << deep;
        volatile uint8_t *row = address_of(picture->buffers[plane] + (y >> shift_y) * stride + (x >> shift_x), xd->bd);
        for (int rows = height >> shift_y; rows > 0; rows--, row += stride << deep)
            for (int at = 0; at < bytes; at += CACHE_LINE)
                (void)row[at];
    }
}

void av1_prefetch_references(const AV1_COMMON *cm, const MACROBLOCKD *xd) {
    // The blocks above tell which references are likely. One that few of them use is not worth reading whole.
    int uses[1 + REF_FRAMES] = {0}, samples = 0;
    int columns = AOMMIN(PREFETCH_COLUMNS, xd->tile.mi_col_end - xd->mi_col);
    for (int x = 0; x < columns; x += 8, samples++) {
        const MB_MODE_INFO *above = xd->mi[x - xd->mi_stride];
        uses[1 + above->ref_frame[0]]++, uses[1 + above->ref_frame[1]]++;
    }
    for (int reference = LAST_FRAME; reference <= ALTREF_FRAME; reference++)
        if (3 * uses[1 + reference] > samples)
            touch(&get_ref_frame_buf(cm, reference)->buf, xd, av1_num_planes(cm), columns * MI_SIZE, 64);
}
