// Checks HEVC's in-loop filters against FFmpeg's, on a small picture with random strengths, QPs and offsets.
#include "libavcodec/hevc/hevcdec.h"

#include "check.h"

extern __typeof__(ff_hevc_hls_filters) __real_ff_hevc_hls_filters;
extern __typeof__(ff_hevc_hls_filter) __real_ff_hevc_hls_filter;

enum { MAX_WIDTH = 88, MAX_HEIGHT = 48, BLOCKS = 6 * 3, CELLS = (MAX_WIDTH / 4 + 1) * (MAX_HEIGHT / 4 + 2) };

static HEVCSPS sps = {.chroma_format_idc = 1, .hshift = {0, 1, 1}, .vshift = {0, 1, 1}, .log2_min_cb_size = 3};
static HEVCPPS pps = {.sps = &sps, .ctb_addr_rs_to_ts = (int[BLOCKS]){0}};
static AVFrame picture = {.linesize = {STRIDE, STRIDE, STRIDE}};
static HEVCFrame frame = {.f = &picture, .refPicList = (RefPicList[2]){0}};
static HEVCContext decoder = {.avctx = &(AVCodecContext){0}, .cur_frame = &frame};
static HEVCLocalContext lc = {.parent = &decoder};
static SAOParams offsets[BLOCKS];
static HEVCLayerContext layer = {
    .sao = (SAOParams[BLOCKS]){0},
    .deblock = (DBParams[BLOCKS]){0},
    .filter_slice_edges = (uint8_t[BLOCKS]){0},
    .tab_slice_address = (int32_t[BLOCKS]){0},
    .qp_y_tab = (int8_t[CELLS]){0},
    .horizontal_bs = (uint8_t[CELLS]){0},
    .vertical_bs = (uint8_t[CELLS]){0},
};

static void filter_picture(Arena *arena) {
    static uint8_t borders[6][2 * 6 * 2 * MAX_WIDTH];
    int size = 1 << sps.log2_ctb_size, x = 0, y = 0;
    for (int plane = 0; plane < 3; plane++) {
        picture.data[plane] = arena->samples + (plane ? (MAX_HEIGHT + 2) * STRIDE + (plane - 1) * STRIDE / 2 : 0);
        layer.sao_pixel_buffer_h[plane] = borders[plane], layer.sao_pixel_buffer_v[plane] = borders[3 + plane];
    }
    memcpy(layer.sao, offsets, sizeof offsets);
    for (int i = 0; i < sps.ctb_width * sps.ctb_height; i++) {
        x = i % sps.ctb_width * size, y = i / sps.ctb_width * size;
        (arena == &actual ? ff_hevc_hls_filters : __real_ff_hevc_hls_filters)(&lc, &layer, &pps, x, y, size);
    }
    (arena == &actual ? ff_hevc_hls_filter : __real_ff_hevc_hls_filter)(&lc, &layer, &pps, x, y, size);
}

static void randomise_blocks(void) {
    DBParams deblocking = {2 * random_extreme(-6, 6), 2 * random_extreme(-6, 6)};
    for (int i = 0; i < BLOCKS; i++) {
        layer.deblock[i] = random_in(0, 9) ? deblocking : (DBParams){0};
        for (int plane = 0; plane < 3; plane++) {
            offsets[i].type_idx[plane] = random_in(SAO_NOT_APPLIED, SAO_EDGE),
            offsets[i].eo_class[plane] = random_in(0, 3);
            for (int k = 1; k < 5; k++)
                offsets[i].offset_val[plane][k] = random_in(-7, 7);
        }
    }
    for (int i = 0; i < CELLS; i++) {
        int is_inside = i % layer.bs_width < sps.width / 4 && i / layer.bs_width < sps.height / 4;
        layer.horizontal_bs[i] = is_inside * random_in(0, 2), layer.vertical_bs[i] = is_inside * random_in(0, 2);
        layer.qp_y_tab[i] = random_extreme(-6 * (sps.bit_depth - 8), 51);
    }
}

CHECK(hevc_in_loop_filtering_of_a_picture) {
    FOR_EACH_DEPTH (depth) {
        ff_hevc_dsp_init(&decoder.hevcdsp, depth);
        for (int i = 0; i < 12; i++) {
            sps.bit_depth = depth, sps.pixel_shift = depth > 8, sps.log2_ctb_size = 4 + i % 3,
            sps.sao_enabled = i % 4 > 0;
            sps.width = 8 * random_extreme(1, MAX_WIDTH / 8), sps.height = 8 * random_extreme(1, MAX_HEIGHT / 8);
            sps.ctb_width = AV_CEIL_RSHIFT(sps.width, sps.log2_ctb_size),
            sps.ctb_height = AV_CEIL_RSHIFT(sps.height, sps.log2_ctb_size);
            sps.min_cb_width = sps.width / 8, layer.bs_width = sps.width / 4 + 1;
            pps.cb_qp_offset = random_extreme(-12, 12), pps.cr_qp_offset = random_extreme(-12, 12);
            randomise_blocks();
            randomise_flat(depth);
            BOTH("picture", i, filter_picture, filter_picture, out);
        }
    }
}
