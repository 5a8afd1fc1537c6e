// Checks AV1's inverse transforms against libaom's C.
#include "av1/common/blockd.h"

#include "av1.h"
#include "av1/transform.h"

static void transform_in_c(const int32_t *coefficients, TX_SIZE size, TX_TYPE type, int depth) {
#define SIZE(width, height) [TX_##width##X##height] = av1_inv_txfm2d_add_##width##x##height##_c
    static __typeof__(av1_inv_txfm2d_add_4x4_c) *const TRANSFORMS[] = {
        SIZE(4, 4),  SIZE(8, 8),  SIZE(16, 16), SIZE(32, 32), SIZE(64, 64), SIZE(4, 8),   SIZE(8, 4),
        SIZE(8, 16), SIZE(16, 8), SIZE(16, 32), SIZE(32, 16), SIZE(32, 64), SIZE(64, 32), SIZE(4, 16),
        SIZE(16, 4), SIZE(8, 32), SIZE(32, 8),  SIZE(16, 64), SIZE(64, 16)};
    uint16_t samples[64][64];
    for (int y = 0; y < tx_size_high[size]; y++)
        for (int x = 0; x < tx_size_wide[size]; x++)
            samples[y][x] = read_sample(BLOCK(&expected) + y * STRIDE, x, depth);
    TRANSFORMS[size](coefficients, (uint16_t *)samples, 64, type, depth);
    for (int y = 0; y < tx_size_high[size]; y++)
        for (int x = 0; x < tx_size_wide[size]; x++)
            write_sample(BLOCK(&expected) + y * STRIDE, x, samples[y][x], depth);
}

/** One that libaom has for the size. */
static TX_TYPE random_type(TX_SIZE size) {
    int side = FFMAX(tx_size_wide[size], tx_size_high[size]);
    return side == 64 ? DCT_DCT : side == 32 ? random_in(0, 1) * IDTX : random_in(0, TX_TYPES - 1);
}

static _Alignas(16) int32_t coefficients[32 * 32];
static const int32_t ZEROS[32 * 32];

CHECK(av1_inverse_transforms) {
    FOR_EACH_DEPTH (depth) {
        for (TX_SIZE size = 0; size < TX_SIZES_ALL; size++) {
            randomise(depth);
            for (int i = 0; i < 6; i++) {
                int width = FFMIN(tx_size_wide[size], 32), height = FFMIN(tx_size_high[size], 32);
                int columns = i ? random_extreme(1, width) : 1, rows = i ? random_extreme(1, height) : 1;
                TX_TYPE type = i ? random_type(size) : DCT_DCT;
                // A valid stream keeps every step within 16 bits. An identity can double what its rows pass on.
                int count = random_extreme(1, 40),
                    limit = ((type < IDTX ? 23000 : 11000) >> random_extreme(0, 5)) / count, extent = 0;
                while (count--) {
                    int at = random_in(0, columns - 1) * height + random_in(0, rows - 1);
                    coefficients[at] = random_extreme(-limit, limit), extent |= at;
                }
                bool is_done;
                SAME("av1_transform", 100 * size + type, transform_in_c(coefficients, size, type, depth),
                     is_done = av1_transform(BLOCK(&actual), STRIDE, coefficients, extent, size, type, depth));
                require(is_done && !memcmp(coefficients, ZEROS, sizeof ZEROS), "av1_transform clears the coefficients",
                        size);
            }
        }
    }
}

CHECK(av1_transforms_beyond_16_bits) {
    randomise(10);
    // The large values are in the second group of eight rows, so that the first has already been transformed.
    int32_t first = random_extreme(12000, 131071), second = random_extreme(-131072, -12000);
    coefficients[0] = 100, coefficients[9] = first, coefficients[16 + 9] = second;
    require(!av1_transform(BLOCK(&actual), STRIDE, coefficients, 16 + 9, TX_16X16, DCT_DCT, 10),
            "av1_transform declines", 0);
    require(coefficients[0] == 100 && coefficients[9] == first, "av1_transform keeps the coefficients", 0);
    require_same_arenas("av1_transform keeps the picture", 0);
    memset(coefficients, 0, sizeof coefficients);
}
