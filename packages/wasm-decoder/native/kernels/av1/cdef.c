// CDEF's filter. The blocks are first copied into "lines" in which any tap of a full vector of samples is one load:
// a line interleaves the two chroma planes where blocks are narrow, and for 8 bits a row of the upper half of the
// blocks with one of the lower half. 8-bit samples stay in bytes throughout, made signed.
#include "cdef.h"

/** The nearer and the farther tap along each direction, as rows and columns. */
static const int8_t TAPS[8][2][2] = {{{-1, 1}, {-2, 2}}, {{0, 1}, {-1, 2}}, {{0, 1}, {0, 2}}, {{0, 1}, {1, 2}},
                                     {{1, 1}, {2, 2}},   {{1, 0}, {2, 1}},  {{1, 0}, {2, 0}}, {{1, 0}, {2, -1}}};

typedef struct {
    /** The first block's first line, and the masks of the samples that exist around a block at the picture's edge. */
    uint8_t *samples, *present;
    int pitch, count, offsets[8][2];
} Lines;

// The same operation on bytes or on 16-bit lanes.
#define LANES(operation, ...) (v128_t)(deep ? wasm_i16x8_##operation(__VA_ARGS__) : wasm_i8x16_##operation(__VA_ARGS__))

typedef struct {
    v128_t threshold, shifted_bits;
    int shift;
} Strength;

INLINE Strength strength_of(int threshold, int damping, int deep) {
    int shift = damping - (31 - __builtin_clz(threshold | 1));
    shift = shift < 0 ? 0 : shift;
    return (Strength){LANES(splat, threshold), splat8(255 >> shift), shift};
}

/** A vector of samples being filtered, and the range of its taps' differences from it. */
typedef struct {
    const uint8_t *at, *present;
    v128_t samples, zero, least, most;
} Centre;

/**
 * The difference of a tap from the centre, reduced the more the larger it is. One that saturates a byte counts as 0
 * anyway.
 */
INLINE v128_t constrained(Centre *c, int offset, const Strength *s, int at_edge, int deep) {
    v128_t difference = LANES(sub_sat, load(c->at + offset), c->samples);
    if (at_edge)
        difference &= load(c->present + offset);
    c->least = LANES(min, c->least, difference), c->most = LANES(max, c->most, difference);
    v128_t damped = wasm_u16x8_shr(LANES(abs, difference), s->shift);
    v128_t limit =
        deep ? wasm_u16x8_sub_sat(s->threshold, damped) : (v128_t)sub_sat8(s->threshold, damped & s->shifted_bits);
    return LANES(max, LANES(min, difference, limit), LANES(sub, c->zero, limit));
}

INLINE v128_t both_sides(Centre *c, int offset, const Strength *s, int at_edge, int deep) {
    return LANES(add, constrained(c, offset, s, at_edge, deep), constrained(c, -offset, s, at_edge, deep));
}

/** (2 * twice + once) / 16, rounded away from zero. The whole sum would not fit a byte. */
INLINE v128_t sixteenth(v128_t twice, v128_t once, v128_t zero, int deep) {
    if (deep) {
        i16x8 sum = (i16x8)twice + (i16x8)twice + (i16x8)once;
        return (sum + (sum >> 15) + K16(8)) >> 4;
    }
    u8x16 negative = (i8x16)wasm_i8x16_add_sat(wasm_i8x16_add_sat(twice, once), twice) < (i8x16)zero;
    // This is half the sum, plus 4 for rounding, plus 128 to make it positive.
    u8x16 half = (u8x16)twice + average8((u8x16)once + negative + K8(127), K8(136));
    return ((u8x16)shift_unsigned16(half, 3) & K8(31)) - K8(16);
}

/** Undoes the interleaving of a line. */
INLINE void store_line(uint8_t *first, uint8_t *second, ptrdiff_t to_lower, v128_t line, int width, int deep) {
    if (deep && width == 8)
        return store(first, line);
    if (deep) {
        line = lookup(line, CONSTANT(u8x16, 0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15));
        store64(first, line), store64_high(second, line);
    } else if (width == 8) {
        line = lookup((u8x16)line ^ K8(128), CONSTANT(u8x16, 0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15));
        store64(first, line), store64_high(first + to_lower, line);
    } else {
        line = lookup((u8x16)line ^ K8(128), CONSTANT(u8x16, 0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15));
        wasm_v128_store32_lane(first, line, 0), wasm_v128_store32_lane(first + to_lower, line, 1);
        wasm_v128_store32_lane(second, line, 2), wasm_v128_store32_lane(second + to_lower, line, 3);
    }
}

INLINE void filter_block(const CdefRow *row, const Lines *lines, const CdefBlock *block, int has_primary,
                         int has_secondary, int at_edge, int width, int deep) {
    Strength primary = strength_of(block->primary, row->damping, deep);
    Strength secondary = strength_of(block->secondary, row->damping, deep);
    // With a literal zero, negating a byte and testing its sign become longer sequences.
    v128_t zero = K8(0), is_odd = splat32(-(block->primary >> (row->depth - 8) & 1));
    const int *along = lines->offsets[block->direction];
    const int *left = lines->offsets[(block->direction + 2) & 7], *right = lines->offsets[(block->direction + 6) & 7];
    int offsets[] = {along[0], along[1], left[0], right[0], left[1], right[1]}, pitch = lines->pitch;
    uint8_t *first = row->dst[0] + (block->column * width << deep),
            *second = row->dst[width == 4] + (block->column * width << deep);
    ptrdiff_t stride = row->stride, to_lower = lines->count * stride;
    const uint8_t *at = lines->samples + 16 * block->column, *present = lines->present,
                  *end = at + lines->count * pitch;
    NO_UNROLL
    do {
        at = opaque(at);
        Centre c = {at, present, load(at), zero};
        v128_t twice = {0}, once = {0};
#define PAIR(i, strength) both_sides(&c, offsets[i], &strength, at_edge, deep)
        if (has_primary) {
            // The weights are 4 and 2 for an even strength, and 3 and 3 for an odd one.
            v128_t near = PAIR(0, primary), sum = LANES(add, near, PAIR(1, primary));
            twice = LANES(add, sum, near & ~is_odd), once = sum & is_odd;
        }
        if (has_secondary) {
            twice = LANES(add, twice, LANES(add, PAIR(2, secondary), PAIR(3, secondary)));
            once = LANES(add, once, LANES(add, PAIR(4, secondary), PAIR(5, secondary)));
        }
#undef PAIR
        v128_t change = sixteenth(twice, once, zero, deep);
        // The weights of either kind alone are too small to overshoot the taps.
        if (has_primary && has_secondary)
            change = LANES(max, LANES(min, change, c.most), c.least);
        store_line(first, second, to_lower, LANES(add, c.samples, change), width, deep);
        first += stride, second += stride, present += pitch;
    } while ((at += pitch) != end);
}

INLINE int has_row(const CdefRow *row, int y) { return y < 0 ? !row->is_top : y < row->height || !row->is_bottom; }

NOINLINE void mark_present(const CdefRow *row, const Lines *lines, int column) {
    for (int y = -2; y < lines->count + 2; y++) {
        int upper = has_row(row, y), lower = row->depth > 8 ? upper : has_row(row, y + lines->count);
        v128_t rows = splat16(upper * 0xff | lower * 0xff00), none = {0};
        uint8_t *line = lines->present + y * lines->pitch;
        store(line - 16, column ? rows : none), store(line, rows),
            store(line + 16, column + 1 < row->columns ? rows : none);
    }
}

/** Copies 16 bytes of each row, from `x` bytes in. */
INLINE void interleave(const CdefRow *row, const Lines *lines, int x, int width, int deep) {
    int count = lines->count, pitch = lines->pitch;
    uint8_t *line = lines->samples - 2 * pitch + x * (16 / width >> deep);
    u8x16 sign = K8(128);
    NO_UNROLL
    for (const uint8_t *const *from = row->rows[0], *const *end = from + count + 4; from < end; from++, line += pitch) {
        from = opaque(from), line = (uint8_t *)opaque(line);
        const uint8_t *const *other = from + sizeof row->rows[0] / sizeof *from;
        v128_t low = load(from[0] + x), high;
        if (!deep) {
            u8x16 upper = (u8x16)low ^ sign, lower = (u8x16)load(from[count] + x) ^ sign;
            low = zip8_low(upper, lower), high = zip8_high(upper, lower);
        }
        if (width == 8) {
            store(line, low);
            if (!deep)
                store(line + 16, high);
        } else if (deep) {
            store(line, zip16_low(low, load(other[0] + x))), store(line + 16, zip16_high(low, load(other[0] + x)));
        } else {
            u8x16 upper = (u8x16)load(other[0] + x) ^ sign, lower = (u8x16)load(other[count] + x) ^ sign;
            store(line, zip16_low(low, zip8_low(upper, lower))),
                store(line + 16, zip16_high(low, zip8_low(upper, lower)));
            store(line + 32, zip16_low(high, zip8_high(upper, lower)));
            store(line + 48, zip16_high(high, zip8_high(upper, lower)));
        }
    }
}

INLINE void filter_row(const CdefRow *row, const CdefBlock *blocks, int count, uint8_t *scratch, int width, int deep) {
    int pitch = 16 * (row->columns + 6), block_bytes = width << deep, reach = 2 << deep;
    Lines lines = {scratch + 2 * pitch + 16, scratch + 14 * pitch + 16, pitch, deep ? row->height : row->height / 2};
    FOR_UNROLLED (int i = 0; i < 16; i++)
        lines.offsets[i / 2][i % 2] = TAPS[i / 2][i % 2][0] * pitch + TAPS[i / 2][i % 2][1] * (16 / width);

    for (int i = 0, x = -block_bytes; i < count; i++) {
        int start = blocks[i].column * block_bytes;
        for (x = x > start - reach ? x : start - reach; x < start + block_bytes + reach; x += 16)
            interleave(row, &lines, x, width, deep);
    }
    for (const CdefBlock *block = blocks; block < blocks + count; block++) {
        if (row->is_top | row->is_bottom | (block->column == 0) | (block->column + 1 == row->columns)) {
            mark_present(row, &lines, block->column);
            filter_block(row, &lines, block, 1, 1, 1, width, deep);
        } else if (!block->secondary) {
            filter_block(row, &lines, block, 1, 0, 0, width, deep);
        } else if (!block->primary) {
            filter_block(row, &lines, block, 0, 1, 0, width, deep);
        } else {
            filter_block(row, &lines, block, 1, 1, 0, width, deep);
        }
    }
}

void av1_cdef_filter(const CdefRow *row, const CdefBlock *blocks, int count, uint8_t *scratch) {
    if (row->depth > 8)
        row->width == 8 ? filter_row(row, blocks, count, scratch, 8, 1) : filter_row(row, blocks, count, scratch, 4, 1);
    else
        row->width == 8 ? filter_row(row, blocks, count, scratch, 8, 0) : filter_row(row, blocks, count, scratch, 4, 0);
}
