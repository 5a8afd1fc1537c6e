// Reads the levels of a transformed block into a list (H.266 7.3.11.11). This is part of parser.c, where FFmpeg's
// numbers of the contexts are in scope.
#pragma once

#include "coefficients.h"

/**
 * A bin's context depends on the five levels to the right of and below its own. Most levels are zero, so each one that
 * is not adds itself to the five positions that it is a neighbour of, and a context then takes one load.
 */
typedef struct {
    /** The sum of the neighbours' levels as the first pass left them, plus NEIGHBOUR for each that is not zero. */
    uint8_t around;
    /** The whole level, or LARGE_LEVEL if that is less: the Rice parameter cannot tell larger ones apart. */
    uint8_t level;
} Cell;

enum { NEIGHBOUR = 32, LARGE_LEVEL = 63, MARGIN = 2, ROW = 40, GROUP = 16 };

/** The next state of dependent quantisation: two bits for each state and parity. */
enum { TRANSITIONS = 0 | 2 << 2 | 2 << 4 | 0 << 6 | 1 << 8 | 3 << 10 | 3 << 12 | 1 << 14 };

INLINE unsigned next_state(unsigned transitions, unsigned state, int level) {
    return transitions >> (4 * state + 2 * (level & 1)) & 3;
}

/** The position of the last level along one side: first the prefixes of both sides come, and then their suffixes. */
INLINE int read_last_prefix(CABACContext *c, VVCCabacState *contexts, int log2_size, int log2_coded, int is_chroma) {
    static const uint8_t luma_offsets[7] = {0, 0, 0, 3, 6, 10, 15};
    int shift = is_chroma ? av_clip(log2_size - 2, 0, 2) : (log2_size + 1) >> 2, prefix = 0;
    contexts += is_chroma ? 20 : luma_offsets[log2_size];
    while (prefix < 2 * log2_coded - 1 && read_adaptive_bin(c, contexts + (prefix >> shift)))
        prefix++;
    return prefix;
}

INLINE int read_last_suffix(CABACContext *c, int prefix) {
    int bits = (prefix >> 1) - 1;
    return prefix > 3 ? ((2 + (prefix & 1)) << bits) + (int)read_even_bins(c, bits) : prefix;
}

/** Where (x, y) comes in a diagonal scan that holds it. */
INLINE int scan_index(const uint8_t *xs, const uint8_t *ys, int x, int y) {
    for (int first = 0;; first += 16) {
        int found = wasm_i8x16_bitmask(((u8x16)load(xs + first) == splat8(x)) & ((u8x16)load(ys + first) == splat8(y)));
        if (found)
            return first + __builtin_ctz(found);
    }
}

INLINE int rice_parameter(const Cell *cell, int base_level) {
    int sum =
        cell[1].level + cell[2].level + cell[ROW].level + cell[ROW + 1].level + cell[2 * ROW].level - 5 * base_level;
    return (sum >= 7) + (sum >= 14) + (sum >= 28);
}

/** A Rice code that escapes to an Exp-Golomb code of limited length (H.266 9.3.3.11). */
INLINE int read_remainder(CABACContext *c, int rice) {
    enum { RICE_PREFIX = 6, LONGEST_PREFIX = RICE_PREFIX + 11, LONGEST_SUFFIX = 15 };
    int prefix = 0;
    while (prefix < LONGEST_PREFIX && read_even_bin(c, 1))
        prefix++;
    int excess = prefix - RICE_PREFIX, bits = excess < 0                 ? rice
                                              : prefix == LONGEST_PREFIX ? LONGEST_SUFFIX
                                                                         : excess + rice + 1;
    int base = excess < 0 ? prefix : (2 << excess) + RICE_PREFIX - 2;
    return (base << rice) + (bits ? (int)read_even_bins(c, bits) : 0);
}

/** One group of at most sixteen levels. Each array is in scan order. */
typedef struct {
    /** Where the position's cell is, in bytes, and the parts of its two contexts that depend on the position alone. */
    _Alignas(16) uint16_t cell[GROUP];
    _Alignas(16) uint8_t significance[GROUP], greater[GROUP], x[GROUP], y[GROUP];
    /** The levels that are not zero, as they are found, each with its place in the scan and its quantiser state. */
    struct Found {
        int level;
        uint16_t index, state;
    } found[GROUP];
    Cell cells[(MARGIN + 32 + MARGIN) * ROW];
} Group;

INLINE Cell *cell_at(Group *group, int index) {
    return (Cell *)((uint8_t *)group->cells + group->cell[index]) + MARGIN * ROW + MARGIN;
}

INLINE void place_group(Group *group, u8x16 x, u8x16 y, int is_chroma) {
    i8x16 diagonal = x + y;
    store(group->x, x), store(group->y, y);
    store(group->cell, widen_low(y) * K16(ROW * sizeof(Cell)) + widen_low(x + x));
    store(group->cell + 8, widen_high(y) * K16(ROW * sizeof(Cell)) + widen_high(x + x));
    u8x16 near = min8(diagonal, K8(10));
    store(group->significance, lookup(is_chroma ? CONSTANT(u8x16, 40, 40, 36, 36, 36, 36, 36, 36, 36, 36, 36)
                                                : CONSTANT(u8x16, 8, 8, 4, 4, 4),
                                      near));
    store(group->greater, lookup(is_chroma ? CONSTANT(u8x16, 27, 22, 22, 22, 22, 22, 22, 22, 22, 22, 22)
                                           : CONSTANT(u8x16, 16, 11, 11, 6, 6, 6, 6, 6, 6, 6, 1),
                                 near));
}

/** What carries over from one group to the next. */
typedef struct {
    VVCCabacState *contexts;
    /** How many more bins may have a context. */
    int budget;
    /** Without dependent quantisation, `transitions` is zero and so the state stays zero. */
    unsigned state, transitions;
    int is_chroma;
} Progress;

/**
 * Reads the sizes of the levels from `index` down, and gives the end of those found. The level at `certain` is known
 * not to be zero, unless one was found before it.
 */
INLINE struct Found *read_levels(CABACContext *c, Progress *p, Group *group, int index, int certain, int is_last) {
    struct Found *end = group->found;
    int state_step = p->is_chroma ? 8 : 12, has_large = 0;
    for (; index >= 0 && p->budget >= 4; index--) {
        Cell *cell = cell_at(group, index);
        unsigned around = cell->around, sum = around % NEIGHBOUR;
        if (index != certain) {
            int context =
                group->significance[index] + FFMIN((sum + 1) >> 1, 3) + (0x2100 >> 4 * p->state & 3) * state_step;
            p->budget--;
            if (!read_adaptive_bin(c, p->contexts + SIG_COEFF_FLAG + context)) {
                p->state = next_state(p->transitions, p->state, 0);
                continue;
            }
        }
        VVCCabacState *contexts =
            p->contexts + (is_last ? 21 * p->is_chroma : group->greater[index] + FFMIN(sum - around / NEIGHBOUR, 4));
        int level = 1;
        certain = -1, is_last = 0, p->budget--;
        if (read_adaptive_bin(c, contexts + ABS_LEVEL_GTX_FLAG)) {
            level = 2 + read_adaptive_bin(c, contexts + PAR_LEVEL_FLAG);
            level += 2 * read_adaptive_bin(c, contexts + ABS_LEVEL_GTX_FLAG + 32);
            p->budget -= 2, has_large |= level;
        }
        Cell *corner = (Cell *)opaque(cell - MARGIN * ROW - MARGIN);
        corner[2 * ROW + 2].level = level;
        corner[2].around += NEIGHBOUR + level, corner[ROW + 1].around += NEIGHBOUR + level,
            corner[ROW + 2].around += NEIGHBOUR + level;
        corner[2 * ROW].around += NEIGHBOUR + level, corner[2 * ROW + 1].around += NEIGHBOUR + level;
        *end++ = (struct Found){level, index, p->state};
        p->state = next_state(p->transitions, p->state, level);
    }
    for (struct Found *found = group->found; has_large & 4 && found < end; found++) {
        if (found->level >= 4) {
            Cell *cell = cell_at(group, found->index);
            found->level += 2 * read_remainder(c, rice_parameter(cell, 4));
            cell->level = FFMIN(found->level, LARGE_LEVEL);
        }
    }
    // Once the budget is spent, whole levels come in bins of even probability, with one code set aside for zero.
    for (; index >= 0; index--) {
        Cell *cell = cell_at(group, index);
        int rice = rice_parameter(cell, 0), zero = (1 + p->state / 2) << rice, code = read_remainder(c, rice);
        int level = code == zero ? 0 : code + (code < zero);
        cell->level = FFMIN(level, LARGE_LEVEL);
        if (level)
            *end++ = (struct Found){level, index, p->state};
        p->state = next_state(p->transitions, p->state, level);
    }
    return end;
}

/** Reads the signs of the levels found, and appends those to the list. */
INLINE Listed *list_levels(CABACContext *c, Listed *list, const Group *group, const struct Found *end, int is_dependent,
                           int may_hide_sign) {
    int count = end - group->found, hides_sign = may_hide_sign && group->found[0].index - end[-1].index > 3;
    unsigned signs = read_even_bins(c, count - hides_sign) << hides_sign;
    if (hides_sign)
        for (int i = 0; i < count; i++)
            signs ^= group->found[i].level & 1;
    NO_UNROLL
    for (const struct Found *found = group->found; count--; found++) {
        int level = (found->level << is_dependent) - found->state / 2, negative = -(signs >> count & 1);
        *list++ = listed((level ^ negative) - negative, group->x[found->index], group->y[found->index]);
    }
    return list;
}

/** Tells the coding unit which of its optional transforms the position of the last level still allows. */
INLINE void note_last_position(VVCLocalContext *lc, const TransformBlock *block, int group, int index) {
    int log2_width = block->log2_tb_width, log2_height = block->log2_tb_height,
        is_wide = log2_width >= 2 && log2_height >= 2;
    lc->parse.lfnst_dc_only &= !(is_wide & !group & (index > 0));
    lc->parse.lfnst_zero_out_sig_coeff_flag &=
        !(is_wide & ((group > 0) | ((index > 7) & (log2_width == log2_height) & (log2_width <= 3))));
    lc->parse.mts_dc_only &= !(!block->c_idx & (group + index > 0));
}

/** Gives the end of the list. */
INLINE Listed *read_residual(VVCLocalContext *lc, TransformBlock *block) {
    const H266RawSliceHeader *slice = lc->sc->sh.r;
    CABACContext c = lc->ep->cc;
    int is_chroma = block->c_idx > 0, is_dependent = slice->sh_dep_quant_used_flag;

    // Only the low frequencies of large blocks are coded.
    int log2_width = FFMIN(block->log2_tb_width, 5), log2_height = FFMIN(block->log2_tb_height, 5);
    if (lc->cu->sbt_flag && !is_chroma && lc->fc->ps.sps->r->sps_mts_enabled_flag &&
        FFMAX(block->tb_width, block->tb_height) == 32)
        log2_width = FFMIN(log2_width, 4), log2_height = FFMIN(log2_height, 4);
    int group_x_bits = FFMIN(log2_width, log2_height) < 2 ? 1 : 2, group_y_bits = group_x_bits;
    if (group_x_bits == 1 && log2_width + log2_height > 3)
        group_x_bits = log2_width < 2 ? log2_width : 4 - log2_height, group_y_bits = 4 - group_x_bits;
    const uint8_t *group_xs = ff_vvc_diag_scan_x[log2_width - group_x_bits][log2_height - group_y_bits];
    const uint8_t *group_ys = ff_vvc_diag_scan_y[log2_width - group_x_bits][log2_height - group_y_bits];
    const uint8_t *xs = ff_vvc_diag_scan_x[group_x_bits][group_y_bits],
                  *ys = ff_vvc_diag_scan_y[group_x_bits][group_y_bits];

    Progress p = {lc->ep->cabac_state, (7 << (log2_width + log2_height)) >> 2, 0, is_dependent ? TRANSITIONS : 0,
                  is_chroma};
    int last_x =
        read_last_prefix(&c, p.contexts + LAST_SIG_COEFF_X_PREFIX, block->log2_tb_width, log2_width, is_chroma);
    int last_y =
        read_last_prefix(&c, p.contexts + LAST_SIG_COEFF_Y_PREFIX, block->log2_tb_height, log2_height, is_chroma);
    last_x = read_last_suffix(&c, last_x), last_y = read_last_suffix(&c, last_y);
    int last_group = scan_index(group_xs, group_ys, last_x >> group_x_bits, last_y >> group_y_bits);
    int last_index = scan_index(xs, ys, last_x & ((1 << group_x_bits) - 1), last_y & ((1 << group_y_bits) - 1));
    note_last_position(lc, block, last_group, last_index);

    // No level lies beyond the diagonal of the last group.
    Group group;
    int diagonals = group_xs[last_group] + group_ys[last_group] + 1;
    int columns = FFMIN(diagonals << group_x_bits, 1 << log2_width),
        rows = FFMIN(diagonals << group_y_bits, 1 << log2_height);
    NO_UNROLL
    for (int x = 0; x < columns + 2 * MARGIN; x += 8) {
        NO_UNROLL
        for (int y = MARGIN; y < rows + 2 * MARGIN; y += 2)
            store(group.cells + y * ROW + x, (v128_t){0}), store(group.cells + (y + 1) * ROW + x, (v128_t){0});
    }

    Listed *list = block->coeffs;
    uint64_t coded_groups = 0;
    for (int i = last_group; i >= 0; i--) {
        int x = group_xs[i], y = group_ys[i], is_last = i == last_group, is_flagged = !is_last && i > 0;
        // A row of this mask has eight groups, so those to the right and below are one and eight bits on.
        if (is_flagged) {
            int has_neighbour = (coded_groups >> (8 * y + x) & (x < 7 ? 0x102 : 0x100)) != 0;
            if (!read_adaptive_bin(&c, p.contexts + SB_CODED_FLAG + 2 * is_chroma + has_neighbour))
                continue;
        }
        coded_groups |= 1ull << (8 * y + x);
        place_group(&group, (u8x16)load(xs) + splat8(x << group_x_bits), (u8x16)load(ys) + splat8(y << group_y_bits),
                    is_chroma);
        const struct Found *end =
            read_levels(&c, &p, &group, is_last ? last_index : (1 << (group_x_bits + group_y_bits)) - 1,
                        is_last ? last_index : is_flagged - 1, is_last);
        if (end > group.found)
            list = list_levels(&c, list, &group, end, is_dependent, slice->sh_sign_data_hiding_used_flag);
    }
    if (!is_chroma && coded_groups & ~0x0f0f0f0full)
        lc->parse.mts_zero_out_sig_coeff_flag = 0;
    if (list < block->coeffs + block->tb_width * block->tb_height)
        *list++ = 0;
    lc->ep->cc = c;
    return list;
}
