// Reads the vectors of MPEG-4 part 2, and its coefficients in their usual codes rather than the reversible ones.
#pragma once

#include "bits.h"

#include "libavcodec/h263dec.h"

INLINE int mpeg4_read_vector_component(H263DecContext *h, int predicted, int f_code) {
    Bits bits = bits_of(&h->gb);
    refill(&bits);
    int code = take_symbol(&bits, ff_h263_mv_vlc, H263_MV_VLC_BITS);
    int component = take_vector_component(&bits, code, f_code - 1, f_code + 5, predicted);
    h->gb.index = bits.index;
    return component;
}

/** Needs FFmpeg's own tables, which it fills when it opens a decoder. */
void mpeg4_fill_tables(void);

/**
 * Reads the blocks of `pattern`, whose top bit stands for the first, into `h->block`, which must be clear. They are
 * dequantised unless `uses_matrices`. Returns 0 for damage, with the reader where it was.
 */
int mpeg4_read_inter_blocks(H263DecContext *h, uint32_t pattern, int uses_matrices);

/** Reads the levels of an intra block that follow its DC. Returns the position of the last, or -1 for damage. */
int mpeg4_read_intra_levels(GetBitContext *reader, int16_t *block, const uint8_t *scan);

// These are in mpeg4_parser.c, and take an Mpeg4DecContext.

/** FFmpeg's reader of one block. */
int mpeg4_read_block_in_c(H263DecContext *h, int n, int is_coded, int is_intra, int has_dc_code, int is_reversible);

/** Each has the effect of FFmpeg's reader, on all six blocks and on one. `cbp` has 32 for the first block. */
int mpeg4_parse_inter_blocks(H263DecContext *h, int cbp);
int mpeg4_parse_intra_block(H263DecContext *h, int n, int is_coded, int has_dc_code);
