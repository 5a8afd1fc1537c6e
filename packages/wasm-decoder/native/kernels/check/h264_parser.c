// Checks the CABAC macroblock parser against FFmpeg's. To an arithmetic decoder, random bytes are random macroblocks.
#include "libavcodec/h264dec.h"

#include "check.h"

extern __typeof__(ff_h264_decode_mb_cabac) __real_ff_h264_decode_mb_cabac;

/** In macroblocks. FFmpeg's tables have a spare column, and spare rows above. */
enum { WIDTH = 3, HEIGHT = 4, MB_STRIDE = WIDTH + 1, MARGIN = 3 * MB_STRIDE, COUNT = MB_STRIDE * (HEIGHT + 1) };

/** What the parser leaves for later macroblocks and pictures. */
typedef struct {
    uint32_t types[MARGIN + COUNT];
    uint16_t slices[MARGIN + COUNT], patterns[COUNT];
    int16_t vectors[2][16 * COUNT][2];
    int8_t references[2][4 * COUNT], qps[COUNT], intra_modes[8 * COUNT];
    uint8_t differences[2][8 * COUNT][2], counts[COUNT][48], chroma_modes[COUNT], direct[4 * COUNT];
} Tables;

static SPS sps;
static PPS pps;
static H264Context h;
static H264SliceContext slice, slice_before, their_slice;
static Tables tables, tables_before, their_tables, colocated_tables;
static H264Picture colocated;

static void point_at(H264Picture *picture, Tables *at) {
    picture->mb_type = at->types + MARGIN, picture->qscale_table = at->qps;
    for (int list = 0; list < 2; list++)
        picture->motion_val[list] = at->vectors[list], picture->ref_index[list] = at->references[list];
}

static void set_up(void) {
    static AVCodecContext codec;
    static uint32_t first_vectors[COUNT], first_differences[COUNT];
    av_log_set_level(AV_LOG_QUIET);
    h.avctx = &codec, h.ps.sps = &sps, h.ps.pps = &pps, h.cur_pic_ptr = &h.cur_pic, h.x264_build = -1;
    h.mb_width = WIDTH, h.mb_height = HEIGHT, h.mb_stride = MB_STRIDE, h.b_stride = 4 * WIDTH;
    h.mb2b_xy = first_vectors, h.mb2br_xy = first_differences;
    for (int i = 0; i < COUNT; i++)
        first_vectors[i] = 4 * (i % MB_STRIDE + i / MB_STRIDE * h.b_stride),
        first_differences[i] = 8 * (i % (2 * MB_STRIDE));
    point_at(&h.cur_pic, &tables), point_at(&colocated, &colocated_tables);
    h.slice_table = tables.slices + MARGIN, h.cbp_table = tables.patterns, h.non_zero_count = tables.counts;
    h.chroma_pred_mode_table = tables.chroma_modes, h.direct_table = tables.direct;
    slice.h264 = &h, slice.intra4x4_pred_mode = tables.intra_modes, slice.ref_list[1][0].parent = &colocated;
    slice.mvd_table[0] = tables.differences[0], slice.mvd_table[1] = tables.differences[1];
    for (int i = 0; i < 64; i++) {
        h.zigzag_scan8x8[i] = h.zigzag_scan8x8_q0[i] = i, h.field_scan8x8[i] = h.field_scan8x8_q0[i] = 63 - i;
        h.zigzag_scan[i % 16] = h.zigzag_scan_q0[i % 16] = i % 16;
        h.field_scan[i % 16] = h.field_scan_q0[i % 16] = i * 3 % 16;
    }
    for (int matrix = 0; matrix < 6; matrix++) {
        pps.dequant4_coeff[matrix] = pps.dequant4_buffer[matrix],
        pps.dequant8_coeff[matrix] = pps.dequant8_buffer[matrix];
        for (int i = 0; i < 64 * 64; i++) {
            pps.dequant4_buffer[matrix][i / 64][i % 16] = pps.dequant8_buffer[matrix][i / 64][i % 64] =
                random_in(1, 9999);
            pps.chroma_qp_table[i % 2][i / 64] = random_in(0, 51);
        }
    }
}

static void start_random_picture(void) {
    int structure = random_in(0, 3);
    h.mb_aff_frame = structure == 0, h.picture_structure = structure == 1 ? PICT_TOP_FIELD : PICT_FRAME;
    h.pixel_shift = random_in(0, 1), sps.bit_depth_luma = 8 + 2 * h.pixel_shift;
    sps.chroma_format_idc = random_in(0, 1) ? 1 : random_in(0, 3), h.chroma_y_shift = sps.chroma_format_idc <= 1;
    sps.direct_8x8_inference_flag = structure < 2 || random_in(0, 1), pps.transform_8x8_mode = random_in(0, 1);
    pps.cabac = 1;
    slice.mb_mbaff = 0, slice.mb_field_decoding_flag = structure == 1;
    colocated_tables = tables;
    memset(tables.slices, 0xff, sizeof tables.slices);
}

static void start_random_slice(void) {
    static uint8_t stream[16384];
    // Many set bits make for large values.
    for (int i = 0; i < 4096; i++)
        stream[i] = random_in(0, 19) ? random_in(0, 254) : 255;
    stream[0] &= 127;
    slice.slice_num = slice.slice_num % 1000 + 1;
    slice.slice_type_nos = random_in(0, 4) ? random_in(AV_PICTURE_TYPE_P, AV_PICTURE_TYPE_B) : AV_PICTURE_TYPE_I;
    slice.list_count = slice.slice_type_nos - AV_PICTURE_TYPE_I, slice.direct_spatial_mv_pred = random_in(0, 3) > 0;
    slice.ref_count[0] = slice.ref_count[1] = random_in(0, 1) ? 16 : 1, slice.qscale = random_in(10, 40);
    slice.cabac_init_idc = random_in(0, 2);
    ff_init_cabac_decoder(&slice.cabac, stream, sizeof stream);
    ff_h264_init_cabac_states(&h, &slice);
}

/** Returns whether the macroblock is valid. */
static int compare_macroblock(int x, int y) {
    slice.mb_x = x, slice.mb_y = y;
    memset(slice.mb, 0, sizeof slice.mb);
    slice_before = slice, tables_before = tables;
    int theirs = __real_ff_h264_decode_mb_cabac(&h, &slice);
    their_slice = slice, their_tables = tables, slice = slice_before, tables = tables_before;
    require(ff_h264_decode_mb_cabac(&h, &slice) == theirs, "result", slice.slice_type_nos);
    if (theirs < 0)
        return 0;
#define REQUIRE_SAME(member)                                                                                           \
    require(!memcmp(&slice.member, &their_slice.member, sizeof slice.member), #member, slice.slice_type_nos)
    REQUIRE_SAME(cabac), REQUIRE_SAME(cabac_state), REQUIRE_SAME(mb), REQUIRE_SAME(mb_luma_dc),
        REQUIRE_SAME(sub_mb_type);
    require(!memcmp(&tables, &their_tables, sizeof tables), "tables", slice.slice_type_nos);
    return 1;
}

CHECK(h264_parsing_of_a_macroblock) {
    set_up();
    int valid = 0;
    for (int picture = 0; picture < 40; picture++) {
        start_random_picture();
        int rows_at_once = FIELD_OR_MBAFF_PICTURE(&h) ? 2 : 1, is_valid = 0;
        for (int i = 0; i < WIDTH * HEIGHT / rows_at_once; i++) {
            int x = i % WIDTH, y = i / WIDTH * rows_at_once;
            if (!is_valid || !random_in(0, 15))
                start_random_slice();
            is_valid = compare_macroblock(x, y) && (!h.mb_aff_frame || compare_macroblock(x, y + 1));
            valid += is_valid;
        }
    }
    require(valid > 100, "too few macroblocks are valid", valid);
}
