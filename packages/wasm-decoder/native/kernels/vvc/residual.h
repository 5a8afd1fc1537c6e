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

/**
 * The state of dependent quantisation is kept times eight, so that it picks a byte of a word. These words give the next
 * state after an even and after an odd level.
 */
enum { AFTER_EVEN = 0 | 16 << 8 | 8 << 16 | 24 << 24, AFTER_ODD = 16 | 0 << 8 | 24 << 16 | 8 << 24 };

/** The hot loop counts contexts in bytes, to spare it the multiplications. */
#define CONTEXT(index) ((index) * sizeof(VVCCabacState))
INLINE VVCCabacState *context_at(VVCCabacState *first, unsigned offset) {
    return (VVCCabacState *)((uint8_t *)first + offset);
}

/** By a cell's `around`: what the neighbours add to the contexts of significance, and to those of the larger levels. */
static uint8_t from_neighbours[256][2];

__attribute__((constructor, minsize)) static void build_contexts(void) {
    for (int around = 0; around < 256; around++) {
        int sum = around % NEIGHBOUR;
        from_neighbours[around][0] = CONTEXT(FFMIN((sum + 1) / 2, 3));
        from_neighbours[around][1] = CONTEXT(av_clip(sum - around / NEIGHBOUR, 0, 4));
    }
}

/** The position of the last level along one side: first the prefixes of both sides come, and then their suffixes. */
INLINE int read_last_prefix(CABACContext *c, VVCCabacState *contexts, int log2_size, int log2_coded, int is_chroma) {
    static const uint8_t luma_offsets[7] = {0, 0, 0, 3, 6, 10, 15};
    int shift = is_chroma ? av_clip(log2_size - 2, 0, 2) : (log2_size + 1) >> 2, prefix = 0;
    contexts += is_chroma ? 20 : luma_offsets[log2_size];
    while (prefix < 2 * log2_coded - 1 && read_branching_bin(c, contexts + (prefix >> shift)))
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

/** A position of the block: its cell, and the parts of its two contexts that depend on the position alone. */
typedef struct {
    Cell *cell;
    uint8_t x, y, significance, greater;
} Position;

/** One group of at most sixteen levels. */
typedef struct {
    /** In scan order, after a spare one at which a walk down them ends. */
    Position positions[1 + GROUP];
    /** The levels that are not zero, as they are found. */
    struct Found {
        const Position *at;
        int level;
        unsigned state;
    } found[GROUP];
    Cell cells[(MARGIN + 32 + MARGIN) * ROW];
} Group;

INLINE void place_group(Group *group, u8x16 x, u8x16 y, int is_chroma) {
#define C CONTEXT
    static const u8x16 by_diagonal[2][2] = {
        {{C(8), C(8), C(4), C(4), C(4)}, {C(16), C(11), C(11), C(6), C(6), C(6), C(6), C(6), C(6), C(6), C(1)}},
        {{C(40), C(40), C(36), C(36), C(36), C(36), C(36), C(36), C(36), C(36), C(36)},
         {C(27), C(22), C(22), C(22), C(22), C(22), C(22), C(22), C(22), C(22), C(22)}}};
#undef C
    u8x16 diagonal = min8(x + y, K8(10));
    u8x16 significance = lookup(by_diagonal[is_chroma][0], diagonal),
          greater = lookup(by_diagonal[is_chroma][1], diagonal);
    i32x4 origin = splat32((uintptr_t)(group->cells + MARGIN * ROW + MARGIN));
    FOR_UNROLLED (int half = 0; half < 2; half++) {
        i16x8 places = half ? zip8_high(x, y) : zip8_low(x, y);
        i16x8 contexts = half ? zip8_high(significance, greater) : zip8_low(significance, greater);
        FOR_UNROLLED (int quarter = 0; quarter < 2; quarter++) {
            i32x4 cells =
                origin + dot(quarter ? widen_high(places) : widen_low(places), KPAIR(sizeof(Cell), ROW * sizeof(Cell)));
            i32x4 rest = quarter ? zip16_high(places, contexts) : zip16_low(places, contexts);
            Position *to = group->positions + 1 + 8 * half + 4 * quarter;
            store(to, zip32_low(cells, rest)), store(to + 2, zip32_high(cells, rest));
        }
    }
}

/** What carries over from one group to the next. */
typedef struct {
    VVCCabacState *contexts;
    /** How many more bins may have a context. */
    int budget;
    /** Without dependent quantisation `after_odd` is zero, and so the state stays zero. */
    unsigned state, after_odd;
    int is_chroma;
} Progress;

INLINE void advance_state(Progress *p, int level) {
    p->state = (level & 1 ? p->after_odd : AFTER_EVEN) >> p->state & 24;
}

/** Reads what the first pass says of a level that is not zero, which is up to 5, and tells the neighbours. */
INLINE int read_small_level(CABACContext *c, Progress *p, Cell *cell, VVCCabacState *contexts) {
    int level = 1;
    p->budget--;
    if (read_branching_bin(c, contexts + ABS_LEVEL_GTX_FLAG)) {
        level = 2 + read_adaptive_bin(c, contexts + PAR_LEVEL_FLAG);
        level += 2 * read_adaptive_bin(c, contexts + ABS_LEVEL_GTX_FLAG + 32);
        p->budget -= 2;
    }
    Cell *corner = (Cell *)opaque(cell - MARGIN * ROW - MARGIN);
    corner[2 * ROW + 2].level = level;
    FOR_UNROLLED (int i = 0; i < 5; i++)
        corner[(int[]){2, ROW + 1, ROW + 2, 2 * ROW, 2 * ROW + 1}[i]].around += NEIGHBOUR + level;
    return level;
}

/**
 * Reads the sizes of the levels from `index` down, and gives the end of those found. If the group `is_last`, the first
 * that is read is not zero. If it `is_flagged`, at least one is not.
 */
INLINE struct Found *read_levels(CABACContext *c, Progress *p, Group *group, int index, int is_last, int is_flagged) {
    struct Found *end = group->found;
    const Position *at = group->positions + 1 + index, *certain = is_flagged ? group->positions + 1 : NULL;
    unsigned by_state = (p->is_chroma ? CONTEXT(8) : CONTEXT(12)) * 0x02010000;
    // A block's budget is at least seven bins, so it covers the last level.
    if (is_last) {
        int level = read_small_level(c, p, at->cell, p->contexts + 21 * p->is_chroma);
        *end++ = (struct Found){at--, level, p->state};
        advance_state(p, level);
    }
    NO_UNROLL
    for (; at > group->positions && p->budget >= 4; at--) {
        at = opaque(at);
        const uint8_t *parts = from_neighbours[at->cell->around];
        if (at != certain) {
            p->budget--;
            if (!read_branching_bin(c, context_at(p->contexts + SIG_COEFF_FLAG,
                                                  at->significance + parts[0] + (by_state >> p->state & 255)))) {
                advance_state(p, 0);
                continue;
            }
        }
        int level = read_small_level(c, p, at->cell, context_at(p->contexts, at->greater + parts[1]));
        *end++ = (struct Found){at, level, p->state}, certain = NULL;
        advance_state(p, level);
    }
    NO_UNROLL
    for (struct Found *found = group->found; found < end; found++) {
        if (found->level >= 4) {
            found->level += 2 * read_remainder(c, rice_parameter(found->at->cell, 4));
            found->at->cell->level = FFMIN(found->level, LARGE_LEVEL);
        }
    }
    // Once the budget is spent, whole levels come in bins of even probability, with one code set aside for zero.
    NO_UNROLL
    for (; at > group->positions; at--) {
        int rice = rice_parameter(at->cell, 0), zero = (1 + p->state / 16) << rice, code = read_remainder(c, rice);
        int level = code == zero ? 0 : code + (code < zero);
        at->cell->level = FFMIN(level, LARGE_LEVEL);
        if (level)
            *end++ = (struct Found){at, level, p->state};
        advance_state(p, level);
    }
    return end;
}

/** Reads the signs of the levels found, and appends those to the list. */
INLINE Listed *list_levels(CABACContext *c, Listed *list, const Group *group, const struct Found *end, int is_dependent,
                           int may_hide_sign) {
    int count = end - group->found, hides_sign = may_hide_sign && group->found[0].at - end[-1].at > 3;
    unsigned signs = read_even_bins(c, count - hides_sign) << hides_sign;
    NO_UNROLL
    for (int i = 0; hides_sign && i < count; i++)
        signs ^= group->found[i].level & 1;
    NO_UNROLL
    for (const struct Found *found = group->found; count--; found++) {
        int level = (found->level << is_dependent) - found->state / 16, negative = -(signs >> count & 1);
        *list++ = listed((level ^ negative) - negative, found->at->x, found->at->y);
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

    Progress p = {lc->ep->cabac_state, (7 << (log2_width + log2_height)) >> 2, 0, is_dependent ? AFTER_ODD : 0,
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
            if (!read_branching_bin(&c, p.contexts + SB_CODED_FLAG + 2 * is_chroma + has_neighbour))
                continue;
        }
        coded_groups |= 1ull << (8 * y + x);
        place_group(&group, (u8x16)load(xs) + splat8(x << group_x_bits), (u8x16)load(ys) + splat8(y << group_y_bits),
                    is_chroma);
        const struct Found *end = read_levels(
            &c, &p, &group, is_last ? last_index : (1 << (group_x_bits + group_y_bits)) - 1, is_last, is_flagged);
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
