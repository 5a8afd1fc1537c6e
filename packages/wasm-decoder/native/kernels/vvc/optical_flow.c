// Bi-directional optical flow (BDOF, H.266 8.5.6.5), on blocks 8 or 16 samples wide and high.
#include "kernels.h"

typedef float f32x4 __attribute__((vector_size(16)));

enum { MAX_SIZE = 16, GRADIENT_SHIFT = 6, MAX_FLOW = 15 };

/** What is summed over the 6x6 window of each 4x4 block: the sizes of the two gradients, and three correlations. */
enum { X_SIZE, Y_SIZE, X_BY_Y, X_BY_CHANGE, Y_BY_CHANGE, TERMS };

/** Surrounds a 14-bit prediction with the nearest whole samples, for the gradients at its edges. */
INLINE void add_border(int16_t *block, const uint8_t *src, ptrdiff_t stride, int mx, int my, int width, int height,
                       int depth) {
    int size = SAMPLE_BYTES(depth);
    src += (my >> 3) * stride + (mx >> 3) * size;
    NO_UNROLL
    for (int x = 0; x < width; x += 8) {
        store(block - MAX_PB_SIZE + x, load_samples(src - stride + x * size, depth) << (14 - depth));
        store(block + height * MAX_PB_SIZE + x, load_samples(src + height * stride + x * size, depth) << (14 - depth));
    }
    NO_UNROLL
    for (; height--; block += MAX_PB_SIZE, src += stride) {
        block[-1] = read_sample(src, -1, depth) << (14 - depth);
        block[width] = read_sample(src, width, depth) << (14 - depth);
    }
}

typedef struct {
    /** For each row of blocks, summed down the six rows of its windows. */
    i16x8 sums[MAX_SIZE / 4][TERMS];
    /** How the horizontal and the vertical gradient differ between the two predictions. */
    i16x8 differences[MAX_SIZE][2];
} Strip;

INLINE i16x8 coarse(const int16_t *at) { return (i16x8)load(at) >> GRADIENT_SHIFT; }
INLINE i16x8 sign_of(i16x8 v) { return (v >> 15) - (v > 0); }

INLINE void measure_row(i16x8 terms[TERMS], i16x8 differences[2], const int16_t *a, const int16_t *b) {
    enum { CENTRE = MAX_PB_SIZE };
    a = opaque(a - CENTRE), b = opaque(b - CENTRE);
    i16x8 ax = coarse(a + CENTRE + 1) - coarse(a + CENTRE - 1), ay = coarse(a + 2 * CENTRE) - coarse(a);
    i16x8 bx = coarse(b + CENTRE + 1) - coarse(b + CENTRE - 1), by = coarse(b + 2 * CENTRE) - coarse(b);
    differences[0] = ax - bx, differences[1] = ay - by;
    i16x8 x = (ax + bx) >> 1, y = (ay + by) >> 1,
          change = ((i16x8)load(b + CENTRE) >> 4) - ((i16x8)load(a + CENTRE) >> 4);
    i16x8 y_sign = sign_of(y);
    terms[X_SIZE] = abs16(x), terms[Y_SIZE] = abs16(y);
    terms[X_BY_Y] = x * y_sign, terms[X_BY_CHANGE] = change * sign_of(x), terms[Y_BY_CHANGE] = change * y_sign;
}

/** A window that reaches out of the block repeats the outermost row. */
INLINE void measure_strip(Strip *strip, const int16_t *a, const int16_t *b, int height) {
    i16x8 rows[MAX_SIZE][TERMS];
    NO_UNROLL
    for (int y = 0; y < height; y++)
        measure_row((i16x8 *)opaque(rows[y]), strip->differences[y], a + y * MAX_PB_SIZE, b + y * MAX_PB_SIZE);
    NO_UNROLL
    for (int y = 0; y < height; y += 4) {
        const i16x8 *above = opaque(rows[FFMAX(y - 1, 0)]), *below = opaque(rows[FFMIN(y + 4, height - 1)]);
        const i16x8(*own)[TERMS] = opaque(rows[y]);
        FOR_UNROLLED (int i = 0; i < TERMS; i++)
            strip->sums[y / 4][i] = above[i] + own[0][i] + own[1][i] + own[2][i] + own[3][i] + below[i];
    }
}

/** Sums sixteen columns over the four windows, of which the outer two repeat the outermost column. */
INLINE i32x4 window_sums(i16x8 left, i16x8 right) {
    enum { N = 255 };
    i16x8 ones = K16(1);
    i32x4 a = dot(left, ones), b = dot(right, ones);
    i16x8 beside = lookup(left, CONSTANT(u8x16, 0, 1, 8, 9, 6, 7, N, N, 14, 15, N, N, N, N, N, N)) |
                   lookup(right, CONSTANT(u8x16, N, N, N, N, N, N, 0, 1, N, N, 8, 9, 6, 7, 14, 15));
    return wasm_i32x4_shuffle(a, b, 0, 2, 4, 6) + wasm_i32x4_shuffle(a, b, 1, 3, 5, 7) + dot(beside, ones);
}

/**
 * Shifts `value` right by the whole logarithm of `size`. Lanes cannot be shifted by different amounts, so this
 * multiplies by a power of two in floating point, which is exact. Where `size` is zero, so is `value`.
 */
INLINE i32x4 flow_of(i32x4 value, i32x4 size) {
    f32x4 inverse = (f32x4)(K32(0x7f000000) - ((i32x4)wasm_f32x4_convert_i32x4(size) & K32(0x7f800000)));
    i32x4 flow =
        wasm_i32x4_trunc_sat_f32x4(wasm_f32x4_floor((v128_t)((f32x4)wasm_f32x4_convert_i32x4(value) * inverse)));
    return wasm_i32x4_min(wasm_i32x4_max(flow, K32(-MAX_FLOW)), K32(MAX_FLOW));
}

INLINE void apply_flow(uint8_t *dst, ptrdiff_t stride, const int16_t *a, const int16_t *b, int width, int height,
                       int depth) {
    Strip strips[2];
    NO_UNROLL
    for (int x = 0; x < width; x += 8)
        measure_strip(strips + x / 8, a + x, b + x, height);
    NO_UNROLL
    for (int top = 0; top < height; top += 4) {
        i32x4 sums[TERMS];
        FOR_UNROLLED (int i = 0; i < TERMS; i++) {
            i16x8 left = strips[0].sums[top / 4][i];
            sums[i] = window_sums(left, width > 8 ? strips[1].sums[top / 4][i] : (i16x8)SLIDE(left, left, 14));
        }
        i32x4 flow_x = flow_of(sums[X_BY_CHANGE] * 4, sums[X_SIZE]);
        i32x4 flow_y = flow_of(sums[Y_BY_CHANGE] * 4 - (flow_x * sums[X_BY_Y] >> 1), sums[Y_SIZE]);
        i32x4 flows = blend16(flow_x, wasm_i32x4_shl(flow_y, 16)), rounding = splat32(1 << (14 - depth));
        i16x8 ones = K16(1);
        NO_UNROLL
        for (int x = 0; x < width; x += 8, flows = zip64_high(flows, flows)) {
            i16x8 left = wasm_i32x4_shuffle(flows, flows, 0, 0, 0, 0),
                  right = wasm_i32x4_shuffle(flows, flows, 1, 1, 1, 1);
            const int16_t *from_a = opaque(a + top * MAX_PB_SIZE + x), *from_b = opaque(b + top * MAX_PB_SIZE + x);
            const i16x8 *d = opaque(strips[x / 8].differences[top]);
            FOR_UNROLLED (int y = 0; y < 4; y++, d += 2) {
                i16x8 first = load(from_a + y * MAX_PB_SIZE), second = load(from_b + y * MAX_PB_SIZE);
                i32x4 low = dot(zip16_low(first, second), ones) + dot(zip16_low(d[0], d[1]), left) + rounding;
                i32x4 high = dot(zip16_high(first, second), ones) + dot(zip16_high(d[0], d[1]), right) + rounding;
                i16x8 samples = narrow_i16(low >> (15 - depth), high >> (15 - depth));
                store_packed(dst + (top + y) * stride + x * SAMPLE_BYTES(depth), clip_and_pack(samples, depth), 8,
                             depth);
            }
        }
    }
}

#define KERNELS(depth)                                                                                                 \
    static void border_##depth(int16_t *block, const uint8_t *src, ptrdiff_t stride, int mx, int my, int width,        \
                               int height) {                                                                           \
        add_border(block, src, stride, mx, my, width, height, depth);                                                  \
    }                                                                                                                  \
    static void flow_##depth(uint8_t *dst, ptrdiff_t stride, const int16_t *a, const int16_t *b, int width,            \
                             int height) {                                                                             \
        apply_flow(dst, stride, a, b, width, height, depth);                                                           \
    }
KERNELS(8)
KERNELS(10)

void vvc_install_optical_flow(VVCInterDSPContext *dsp, int depth) {
    dsp->bdof_fetch_samples = depth == 8 ? border_8 : border_10;
    dsp->apply_bdof = depth == 8 ? flow_8 : flow_10;
}
