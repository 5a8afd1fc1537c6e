// Checks AV1's deblocking, CDEF and loop restoration against libaom's C.
#include "av1/common/cdef.h"
#include "av1/common/convolve.h"
#include "av1/common/restoration.h"

#include "av1.h"
#include "av1/cdef.h"
#include "av1/deblock.h"
#include "av1/restoration.h"

static void deblock_in_c(int is_vertical, int length, int kind, const EdgeLimits *limits, int depth) {
#define KINDS(prefix)                                                                                                  \
    {                                                                                                                  \
        prefix##_4_c, prefix##_6_c, prefix##_8_c, prefix##_14_c                                                        \
    }
    static __typeof__(aom_lpf_vertical_4_c) *const BYTES[2][4] = {KINDS(aom_lpf_horizontal), KINDS(aom_lpf_vertical)};
    static __typeof__(aom_highbd_lpf_vertical_4_c) *const WORDS[2][4] = {KINDS(aom_highbd_lpf_horizontal),
                                                                         KINDS(aom_highbd_lpf_vertical)};
    uint8_t across = limits->across, beside = limits->beside, sharp = limits->sharp;
    for (int i = 0; i < length; i += 4) {
        uint8_t *edge = BLOCK(&expected) + i * (is_vertical ? STRIDE : SAMPLE_BYTES(depth));
        depth > 8 ? WORDS[is_vertical][kind]((uint16_t *)edge, STRIDE / 2, &across, &beside, &sharp, depth)
                  : BYTES[is_vertical][kind](edge, STRIDE, &across, &beside, &sharp);
    }
}

CHECK(av1_deblocking) {
    static const int TAPS[] = {4, 6, 8, 14};
    FOR_EACH_AV1_DEPTH(depth) {
        for (int i = 0; i < 32; i++) {
            randomise_flat(depth);
            // Two levels that are all but even on either side of the edge call for the widest filter.
            int is_vertical = i % 2, kind = i / 2 % 4, length = 4 * random_in(1, 16),
                level = random_in(0, 240) << (depth - 8);
            for (int at = 0; i >= 16 && at < 64 * 16; at++) {
                int along = at / 16, across = at % 16 - 8,
                    value = level + (across >= 0) * 9 + (random_in(0, 40) ? random_in(0, 1) : 5);
                write_sample(BLOCK(&expected) + (is_vertical ? along : across) * STRIDE, is_vertical ? across : along,
                             value, depth);
            }
            mirror();
            EdgeLimits limits = {random_extreme(5, 193), random_extreme(1, 63), random_in(0, 3)};
            SAME("av1_deblock", TAPS[kind], deblock_in_c(is_vertical, length, kind, &limits, depth),
                 av1_deblock(BLOCK(&actual), STRIDE, is_vertical, length, TAPS[kind], &limits, depth));
        }
    }
}

/** libaom's CDEF reads 16-bit copies, in which what lies outside the picture has a value of its own. */
static uint16_t copy[12][CDEF_BSTRIDE];

static const uint16_t *copy_for_cdef(const uint8_t *samples, int width, int height, int is_top, int is_bottom,
                                     int depth) {
    for (int y = -2; y < height + 2; y++) {
        for (int x = -2; x < width + 2; x++) {
            int is_outside = x < 0 || x >= width || (y < 0 && is_top) || (y >= height && is_bottom);
            copy[y + 2][x + 8] = is_outside ? CDEF_VERY_LARGE : read_sample(samples + y * STRIDE, x, depth);
        }
    }
    return (uint16_t *)copy + 2 * CDEF_BSTRIDE + 8;
}

CHECK(av1_cdef_directions) {
    FOR_EACH_AV1_DEPTH(depth) {
        for (int i = 0; i < 6; i++) {
            randomise(depth);
            const uint16_t *samples = copy_for_cdef(BLOCK(&source), 72, 8, 0, 0, depth);
            uint16_t columns[8];
            for (int k = 0; k < 8; k++)
                columns[k] = random_in(0, 8);
            int32_t *want = (int32_t *)expected.coefficients, *got = (int32_t *)actual.coefficients;
            SAME("av1_cdef_directions", i,
                 for (int k = 0; k < 8; k++) want[k] =
                     cdef_find_dir_c(samples + 8 * columns[k], CDEF_BSTRIDE, want + 8 + k, depth - 8),
                 av1_cdef_directions(BLOCK(&source), STRIDE, columns, got, got + 8, depth));
        }
    }
}

/** The second plane of a row lies this far below the first. */
enum { SECOND_PLANE = 16 * STRIDE };

static void cdef_in_c(const CdefRow *row, const CdefBlock *blocks, int count) {
    static const cdef_filter_block_func FILTERS[2][3] = {{cdef_filter_8_0_c, cdef_filter_8_1_c, cdef_filter_8_2_c},
                                                         {cdef_filter_16_0_c, cdef_filter_16_1_c, cdef_filter_16_2_c}};
    int depth = row->depth;
    for (int plane = 0; plane < 8 / row->width; plane++) {
        uint8_t *dst = BLOCK(&expected) + plane * SECOND_PLANE;
        const uint16_t *samples =
            copy_for_cdef(dst, row->columns * row->width, row->height, row->is_top, row->is_bottom, depth);
        for (const CdefBlock *b = blocks; b < blocks + count; b++)
            FILTERS[depth > 8][!b->secondary + 2 * !b->primary](
                dst + b->column * row->width * SAMPLE_BYTES(depth), pitch(depth), samples + b->column * row->width,
                b->primary, b->secondary, b->direction, row->damping, row->damping, depth - 8, row->width, row->height);
    }
}

CHECK(av1_cdef_filter) {
    uint8_t scratch[cdef_scratch_size(8)];
    FOR_EACH_AV1_DEPTH(depth) {
        for (int i = 0; i < 18; i++) {
            randomise(depth);
            CdefRow row = {.dst = {BLOCK(&actual), BLOCK(&actual) + SECOND_PLANE},
                           .stride = STRIDE,
                           .width = i % 3 ? 4 : 8,
                           .height = i % 3 == 2 ? 4 : 8,
                           .columns = random_extreme(1, 8),
                           .is_top = !random_in(0, 4),
                           .is_bottom = !random_in(0, 4),
                           .damping = random_in(2, 6) + depth - 8,
                           .depth = depth};
            for (int y = 0; y < 24; y++)
                row.rows[y / 12][y % 12] = row.dst[y / 12] + (y % 12 - 2) * STRIDE;
            CdefBlock blocks[8];
            int count = 0;
            for (int column = 0; column < row.columns; column++) {
                blocks[count] = (CdefBlock){column, random_in(0, 7), random_extreme(0, 15 << (depth - 8)),
                                            (1 << random_in(0, 3) >> 1) << (depth - 8)};
                count += (blocks[count].primary || blocks[count].secondary) && random_in(0, 3);
            }
            SAME("av1_cdef_filter", i % 3, cdef_in_c(&row, blocks, count),
                 av1_cdef_filter(&row, blocks, count, scratch));
        }
    }
}

static _Alignas(16) Tile tile;

static void start_tile(int depth) {
    randomise(depth);
    for (int y = 0; y < TILE_SIZE + 2 * TILE_MARGIN; y++)
        for (int x = 0; x < TILE_PITCH; x++)
            tile[y][x] = read_sample(BLOCK(&source) + (y - TILE_MARGIN) * STRIDE, x - TILE_LEFT, depth);
}

static void wiener_in_c(const int16_t *across, const int16_t *down, int width, int height, int depth) {
    WienerConvolveParams rounding = get_conv_params_wiener(depth);
    uint8_t *src = for_libaom(BLOCK(&source), depth), *dst = for_libaom(BLOCK(&expected), depth);
    if (depth > 8)
        av1_highbd_wiener_convolve_add_src_c(src, STRIDE / 2, dst, STRIDE / 2, across, 16, down, 16, width, height,
                                             &rounding, depth);
    else
        av1_wiener_convolve_add_src_c(src, STRIDE, dst, STRIDE, across, 16, down, 16, width, height, &rounding);
}

CHECK(av1_wiener_filter) {
    FOR_EACH_AV1_DEPTH(depth) {
        for (int i = 0; i < 6; i++) {
            start_tile(depth);
            WienerInfo info = {0};
            for (int k = 0; k < 2; k++) {
                int16_t *taps = k ? info.vfilter : info.hfilter;
                taps[0] = taps[6] = random_extreme(-5, 10), taps[1] = taps[5] = random_extreme(-23, 8),
                taps[2] = taps[4] = random_extreme(-17, 46);
                taps[3] = -2 * (taps[0] + taps[1] + taps[2]);
            }
            int width = 8 * random_extreme(1, 8), height = random_extreme(1, 64);
            SAME("av1_wiener", width, wiener_in_c(info.hfilter, info.vfilter, width, height, depth),
                 av1_wiener(BLOCK(&actual), STRIDE, tile, info.hfilter, info.vfilter, width, height, depth));
        }
    }
}

CHECK(av1_self_guided_filter) {
    static int32_t scratch[RESTORATION_TMPBUF_SIZE / sizeof(int32_t)];
    FOR_EACH_AV1_DEPTH(depth) {
        for (int i = 0; i < 6; i++) {
            start_tile(depth);
            int set = random_in(0, SGRPROJ_PARAMS - 1), weights[] = {random_extreme(-96, 31), random_extreme(-32, 95)};
            const sgr_params_type *boxes = &av1_sgr_params[set];
            Guidance guidance = {{boxes->r[0] ? boxes->s[0] : 0, boxes->r[1] ? boxes->s[1] : 0}};
            av1_decode_xq(weights, guidance.weights, boxes);
            int width = 8 * random_extreme(1, 8), height = random_extreme(1, 64);
            SAME("av1_self_guided", width,
                 av1_apply_selfguided_restoration_c(for_libaom(BLOCK(&source), depth), width, height, pitch(depth), set,
                                                    weights, for_libaom(BLOCK(&expected), depth), pitch(depth), scratch,
                                                    depth, depth > 8),
                 av1_self_guided(BLOCK(&actual), STRIDE, tile, &guidance, width, height, depth));
        }
    }
}
