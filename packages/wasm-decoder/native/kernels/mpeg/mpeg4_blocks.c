// Reads the coefficients of MPEG-4 part 2, with their three kinds of escape.
#include "mpeg4_blocks.h"

#include "libavcodec/h263data.h"
#include "libavcodec/mpeg4videodata.h"
#include "libavutil/thread.h"

#include "coefficients.h"
#include "run_levels.h"

static RunLevelTable inter_codes, intra_codes;

static void fill_tables(void) {
    fill_run_levels(inter_codes, ff_h263_rl_inter.rl_vlc[0]);
    fill_run_levels(intra_codes, ff_mpeg4_rl_intra.rl_vlc[0]);
}

void mpeg4_fill_tables(void) {
    static AVOnce once = AV_ONCE_INIT;
    ff_thread_once(&once, fill_tables);
}

/** A magnitude m stands for m * step + offset. */
typedef struct {
    int step, offset;
} Quantiser;

INLINE int dequantise(Quantiser q, int magnitude, int sign) { return sign * (magnitude * q.step + q.offset); }

/** `advance` is 0 for damage. */
typedef struct {
    int advance, value, is_last;
} Coefficient;

/** An escape is followed by 0 for a larger level, by 10 for a longer run, or by 11 for fields of fixed length. */
INLINE Coefficient read_rare_coefficient(Bits *bits, const RLTable *table, Quantiser q) {
    refill(bits);
    RL_VLC_ELEM code = take_long_run_level(bits, table->rl_vlc[0]);
    int is_escape = !code.level, adds_run = is_escape && take_bits(bits, 1);
    if (adds_run && take_bits(bits, 1)) {
        int is_last = take_bits(bits, 1), advance = take_bits(bits, 6) + 1, markers = take_bits(bits, 1);
        int level = take_signed_bits(bits, 12);
        markers &= take_bits(bits, 1);
        return (Coefficient){advance * markers, av_clip_intp2(dequantise(q, FFABS(level), level > 0 ? 1 : -1), 11),
                             is_last};
    }
    if (is_escape)
        code = take_long_run_level(bits, table->rl_vlc[0]);
    if (!code.len8 || !code.level)
        return (Coefficient){0};
    int is_last = code.run > FFMPEG_LAST_RUN, advance = code.run - is_last * FFMPEG_LAST_RUN, magnitude = code.level;
    if (adds_run)
        advance += table->max_run[is_last][magnitude] + 1;
    else if (is_escape)
        magnitude += table->max_level[is_last][advance - 1];
    return (Coefficient){advance, dequantise(q, magnitude, take_sign(bits)), is_last};
}

/** Returns the position of the last coefficient, or -1 for damage. */
INLINE int read_block(Bits *bits, int16_t *block, const uint8_t *scan, int position, Quantiser q, int is_intra) {
    const RunLevel *codes = opaque(is_intra ? intra_codes : inter_codes), *code;
    for (;;) {
        refill(bits);
        FOR_UNROLLED (int i = 0; i < CODES_PER_WINDOW; i++) {
            code = take_run_level(bits, codes);
            if ((position += code->advance) > 62)
                goto past_the_block;
            block[scan[position]] = dequantise(q, code->magnitude, code->sign);
        }
        continue;

    past_the_block:
        if ((unsigned)(position - ENDS_BLOCK) < 64) {
            block[scan[position - ENDS_BLOCK]] = dequantise(q, code->magnitude, code->sign);
            return position - ENDS_BLOCK;
        }
        if (code->length)
            return -1;
        Coefficient rare = read_rare_coefficient(bits, is_intra ? &ff_mpeg4_rl_intra : &ff_h263_rl_inter, q);
        if ((position += rare.advance - NOT_IN_TABLE) > 62 + rare.is_last || !rare.advance)
            return -1;
        block[scan[position]] = rare.value;
        if (rare.is_last)
            return position;
    }
}

int mpeg4_read_inter_blocks(H263DecContext *h, uint32_t pattern, int uses_matrices) {
    Bits bits = bits_of(&h->gb);
    Quantiser q = uses_matrices ? (Quantiser){1, 0} : (Quantiser){2 * h->c.qscale, (h->c.qscale - 1) | 1};
    store(h->c.block_last_index, K32(-1)), store64(h->c.block_last_index + 4, K32(-1));
    while (pattern) {
        int n = take_first_block(&pattern);
        if ((h->c.block_last_index[n] = read_block(&bits, h->block[n], h->c.intra_scantable.permutated, -1, q, 0)) < 0)
            return 0;
    }
    h->gb.index = bits.index;
    return 1;
}

int mpeg4_read_intra_levels(GetBitContext *reader, int16_t *block, const uint8_t *scan) {
    Bits bits = bits_of(reader);
    int position = read_block(&bits, block, scan, 0, (Quantiser){1, 0}, 1);
    reader->index = bits.index;
    return position;
}
