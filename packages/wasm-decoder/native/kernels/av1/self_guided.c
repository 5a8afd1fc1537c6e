// The self-guided filter of loop restoration. Each sample is drawn towards the means of the boxes around it, the more
// so the less they vary. The large boxes are only taken on every other row.
#include "restoration.h"

typedef uint32_t u32x4 __attribute__((vector_size(16)));
typedef float f32x4 __attribute__((vector_size(16)));

enum { SPAN = TILE_SIZE + 16 };

/** For the boxes of one row from column -1: how strongly each draws, out of 256, and that times its mean. */
typedef struct {
    _Alignas(16) int16_t pulls[SPAN];
    _Alignas(16) int32_t targets[SPAN];
} Boxes;

/** The same summed over some boxes around each of eight samples. */
typedef struct {
    i16x8 pulls;
    i32x4 targets[2];
} Sums;

INLINE i32x4 widen_half(i16x8 v, int half) {
    return half ? wasm_u32x4_extend_high_u16x8(v) : wasm_u32x4_extend_low_u16x8(v);
}
INLINE u32x4 rounded(u32x4 v, int bits) { return bits ? (v + (u32x4)held32(1 << bits >> 1)) >> bits : v; }

/** `row` is at the first sample of the boxes' middle row. */
INLINE void measure_boxes(Boxes *boxes, const int16_t *row, int width, int scale, int radius, int depth) {
    int side = 2 * radius + 1, area = side * side;
    _Alignas(16) int16_t sums[SPAN];
    _Alignas(16) int32_t squares[SPAN];
    NO_UNROLL
    for (int x = 0; x <= width; x += 8) {
        const int16_t *from = opaque(row + x - 1 - radius - radius * TILE_PITCH);
        i16x8 sum = {0};
        i32x4 low = {0}, high = {0};
        FOR_UNROLLED (int y = 0; y < side; y += 2) {
            i16x8 a = load(from + y * TILE_PITCH), b = y + 1 < side ? load(from + (y + 1) * TILE_PITCH) : (v128_t){0};
            sum += a + b, low += dot(zip16_low(a, b), zip16_low(a, b)), high += dot(zip16_high(a, b), zip16_high(a, b));
        }
        store(sums + x, sum), store(squares + x, low), store(squares + x + 4, high);
    }
    u32x4 scales = splat32(scale), areas = held32(area), reciprocal = held32((4096 + area / 2) / area);
    NO_UNROLL
    for (int x = 0; x <= width; x += 4) {
        const int16_t *column_sums = opaque(sums + x);
        const int32_t *column_squares = opaque(squares + x);
        u32x4 sum = {0}, square = {0};
        FOR_UNROLLED (int i = 0; i < side; i++)
            sum += (u32x4)wasm_u32x4_load16x4(column_sums + i), square += (u32x4)load(column_squares + i);
        u32x4 mean = rounded(sum, depth - 8), mean_squared = dot(mean, mean);
        u32x4 variance = (u32x4)wasm_u32x4_max(rounded(square, 2 * (depth - 8)) * areas, mean_squared) - mean_squared;
        // The pull is 256 / (z + 1), rounded. Adding 2^23 leaves a float's nearest whole number in its lowest bits.
        i32x4 divisor = (variance * scales + (u32x4)K32(3 << 19)) >> 20;
        f32x4 quotient = CONSTANT(f32x4, 256, 256, 256, 256) / (f32x4)wasm_f32x4_convert_i32x4(divisor);
        i32x4 nearest = (i32x4)(quotient + CONSTANT(f32x4, 0x1p23, 0x1p23, 0x1p23, 0x1p23)) & K32(511);
        u32x4 pull = wasm_i32x4_min(nearest, K32(255)) & (K32(256) > divisor);
        store64(boxes->pulls + x, narrow_i16(pull, pull));
        store(boxes->targets + x, ((u32x4)dot(pull, reciprocal) * sum + (u32x4)K32(2048)) >> 12);
    }
}

INLINE void measure_either(Boxes *boxes, const int16_t *row, int width, int scale, int radius, int depth) {
    radius == 2 ? measure_boxes(boxes, row, width, scale, 2, depth) : measure_boxes(boxes, row, width, scale, 1, depth);
}

NOINLINE void measure(Boxes *boxes, const int16_t *row, int width, int scale, int radius, int depth) {
    BY_DEPTH(depth, measure_either, boxes, row, width, scale, radius);
}

/** Adds the boxes at columns x + `first` to x + `last`, in steps of `step`. */
INLINE void add_boxes(Sums *sums, const Boxes *boxes, int x, int first, int last, int step) {
    const int16_t *pulls = opaque(boxes->pulls + x);
    const int32_t *targets = opaque(boxes->targets + x);
    FOR_UNROLLED (int i = first + 1; i <= last + 1; i += step)
        sums->pulls += (i16x8)load(pulls + i), sums->targets[0] += load(targets + i),
            sums->targets[1] += load(targets + i + 4);
}

/** Four times `all`, plus or minus `other`. */
INLINE Sums weigh(Sums all, Sums other, int sign) {
    return (Sums){(all.pulls << 2) + (sign > 0 ? other.pulls : -other.pulls),
                  {(all.targets[0] << 2) + sign * other.targets[0], (all.targets[1] << 2) + sign * other.targets[1]}};
}

/** The boxes of the `count` rows have the weight 6 in the sample's column, and 5 beside it. */
INLINE Sums sum_large(const Boxes *const rows[2], int count, int x) {
    Sums middle = {0};
    FOR_UNROLLED (int i = 0; i < count; i++)
        add_boxes(&middle, rows[i], x, 0, 0, 1);
    Sums all = middle;
    FOR_UNROLLED (int i = 0; i < count; i++)
        add_boxes(&all, rows[i], x, -1, 1, 2);
    return weigh(
        all, (Sums){all.pulls + middle.pulls, {all.targets[0] + middle.targets[0], all.targets[1] + middle.targets[1]}},
        1);
}

/** The nine boxes have the weight 3 in the corners, and 4 elsewhere. */
INLINE Sums sum_small(const Boxes *const rows[3], int x) {
    Sums corners = {0};
    add_boxes(&corners, rows[0], x, -1, 1, 2), add_boxes(&corners, rows[2], x, -1, 1, 2);
    Sums all = corners;
    add_boxes(&all, rows[0], x, 0, 0, 1), add_boxes(&all, rows[1], x, -1, 1, 1), add_boxes(&all, rows[2], x, 0, 0, 1);
    return weigh(all, corners, -1);
}

/** Adds the change that the boxes ask for, in sixteenths, times `weight`. Their own weights add up to 2^bits. */
INLINE void add_change(i32x4 total[2], Sums sums, i16x8 samples, i32x4 weight, int bits) {
    FOR_UNROLLED (int half = 0; half < 2; half++) {
        i32x4 change = sums.targets[half] - dot(widen_half(sums.pulls, half), widen_half(samples, half));
        total[half] += ((change + (bits == 5 ? K32(256) : K32(128))) >> (bits + 4)) * weight;
    }
}

INLINE void self_guided(uint8_t *dst, ptrdiff_t stride, const Tile tile, Guidance guidance, int width, int height,
                        int depth) {
    // These are rings. Row y has its small boxes at (y + 1) % 4, and if it is odd its large ones at (y + 1) / 2 % 2.
    Boxes large[2], small[4];
    i32x4 weights[] = {splat32(guidance.weights[0]), splat32(guidance.weights[1])};
    for (int y = -2; y < height; y++) {
        const int16_t *below = &tile[TILE_MARGIN + y + 1][TILE_LEFT];
        if (guidance.scales[0] && !(y & 1))
            measure(&large[(y + 2) / 2 % 2], below, width, guidance.scales[0], 2, depth);
        if (guidance.scales[1])
            measure(&small[(y + 2) % 4], below, width, guidance.scales[1], 1, depth);
        if (y < 0)
            continue;
        const Boxes *large_rows[] = {&large[(y + 2) / 2 % 2], &large[y / 2 % 2]};
        const Boxes *small_rows[] = {&small[y % 4], &small[(y + 1) % 4], &small[(y + 2) % 4]};
        NO_UNROLL
        for (int x = 0; x < width; x += 8) {
            i16x8 samples = load(below - TILE_PITCH + x);
            i32x4 total[] = {K32(1024), K32(1024)};
            if (guidance.scales[0] && y & 1)
                add_change(total, sum_large(large_rows, 1, x), samples, weights[0], 4);
            else if (guidance.scales[0])
                add_change(total, sum_large(large_rows, 2, x), samples, weights[0], 5);
            if (guidance.scales[1])
                add_change(total, sum_small(small_rows, x), samples, weights[1], 5);
            store_clipped(dst + y * stride + x * SAMPLE_BYTES(depth),
                          add_sat16(samples, narrow_i16(total[0] >> 11, total[1] >> 11)), 8, depth);
        }
    }
}

void av1_self_guided(uint8_t *dst, ptrdiff_t stride, const Tile tile, const Guidance *guidance, int width, int height,
                     int depth) {
    BY_DEPTH(depth, self_guided, dst, stride, tile, *guidance, (width + 7) & ~7, height);
}
