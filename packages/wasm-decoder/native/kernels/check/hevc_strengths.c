// Checks HEVC's deblocking strengths against FFmpeg's, on a coding block with random partitions, transform blocks and
// neighbours, in the last quarter of a 128x128 picture.
#include "libavcodec/hevc/hevcdec.h"

#include "check.h"

extern __typeof__(ff_hevc_deblocking_boundary_strengths) __real_ff_hevc_deblocking_boundary_strengths;

enum { SIDE = 128, CELLS = SIDE / 4, ORIGIN = 64 };

static HEVCSPS sps = {.log2_ctb_size = 6, .ctb_width = 2};
static HEVCPPS pps = {.sps = &sps, .ctb_addr_rs_to_ts = (int[]){0, 1, 2, 3}};
static MvField fields[CELLS * CELLS + 1];
static uint8_t coded[CELLS * CELLS];
static RefPicListTab lists[2], *lists_by_ctb[4] = {lists, lists, lists, lists + 1};
static HEVCFrame frame = {.tab_mvf = fields, .refPicList = lists[1].refPicList, .rpl_tab = lists_by_ctb, .pps = &pps};
static HEVCContext decoder = {.cur_frame = &frame};
static HEVCLocalContext lc = {.parent = &decoder};

static const HEVCLayerContext *aim_at(Arena *arena) {
    static HEVCLayerContext layer = {.bs_width = CELLS + 1, .cbf_luma = coded};
    layer.horizontal_bs = arena->samples, layer.vertical_bs = arena->samples + 2 * CELLS * CELLS;
    return &layer;
}

static void fill_motion(int x, int y, int width, int height, int is_intra, int range) {
    MvField field = {.pred_flag = is_intra ? PF_INTRA : random_in(PF_L0, PF_BI)};
    for (int list = 0; list < 2; list++)
        field.mv[list] = (Mv){random_in(-range, range), random_in(-range, range)},
        field.ref_idx[list] = random_in(0, 1);
    for (int row = y; row < y + height; row += 4) {
        for (int column = x; column < x + width; column += 4)
            fields[(row >> sps.log2_min_pu_size) * sps.min_pu_width + (column >> sps.log2_min_pu_size)] = field;
    }
}

static void fill_partitions(int x, int y, int size, int range) {
    // Where each PartMode cuts, in quarters of the block.
    static const uint8_t cuts[8][2] = {{4, 4}, {4, 2}, {2, 4}, {2, 2}, {4, 1}, {4, 3}, {1, 4}, {3, 4}};
    int width = cuts[lc.cu.part_mode][0] * size / 4, height = cuts[lc.cu.part_mode][1] * size / 4;
    for (int i = 0; i < 4; i++)
        fill_motion(x + i % 2 * width, y + i / 2 * height, i % 2 ? size - width : width, i / 2 ? size - height : height,
                    lc.cu.pred_mode == MODE_INTRA, range);
}

CHECK(hevc_boundary_strengths) {
    for (int i = 0; i < 100; i++) {
        int log2_size = random_in(3, 6), size = 1 << log2_size, range = random_in(0, 3) ? random_in(0, 3) : 32767;
        sps.log2_min_pu_size = random_in(2, FFMIN(log2_size - 1, 3)), sps.min_pu_width = SIDE >> sps.log2_min_pu_size;
        sps.log2_min_tb_size = random_in(2, sps.log2_min_pu_size), sps.min_tb_width = SIDE >> sps.log2_min_tb_size;
        for (int k = 0; k < 8; k++)
            lists[k / 4].refPicList[k / 2 % 2].list[k % 2] = random_in(-1, 0);
        for (int cell = 0; cell < CELLS * CELLS / 4; cell++)
            fill_motion(cell % (CELLS / 2) * 8, cell / (CELLS / 2) * 8, 8, 8, !random_in(0, 5), range);
        for (int cell = 0; cell < CELLS * CELLS; cell++)
            coded[cell] = !random_in(0, 3);
        lc.boundary_flags = random_in(0, 15), lc.cu.pred_mode = random_in(0, 3) ? MODE_INTER : MODE_INTRA;
        lc.cu.part_mode =
            random_in(0, 1) * random_in(PART_2NxN, log2_size > sps.log2_min_pu_size + 1 ? PART_nRx2N : PART_NxN);
        decoder.sh.slice_loop_filter_across_slices_enabled_flag = random_in(0, 1);
        pps.loop_filter_across_tiles_enabled_flag = random_in(0, 1);
        int x = ORIGIN + (random_extreme(0, 63) & -size), y = ORIGIN + (random_extreme(0, 63) & -size);
        fill_partitions(x, y, size, range);

        int log2_block = random_in(sps.log2_min_tb_size, log2_size), block = 1 << log2_block,
            has_coefficients = random_in(0, 1);
        x += random_in(0, size - 1) & -block, y += random_in(0, size - 1) & -block;
        for (int row = y; row < y + block; row += 4)
            memset(coded + (row >> sps.log2_min_tb_size) * sps.min_tb_width + (x >> sps.log2_min_tb_size),
                   has_coefficients, block >> sps.log2_min_tb_size);
        memset(&expected, 0, sizeof expected);
        mirror();
        BOTH("strengths", i, __real_ff_hevc_deblocking_boundary_strengths, ff_hevc_deblocking_boundary_strengths, &lc,
             aim_at(out), &pps, x, y, log2_block);
    }
}
