// CDEF's search for the direction along which a block varies least. Each lane works on a block of its own, so the sums
// along slanted lines need no shuffles.
#include "cdef.h"
#include "transpose.h"

typedef struct {
    i32x4 low, high;
} Costs;

/**
 * Adds the squares of the sums of two lines, each divided by its length. All is scaled by 840, which every length
 * divides.
 */
INLINE void add_squares(Costs *costs, i16x8 a, i16x8 b, int length) {
    static const int32_t WEIGHTS[] = {0, 840, 420, 280, 210, 168, 140, 120, 105};
    i32x4 weight = wasm_v128_load32_splat((const int32_t *)opaque(WEIGHTS) + length);
    // The sums go through memory. V8 would otherwise put off all the arithmetic until the end, and spill what it has
    // loaded.
    costs = (Costs *)opaque(costs);
    costs->low += dot(zip16_low(a, b), zip16_low(a, b)) * weight;
    costs->high += dot(zip16_high(a, b), zip16_high(a, b)) * weight;
}

/** The sum of line `line` through `count` rows of eight, which moves one place for each row in the way of `slant`. */
INLINE i16x8 line_sum(const i16x8 *grid, int count, int slant, int line) {
    i16x8 sum = {0};
    FOR_UNROLLED (int row = 0; row < count; row++) {
        int at = line - (slant > 0 ? row : slant < 0 ? count - 1 - row : 0);
        if (at >= 0 && at < 8)
            sum += grid[8 * row + at];
    }
    return sum;
}

INLINE void find_cost(Costs *costs, const i16x8 *grid, int count, int slant) {
    int last = slant ? 6 + count : 7;
    grid = opaque(grid), *costs = (Costs){0};
    FOR_UNROLLED (int line = 0; line <= last / 2; line++) {
        i16x8 mirrored = 2 * line == last ? (i16x8){0} : line_sum(grid, count, slant, last - line);
        add_squares(costs, line_sum(grid, count, slant, line), mirrored,
                    slant && line < count ? (line + 1) * 8 / count : 8);
    }
}

/** One row of each block becomes eight vectors, one for each column, of 8-bit samples less 128. */
INLINE void gather_row(i16x8 samples[8], const uint8_t *row, const int offsets[8], int depth) {
    i16x8 v[8];
    if (depth > 8) {
        FOR_UNROLLED (int i = 0; i < 8; i++)
            v[i] = ((i16x8)load(row + offsets[i]) >> (depth - 8)) - K16(128);
        transpose8x8_16(v);
        FOR_UNROLLED (int i = 0; i < 8; i++)
            samples[i] = v[i];
        return;
    }
    FOR_UNROLLED (int i = 0; i < 4; i++)
        v[i] = (u8x16)zip8_low(load64(row + offsets[2 * i]), load64(row + offsets[2 * i + 1])) ^ K8(128);
    transpose4x8_16(v);
    FOR_UNROLLED (int i = 0; i < 4; i++)
        samples[2 * i] = wasm_i16x8_extend_low_i8x16(v[i]), samples[2 * i + 1] = wasm_i16x8_extend_high_i8x16(v[i]);
}

INLINE void gather(i16x8 *samples, i16x8 *column_pairs, i16x8 *row_pairs, const uint8_t *row, ptrdiff_t stride,
                   const uint16_t columns[8], int depth) {
    int offsets[8];
    FOR_UNROLLED (int i = 0; i < 8; i++)
        offsets[i] = 8 * SAMPLE_BYTES(depth) * columns[i];
    NO_UNROLL
    for (int y = 0; y < 8; y++, row += stride) {
        i16x8 v[8], *to = (i16x8 *)opaque(samples + 8 * y), *across = (i16x8 *)opaque(column_pairs + y);
        gather_row(v, row, offsets, depth);
        FOR_UNROLLED (int x = 0; x < 8; x++)
            to[x] = v[x];
        FOR_UNROLLED (int x = 0; x < 4; x++)
            across[8 * x] = v[2 * x] + v[2 * x + 1];
        if (y & 1) {
            i16x8 *down = (i16x8 *)opaque(row_pairs + y / 2 * 8);
            const i16x8 *above = opaque(to - 8);
            FOR_UNROLLED (int x = 0; x < 8; x++)
                down[x] = v[x] + above[x];
        }
    }
}

void av1_cdef_directions(const uint8_t *row, ptrdiff_t stride, const uint16_t columns[8], int32_t directions[8],
                         int32_t variances[8], int depth) {
    i16x8 samples[64], column_pairs[32], row_pairs[32];
    BY_DEPTH(depth, gather, samples, column_pairs, row_pairs, row, stride, columns);
    Costs costs[8];
    find_cost(costs + 0, samples, 8, 1), find_cost(costs + 4, samples, 8, -1);
    FOR_UNROLLED (int slant = -1; slant <= 1; slant++)
        find_cost(costs + 2 - slant, column_pairs, 4, slant), find_cost(costs + 6 + slant, row_pairs, 4, slant);
    FOR_UNROLLED (int half = 0; half < 2; half++) {
        i32x4 best = {0}, across = {0}, direction = {0};
        // Going down, the first of equal costs wins.
        FOR_UNROLLED (int i = 7; i >= 0; i--) {
            i32x4 cost = half ? costs[i].high : costs[i].low, is_worse = best > cost;
            across = choose(is_worse, across, half ? costs[i ^ 4].high : costs[i ^ 4].low);
            direction = choose(is_worse, direction, held32(i));
            best = wasm_i32x4_max(best, cost);
        }
        store(directions + 4 * half, direction), store(variances + 4 * half, (best - across) >> 10);
    }
}
