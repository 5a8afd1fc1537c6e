// Transposes, and the columns on either side of a vertical edge as vectors.
#pragma once

#include "pixels.h"

INLINE void transpose4x4_32(i32x4 v[4]) {
    v128_t a = zip32_low(v[0], v[1]), b = zip32_high(v[0], v[1]), c = zip32_low(v[2], v[3]), d = zip32_high(v[2], v[3]);
    v[0] = zip64_low(a, c), v[1] = zip64_high(a, c), v[2] = zip64_low(b, d), v[3] = zip64_high(b, d);
}

/** Four rows of eight become four vectors that each hold two columns of four. */
INLINE void transpose4x8_16(i16x8 v[4]) {
    v128_t a = zip16_low(v[0], v[1]), b = zip16_high(v[0], v[1]), c = zip16_low(v[2], v[3]), d = zip16_high(v[2], v[3]);
    v[0] = zip32_low(a, c), v[1] = zip32_high(a, c), v[2] = zip32_low(b, d), v[3] = zip32_high(b, d);
}

INLINE void transpose8x8_16(i16x8 v[8]) {
    i16x8 upper[4] = {v[0], v[1], v[2], v[3]}, lower[4] = {v[4], v[5], v[6], v[7]};
    transpose4x8_16(upper);
    transpose4x8_16(lower);
    FOR_UNROLLED (int i = 0; i < 4; i++) {
        v[2 * i] = zip64_low(upper[i], lower[i]);
        v[2 * i + 1] = zip64_high(upper[i], lower[i]);
    }
}

/** Eight rows of eight bytes become four vectors that each hold two columns. */
INLINE void load_column_pairs(i16x8 pairs[4], const uint8_t *from, ptrdiff_t stride) {
    FOR_UNROLLED (int i = 0; i < 4; i++, from += 2 * stride)
        pairs[i] = zip8_low(load64(from), load64(from + stride));
    transpose4x8_16(pairs);
}

/** The eight columns of an 8x8 block. */
INLINE void load_columns(i16x8 v[8], const uint8_t *from, ptrdiff_t stride, int depth) {
    if (depth > 8) {
        FOR_UNROLLED (int i = 0; i < 8; i++, from += stride)
            v[i] = load(from);
        return transpose8x8_16(v);
    }
    i16x8 pairs[4];
    load_column_pairs(pairs, from, stride);
    FOR_UNROLLED (int i = 0; i < 4; i++)
        v[2 * i] = widen_low(pairs[i]), v[2 * i + 1] = widen_high(pairs[i]);
}

/** Stores an 8x8 block from its columns. 10-bit samples must be within range. */
INLINE void store_columns(uint8_t *to, ptrdiff_t stride, i16x8 v[8], int depth) {
    if (depth > 8) {
        transpose8x8_16(v);
        FOR_UNROLLED (int i = 0; i < 8; i++, to += stride)
            store(to, v[i]);
        return;
    }
    u8x16 a = narrow_u8(v[0], v[4]), b = narrow_u8(v[1], v[5]), c = narrow_u8(v[2], v[6]), d = narrow_u8(v[3], v[7]);
    i16x8 rows[4] = {zip8_low(a, b), zip8_low(c, d), zip8_high(a, b), zip8_high(c, d)};
    transpose4x8_16(rows);
    FOR_UNROLLED (int i = 0; i < 4; i++, to += 2 * stride)
        store64(to, rows[i]), store64_high(to + stride, rows[i]);
}

/** The four columns of a block eight rows high. */
INLINE void load_four_columns(i16x8 v[4], const uint8_t *from, ptrdiff_t stride, int depth) {
    i16x8 all[8];
    load_columns(all, from, stride, depth);
    FOR_UNROLLED (int i = 0; i < 4; i++)
        v[i] = all[i];
}

/** Stores two neighbouring columns, eight rows high. 10-bit samples must be within range. */
INLINE void store_two_columns(uint8_t *to, ptrdiff_t stride, i16x8 left, i16x8 right, int depth) {
    if (depth > 8) {
        store32_rows(to, stride, zip16_low(left, right));
        store32_rows(to + 4 * stride, stride, zip16_high(left, right));
        return;
    }
    u16x8 rows = zip8_low(pack(left, 8), pack(right, 8));
    FOR_UNROLLED (int i = 0; i < 8; i++, to += stride)
        __builtin_memcpy(to, &(uint16_t){rows[i]}, 2);
}

/** Lines `first` to `last` of the eight that run along an edge, which lies between lines 3 and 4. */
INLINE void load_edge(i16x8 v[8], const uint8_t *edge, ptrdiff_t stride, int first, int last, int vertical, int depth) {
    if (vertical && first == 2)
        load_four_columns(v + 2, edge - 2 * SAMPLE_BYTES(depth), stride, depth);
    else if (vertical)
        load_columns(v, edge - 4 * SAMPLE_BYTES(depth), stride, depth);
    else
        FOR_UNROLLED (int i = first; i <= last; i++)
            v[i] = load_samples(edge + (i - 4) * stride, depth);
}

/** Stores what load_edge() gave, where lines `first` to `last` have changed. 10-bit samples must be within range. */
INLINE void store_edge(uint8_t *edge, ptrdiff_t stride, i16x8 v[8], int first, int last, int vertical, int depth) {
    if (vertical && first == 3)
        store_two_columns(edge - SAMPLE_BYTES(depth), stride, v[3], v[4], depth);
    else if (vertical)
        store_columns(edge - 4 * SAMPLE_BYTES(depth), stride, v, depth);
    else
        FOR_UNROLLED (int i = first; i <= last; i++)
            store_packed(edge + (i - 4) * stride, pack(v[i], depth), 8, depth);
}
