// Parses a macroblock of MPEG-2 (H.262 6.2.5, 6.2.6), and dequantises its coefficients (7.4).
#include "mpeg2_syntax.h"

#include "libavcodec/mpeg12dec.h"
#include "libavcodec/mpegutils.h"
#include "libavcodec/mpegvideodata.h"
#include "libavutil/thread.h"

#include "coefficients.h"
#include "run_levels.h"

/** Tables B.14 and B.15. */
static RunLevelTable run_levels[2];

static void fill_tables(void) {
    fill_run_levels(run_levels[0], ff_mpeg1_rl_vlc);
    fill_run_levels(run_levels[1], ff_mpeg2_rl_vlc);
}

void __real_ff_mpeg12_init_vlcs(void);

void __wrap_ff_mpeg12_init_vlcs(void) {
    static AVOnce once = AV_ONCE_INIT;
    __real_ff_mpeg12_init_vlcs();
    ff_thread_once(&once, fill_tables);
}

typedef struct {
    const uint8_t *scan;
    const uint16_t *matrix;
    int scale, is_intra;
} Quantiser;

INLINE int put_coefficient(int16_t *block, Quantiser q, int position, unsigned magnitude, int sign) {
    int at = q.scan[position];
    unsigned weight = q.scale * q.matrix[at];
    return block[at] = sign * (int)(q.is_intra ? magnitude * weight >> 4 : (2 * magnitude + 1) * weight >> 5);
}

/** Reads the coefficients after `position`, from a window that has just been filled. Returns 0 for damage. */
INLINE int read_coefficients(Bits *bits, int16_t *block, Quantiser q, int table, int position, int parity) {
    const RunLevel *codes = opaque(run_levels[table]);
    for (;; refill(bits)) {
        FOR_UNROLLED (int i = 0; i < CODES_PER_WINDOW; i++) {
            const RunLevel *code = take_run_level(bits, codes);
            if ((position += code->advance) > 63)
                goto past_the_block;
            parity ^= put_coefficient(block, q, position, code->magnitude, code->sign);
        }
        continue;

    past_the_block:
        if (position < NOT_IN_TABLE - 1)
            break;
        refill(bits);
        RL_VLC_ELEM code = take_long_run_level(bits, table ? ff_mpeg2_rl_vlc : ff_mpeg1_rl_vlc);
        int advance = code.level ? code.run : take_bits(bits, 6) + 1;
        int level = code.level ? code.level * take_sign(bits) : take_signed_bits(bits, 12);
        if ((position += advance - NOT_IN_TABLE) > 63 || !code.len8)
            return 0;
        parity ^= put_coefficient(block, q, position, FFABS(level), level >> 31 | 1);
    }
    // Mismatch control makes the sum of the coefficients odd.
    block[63] ^= ~parity & 1;
    return position >= ENDS_BLOCK - 1;
}

INLINE int block_count(const MPVContext *s) { return 4 + (1 << s->chroma_format); }

/** Returns the index of the bit after the blocks, or 0 for damage. */
NOINLINE unsigned read_intra_blocks(const MPVContext *s, const uint8_t *buffer, unsigned index, int last_dc[3],
                                    int16_t blocks[][64]) {
    Bits bits = {buffer, index};
    NO_UNROLL
    for (int n = 0; n < block_count(s); n++) {
        refill(&bits);
        int size = take_symbol(&bits, n < 4 ? ff_dc_lum_vlc : ff_dc_chroma_vlc, DC_VLC_BITS);
        int is_negative = (int64_t)~bits.window >> 63;
        int difference = (int)take_bits(&bits, size) - (((1 << size) - 1) & is_negative);
        int dc = (last_dc[n < 4 ? 0 : 1 + (n & 1)] += difference) * (8 >> s->intra_dc_precision);
        clear_coefficients(blocks[n], 64);
        blocks[n][0] = dc;
        refill(&bits);
        Quantiser q = {s->intra_scantable.permutated, n < 4 ? s->intra_matrix : s->chroma_intra_matrix, s->qscale, 1};
        if (!read_coefficients(&bits, blocks[n], q, s->intra_vlc_format, 0, dc))
            return 0;
    }
    return bits.index;
}

/** The same for the blocks of `pattern`, whose top bit stands for the first. */
NOINLINE unsigned read_inter_blocks(const MPVContext *s, const uint8_t *buffer, unsigned index, uint32_t pattern,
                                    int16_t blocks[][64]) {
    Bits bits = {buffer, index};
    do {
        int n = take_first_block(&pattern);
        clear_coefficients(blocks[n], 64);
        refill(&bits);
        // A block cannot end at once, so its first code is 1s where it would be 11s. Doubling the 1 undoes that.
        int is_short = bits.window >> 63;
        bits.window = (int64_t)bits.window >> is_short, bits.index -= is_short;
        Quantiser q = {s->intra_scantable.permutated, n < 4 ? s->inter_matrix : s->chroma_inter_matrix, s->qscale, 0};
        if (!read_coefficients(&bits, blocks[n], q, 0, -1, 0))
            return 0;
    } while (pattern);
    return bits.index;
}

INLINE int read_vector_component(Bits *bits, int f_code, int predicted) {
    return take_vector_component(bits, take_symbol(bits, ff_mv_vlc, MV_VLC_BITS), f_code - 1, f_code + 4, predicted);
}

/**
 * Reads the one or two vectors of each direction in `s->mv_dir`. A field's vector in a frame picture counts rows of the
 * field, while its prediction counts rows of the frame.
 */
INLINE void read_vectors(MPVContext *s, Bits *bits, int count, int selects_field, int halves_rows) {
    for (unsigned directions = s->mv_dir; directions; directions &= directions - 1) {
        int direction = __builtin_ctz(directions);
        int (*predicted)[2] = s->last_mv[direction];
        NO_UNROLL
        for (int i = 0; i < count; i++) {
            refill(bits);
            if (selects_field)
                s->field_select[direction][i] = take_bits(bits, 1);
            int x = read_vector_component(bits, s->mpeg_f_code[direction][0], predicted[i][0]);
            int y = read_vector_component(bits, s->mpeg_f_code[direction][1], predicted[i][1] >> halves_rows);
            s->mv[direction][i][0] = predicted[i][0] = x;
            s->mv[direction][i][1] = y, predicted[i][1] = y * (1 << halves_rows);
            if (count == 1)
                predicted[1][0] = x, predicted[1][1] = y;
        }
    }
}

/** The values of frame_motion_type. In a field picture, the second means two halves of 16x8. */
enum { FIELD_BASED = 1, FRAME_BASED = 2 };

/** Returns the flags that the motion adds to the macroblock's type. */
INLINE int read_motion(MPVContext *s, Bits *bits, int type, int motion_type) {
    int is_frame = s->picture_structure == PICT_FRAME;
    s->mv_dir = MB_TYPE_MV_2_MV_DIR(type);
    if (type & MB_TYPE_ZERO_MV) {
        store(s->last_mv[0], (v128_t){0}), store64(s->mv[0][0], (v128_t){0});
        s->mv_type = is_frame ? MV_TYPE_16X16 : MV_TYPE_FIELD;
        if (!is_frame)
            s->field_select[0][0] = s->picture_structure - 1;
        return is_frame ? 0 : MB_TYPE_INTERLACED;
    }
    if (is_frame && motion_type == FRAME_BASED) {
        s->mv_type = MV_TYPE_16X16;
        read_vectors(s, bits, 1, 0, 0);
        return MB_TYPE_16x16;
    }
    int count = is_frame || motion_type == FRAME_BASED ? 2 : 1;
    s->mv_type = motion_type == FIELD_BASED ? MV_TYPE_FIELD : MV_TYPE_16X8;
    read_vectors(s, bits, count, 1, is_frame);
    return MB_TYPE_INTERLACED | (count == 2 ? MB_TYPE_16x8 : MB_TYPE_16x16);
}

/** Negative for an invalid code. */
INLINE int read_type(const MPVContext *s, Bits *bits) {
    if (s->pict_type != AV_PICTURE_TYPE_I)
        return take_symbol(bits, s->pict_type == AV_PICTURE_TYPE_P ? ff_mb_ptype_vlc : ff_mb_btype_vlc,
                           MB_PTYPE_VLC_BITS);
    return take_bits(bits, 1) ? MB_TYPE_INTRA : take_bits(bits, 1) ? MB_TYPE_INTRA | MB_TYPE_QUANT : -1;
}

int mpeg2_parse_macroblock(MPVContext *s, GetBitContext *reader, int last_dc[3], int16_t blocks[][64]) {
    Bits bits = bits_of(reader);
    refill(&bits);
    int type = read_type(s, &bits), motion_type = FRAME_BASED;
    if (type < 0 || (s->concealment_motion_vectors && IS_INTRA(type)) || (s->full_pel[0] | s->full_pel[1]))
        return 0;
    if (s->picture_structure != PICT_FRAME || !s->frame_pred_frame_dct) {
        if (!(type & (MB_TYPE_INTRA | MB_TYPE_ZERO_MV)))
            motion_type = take_bits(&bits, 2);
        if (motion_type != FIELD_BASED && motion_type != FRAME_BASED)
            return 0;
        if (s->picture_structure == PICT_FRAME && type & (MB_TYPE_INTRA | MB_TYPE_CBP))
            s->interlaced_dct = take_bits(&bits, 1);
    }
    if (IS_QUANT(type)) {
        int code = take_bits(&bits, 5);
        s->qscale = s->q_scale_type ? ff_mpeg2_non_linear_qscale[code] : 2 * code;
    }

    s->mb_intra = !!IS_INTRA(type);
    if (IS_INTRA(type)) {
        store(s->last_mv[0], (v128_t){0}), store(s->last_mv[1], (v128_t){0});
        bits.index = read_intra_blocks(s, bits.buffer, bits.index, last_dc, blocks);
    } else {
        type |= read_motion(s, &bits, type, motion_type);
        last_dc[0] = last_dc[1] = last_dc[2] = 128 << s->intra_dc_precision;
        uint32_t pattern = 0;
        if (HAS_CBP(type)) {
            refill(&bits);
            int first_six = take_symbol(&bits, ff_mb_pat_vlc, MB_PAT_VLC_BITS), others = block_count(s) - 6;
            pattern = (uint32_t)first_six << 26 | take_bits(&bits, others) << (26 - others);
            if (first_six < 0 || !pattern)
                return 0;
            bits.index = read_inter_blocks(s, bits.buffer, bits.index, pattern, blocks);
        }
        mark_coded_blocks(s->block_last_index, pattern);
    }
    if (!bits.index)
        return 0;
    s->cur_pic.mb_type[s->mb_y * s->mb_stride + s->mb_x] = type;
    reader->index = bits.index;
    return 1;
}
