// FFmpeg's MPEG-4 decoder, compiled with our readers of coefficients and of vectors. The linker then has no need of the
// library's copy.
#include "mpeg4_blocks.h"

#include "coefficients.h"

#define ff_h263_decode_motion mpeg4_read_vector_component

// FFmpeg's reader of a block is a static function, so a macro redirects the calls. The first word of the arguments
// tells a call from the definition. Every call is in a loop over the six blocks, which branches on each bit of the
// caller's `cbp`; here the first turn reads all the blocks of an inter macroblock, and the others fold away.
#define mpeg4_decode_block(context, ...) BLOCK_##context, __VA_ARGS__)
#define BLOCK_Mpeg4DecContext decode_block_in_c(Mpeg4DecContext
#define BLOCK_ctx read_block(&ctx->h, cbp, ctx

INLINE int read_block(H263DecContext *h, int cbp, void *context, int16_t *block, int n, int is_coded, int is_intra,
                      int has_dc_code, int is_reversible) {
    if (is_reversible)
        return mpeg4_read_block_in_c(h, n, is_coded, is_intra, has_dc_code, 1);
    return is_intra ? mpeg4_parse_intra_block(h, n, is_coded, has_dc_code) : n ? 0 : mpeg4_parse_inter_blocks(h, cbp);
}

// Our tables are made from those that FFmpeg fills, once, when it opens a decoder.
#include "libavutil/thread.h"
INLINE void once_then_ours(AVOnce *once, void (*fill)(void)) { ff_thread_once(once, fill), mpeg4_fill_tables(); }
#undef ff_thread_once
#define ff_thread_once once_then_ours

#include "libavcodec/mpeg4videodec.c"

__attribute__((noinline)) int mpeg4_read_block_in_c(H263DecContext *h, int n, int is_coded, int is_intra,
                                                    int has_dc_code, int is_reversible) {
    return decode_block_in_c(h263_to_mpeg4(h), h->block[n], n, is_coded, is_intra, has_dc_code, is_reversible);
}

int mpeg4_parse_inter_blocks(H263DecContext *h, int cbp) {
    if (mpeg4_read_inter_blocks(h, (uint32_t)cbp << 26, h263_to_mpeg4(h)->mpeg_quant))
        return 0;
    // FFmpeg reads damage again, and decides what to make of it.
    h->c.bdsp.clear_blocks(h->block[0]);
    int result = 0;
    for (int n = 0; n < 6 && result >= 0; n++)
        result = mpeg4_read_block_in_c(h, n, cbp & 32 >> n, 0, 0, 0);
    return result;
}

int mpeg4_parse_intra_block(H263DecContext *h, int n, int is_coded, int has_dc_code) {
    if (has_dc_code && !h->partitioned_frame) {
        int start = h->gb.index, from_above = 0, dc = mpeg4_decode_dc(h, n, &from_above);
        if (dc < 0)
            return dc;
        const uint8_t *scan = !h->c.ac_pred ? h->c.intra_scantable.permutated
                              : from_above  ? h->permutated_intra_h_scantable
                                            : h->permutated_intra_v_scantable;
        h->block[n][0] = dc;
        int last = is_coded ? mpeg4_read_intra_levels(&h->gb, h->block[n], scan) : 0;
        if (last >= 0) {
            ff_mpeg4_pred_ac(h, h->block[n], n, from_above);
            h->c.block_last_index[n] = h->c.ac_pred ? 63 : last;
            return 0;
        }
        h->gb.index = start;
        clear_coefficients(h->block[n], 64);
    }
    return mpeg4_read_block_in_c(h, n, is_coded, 1, has_dc_code, 0);
}
