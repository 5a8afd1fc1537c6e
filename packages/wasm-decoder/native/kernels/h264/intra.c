// H.264's plane prediction of 16x16 luma and 8x8 chroma blocks (8.3.3.4, 8.3.4.4). The other modes of these sizes only
// fill rows, which FFmpeg's C does in whole words.
#include "pixels.h"
#include "kernels.h"

INLINE int gradient(const uint8_t *before, ptrdiff_t step, int size, int depth) {
    int sum = 0, middle = size / 2;
    FOR_UNROLLED (int i = 1; i <= middle; i++)
        sum += i * (read_sample(before + (middle + i) * step, 0, depth) -
                    read_sample(before + (middle - i) * step, 0, depth));
    return ((size == 16 ? 5 : 34) * sum + 32) >> 6;
}

INLINE void plane(uint8_t *dst, ptrdiff_t stride, int size, int depth) {
    const uint8_t *corner = dst - stride - SAMPLE_BYTES(depth);
    int across = gradient(corner, SAMPLE_BYTES(depth), size, depth), down = gradient(corner, stride, size, depth);
    int origin = 16 * (read_sample(corner, size, depth) + read_sample(corner + size * stride, 0, depth) + 1) -
                 (size / 2 - 1) * (across + down);
    NO_UNROLL
    for (int x = 0; x < size; x += 8, origin += 8 * across) {
        i32x4 low = splat32(origin) + splat32(across) * CONSTANT(i32x4, 0, 1, 2, 3), high = low + splat32(4 * across);
        i16x8 narrow = narrow_i16(low, high);
        uint8_t *row = dst + x * SAMPLE_BYTES(depth);
        NO_UNROLL
        for (int y = 0; y < size; y++, row += stride) {
            store_packed(row, clip_and_pack(depth == 8 ? narrow >> 5 : narrow_i16(low >> 5, high >> 5), depth), 8,
                         depth);
            narrow += splat16(down), low += splat32(down), high += splat32(down);
        }
    }
}

static void luma_8(uint8_t *dst, ptrdiff_t stride) { plane(dst, stride, 16, 8); }
static void luma_10(uint8_t *dst, ptrdiff_t stride) { plane(dst, stride, 16, 10); }
static void chroma_8(uint8_t *dst, ptrdiff_t stride) { plane(dst, stride, 8, 8); }
static void chroma_10(uint8_t *dst, ptrdiff_t stride) { plane(dst, stride, 8, 10); }

void h264_install_intra(H264PredContext *pred, int depth, int chroma_format) {
    pred->pred16x16[PLANE_PRED8x8] = depth == 8 ? luma_8 : luma_10;
    if (chroma_format <= 1)
        pred->pred8x8[PLANE_PRED8x8] = depth == 8 ? chroma_8 : chroma_10;
}
