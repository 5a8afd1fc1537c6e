// The Wiener filter of loop restoration: seven taps along the rows, and then seven down the columns.
#include "restoration.h"

typedef struct {
    i16x8 outer, inner;
    i32x4 rounding;
} Taps;

INLINE Taps taps_of(const int16_t filter[3], int rounding) {
    int middle = 128 - 2 * (filter[0] + filter[1] + filter[2]);
    return (Taps){splat_pair(filter[0], filter[1]), splat_pair(filter[2], middle), held32(rounding)};
}

/** `from` is at the first tap. The values that share a tap are added first. */
INLINE i16x8 filter(const int16_t *from, int step, const Taps *taps, int shift) {
    from = opaque(from);
#define AT(i) (i16x8) load(from + (i) * step)
    i16x8 a = AT(0) + AT(6), b = AT(1) + AT(5), c = AT(2) + AT(4), d = AT(3);
#undef AT
    i32x4 low = dot(zip16_low(a, b), taps->outer) + dot(zip16_low(c, d), taps->inner) + taps->rounding;
    i32x4 high = dot(zip16_high(a, b), taps->outer) + dot(zip16_high(c, d), taps->inner) + taps->rounding;
    return narrow_i16(low >> shift, high >> shift);
}

INLINE void wiener(uint8_t *dst, ptrdiff_t stride, const Tile tile, const int16_t across[3], const int16_t down[3],
                   int width, int height, int depth) {
    // The rows are limited to twice the range of a sample. That range is centred on zero, so that two of them fit 16
    // bits.
    int first = depth == 12 ? 5 : 3, second = 14 - first, centre = 1 << (depth + 6 - first);
    _Alignas(16) int16_t rows[TILE_SIZE + 2 * TILE_MARGIN][TILE_SIZE];
    Taps taps = taps_of(across, (1 << (first - 1)) - (centre << first));
    i16x8 most = held16(2 * centre - 1), least = ~most;
    for (int y = 0; y < height + 2 * TILE_MARGIN; y++) {
        NO_UNROLL
        for (int x = 0; x < width; x += 8)
            store(&rows[y][x], min16(max16(filter(&tile[y][TILE_LEFT - 3 + x], 1, &taps, first), least), most));
    }
    taps = taps_of(down, (1 << (second - 1)) + 128 * centre);
    for (int y = 0; y < height; y++, dst += stride) {
        NO_UNROLL
        for (int x = 0; x < width; x += 8)
            store_clipped(dst + x * SAMPLE_BYTES(depth), filter(&rows[y][x], TILE_SIZE, &taps, second), 8, depth);
    }
}

void av1_wiener(uint8_t *dst, ptrdiff_t stride, const Tile tile, const int16_t across[3], const int16_t down[3],
                int width, int height, int depth) {
    BY_DEPTH(depth, wiener, dst, stride, tile, across, down, width, height);
}
