// HEVC's intra prediction from neighbours that FFmpeg has gathered (H.265 8.4.4.2). Strides count samples here.
#include "transpose.h"
#include "kernels.h"

enum { HORIZONTAL = 10, FIRST_VERTICAL = 18, VERTICAL = 26 };

#define AT(samples, x) ((samples) + (x) * SAMPLE_BYTES(depth))

INLINE void smooth_line(uint8_t *dst, const uint8_t *src, int count, int depth) {
    for (int x = 0; x < count; x += 8) {
        i16x8 sides = load_samples(AT(src, x - 1), depth) + load_samples(AT(src, x + 1), depth);
        store_packed(AT(dst, x), pack(average16(sides >> 1, load_samples(AT(src, x), depth)), depth), 8, depth);
    }
    write_sample(dst, count - 1, read_sample(src, count - 1, depth), depth);
}

INLINE void smooth(uint8_t *new_left, uint8_t *new_top, const uint8_t *left, const uint8_t *top, int size, int depth) {
    int corner = (read_sample(left, 0, depth) + 2 * read_sample(left, -1, depth) + read_sample(top, 0, depth) + 2) >> 2;
    smooth_line(new_left, left, 2 * size, depth);
    smooth_line(new_top, top, 2 * size, depth);
    write_sample(new_left, -1, corner, depth);
    write_sample(new_top, -1, corner, depth);
}

/** The sum stays below 2^16, so it may wrap on the way. */
INLINE void planar(uint8_t *dst, const uint8_t *top, const uint8_t *left, ptrdiff_t stride, int log2_size, int depth) {
    int size = 1 << log2_size;
    i16x8 right = splat16(read_sample(top, size, depth)), bottom = splat16(read_sample(left, size, depth));
    i16x8 sizes = splat16(size), column = CONSTANT(i16x8, 1, 2, 3, 4, 5, 6, 7, 8);
    NO_UNROLL
    for (int x = 0; x < size; x += 8, column += K16(8)) {
        i16x8 above = load_samples(AT(top, x), depth), step = bottom - above, left_weight = sizes - column;
        i16x8 sum = (above << log2_size) + column * right + sizes;
        NO_UNROLL
        for (int y = 0; y < size; y++) {
            sum += step;
            i16x8 row = shift_unsigned16(sum + left_weight * splat16(read_sample(left, y, depth)), log2_size + 1);
            store_packed(AT(dst, y * stride + x), pack(row, depth), size, depth);
        }
    }
}

INLINE void flat(uint8_t *dst, const uint8_t *top, const uint8_t *left, ptrdiff_t stride, int log2_size, int plane,
                 int depth) {
    int size = 1 << log2_size;
    i16x8 sums = {0};
    NO_UNROLL
    for (int x = 0; x < size; x += 8)
        sums += load_samples(AT(top, x), depth) + load_samples(AT(left, x), depth);
    int mean = (sum32(dot(sums, size == 4 ? CONSTANT(i16x8, 1, 1, 1, 1) : K16(1))) + size) >> (log2_size + 1);
    v128_t row = pack(splat16(mean), depth);
    for (int y = 0; y < size; y++)
        NO_UNROLL
    for (int x = 0; x < size; x += 8)
        store_packed(AT(dst, y * stride + x), row, size, depth);
    if (plane || size == 32)
        return;
    NO_UNROLL
    for (int x = 0; x < size; x += 8)
        store_packed(AT(dst, x), pack((load_samples(AT(top, x), depth) + splat16(3 * mean + 2)) >> 2, depth), size,
                     depth);
    write_sample(dst, 0, (read_sample(left, 0, depth) + 2 * mean + read_sample(top, 0, depth) + 2) >> 2, depth);
    NO_UNROLL
    for (int y = 1; y < size; y++)
        write_sample(dst, y * stride, (read_sample(left, y, depth) + 3 * mean + 2) >> 2, depth);
}

/** Eight samples of `line` from `position`, which is in 32nds. */
INLINE i16x8 sample_line(const uint8_t *line, int position, i16x8 rounding, int depth) {
    const uint8_t *at = AT(line, position >> 5);
    i16x8 a = load_samples(at, depth), b = load_samples(AT(at, 1), depth);
    return a + (((b - a) * splat16(position & 31) + rounding) >> 5);
}

/** A horizontal mode is its vertical twin with the two sides swapped, transposed. */
INLINE void project(uint8_t *dst, ptrdiff_t stride, const uint8_t *line, int slope, int size, int vertical, int depth) {
    i16x8 rounding = K16(16), v[8];
    if (vertical) {
        NO_UNROLL
        for (int y = 0, position = slope; y < size; y++, position += slope, dst = AT(dst, stride)) {
            FOR_UNROLLED (int x = 0; x < size; x += 8)
                store_packed(AT(dst, x), pack(sample_line(AT(line, x), position, rounding, depth), depth), size, depth);
        }
    } else if (size == 4) {
        FOR_UNROLLED (int x = 0; x < 4; x++)
            v[x] = sample_line(line, (x + 1) * slope, rounding, depth);
        transpose4x8_16(v);
        FOR_UNROLLED (int y = 0; y < 4; y++)
            store_packed(AT(dst, y * stride), pack(y & 1 ? (i16x8)zip64_high(v[y / 2], v[y / 2]) : v[y / 2], depth), 4,
                         depth);
    } else {
        NO_UNROLL
        for (int y = 0; y < size; y += 8) {
            NO_UNROLL
            for (int x = 0; x < size; x += 8) {
                FOR_UNROLLED (int i = 0; i < 8; i++)
                    v[i] = sample_line(AT(line, y), (x + i + 1) * slope, rounding, depth);
                store_columns(AT(dst, y * stride + x), stride * SAMPLE_BYTES(depth), v, depth);
            }
        }
    }
}

INLINE void angular(uint8_t *dst, const uint8_t *top, const uint8_t *left, ptrdiff_t stride, int plane, int mode,
                    int size, int depth) {
    // Both tables are indexed by the mode's distance from the horizontal or vertical mode. The second holds 8192 /
    // slope.
    static const int8_t slopes[9] = {0, 2, 5, 9, 13, 17, 21, 26, 32};
    static const int16_t inverse_slopes[9] = {0, 4096, 1638, 910, 630, 482, 390, 315, 256};
    int vertical = mode >= FIRST_VERTICAL, turn = vertical ? mode - VERTICAL : HORIZONTAL - mode;
    int slope = turn < 0 ? -slopes[-turn] : slopes[turn], reach = -(size * slope >> 5);
    const uint8_t *line = vertical ? top : left, *side = vertical ? left : top;

    uint16_t extended[32 + 32 + 8];
    if (reach > 1) {
        // The direction passes the corner, so the other side is projected onto the line's extension.
        uint8_t *copy = (uint8_t *)(extended + 32);
        FOR_UNROLLED (int x = 0; x < size; x += 8)
            store_packed(AT(copy, x), load_packed(AT(line, x), depth), 8, depth);
        NO_UNROLL
        for (int i = 0; i < reach; i++)
            write_sample(copy, -1 - i, read_sample(side, ((i * inverse_slopes[-turn] + 128) >> 8) - 1, depth), depth);
        line = copy;
    }
    project(dst, stride, line, slope, size, vertical, depth);

    if (turn || plane || size == 32)
        return;
    int first = read_sample(line, 0, depth), corner = read_sample(side, -1, depth);
    NO_UNROLL
    for (int i = 0; i < size; i++) {
        int value = av_clip_uintp2(first + ((read_sample(side, i, depth) - corner) >> 1), depth);
        write_sample(dst, vertical ? i * stride : i, value, depth);
    }
}

#define FOR_SIZE(log2_size, depth)                                                                                     \
    static void planar_##log2_size##_##depth(uint8_t *dst, const uint8_t *top, const uint8_t *left,                    \
                                             ptrdiff_t stride) {                                                       \
        planar(dst, top, left, stride, log2_size, depth);                                                              \
    }                                                                                                                  \
    static void angular_##log2_size##_##depth(uint8_t *dst, const uint8_t *top, const uint8_t *left, ptrdiff_t stride, \
                                              int plane, int mode) {                                                   \
        angular(dst, top, left, stride, plane, mode, 1 << log2_size, depth);                                           \
    }

#define INSTALL(log2_size, depth)                                                                                      \
    pred->pred_planar[log2_size - 2] = planar_##log2_size##_##depth;                                                   \
    pred->pred_angular[log2_size - 2] = angular_##log2_size##_##depth;

#define EACH_SIZE(DO, depth) DO(2, depth) DO(3, depth) DO(4, depth) DO(5, depth)

#define FOR_DEPTH(depth)                                                                                               \
    EACH_SIZE(FOR_SIZE, depth)                                                                                         \
    static void smooth_##depth(uint8_t *new_left, uint8_t *new_top, const uint8_t *left, const uint8_t *top,           \
                               int size) {                                                                             \
        smooth(new_left, new_top, left, top, size, depth);                                                             \
    }                                                                                                                  \
    static void flat_##depth(uint8_t *dst, const uint8_t *top, const uint8_t *left, ptrdiff_t stride, int log2_size,   \
                             int plane) {                                                                              \
        flat(dst, top, left, stride, log2_size, plane, depth);                                                         \
    }                                                                                                                  \
    static void install_##depth(HEVCPredContext *pred) {                                                               \
        EACH_SIZE(INSTALL, depth)                                                                                      \
        pred->pred_dc = flat_##depth;                                                                                  \
        pred->ref_filter_3tap[0] = pred->ref_filter_3tap[1] = pred->ref_filter_3tap[2] = smooth_##depth;               \
    }
FOR_DEPTH(8)
FOR_DEPTH(10)

void hevc_install_intra(HEVCPredContext *pred, int depth) { (depth == 8 ? install_8 : install_10)(pred); }
