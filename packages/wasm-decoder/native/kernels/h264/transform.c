// H.264's inverse transforms, added to the prediction (8.5.12, 8.5.13). FFmpeg stores blocks transposed, with 16-bit
// coefficients for 8-bit pictures and 32-bit ones above that, and expects them back cleared.
#include "libavcodec/h264_parse.h"

#include "transpose.h"
#include "kernels.h"

#define BUTTERFLIES(type)                                                                                              \
    INLINE void transform4_##type(type v[4]) {                                                                         \
        type sum = v[0] + v[2], difference = v[0] - v[2], outer = v[1] + (v[3] >> 1), inner = (v[1] >> 1) - v[3];      \
        v[0] = sum + outer, v[1] = difference + inner, v[2] = difference - inner, v[3] = sum - outer;                  \
    }                                                                                                                  \
    INLINE void transform8_##type(type v[8]) {                                                                         \
        type even[4] = {v[0], v[2], v[4], v[6]};                                                                       \
        transform4_##type(even);                                                                                       \
        type a = v[5] - v[3] - v[7] - (v[7] >> 1), b = v[1] + v[7] - v[3] - (v[3] >> 1);                               \
        type c = v[7] - v[1] + v[5] + (v[5] >> 1), d = v[3] + v[5] + v[1] + (v[1] >> 1);                               \
        type odd[4] = {d - (a >> 2), (b >> 2) - c, b + (c >> 2), a + (d >> 2)};                                        \
        FOR_UNROLLED (int i = 0; i < 4; i++)                                                                           \
            v[i] = even[i] + odd[i], v[7 - i] = even[i] - odd[i];                                                      \
    }
BUTTERFLIES(i16x8)
BUTTERFLIES(i32x4)

INLINE v128_t take(int16_t *coefficients) {
    v128_t taken = load(coefficients);
    store(coefficients, (v128_t){0});
    return taken;
}

INLINE void transform4x4_deep(i32x4 v[4], int16_t *block) {
    FOR_UNROLLED (int i = 0; i < 4; i++)
        v[i] = take(block + 8 * i);
    transform4_i32x4(v);
    transpose4x4_32(v);
    v[0] += K32(32);
    transform4_i32x4(v);
}

/** One block of 4x4, or two that lie side by side in the picture and follow each other in memory. */
INLINE void add4x4(uint8_t *dst, int16_t *block, ptrdiff_t stride, int count, int depth) {
    i16x8 v[4];
    if (depth > 8) {
        i32x4 blocks[2][4];
        FOR_UNROLLED (int i = 0; i < count; i++)
            transform4x4_deep(blocks[i], block + 32 * i);
        FOR_UNROLLED (int y = 0; y < 4; y++)
            v[y] = narrow_i16(blocks[0][y] >> 6, blocks[count - 1][y] >> 6);
    } else {
        FOR_UNROLLED (int i = 0; i < 2; i++) {
            v128_t left = take(block + 8 * i), right = count == 2 ? take(block + 16 + 8 * i) : left;
            v[2 * i] = zip64_low(left, right), v[2 * i + 1] = zip64_high(left, right);
        }
        transform4_i16x8(v);
        transpose4x8_16(v);
        i16x8 rows[4] = {(i16x8)zip64_low(v[0], v[2]) + K16(32), zip64_high(v[0], v[2]), zip64_low(v[1], v[3]),
                         zip64_high(v[1], v[3])};
        transform4_i16x8(rows);
        FOR_UNROLLED (int y = 0; y < 4; y++)
            v[y] = rows[y] >> 6;
    }
    FOR_UNROLLED (int y = 0; y < 4; y++)
        add_samples(dst + y * stride, v[y], 4 * count, depth);
}

INLINE void add8x8(uint8_t *dst, int16_t *block, ptrdiff_t stride, int depth) {
    if (depth == 8) {
        i16x8 v[8];
        FOR_UNROLLED (int i = 0; i < 8; i++)
            v[i] = take(block + 8 * i);
        transform8_i16x8(v);
        transpose8x8_16(v);
        v[0] += K16(32);
        transform8_i16x8(v);
        FOR_UNROLLED (int y = 0; y < 8; y++)
            add_samples(dst + y * stride, v[y] >> 6, 8, depth);
        return;
    }
    i32x4 halves[2][8];
    FOR_UNROLLED (int half = 0; half < 2; half++) {
        i32x4 v[8];
        FOR_UNROLLED (int i = 0; i < 8; i++)
            v[i] = take(block + 16 * i + 8 * half);
        transform8_i32x4(v);
        transpose4x4_32(v), transpose4x4_32(v + 4);
        FOR_UNROLLED (int i = 0; i < 8; i++)
            halves[i / 4][4 * half + i % 4] = v[i];
    }
    FOR_UNROLLED (int half = 0; half < 2; half++)
        halves[half][0] += K32(32), transform8_i32x4(halves[half]);
    FOR_UNROLLED (int y = 0; y < 8; y++)
        add_samples(dst + y * stride, narrow_i16(halves[0][y] >> 6, halves[1][y] >> 6), 8, depth);
}

INLINE int first_coefficient(const int16_t *block, int depth) { return depth > 8 ? AV_RN32A(block) : *block; }

INLINE void add_flat(uint8_t *dst, int16_t *block, ptrdiff_t stride, int size, int depth) {
    add_constant(dst, stride, (int)(first_coefficient(block, depth) + 32u) >> 6, size, depth);
    __builtin_memset(block, 0, 2 * SAMPLE_BYTES(depth));
}

/** Blocks `first` to `last`, two at a time. With `separate_dc` the counts leave out each block's first coefficient. */
INLINE void add_blocks(uint8_t *dst, const int *offsets, int16_t *blocks, int stride, const uint8_t *counts, int first,
                       int last, int separate_dc, int depth) {
    NO_UNROLL
    for (int i = first; i <= last; i += 2) {
        int16_t *pair = blocks + 16 * SAMPLE_BYTES(depth) * i;
        int coded = AV_RN16(counts + scan8[i]);
        if (separate_dc)
            coded |= first_coefficient(pair, depth) | first_coefficient(pair + 16 * SAMPLE_BYTES(depth), depth);
        if (coded)
            add4x4(dst + offsets[i], pair, stride, 2, depth);
    }
}

/** The lower four blocks of a 4:2:2 plane follow the upper ones in memory, but are numbered from 8 in the tables. */
INLINE void add_tall_chroma(uint8_t **dst, const int *offsets, int16_t *blocks, int stride, const uint8_t *counts,
                            int depth) {
    NO_UNROLL
    for (int i = 0; i < 4; i++) {
        int plane = i / 2, is_lower = i % 2, first = 16 + 16 * plane + 8 * is_lower;
        add_blocks(dst[plane], offsets, blocks - 4 * is_lower * 16 * SAMPLE_BYTES(depth), stride, counts, first,
                   first + 3, 1, depth);
    }
}

#define FOR_DEPTH(depth)                                                                                               \
    static void add4x4_##depth(uint8_t *dst, int16_t *block, int stride) { add4x4(dst, block, stride, 1, depth); }     \
    static void add8x8_##depth(uint8_t *dst, int16_t *block, int stride) { add8x8(dst, block, stride, depth); }        \
    static void flat4x4_##depth(uint8_t *dst, int16_t *block, int stride) { add_flat(dst, block, stride, 4, depth); }  \
    static void flat8x8_##depth(uint8_t *dst, int16_t *block, int stride) { add_flat(dst, block, stride, 8, depth); }  \
    static void luma_##depth(uint8_t *dst, const int *offsets, int16_t *blocks, int stride, const uint8_t *counts) {   \
        add_blocks(dst, offsets, blocks, stride, counts, 0, 15, 0, depth);                                             \
    }                                                                                                                  \
    static void luma_intra_##depth(uint8_t *dst, const int *offsets, int16_t *blocks, int stride,                      \
                                   const uint8_t *counts) {                                                            \
        add_blocks(dst, offsets, blocks, stride, counts, 0, 15, 1, depth);                                             \
    }                                                                                                                  \
    static void luma8x8_##depth(uint8_t *dst, const int *offsets, int16_t *blocks, int stride,                         \
                                const uint8_t *counts) {                                                               \
        NO_UNROLL                                                                                                      \
        for (int i = 0; i < 16; i += 4) {                                                                              \
            if (counts[scan8[i]])                                                                                      \
                add8x8(dst + offsets[i], blocks + 16 * SAMPLE_BYTES(depth) * i, stride, depth);                        \
        }                                                                                                              \
    }                                                                                                                  \
    static void chroma_##depth(uint8_t **dst, const int *offsets, int16_t *blocks, int stride,                         \
                               const uint8_t *counts) {                                                                \
        add_blocks(dst[0], offsets, blocks, stride, counts, 16, 19, 1, depth);                                         \
        add_blocks(dst[1], offsets, blocks, stride, counts, 32, 35, 1, depth);                                         \
    }                                                                                                                  \
    static void tall_chroma_##depth(uint8_t **dst, const int *offsets, int16_t *blocks, int stride,                    \
                                    const uint8_t *counts) {                                                           \
        add_tall_chroma(dst, offsets, blocks, stride, counts, depth);                                                  \
    }                                                                                                                  \
    static void install_##depth(H264DSPContext *dsp, int chroma_format) {                                              \
        dsp->idct_add = add4x4_##depth, dsp->idct_dc_add = flat4x4_##depth;                                            \
        dsp->idct8_add = add8x8_##depth, dsp->idct8_dc_add = flat8x8_##depth;                                          \
        dsp->idct_add16 = luma_##depth, dsp->idct_add16intra = luma_intra_##depth;                                     \
        dsp->idct8_add4 = luma8x8_##depth;                                                                             \
        dsp->idct_add8 = chroma_format <= 1 ? chroma_##depth : tall_chroma_##depth;                                    \
    }
FOR_DEPTH(8)
FOR_DEPTH(10)

void h264_install_transforms(H264DSPContext *dsp, int depth, int chroma_format) {
    (depth == 8 ? install_8 : install_10)(dsp, chroma_format);
}
