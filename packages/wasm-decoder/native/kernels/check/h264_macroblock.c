// Checks the prediction and deblocking of whole H.264 macroblocks against FFmpeg's, in a picture of two by two
// macroblocks whose three planes lie side by side in an arena.
#include "libavcodec/h264dec.h"

#include "check.h"
#include "h264/kernels.h"

extern __typeof__(ff_h264_hl_decode_mb) __real_ff_h264_hl_decode_mb;
extern __typeof__(ff_h264_filter_mb) __real_ff_h264_filter_mb;

static SPS sps;
static PPS pps;
static AVCodecContext codec;
static AVFrame picture;
static uint32_t types[16];
static H264Picture reference = {.f = &picture, .mb_type = types};
static H264Context h;
static H264SliceContext slice;
static int8_t qps[16];
static uint16_t slices[16];

static void point_at(uint8_t *planes[], Arena *arena, int row) {
    for (int plane = 0; plane < 3; plane++)
        planes[plane] = arena->samples + row * STRIDE + (plane ? 48 + 48 * plane : 16);
}

static void set_up(int depth, int chroma_format) {
    static uint8_t edges[2 * 21 * STRIDE], scratch[16 * 6 * STRIDE], list_counts[16];
    sps.bit_depth_luma = depth, sps.chroma_format_idc = chroma_format;
    h.avctx = &codec, h.ps.sps = &sps, h.ps.pps = &pps, h.pixel_shift = depth > 8,
    h.chroma_y_shift = chroma_format == 1;
    h.mb_width = h.mb_height = 2, h.mb_stride = 3, h.list_counts = list_counts;
    static uint32_t first_vectors[] = {0, 4, 0, 32, 36, 0};
    static uint16_t patterns[6];
    static uint8_t counts[6][48];
    h.mb2b_xy = h.mb2br_xy = first_vectors, h.b_stride = 8, h.slice_table = slices + 4;
    h.non_zero_count = counts, h.cbp_table = patterns;
    h.cur_pic.f = &picture, h.cur_pic.mb_type = types + 4, h.cur_pic.qscale_table = qps + 4;
    slice.linesize = slice.uvlinesize = STRIDE, slice.edge_emu_buffer = edges, slice.bipred_scratchpad = scratch;
    ff_h264dsp_init(&h.h264dsp, depth, chroma_format), ff_h264qpel_init(&h.h264qpel, depth);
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
    for (int i = 0; i < 16; i++) {
        int fields = i & 8 ? 16 : 0, a = fields + (i & 1), b = i >> 1 & 1, c = i >> 2 & 1;
        table->luma_weight[a][b][c] = random_in(-128, 127);
        table->chroma_weight[a][b][c][0] = random_in(-128, 127),
        table->chroma_weight[a][b][c][1] = random_in(-128, 127);
        table->implicit_weight[a][fields + b][c] = random_in(0, 1) ? 32 : random_in(-64, 128);
    }
}

/** FFmpeg renumbers the references of a field macroblock in place, so each side gets a copy of the slice. */
static void predict(__typeof__(ff_h264_hl_decode_mb) *decode, Arena *arena) {
    static H264SliceContext copy;
    point_at(picture.data, arena, 8);
    copy = slice;
    decode(&h, &copy);
}

enum Structure { PROGRESSIVE, FIELD_OF_PAIR, FRAME_OF_PAIR, FIELD_PICTURE };

/** Returns the flag that the macroblock's type gets. */
static int set_structure(enum Structure structure) {
    h.picture_structure = structure == FIELD_PICTURE ? PICT_TOP_FIELD + slice.mb_y % 2 : PICT_FRAME;
    h.mb_aff_frame = structure == FIELD_OF_PAIR || structure == FRAME_OF_PAIR;
    slice.is_complex = structure != PROGRESSIVE, slice.mb_mbaff = structure == FIELD_OF_PAIR;
    slice.mb_field_decoding_flag = structure == FIELD_OF_PAIR || structure == FIELD_PICTURE;
    return slice.mb_field_decoding_flag * MB_TYPE_INTERLACED;
}

#define FOR_EACH_FORMAT(depth, chroma_format)                                                                          \
    FOR_EACH_DEPTH (depth)                                                                                             \
        for (int chroma_format = 1; chroma_format <= 2; chroma_format++)

CHECK(h264_prediction_of_a_macroblock) {
    FOR_EACH_FORMAT(depth, chroma_format) {
        set_up(depth, chroma_format);
        randomise(depth);
        slice.cbp = 0, slice.qscale = 1, slice.list_count = 2;
        for (int i = 0; i < 8; i++) {
            H264Ref *entry = &slice.ref_list[i / 2 % 2][i % 2 + 16 * (i / 4)];
            entry->parent = &reference, entry->reference = PICT_TOP_FIELD + i % 2;
            point_at(entry->data, &source, 4 + 5 * i);
        }
        for (int i = 0; i < 100; i++) {
            int range = i % 10 ? 2 << random_in(0, 7) : 32767;
            move_to(i % 2, i / 2 % 2);
            randomise_weights(&slice.pwt);
            h.cur_pic.mb_type[slice.mb_xy] = random_shape() | random_lists() | random_lists() << 1 |
                                             set_structure(random_in(PROGRESSIVE, FIELD_PICTURE));
            if (IS_8X8(h.cur_pic.mb_type[slice.mb_xy]))
                h.cur_pic.mb_type[slice.mb_xy] |= MB_TYPE_L0L1;
            for (int part = 0; part < 4; part++)
                slice.sub_mb_type[part] = random_shape() | random_lists();
            for (int cell = 0; cell < 80; cell++) {
                // The four blocks of a quarter share their reference.
                int8_t *index = &slice.ref_cache[cell / 40][cell % 40];
                *index = cell % 2 ? index[-1] : cell % 40 / 8 == 2 || cell % 40 / 8 == 4 ? index[-8] : random_in(0, 1);
                for (int axis = 0; axis < 2; axis++)
                    slice.mv_cache[cell / 40][cell % 40][axis] = random_in(-range, range);
            }
            BOTH("macroblock", i, predict, predict, out == &actual ? ff_h264_hl_decode_mb : __real_ff_h264_hl_decode_mb,
                 out);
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
    return (int[]){0, MB_TYPE_INTRA4x4 | interlaced, MB_TYPE_8x8 | interlaced,
                   MB_TYPE_8x8 | interlaced}[random_in(0, 3)];
}

CHECK(h264_deblocking_of_a_macroblock) {
    FOR_EACH_FORMAT(depth, chroma_format) {
        set_up(depth, chroma_format);
        move_to(1, 1);
        for (int i = 0; i < 60; i++) {
            int field = set_structure(i % 4), top_qp = 51 + 6 * (depth - 8);
            int type = (int[]){MB_TYPE_INTRA4x4, MB_TYPE_16x16, MB_TYPE_8x8, MB_TYPE_8x8}[random_in(0, 3)];
            h.cur_pic.mb_type[slice.mb_xy] = type | field | random_in(0, 1) * MB_TYPE_8x8DCT;
            slice.left_type[LTOP] = random_neighbour(field),
            slice.top_type = random_neighbour(slice.mb_mbaff && random_in(0, 1) ? 0 : field);
            slice.list_count = random_in(1, 2), slice.cbp = 15 * random_in(0, 1);
            slice.slice_alpha_c0_offset = random_extreme(-12, 12), slice.slice_beta_offset = random_extreme(-12, 12);
            for (int qp = 0; qp <= top_qp; qp++)
                pps.chroma_qp_table[0][qp] = pps.chroma_qp_table[1][qp] = random_in(qp * 3 / 4, qp);
            for (int mb = 0; mb < 16; mb++)
                qps[mb] = random_extreme(10, top_qp);
            slice.chroma_qp[0] = slice.chroma_qp[1] = pps.chroma_qp_table[0][h.cur_pic.qscale_table[slice.mb_xy]];
            randomise_motion(type == MB_TYPE_16x16);
            randomise_flat(depth);
            BOTH("macroblock", i, __real_ff_h264_filter_mb, ff_h264_filter_mb, &h, &slice, 1, 1, BLOCK(out),
                 BLOCK(out) + 64, BLOCK(out) + 128, STRIDE, STRIDE);
        }
    }
}

/** Tables for the whole picture, in which neighbours are often alike. */
static void randomise_tables(void) {
    static int16_t vectors[2][8 * 8][2];
    static int8_t references[2][4 * 6];
    int range = random_in(0, 3);
    for (int mb = 0; mb < 4; mb++) {
        int index = mb % 2 + 3 * (mb / 2), lists = slice.list_count == 2 ? random_lists() : MB_TYPE_P0L0;
        int type = (int[]){MB_TYPE_INTRA4x4, MB_TYPE_16x16 | lists, MB_TYPE_16x16 | lists,
                           MB_TYPE_8x8 | lists}[random_in(0, 3)];
        h.cur_pic.mb_type[index] = type | (random_in(0, 3) ? 0 : MB_TYPE_8x8DCT);
        h.cur_pic.qscale_table[index] = random_extreme(10, 51), h.cbp_table[index] = 15 * random_in(0, 1);
        for (int i = 0; i < 32; i++) {
            int list = i / 16, block = i % 16, is_copy = block && IS_16X16(type);
            int16_t (*first)[2] = vectors[list] + 4 * (mb % 2) + 32 * (mb / 2);
            int8_t *quarters = references[list] + 4 * index;
            h.cur_pic.motion_val[list] = vectors[list], h.cur_pic.ref_index[list] = references[list];
            quarters[block % 4] = is_copy ? quarters[0] : random_in(0, 5) ? 0 : random_in(1, 2);
            for (int axis = 0; axis < 2; axis++)
                first[block % 4 + block / 4 * 8][axis] = is_copy ? first[0][axis] : random_in(-range, range);
            h.non_zero_count[index][block] = h.cbp_table[index] && !random_in(0, 5);
            h.ref2frm[0][list][block] = block < 2 ? -1 : random_in(0, 1);
        }
    }
}

static void deblock_row(Arena *arena) {
    point_at(picture.data, arena, 8);
    slice.top_borders[1] = (void *)arena->coefficients;
    move_to(2, 1);
    if (arena == &expected)
        h264_deblock_row_in_c(&h, &slice, 0, 2);
    else
        require(h264_deblock_row(&h, &slice, 0, 2), "the row is refused", 0);
}

CHECK(h264_deblocking_of_a_row) {
    set_up(8, 1);
    set_structure(PROGRESSIVE);
    // The spare column belongs to no slice.
    h.slice_table[2] = 0xffff;
    pps.cabac = slice.deblocking_filter = 1, slice.qp_thresh = 15;
    slice.slice_alpha_c0_offset = slice.slice_beta_offset = 0;
    for (int qp = 0; qp <= 51; qp++)
        pps.chroma_qp_table[0][qp] = pps.chroma_qp_table[1][qp] = random_in(qp * 3 / 4, qp);
    for (int i = 0; i < 100; i++) {
        slice.list_count = random_in(1, 2);
        randomise_tables();
        randomise_flat(8);
        BOTH("row", i, deblock_row, deblock_row, out);
    }
}
