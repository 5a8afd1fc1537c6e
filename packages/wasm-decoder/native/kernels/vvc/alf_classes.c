// Sorts the 4x4 luma blocks into the adaptive loop filter's classes by their gradients, and picks each block's
// coefficients (H.266 8.8.5.3).
#include "kernels.h"

enum { VERTICAL, HORIZONTAL, FALLING, RISING, DIRECTIONS };

/**
 * Sums of gradients over 4x4 squares that start two samples above and left of the blocks, so that each block's window
 * is four of them. A band is one row of such squares.
 */
typedef struct {
    _Alignas(16) int32_t sums[DIRECTIONS][MAX_CTU_SIZE / 4 + 8];
} Band;

/** Gradients are taken on a checkerboard: at the even columns of `rows[1]`, and at the odd ones of `rows[2]`. */
INLINE void add_gradients(i16x8 sums[DIRECTIONS], const uint8_t *const rows[4], int depth) {
    i16x8 around[3][3];
    FOR_UNROLLED (int x = 0; x < 3; x++) {
        i16x8 column[4];
        FOR_UNROLLED (int y = 0; y < 4; y++)
            column[y] = load_samples(rows[y] + x * SAMPLE_BYTES(depth), depth);
        FOR_UNROLLED (int y = 0; y < 3; y++)
            around[y][x] = blend16(column[y], column[y + 1]);
    }
    i16x8 twice = around[1][1] + around[1][1];
    sums[VERTICAL] += abs16(twice - around[0][1] - around[2][1]);
    sums[HORIZONTAL] += abs16(twice - around[1][0] - around[1][2]);
    sums[FALLING] += abs16(twice - around[0][0] - around[2][2]);
    sums[RISING] += abs16(twice - around[0][2] - around[2][0]);
}

/** Which of a band's two pairs of rows count. The virtual boundary runs between them, and no gradient crosses it. */
enum Half { BOTH_HALVES, ABOVE_BOUNDARY, BELOW_BOUNDARY };

/** `src` is at the first block of the row whose top edge runs through the middle of the band. */
INLINE void sum_band(Band *band, const uint8_t *src, ptrdiff_t stride, int width, enum Half half, int depth) {
    src -= 3 * SAMPLE_BYTES(depth);
    NO_UNROLL
    for (int x = 0; x < width + 4; x += 8, src += 8 * SAMPLE_BYTES(depth)) {
        i16x8 sums[DIRECTIONS] = {0};
        const uint8_t *rows[6];
        FOR_UNROLLED (int y = 0; y < 6; y++)
            rows[y] = opaque(src + (y - 3) * stride);
        if (half == ABOVE_BOUNDARY)
            rows[3] = rows[2];
        if (half == BELOW_BOUNDARY)
            rows[2] = rows[3];
        if (half != BELOW_BOUNDARY)
            add_gradients(sums, rows, depth);
        if (half != ABOVE_BOUNDARY)
            add_gradients(sums, rows + 2, depth);
        i16x8 ones = K16(1);
        FOR_UNROLLED (int i = 0; i < DIRECTIONS; i += 2) {
            i32x4 squares = dot(narrow_i16(dot(sums[i], ones), dot(sums[i + 1], ones)), ones);
            store64(band->sums[i] + x / 4, squares), store64_high(band->sums[i + 1] + x / 4, squares);
        }
    }
}

INLINE void classify_row(int *classes, int *transposes, const Band *top, const Band *bottom, int count, int scale,
                         int depth) {
    NO_UNROLL
    for (int x = 0; x < count; x += 4) {
        i32x4 sum[DIRECTIONS];
        FOR_UNROLLED (int i = 0; i < DIRECTIONS; i++)
            sum[i] = load(top->sums[i] + x) + load(top->sums[i] + x + 1) + load(bottom->sums[i] + x) +
                     load(bottom->sums[i] + x + 1);
        i32x4 straight_most = wasm_i32x4_max(sum[VERTICAL], sum[HORIZONTAL]),
              straight_least = wasm_i32x4_min(sum[VERTICAL], sum[HORIZONTAL]);
        i32x4 slanted_most = wasm_i32x4_max(sum[FALLING], sum[RISING]),
              slanted_least = wasm_i32x4_min(sum[FALLING], sum[RISING]);
        // Each sum fits 16 bits, so these products fit 32 without a sign.
        i32x4 is_straight =
            wasm_u32x4_le(wasm_i32x4_mul(slanted_most, straight_least), wasm_i32x4_mul(straight_most, slanted_least));
        i32x4 most = choose(is_straight, straight_most, slanted_most),
              least = choose(is_straight, straight_least, slanted_least);
        i32x4 activity = wasm_i32x4_min((sum[VERTICAL] + sum[HORIZONTAL]) * scale >> (depth - 1), K32(15));
        i32x4 class = lookup(CONSTANT(u8x16, 0, 1, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3, 4), activity);
        class += (most > least + least) & (K32(5) + (is_straight & K32(10)));
        class += (most + most > (least << 3) + least) & K32(5);
        i32x4 is_falling = sum[FALLING] > sum[RISING];
        i32x4 transpose = K32(3) + is_falling + is_falling + (sum[VERTICAL] > sum[HORIZONTAL]);
        store_bytes((uint8_t *)(classes + x), class, count - x > 2 ? 16 : 8);
        store_bytes((uint8_t *)(transposes + x), transpose, count - x > 2 ? 16 : 8);
    }
}

INLINE void classify(int *classes, int *transposes, const uint8_t *src, ptrdiff_t stride, int width, int height,
                     int boundary, int depth) {
    Band bands[2] = {0}, *top = bands, *bottom = bands + 1;
    NO_UNROLL
    for (int y = 0; y <= height; y += 4, src += 4 * stride) {
        if (y == boundary)
            sum_band(bottom, src, stride, width, ABOVE_BOUNDARY, depth);
        else
            sum_band(bottom, src, stride, width, BOTH_HALVES, depth);
        if (y) {
            classify_row(classes, transposes, top, bottom, width / 4, y == boundary || y - 4 == boundary ? 3 : 2,
                         depth);
            classes += width / 4, transposes += width / 4;
        }
        if (y == boundary)
            sum_band(top, src, stride, width, BELOW_BOUNDARY, depth);
        else
            FFSWAP(Band *, top, bottom);
    }
}

INLINE void pick_filters(int16_t *weights, int16_t *clips, const int *classes, const int *transposes, int count,
                         const int16_t *all_weights, const uint8_t *clip_indices, const uint8_t *filter_of_class,
                         int depth) {
    static const u8x16 orders[4] = {{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11},
                                    {9, 4, 10, 8, 1, 5, 11, 7, 3, 0, 2, 6},
                                    {0, 3, 2, 1, 8, 7, 6, 5, 4, 9, 10, 11},
                                    {9, 8, 10, 4, 3, 7, 11, 5, 1, 0, 2, 6}};
    struct {
        i16x8 weights[2], clips[2];
    } filters[ALF_NUM_FILTERS_LUMA][4];
    u8x16 low_bytes = {(1 << depth) & 255, 1 << (depth - 3), 1 << (depth - 5), 1 << (depth - 7)},
          high_bytes = {1 << (depth - 8)};
    NO_UNROLL
    for (int class = 0; class < ALF_NUM_FILTERS_LUMA; class++) {
        const int16_t *from = all_weights + filter_of_class[class] * ALF_NUM_COEFF_LUMA;
        const uint8_t *indices = clip_indices + class * ALF_NUM_COEFF_LUMA;
        i16x8 first = load(from), second = load64(from + 8);
        u8x16 low = narrow_u8(first & K16(255), second & K16(255)), high = narrow_i8(first >> 8, second >> 8);
        FOR_UNROLLED (int i = 0; i < 4; i++) {
            u8x16 a = lookup(low, orders[i]), b = lookup(high, orders[i]);
            filters[class][i].weights[0] = zip8_low(a, b), filters[class][i].weights[1] = zip8_high(a, b);
            u8x16 index = lookup(zip64_low(load64(indices), load32(indices + 8)), orders[i]);
            a = lookup(low_bytes, index), b = lookup(high_bytes, index);
            filters[class][i].clips[0] = zip8_low(a, b), filters[class][i].clips[1] = zip8_high(a, b);
        }
    }
    NO_UNROLL
    for (int i = 0; i < count; i++, weights += ALF_NUM_COEFF_LUMA, clips += ALF_NUM_COEFF_LUMA) {
        __builtin_memcpy(weights, filters[classes[i]][transposes[i]].weights, ALF_NUM_COEFF_LUMA * sizeof *weights);
        __builtin_memcpy(clips, filters[classes[i]][transposes[i]].clips, ALF_NUM_COEFF_LUMA * sizeof *clips);
    }
}

#define KERNELS(depth)                                                                                                 \
    static void classify_##depth(int *classes, int *transposes, const uint8_t *src, ptrdiff_t stride, int width,       \
                                 int height, int boundary, int *scratch) {                                             \
        classify(classes, transposes, src, stride, width, height, boundary, depth);                                    \
    }                                                                                                                  \
    static void pick_filters_##depth(int16_t *weights, int16_t *clips, const int *classes, const int *transposes,      \
                                     int count, const int16_t *all_weights, const uint8_t *clip_indices,               \
                                     const uint8_t *filter_of_class) {                                                 \
        pick_filters(weights, clips, classes, transposes, count, all_weights, clip_indices, filter_of_class, depth);   \
    }
KERNELS(8)
KERNELS(10)

void vvc_install_alf_classes(VVCALFDSPContext *dsp, int depth) {
    dsp->classify = depth == 8 ? classify_8 : classify_10;
    dsp->recon_coeff_and_clip = depth == 8 ? pick_filters_8 : pick_filters_10;
}
