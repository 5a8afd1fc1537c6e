// FFmpeg's "simple" 8x8 inverse DCT, in the precisions that ProRes, DNxHD and JPEG use. It is inlined into each
// decoder, which dequantises on the way in and says which parts of the block are empty.
#pragma once

#include "simd.h"

/**
 * A block is eight vectors: four for the upper four rows, then four for the lower. Each holds one pair of columns,
 * (0, 2), (1, 3), (4, 6) or (5, 7), for its four rows. So the first pass needs no shuffle, and the lowest frequencies
 * fill the first two vectors. This gives the place of the coefficient with that index in raster order.
 */
INLINE int idct_place(int index) {
    int x = index % 8, y = index / 8;
    return y / 4 * 32 + (x / 4 * 2 + x % 2) * 8 + y % 4 * 2 + x / 2 % 2;
}

/** The part of a block that may hold coefficients, as a count of vectors. */
typedef enum { TOP_LEFT = 2, TOP_HALF = 4, WHOLE = 8 } Extent;

// Some weights for 12 bits are too large for a 16-bit lane, so each is split into what fits and the excess.
#define EXCESS(weight) ((weight > INT16_MAX) * (weight - INT16_MAX) + (weight < -INT16_MAX) * (weight + INT16_MAX))
#define FOUR_TIMES(...) {__VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__}
#define WEIGHT_PAIR(a, b) {FOUR_TIMES(a - (EXCESS(a)), b - (EXCESS(b))), FOUR_TIMES(EXCESS(a), EXCESS(b))}
#define WEIGHT_ROW(a, b, c, d, e, f, g, h) {WEIGHT_PAIR(a, b), WEIGHT_PAIR(c, d), WEIGHT_PAIR(e, f), WEIGHT_PAIR(g, h)}

/** Takes cos(k pi / 16), scaled and rounded as FFmpeg has it, from k = 1. */
#define WEIGHTS(c1, c2, c3, c4, c5, c6, c7)                                                                            \
    {WEIGHT_ROW(c4, c2, c1, c3, c4, c6, c5, c7), WEIGHT_ROW(c4, c6, c3, -c7, -c4, -c2, -c1, -c5),                      \
     WEIGHT_ROW(c4, -c6, c5, -c1, -c4, c2, c7, c3), WEIGHT_ROW(c4, -c2, c7, -c5, c4, -c6, c3, -c1)}

/** The constants are vectors in memory, for the reason that simd.h gives for CONSTANT. */
typedef struct {
    /** For each of the first four outputs and each pair of inputs. The other four outputs mirror these. */
    i16x8 weights[4][4][2];
    /** For the upper and the lower rows. */
    i32x4 row_roundings[2];
    i32x4 column_rounding;
    i16x8 lowest, highest;
    int depth, row_shift, column_shift;
} Precision;

/**
 * `offset` is added to the first row between the passes, to make signed samples unsigned. `margin` is how many values
 * at each end of the range the samples may not take.
 */
#define PRECISION(depth, row_shift, column_shift, offset, margin, c1, c2, c3, c4, c5, c6, c7)                          \
    {WEIGHTS(c1, c2, c3, c4, c5, c6, c7),                                                                              \
     {{(2 * offset + 1) << (row_shift - 1), 1 << (row_shift - 1), 1 << (row_shift - 1), 1 << (row_shift - 1)},         \
      FOUR_TIMES(1 << (row_shift - 1))},                                                                               \
     FOUR_TIMES((1 << (column_shift - 1)) / c4 * c4),                                                                  \
     FOUR_TIMES(margin, margin),                                                                                       \
     FOUR_TIMES((1 << depth) - 1 - margin, (1 << depth) - 1 - margin),                                                 \
     depth,                                                                                                            \
     row_shift,                                                                                                        \
     column_shift}

static const Precision IDCT_8 = PRECISION(8, 11, 20, 0, 0, 22725, 21407, 19266, 16383, 12873, 8867, 4520);
static const Precision IDCT_10 = PRECISION(10, 12, 19, 0, 0, 22725, 21407, 19265, 16384, 12873, 8867, 4520);
static const Precision IDCT_12 = PRECISION(12, 16, 17, 0, 0, 45451, 42813, 38531, 32767, 25746, 17734, 9041);
static const Precision IDCT_PRORES_10 = PRECISION(10, 15, 18, 8192, 4, 22725, 21407, 19265, 16384, 12873, 8867, 4520);
static const Precision IDCT_PRORES_12 = PRECISION(12, 16, 17, 8192, 4, 45451, 42813, 38531, 32767, 25746, 17734, 9041);

INLINE int dc_weight(const Precision *precision) { return precision->weights[0][0][0][0]; }

/** `precision` is a constant that the compiler sees through, and `in_memory` the same one, hidden from it. */
INLINE i32x4 weigh(const i16x8 in[], int output, int pair, const Precision *precision, const Precision *in_memory) {
    i16x8 excess = precision->weights[output][pair][1];
    i32x4 sum = dot(in[pair], in_memory->weights[output][pair][0]);
    return excess[0] || excess[1] ? sum + dot(in[pair], in_memory->weights[output][pair][1]) : sum;
}

/** Outputs `i` and 7 - `i` of four one-dimensional transforms, each of two or four pairs of inputs. */
INLINE void transform_outputs(i32x4 out[8], int i, const i16x8 in[], int pairs, i32x4 rounding,
                              const Precision *precision, const Precision *in_memory) {
    i32x4 even = weigh(in, i, 0, precision, in_memory) + rounding, odd = weigh(in, i, 1, precision, in_memory);
    if (pairs > 2)
        even += weigh(in, i, 2, precision, in_memory), odd += weigh(in, i, 3, precision, in_memory);
    out[i] = even + odd, out[7 - i] = even - odd;
}

/** Shifts both right, and interleaves the lowest 16 bits of their lanes. */
INLINE i16x8 shift_and_interleave(i32x4 even, i32x4 odd, int shift) {
    return blend16(even >> shift, odd << (16 - shift));
}

/** The first pass for the upper or lower four rows. It gives their two pairs of rows, for each half of the columns. */
INLINE void transform_rows(i16x8 out[2][4], const i16x8 in[], int pairs, int is_lower, const Precision *precision) {
    const Precision *in_memory = afresh(precision);
    i32x4 rounding = in_memory->row_roundings[is_lower], columns[8];
    if (dc_weight(precision) % 2) {
        // FFmpeg scales a row that has only its first coefficient by a power of two, which is the weight plus one.
        i32x4 others = (i32x4)in[0] >> 16 | (i32x4)(pairs > 2 ? in[1] | in[2] | in[3] : in[1]);
        rounding += (i32x4)in[0] << 16 >> 16 & (others == 0);
    }
    FOR_UNROLLED (int i = 0; i < 4; i++)
        transform_outputs(columns, i, in, pairs, rounding, precision, in_memory);
    FOR_UNROLLED (int half = 0; half < 2; half++) {
        i16x8 left = shift_and_interleave(columns[4 * half], columns[4 * half + 1], precision->row_shift);
        i16x8 right = shift_and_interleave(columns[4 * half + 2], columns[4 * half + 3], precision->row_shift);
        i16x8 first_rows = zip32_low(left, right), last_rows = zip32_high(left, right);
        out[half][2 * is_lower] = zip16_low(first_rows, last_rows);
        out[half][2 * is_lower + 1] = zip16_high(first_rows, last_rows);
    }
}

/** The second pass, which writes the samples. */
INLINE void transform_columns(uint8_t *dst, ptrdiff_t stride, const i16x8 in[2][4], int pairs,
                              const Precision *precision) {
    const Precision *in_memory = afresh(precision);
    i32x4 rounding = in_memory->column_rounding;
    uint8_t *mirrored = dst + 7 * stride;
    FOR_UNROLLED (int y = 0; y < 4; y++, dst += stride, mirrored -= stride) {
        i32x4 left[8], right[8];
        transform_outputs(left, y, in[0], pairs, rounding, precision, in_memory);
        transform_outputs(right, y, in[1], pairs, rounding, precision, in_memory);
        int shift = precision->column_shift;
        i16x8 upper = narrow_i16(left[y] >> shift, right[y] >> shift);
        i16x8 lower = narrow_i16(left[7 - y] >> shift, right[7 - y] >> shift);
        if (precision->depth == 8) {
            u8x16 both = narrow_u8(upper, lower);
            store64(dst, both), store64_high(mirrored, both);
        } else {
            i16x8 lowest = in_memory->lowest, highest = in_memory->highest;
            store(dst, min16(max16(upper, lowest), highest));
            store(mirrored, min16(max16(lower, lowest), highest));
        }
    }
}

/** Turns vector `index` of a block into what the transform takes. */
typedef i16x8 Dequantise(i16x8 levels, int index, const void *parameters);

/** Writes the samples of a block, and leaves it empty for the next. */
INLINE void idct_put(uint8_t *dst, ptrdiff_t stride, i16x8 block[8], Dequantise dequantise, const void *parameters,
                     const Precision *precision, Extent extent) {
    i16x8 halves[2][4], between[2][4];
    int pairs = extent == TOP_LEFT ? 2 : 4;
    FOR_UNROLLED (int is_lower = 0; is_lower <= (extent == WHOLE); is_lower++) {
        i16x8 in[4], *levels = afresh(block), zero = K16(0);
        FOR_UNROLLED (int i = 0; i < pairs; i++)
            in[i] = dequantise(levels[4 * is_lower + i], 4 * is_lower + i, parameters);
        FOR_UNROLLED (int i = 0; i < pairs; i++)
            levels[4 * is_lower + i] = zero;
        // The whole block is more than the registers hold, and compilers choose badly what to set aside.
        transform_rows(extent == WHOLE ? afresh(between) : halves, in, pairs, is_lower, precision);
    }
    if (extent == WHOLE) {
        const i16x8 *kept = afresh(between);
        FOR_UNROLLED (int i = 0; i < 8; i++)
            halves[i / 4][i % 4] = kept[i];
    }
    transform_columns(dst, stride, halves, extent == WHOLE ? 4 : 2, precision);
}

INLINE Extent extent_of_block(const i16x8 block[8]) {
    return any(block[4] | block[5] | block[6] | block[7]) ? WHOLE : any(block[2] | block[3]) ? TOP_HALF : TOP_LEFT;
}

/** The same from the bitwise or of the coefficients' offsets in bytes. */
INLINE Extent extent_of_offsets(unsigned offsets) {
    return offsets >= TOP_HALF * 16 ? WHOLE : offsets >= TOP_LEFT * 16 ? TOP_HALF : TOP_LEFT;
}

/** Calls `function` with an extent as a constant last argument, so that it is compiled once for each. */
#define WITH_EXTENT(variable, function, ...)                                                                           \
    do {                                                                                                               \
        Extent extent = variable;                                                                                      \
        if (extent == WHOLE)                                                                                           \
            function(__VA_ARGS__, WHOLE);                                                                              \
        else if (extent == TOP_HALF)                                                                                   \
            function(__VA_ARGS__, TOP_HALF);                                                                           \
        else                                                                                                           \
            function(__VA_ARGS__, TOP_LEFT);                                                                           \
    } while (0)
