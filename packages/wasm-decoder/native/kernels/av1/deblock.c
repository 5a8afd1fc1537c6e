// Filters eight samples of an edge at a time, in 16-bit lanes. v[8] is the first sample after the edge, and v[7] the
// last before it.
#include "deblock.h"
#include "transpose.h"

typedef struct {
    i16x8 across, beside, sharp, flat, half, white;
} Limits;

/** Eight columns of two groups of four rows. For a piece of edge four samples long, both are the same group. */
INLINE void load_tile(i16x8 v[8], const uint8_t *upper, const uint8_t *lower, ptrdiff_t stride, int depth) {
    FOR_UNROLLED (int i = 0; i < 4; i++)
        v[i] = load_packed(upper + i * stride, depth), v[4 + i] = load_packed(lower + i * stride, depth);
    if (depth > 8)
        return transpose8x8_16(v);
    i16x8 pairs[4] = {zip8_low(v[0], v[1]), zip8_low(v[2], v[3]), zip8_low(v[4], v[5]), zip8_low(v[6], v[7])};
    transpose4x8_16(pairs);
    FOR_UNROLLED (int i = 0; i < 4; i++)
        v[2 * i] = widen_low(pairs[i]), v[2 * i + 1] = widen_high(pairs[i]);
}

INLINE void store_tile(uint8_t *upper, uint8_t *lower, ptrdiff_t stride, i16x8 v[8], int depth) {
    if (depth > 8) {
        transpose8x8_16(v);
        FOR_UNROLLED (int i = 0; i < 4; i++)
            store(upper + i * stride, v[i]), store(lower + i * stride, v[4 + i]);
        return;
    }
    u8x16 a = narrow_u8(v[0], v[4]), b = narrow_u8(v[1], v[5]), c = narrow_u8(v[2], v[6]), d = narrow_u8(v[3], v[7]);
    i16x8 rows[4] = {zip8_low(a, b), zip8_low(c, d), zip8_high(a, b), zip8_high(c, d)};
    transpose4x8_16(rows);
    FOR_UNROLLED (int i = 0; i < 4; i++) {
        uint8_t *to = (i < 2 ? upper : lower) + i % 2 * 2 * stride;
        store64(to, rows[i]), store64_high(to + stride, rows[i]);
    }
}

/** The larger difference between the samples `a` and `b` places from the edge, on its two sides. */
INLINE i16x8 step(const i16x8 v[16], int a, int b) {
    return max16(abs16(v[7 - a] - v[7 - b]), abs16(v[8 + a] - v[8 + b]));
}

INLINE i16x8 within(i16x8 value, i16x8 low, i16x8 high) { return min16(max16(value, low), high); }

INLINE void filter_narrow(i16x8 out[16], const i16x8 v[16], i16x8 filtered, const Limits *limits, int depth) {
    i16x8 high = limits->half, low = ~high, is_sharp = step(v, 1, 0) > limits->sharp, jump = v[8] - v[7];
    i16x8 base = within((within(v[6] - v[9], low, high) & is_sharp) + jump + jump + jump, low, high) & filtered;
    i16x8 after = min16(base + K16(4), high) >> 3, before = min16(base + K16(3), high) >> 3;
    i16x8 outer = ((after + K16(1)) >> 1) & ~is_sharp;
    out[6] = v[6] + outer, out[7] = v[7] + before, out[8] = v[8] - after, out[9] = v[9] - outer;
    // 8-bit samples are clipped as they are stored.
    FOR_UNROLLED (int i = 6; i < 10; i++)
        out[i] = depth > 8 ? within(out[i], (i16x8){0}, limits->white) : out[i];
}

/** A moving mean over `reach` samples on either side, whose middle counts twice. It changes that many on each side. */
INLINE void filter_wide(i16x8 out[16], const i16x8 v[16], i16x8 is_flat, int reach, int everywhere) {
#define AT(i) ((u16x8)v[(i) < 7 - reach ? 7 - reach : (i) > 8 + reach ? 8 + reach : (i)])
    int middle = reach != 3;
    u16x8 sum = reach == 6 ? K16(8) : K16(4);
    FOR_UNROLLED (int j = -reach; j <= reach; j++)
        sum += j >= -middle && j <= middle ? AT(8 - reach + j) + AT(8 - reach + j) : AT(8 - reach + j);
    FOR_UNROLLED (int i = 8 - reach; i < 8 + reach; i++) {
        i16x8 mean = sum >> (reach == 6 ? 4 : 3);
        out[i] = everywhere ? mean : (i16x8)choose(is_flat, mean, out[i]);
        sum += (AT(i + 1 + reach) - AT(i - reach)) + (AT(i + 1 + middle) - AT(i - middle));
    }
#undef AT
}

INLINE void store_changes(uint8_t *edge, ptrdiff_t stride, i16x8 out[16], int changed, int count, int is_vertical,
                          int depth) {
    int size = SAMPLE_BYTES(depth);
    uint8_t *lower = edge + (count & 8) / 2 * stride;
    if (!is_vertical) {
        FOR_UNROLLED (int i = -changed; i < changed; i++)
            store_packed(edge + i * stride, pack(out[8 + i], depth), count > 4 ? 8 : 4, depth);
    } else if (changed <= 4) {
        store_tile(edge - 4 * size, lower - 4 * size, stride, out + 4, depth);
    } else {
        store_tile(edge - 8 * size, lower - 8 * size, stride, out, depth);
        store_tile(edge, lower, stride, out + 8, depth);
    }
}

INLINE int all(i16x8 mask) { return wasm_i8x16_bitmask(mask) == 0xffff; }

INLINE void filter_piece(uint8_t *edge, ptrdiff_t stride, int count, const Limits *limits, int taps, int is_vertical,
                         int depth) {
    int size = SAMPLE_BYTES(depth), near = taps > 8 ? 4 : taps / 2;
    uint8_t *lower = edge + (count & 8) / 2 * stride;
    i16x8 v[16] = {0}, out[16];
    if (is_vertical && taps > 8) {
        load_tile(v, edge - 8 * size, lower - 8 * size, stride, depth), load_tile(v + 8, edge, lower, stride, depth);
    } else if (is_vertical) {
        load_tile(v + 4, edge - 4 * size, lower - 4 * size, stride, depth);
    } else {
        FOR_UNROLLED (int i = -taps / 2; i < taps / 2; i++)
            v[8 + i] = load_samples(edge + i * stride, depth);
    }

    i16x8 beside = step(v, 1, 0), spread = beside, jump = abs16(v[7] - v[8]);
    FOR_UNROLLED (int i = 2; i < near; i++)
        beside = max16(beside, step(v, i, i - 1)), spread = max16(spread, step(v, i, 0));
    i16x8 filtered = (limits->beside > beside) & (limits->across > jump + jump + (abs16(v[6] - v[9]) >> 1));
    if (!any(filtered))
        return;
    FOR_UNROLLED (int i = 0; i < 16; i++)
        out[i] = v[i];

    i16x8 is_flat = filtered & (limits->flat > spread), is_widely_flat = {0};
    if (taps == 4 || !any(is_flat)) {
        filter_narrow(out, v, filtered, limits, depth);
        return store_changes(edge, stride, out, 2, count, is_vertical, depth);
    }
    if (taps > 8) {
        is_widely_flat = is_flat & (limits->flat > max16(max16(step(v, 4, 0), step(v, 5, 0)), step(v, 6, 0)));
        if (all(is_widely_flat)) {
            filter_wide(out, v, is_widely_flat, 6, 1);
            return store_changes(edge, stride, out, 6, count, is_vertical, depth);
        }
    }
    if (any(filtered ^ is_flat))
        filter_narrow(out, v, filtered, limits, depth);
    filter_wide(out, v, is_flat, near - 1, 0);
    if (!any(is_widely_flat))
        return store_changes(edge, stride, out, near - 1, count, is_vertical, depth);
    filter_wide(out, v, is_widely_flat, 6, 0);
    store_changes(edge, stride, out, 6, count, is_vertical, depth);
}

/** `storage` is 8, or 10 for any depth that takes two bytes. The limits are made one larger, for a strict comparison.
 */
INLINE void filter_edge(uint8_t *edge, ptrdiff_t stride, int length, const EdgeLimits *given, int depth, int taps,
                        int is_vertical, int storage) {
    int shift = storage > 8 ? depth - 8 : 0;
    Limits limits = {splat16((given->across << shift) + 1),
                     splat16((given->beside << shift) + 1),
                     splat16(given->sharp << shift),
                     held16((1 << shift) + 1),
                     held16((128 << shift) - 1),
                     held16((256 << shift) - 1)};
    NO_UNROLL
    for (; length > 0; length -= 8, edge += 8 * (is_vertical ? stride : SAMPLE_BYTES(storage)))
        filter_piece((uint8_t *)opaque(edge), stride, length > 4 ? 8 : 4, &limits, taps, is_vertical, storage);
}

#define DEFINE(taps, is_vertical, storage)                                                                             \
    static void filter_##taps##_##is_vertical##_##storage(uint8_t *edge, ptrdiff_t stride, int length,                 \
                                                          const EdgeLimits *limits, int depth) {                       \
        filter_edge(edge, stride, length, limits, depth, taps, is_vertical, storage);                                  \
    }
#define ENTRY(taps, is_vertical, storage)                                                                              \
    [storage > 8][is_vertical][taps / 2] = filter_##taps##_##is_vertical##_##storage,
#define EACH_LENGTH(DO, ...) DO(4, __VA_ARGS__) DO(6, __VA_ARGS__) DO(8, __VA_ARGS__) DO(14, __VA_ARGS__)
#define EACH(DO) EACH_LENGTH(DO, 0, 8) EACH_LENGTH(DO, 1, 8) EACH_LENGTH(DO, 0, 10) EACH_LENGTH(DO, 1, 10)

EACH(DEFINE)

void av1_deblock(uint8_t *edge, ptrdiff_t stride, int is_vertical, int length, int taps, const EdgeLimits *limits,
                 int depth) {
    static __typeof__(filter_4_0_8) *const FILTERS[2][2][8] = {EACH(ENTRY)};
    FILTERS[depth > 8][is_vertical][taps / 2](edge, stride, length, limits, depth);
}
