// Checks the readers of MPEG-4's coefficients and vectors against FFmpeg's, on random bits.
#include "mpeg/mpeg4_blocks.h"

#include "libavcodec/codec_internal.h"
#include "libavcodec/mpeg4videodec.h"

#include "check.h"

extern const FFCodec ff_mpeg4_decoder;

/** The tables of a picture, around the one macroblock that is read. */
typedef struct {
    int16_t dc[32], ac[32][16];
    int8_t qscales[4];
} Neighbours;

static Mpeg4DecContext before, after[2];
static Neighbours neighbours_before, neighbours, their_neighbours;
static uint8_t stream[512];

static void open_decoder(void) {
    av_log_set_level(AV_LOG_QUIET);
    if (!before.h.c.avctx) {
        AVCodecContext *codec = avcodec_alloc_context3(&ff_mpeg4_decoder.p);
        require(!avcodec_open2(codec, NULL, NULL), "the decoder does not open", 0);
        memcpy(&before, codec->priv_data, sizeof before);
    }
    MPVContext *s = &before.h.c;
    s->dc_val = neighbours.dc, s->ac_val = neighbours.ac, s->cur_pic.qscale_table = neighbours.qscales;
    ff_blockdsp_init(&s->bdsp);
    s->mb_x = s->mb_y = 1, s->mb_stride = 2;
    for (int n = 0; n < 6; n++)
        s->block_index[n] = 5 + 4 * n, s->block_wrap[n] = 2;
}

static void set_random_macroblock(void) {
    MPVContext *s = &before.h.c;
    before.mpeg_quant = random_in(0, 1), s->ac_pred = random_in(0, 1), s->qscale = random_extreme(1, 31);
    s->y_dc_scale = random_in(8, 46), s->c_dc_scale = random_in(8, 25);
    for (int i = 0; i < 32; i++) {
        neighbours_before.dc[i] = random_in(0, 2047), neighbours_before.ac[i][i % 16] = random_in(-99, 99);
        neighbours_before.qscales[i % 4] = random_in(1, 31);
    }
    // 0000011 is the escape.
    for (int i = 0; i < 256; i++)
        stream[i] = random_in(0, 5) ? random_in(0, 255) : random_in(6, 7);
    init_get_bits8(&before.h.gb, stream, 256), skip_bits(&before.h.gb, random_in(0, 7));
    after[0] = after[1] = before;
}

static int parse_blocks(H263DecContext *h, int cbp, int is_intra, int is_ours) {
    neighbours = neighbours_before;
    if (is_ours && !is_intra)
        return mpeg4_parse_inter_blocks(h, cbp);
    int result = 0;
    for (int n = 0; n < 6 && result >= 0; n++)
        result = is_ours ? mpeg4_parse_intra_block(h, n, cbp & 32 >> n, 1)
                         : mpeg4_read_block_in_c(h, n, cbp & 32 >> n, is_intra, 1, 0);
    return result;
}

CHECK(mpeg4_parsing_of_blocks) {
    open_decoder();
    int valid = 0;
    for (int i = 0; i < 600; i++) {
        int cbp = random_in(0, 63) & random_in(0, 63), is_intra = i % 2, theirs, ours;
        set_random_macroblock();
        TIMED("MPEG-4 blocks", is_intra, theirs = parse_blocks(&after[0].h, cbp, is_intra, 0);
              their_neighbours = neighbours, ours = parse_blocks(&after[1].h, cbp, is_intra, 1));
        require(theirs == ours && after[0].h.gb.index == after[1].h.gb.index, "result", i);
        if (theirs < 0)
            continue;
        valid++;
        require(!memcmp(after, after + 1, sizeof *after), "blocks", i);
        require(!memcmp(&neighbours, &their_neighbours, sizeof neighbours), "predictors", i);
        after[1] = before;
        require(is_intra || mpeg4_read_inter_blocks(&after[1].h, (uint32_t)cbp << 26, 0), "blocks are refused", i);
    }
    require(valid > 200, "too few macroblocks are valid", valid);
}

CHECK(mpeg4_parsing_of_a_vector) {
    open_decoder();
    set_random_macroblock();
    for (int i = 0; i < 2000; i++) {
        int f_code = random_in(1, 7), predicted = random_extreme(-4096, 4095) >> random_in(0, 8);
        after[0].h.gb.index = after[1].h.gb.index = i;
        require(ff_h263_decode_motion(&after[0].h, predicted, f_code) ==
                        mpeg4_read_vector_component(&after[1].h, predicted, f_code) &&
                    after[0].h.gb.index == after[1].h.gb.index,
                "vector", i);
    }
}
