// Reads and dequantises the coefficients of a block (sections 6.4.21 to 6.4.26 of VP9's specification). The boolean
// decoder stays in registers for a whole plane, and the flags of neighbouring transform blocks are bit masks.
#include "bools.h"

#include "libavcodec/vp9data.h"
#include "libavcodec/vp9dec.h"

#include "kernels.h"

enum { CONTEXTS = 6 };

/** The band of each of the first positions in scan order, for 4x4 blocks and for larger ones. All later ones are in
 * band 5. */
static const uint8_t BANDS[2][22] = {{0, 1, 1, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 5, 5, 5, 5},
                                     {0, 1, 1, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 5}};

/** What all the transform blocks of a plane share. The first three have an entry for each context of each band. */
typedef struct {
    const uint8_t (*probabilities)[11];
    unsigned (*token_counts)[3], (*end_counts)[2];
    const int16_t *steps;
    const uint8_t *bands;
    int size, depth;
} Plane;

/** A token from 5 up stands for a range, and the bits of the offset within it follow. */
INLINE int read_large_value(VPXRangeCoder *c, const uint8_t *tree, int depth, uint8_t *energy) {
    // The probabilities of the bits of each of the six categories, and a zero after each.
    static const uint8_t bits[] = {159, 0,   165, 145, 0,   173, 148, 140, 0,   176, 155, 140, 135,
                                   0,   180, 157, 141, 134, 130, 0,   255, 255, 255, 255, 254, 254,
                                   254, 252, 249, 243, 230, 196, 177, 153, 140, 133, 130, 129, 0};
    int category, offset = 0;
    if (!read_branching_bool(c, tree[6])) {
        category = read_bool(c, tree[7]), *energy = 4;
    } else {
        int is_larger = read_bool(c, tree[8]);
        category = 2 + 2 * is_larger + read_bool(c, tree[9 + is_larger]), *energy = 5;
    }
    NO_UNROLL
    for (const uint8_t *bit = bits + category * (category + 3) / 2 + (category == 5 ? 12 - depth : 0); *bit; bit++)
        offset = 2 * offset + read_bool(c, *bit);
    return 3 + (2 << category) + offset;
}

/** Reads the tokens of a transform block that has at least one, and gives their number. */
INLINE int read_tokens(VPXRangeCoder *c, const Plane *plane, int16_t *block, int context, const int16_t *scan,
                       const int16_t (*neighbours)[2], int is_deep) {
    // A token's context is the mean size of two earlier ones.
    uint8_t energies[32 * 32];
    int count = 16 << 2 * plane->size, step = plane->steps[0], halves = plane->size == TX_32X32;
    for (int i = 0;;) {
        const uint8_t *tree = plane->probabilities[context];
        int at = scan[i], is_coded = read_branching_bool(c, tree[1]);
        if (!is_coded) {
            plane->token_counts[context][0]++, energies[at] = 0;
        } else {
            unsigned value = 1;
            if (!read_branching_bool(c, tree[2])) {
                plane->token_counts[context][1]++, energies[at] = 1;
            } else {
                plane->token_counts[context][2]++;
                if (read_branching_bool(c, tree[3]))
                    value = read_large_value(c, tree, plane->depth, energies + at);
                else if (read_branching_bool(c, tree[4]))
                    value = 3 + read_bool(c, tree[5]), energies[at] = 3;
                else
                    value = energies[at] = 2;
            }
            unsigned negative = -read_bool(c, 128), coefficient = ((value * step >> halves) ^ negative) - negative;
            if (is_deep)
                ((int32_t *)block)[at] = coefficient;
            else
                block[at] = coefficient;
        }
        if (i + 1 == count)
            return count;
        context = (energies[neighbours[i][0]] + energies[neighbours[i][1]] + 1) >> 1;
        i++, step = plane->steps[1];
        context += CONTEXTS * plane->bands[FFMIN(i, 21)];
        // The block cannot end just after a zero.
        if (is_coded) {
            if (!read_branching_bool(c, plane->probabilities[context][0])) {
                plane->end_counts[context][0]++;
                return i;
            }
            plane->end_counts[context][1]++;
        }
    }
}

/** FFmpeg has a byte for each four samples along a superblock's side, which says if the block there has coefficients.
 */
INLINE unsigned load_flags(const uint8_t *flags, int is_halved) {
    return wasm_i8x16_bitmask((i8x16)(is_halved ? load64(flags) : load(flags)) > 0);
}

INLINE void store_flags(uint8_t *flags, unsigned mask, int is_halved) {
    u8x16 bytes = lookup(splat16(mask), CONSTANT(u8x16, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1));
    bytes = min8(bytes & CONSTANT(u8x16, 1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128), K8(1));
    is_halved ? store64(flags, bytes) : store(flags, bytes);
}

INLINE int read_planes(VP9TileData *td, int is_deep) {
    const VP9Context *s = td->s;
    const VP9Block *b = td->b;
    VPXRangeCoder c = *td->c;
    int has_any = 0, columns = 2 * FFMIN(s->cols - td->col, ff_vp9_bwh_tab[1][b->bs][0]),
        rows = 2 * FFMIN(s->rows - td->row, ff_vp9_bwh_tab[1][b->bs][1]);
    NO_UNROLL
    for (int index = 0; index < 3; index++) {
        int is_chroma = index > 0, x_shift = is_chroma & s->ss_h, y_shift = is_chroma & s->ss_v,
            size = is_chroma ? b->uvtx : b->tx;
        Plane plane = {(const void *)s->prob.coef[size][is_chroma][!b->intra],
                       (void *)td->counts.coef[size][is_chroma][!b->intra],
                       (void *)td->counts.eob[size][is_chroma][!b->intra],
                       s->s.h.segmentation.feat[b->seg_id].qmul[is_chroma],
                       BANDS[size > TX_4X4],
                       size,
                       s->s.h.bpp};
        uint8_t *above_flags =
            (is_chroma ? s->above_uv_nnz_ctx[index - 1] : s->above_y_nnz_ctx) + (2 * (td->col & ~7) >> x_shift);
        uint8_t *left_flags = is_chroma ? td->left_uv_nnz_ctx[index - 1] : td->left_y_nnz_ctx;
        int16_t *blocks = is_chroma ? td->uvblock[index - 1] : td->block;
        uint8_t *ends = is_chroma ? td->uveob[index - 1] : td->eob;
        // These masks have a bit for each four samples. The flags beyond the picture's edges stay clear.
        unsigned above = load_flags(above_flags, x_shift), left = load_flags(left_flags, y_shift),
                 span = (1 << (1 << size)) - 1;
        int x = 2 * td->col7 >> x_shift, y = 2 * td->row7 >> y_shift, n = 0;
        unsigned all_columns = ((1 << (columns >> x_shift)) - 1) << x, all_rows = ((1 << (rows >> y_shift)) - 1) << y;
        for (unsigned row = span << y; row & all_rows; row <<= 1 << size) {
            for (unsigned column = span << x; column & all_columns; column <<= 1 << size, n += 1 << 2 * size) {
                int context = !!(above & column) + !!(left & row), count = 0;
                above &= ~column, left &= ~row;
                if (read_branching_bool(&c, plane.probabilities[context][0])) {
                    int type = is_chroma ? DCT_DCT : ff_vp9_intra_txfm_type[b->mode[b->bs > BS_8x8 ? n : 0]],
                        table = size + 4 * (s->s.h.lossless && !is_chroma);
                    plane.end_counts[context][1]++;
                    count = read_tokens(&c, &plane, blocks + (16 * n << is_deep), context, ff_vp9_scans[table][type],
                                        ff_vp9_scans_nb[table][type], is_deep);
                    above |= column & all_columns, left |= row & all_rows, has_any = 1;
                } else {
                    plane.end_counts[context][0]++;
                }
                ends[n] = count;
                if (size > TX_8X8)
                    ends[n + 1] = count >> 8;
            }
        }
        store_flags(above_flags, above, x_shift), store_flags(left_flags, left, y_shift);
    }
    *td->c = c;
    return has_any;
}

int vp9_read_coefficients(VP9TileData *td) {
    return td->s->bytesperpixel > 1 ? read_planes(td, 1) : read_planes(td, 0);
}
