// H.264's weighted prediction (8.4.2.3).
#include "pixels.h"
#include "kernels.h"

/** dst = (dst * dst_weight + src * src_weight + offset) >> shift, in 32 bits. */
INLINE void weigh(uint8_t *dst, const uint8_t *src, ptrdiff_t stride, int width, int height, int dst_weight,
                  int src_weight, int offset, int shift, int depth) {
    i16x8 weights = splat_pair(dst_weight, src_weight);
    i32x4 offsets = splat32(offset);
    NO_UNROLL
    for (; height--; dst += stride, src += stride) {
        FOR_UNROLLED (int x = 0; x < width * SAMPLE_BYTES(depth); x += 8 * SAMPLE_BYTES(depth)) {
            i16x8 a = load_samples(dst + x, depth), b = load_samples(src + x, depth);
            i32x4 low = wasm_i32x4_shr(dot(zip16_low(a, b), weights) + offsets, shift);
            i32x4 high = width > 4 ? (i32x4)wasm_i32x4_shr(dot(zip16_high(a, b), weights) + offsets, shift) : low;
            store_packed(dst + x, clip_and_pack(narrow_i16(low, high), depth), width, depth);
        }
    }
}

/** Weights that sum to 64, as implicit ones do, move `dst` part of the way to `src`: one product in 16 bits. */
INLINE void mix_bytes(uint8_t *dst, const uint8_t *src, ptrdiff_t stride, int width, int height, int src_weight) {
    i16x8 weight = splat16(src_weight), rounding = K16(32);
    NO_UNROLL
    for (; height--; dst += stride, src += stride) {
        i16x8 halves[2];
        FOR_UNROLLED (int x = 0; x < width; x += 8) {
            i16x8 a = load_samples(dst + x, 8);
            halves[x / 8] = a + (((load_samples(src + x, 8) - a) * weight + rounding) >> 6);
        }
        store_bytes(dst, narrow_u8(halves[0], halves[width > 8]), width);
    }
}

#define DEFINE(index, width, depth)                                                                                    \
    static void single_##width##_##depth(uint8_t *block, ptrdiff_t stride, int height, int log2_unit, int weight,      \
                                         int offset) {                                                                 \
        if (weight != 1 << log2_unit || offset)                                                                        \
            weigh(block, block, stride, width, height, weight, 0,                                                      \
                  offset * (1 << (log2_unit + depth - 8)) + (1 << log2_unit >> 1), log2_unit, depth);                  \
    }                                                                                                                  \
    static void double_##width##_##depth(uint8_t *dst, uint8_t *src, ptrdiff_t stride, int height, int log2_unit,      \
                                         int dst_weight, int src_weight, int offset) {                                 \
        if (depth == 8 && log2_unit == 5 && dst_weight + src_weight == 64 && !offset)                                  \
            return mix_bytes(dst, src, stride, width, height, src_weight);                                             \
        weigh(dst, src, stride, width, height, dst_weight, src_weight,                                                 \
              ((offset * (1 << (depth - 8)) + 1) | 1) * (1 << log2_unit), log2_unit + 1, depth);                       \
    }
#define INSTALL(index, width, depth)                                                                                   \
    dsp->weight_pixels_tab[index] = single_##width##_##depth;                                                          \
    dsp->biweight_pixels_tab[index] = double_##width##_##depth;
#define EACH_WIDTH(DO, depth) DO(0, 16, depth) DO(1, 8, depth) DO(2, 4, depth) DO(3, 2, depth)

EACH_WIDTH(DEFINE, 8)
EACH_WIDTH(DEFINE, 10)

void h264_install_weights(H264DSPContext *dsp, int depth) {
    if (depth == 8) {
        EACH_WIDTH(INSTALL, 8)
    } else {
        EACH_WIDTH(INSTALL, 10)
    }
}
