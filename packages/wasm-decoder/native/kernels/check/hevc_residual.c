// Checks HEVC's residual decoding against FFmpeg's. Any bytes are a valid arithmetic code, so both get random ones.
#include "libavcodec/hevc/hevcdec.h"

#include "check.h"

extern __typeof__(ff_hevc_hls_residual_coding) __real_ff_hevc_hls_residual_coding;

static HEVCSPS sps;
static HEVCPPS pps = {.sps = &sps};
static AVFrame picture = {.linesize = {STRIDE, STRIDE, STRIDE}};
static HEVCFrame frame = {.f = &picture};
static HEVCContext decoder = {.cur_frame = &frame};
static HEVCLocalContext locals[2];

static HEVCLocalContext *aim_at(Arena *arena) {
    picture.data[0] = picture.data[1] = picture.data[2] = BLOCK(arena);
    return &locals[arena == &actual];
}

static void randomise_parameters(HEVCLocalContext *lc, int depth) {
    sps.bit_depth = depth, sps.pixel_shift = depth > 8, sps.qp_bd_offset = 6 * (depth - 8);
    sps.chroma_format_idc = random_in(1, 3), sps.scaling_list_enabled = random_in(0, 1);
    pps.scaling_list_data_present_flag = random_in(0, 1), pps.sign_data_hiding_flag = random_in(0, 1);
    pps.cb_qp_offset = random_in(-12, 12), decoder.sh.slice_cr_qp_offset = random_in(-12, 12);
    for (size_t i = 0; i < sizeof(ScalingList); i++)
        ((uint8_t *)&sps.scaling_list)[i] = random_extreme(1, 255),
                  ((uint8_t *)&pps.scaling_list)[i] = random_in(1, 32);
    lc->parent = &decoder, lc->qp_y = random_extreme(-sps.qp_bd_offset, 51);
    lc->cu.pred_mode = random_in(MODE_INTER, MODE_INTRA);
    // Contexts that lean towards ones give dense blocks of large levels, and those that lean to zeros sparse ones.
    int leaning = random_in(0, 4);
    for (int i = 0; i < HEVC_CONTEXTS; i++)
        lc->cabac_state[i] = 2 * random_in(0, 62) + (random_in(0, 3) < leaning);
}

CHECK(hevc_residual_decoding) {
    static uint8_t code[2048 + AV_INPUT_BUFFER_PADDING_SIZE];
    FOR_EACH_DEPTH (depth)
        for (int i = 0; i < 16; i++) {
            ff_hevc_dsp_init(&decoder.hevcdsp, depth);
            randomise_parameters(&locals[0], depth);
            for (size_t at = 0; at < sizeof code; at++)
                code[at] = at ? random_extreme(0, 255) : random_in(0, 254);
            ff_init_cabac_decoder(&locals[0].cc, code, random_extreme(4, 2048));
            locals[1] = locals[0];
            randomise(depth);
            for (int block = 0; block < 16; block++) {
                int log2_size = 2 + block % 4, plane = random_in(0, 2),
                    scan = log2_size < 4 ? random_in(SCAN_DIAG, SCAN_VERT) : SCAN_DIAG;
                BOTH("residual", log2_size, __real_ff_hevc_hls_residual_coding, ff_hevc_hls_residual_coding,
                     aim_at(out), &pps, block / 4 % 2 * 32, block / 8 * 32, log2_size, scan, plane);
                require(!memcmp(&locals[0].cc, &locals[1].cc, sizeof(CABACContext)), "arithmetic decoder", log2_size);
                require(!memcmp(locals[0].cabac_state, locals[1].cabac_state, HEVC_CONTEXTS), "contexts", log2_size);
            }
        }
}
