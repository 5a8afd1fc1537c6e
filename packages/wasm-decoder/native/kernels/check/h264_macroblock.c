// Checks the prediction and deblocking of whole H.264 macroblocks against FFmpeg's, in a picture of two by two
// macroblocks whose three planes lie side by side in an arena.
#include "libavcodec/h264dec.h"

#include "check.h"

extern __typeof__(ff_h264_hl_decode_mb) __real_ff_h264_hl_decode_mb;

static SPS sps = {.chroma_format_idc = 1};
static PPS pps;
static AVCodecContext codec;
static AVFrame picture;
static H264Picture reference = {.f = &picture};
static H264Context h;
static H264SliceContext slice;
static uint32_t types[16];
static int8_t qps[16];

static void point_at(uint8_t *planes[], Arena *arena, int row) {
    for (int plane = 0; plane < 3; plane++)
        planes[plane] = arena->samples + row * STRIDE + (plane ? 48 + 48 * plane : 16);
}

static void set_up(int depth) {
    static uint8_t edges[2 * 21 * STRIDE], scratch[16 * 6 * STRIDE], list_counts[16];
    sps.bit_depth_luma = depth;
    h.avctx = &codec, h.ps.sps = &sps, h.ps.pps = &pps, h.pixel_shift = depth > 8, h.chroma_y_shift = 1;
    h.mb_width = h.mb_height = 2, h.mb_stride = 3, h.list_counts = list_counts;
    h.cur_pic.f = &picture, h.cur_pic.mb_type = types + 4, h.cur_pic.qscale_table = qps + 4;
    slice.linesize = slice.uvlinesize = STRIDE, slice.edge_emu_buffer = edges, slice.bipred_scratchpad = scratch;
    ff_h264dsp_init(&h.h264dsp, depth, 1), ff_h264qpel_init(&h.h264qpel, depth);
    ff_h264chroma_init(&h.h264chroma, depth), ff_videodsp_init(&h.vdsp, depth);
}

static void move_to(int x, int y) {
    slice.mb_x = x, slice.mb_y = y, slice.mb_xy = x + 3 * y, slice.top_mb_xy = slice.mb_xy - 3;
}

static int random_shape(void) { return MB_TYPE_16x16 << random_in(0, 3); }

/** One list or both, for the first partition. */
static int random_lists(void) {
    return (int[]){MB_TYPE_P0L0, MB_TYPE_P0L1, MB_TYPE_P0L0 | MB_TYPE_P0L1}[random_in(0, 2)];
}

static void randomise_weights(H264PredWeightTable *table) {
    table->use_weight = random_in(0, 2), table->use_weight_chroma = random_in(0, 1);
    table->luma_log2_weight_denom = random_in(0, 7), table->chroma_log2_weight_denom = random_in(0, 7);
    for (int i = 0; i < 8; i++) {
        int a = i & 1, b = i >> 1 & 1, c = i >> 2;
        table->luma_weight[a][b][c] = random_in(-128, 127);
        table->chroma_weight[a][b][c][0] = random_in(-128, 127),
        table->chroma_weight[a][b][c][1] = random_in(-128, 127);
        table->implicit_weight[a][b][c] = random_in(0, 1) ? 32 : random_in(-64, 128);
    }
}

static const H264Context *aim_at(Arena *arena) {
    point_at(picture.data, arena, 8);
    return &h;
}

CHECK(h264_prediction_of_a_macroblock) {
    FOR_EACH_DEPTH (depth) {
        set_up(depth);
        randomise(depth);
        h.picture_structure = PICT_FRAME, slice.cbp = 0, slice.qscale = 1, slice.list_count = 2;
        for (int i = 0; i < 4; i++) {
            slice.ref_list[i / 2][i % 2].parent = &reference;
            point_at(slice.ref_list[i / 2][i % 2].data, &source, 4 + 10 * i);
        }
        for (int i = 0; i < 100; i++) {
            int range = 2 << random_in(0, 7);
            move_to(i % 2, i / 2 % 2);
            randomise_weights(&slice.pwt);
            h.cur_pic.mb_type[slice.mb_xy] = random_shape() | random_lists() | random_lists() << 1;
            for (int part = 0; part < 4; part++)
                slice.sub_mb_type[part] = random_shape() | random_lists();
            for (int cell = 0; cell < 80; cell++) {
                slice.ref_cache[cell / 40][cell % 40] = random_in(0, 1);
                for (int axis = 0; axis < 2; axis++)
                    slice.mv_cache[cell / 40][cell % 40][axis] = random_in(-range, range);
            }
            BOTH("macroblock", i, __real_ff_h264_hl_decode_mb, ff_h264_hl_decode_mb, aim_at(out), &slice);
        }
    }
}

/** Motion that is alike often enough for every strength. A whole macroblock has one motion; its neighbours need not. */
static void randomise_motion(int is_whole) {
    int range = random_in(0, 1) ? random_in(0, 3) : random_extreme(0, 8191);
    for (int cell = 0; cell < 40; cell++) {
        int unused = slice.list_count == 2 ? random_in(0, 3) : 1, is_copy = is_whole && cell > scan8[0] && cell & 4;
        for (int list = 0; list < 2; list++) {
            int8_t *references = slice.ref_cache[list];
            references[cell] = is_copy ? references[scan8[0]] : list == unused ? LIST_NOT_USED : !random_in(0, 5);
            for (int axis = 0; axis < 2; axis++)
                slice.mv_cache[list][cell][axis] = is_copy          ? slice.mv_cache[list][scan8[0]][axis]
                                                   : list == unused ? 0
                                                                    : random_in(-range, range);
        }
        slice.non_zero_count_cache[cell] =
            (slice.cbp || cell < scan8[0] || !(cell & 4)) && !random_in(0, 5) ? random_in(1, 16) : 0;
    }
}

static int random_neighbour(int interlaced) {
    return (int[]){0, MB_TYPE_INTRA4x4 | interlaced, MB_TYPE_8x8, MB_TYPE_8x8}[random_in(0, 3)];
}

CHECK(h264_deblocking_of_a_macroblock) {
    FOR_EACH_DEPTH (depth) {
        set_up(depth);
        move_to(1, 1);
        for (int i = 0; i < 60; i++) {
            int field = i % 3 ? 0 : MB_TYPE_INTERLACED, top_qp = 51 + 6 * (depth - 8);
            int type = (int[]){MB_TYPE_INTRA4x4, MB_TYPE_16x16, MB_TYPE_8x8, MB_TYPE_8x8}[random_in(0, 3)];
            h.picture_structure = field ? PICT_TOP_FIELD : PICT_FRAME;
            h.cur_pic.mb_type[slice.mb_xy] = type | field | random_in(0, 1) * MB_TYPE_8x8DCT;
            slice.left_type[LTOP] = random_neighbour(field), slice.top_type = random_neighbour(field);
            slice.list_count = random_in(1, 2), slice.cbp = 15 * random_in(0, 1);
            slice.slice_alpha_c0_offset = random_extreme(-12, 12), slice.slice_beta_offset = random_extreme(-12, 12);
            for (int qp = 0; qp <= top_qp; qp++)
                pps.chroma_qp_table[0][qp] = pps.chroma_qp_table[1][qp] = random_in(qp * 3 / 4, qp);
            for (int mb = 0; mb < 16; mb++)
                qps[mb] = random_extreme(10, top_qp);
            slice.chroma_qp[0] = slice.chroma_qp[1] = pps.chroma_qp_table[0][h.cur_pic.qscale_table[slice.mb_xy]];
            randomise_motion(type == MB_TYPE_16x16);
            randomise_flat(depth);
            BOTH("macroblock", i, ff_h264_filter_mb, ff_h264_filter_mb_fast, &h, &slice, 1, 1, BLOCK(out),
                 BLOCK(out) + 64, BLOCK(out) + 128, STRIDE, STRIDE);
        }
    }
}
