// Lists the motion vectors that a block's own may be predicted from: those of its neighbours with the same references,
// and those that the motion field projects onto it, in order of how much area supports each. Sizes are in 4x4 blocks.
#include "av1/common/mvref_common.h"

#include "simd.h"

/** The vector of the first reference, and above it that of the second or 0. */
typedef uint64_t Motion;

typedef struct {
    const AV1_COMMON *cm;
    const MACROBLOCKD *xd;
    MV_REFERENCE_FRAME references[2];
    int_mv global[2];
    /** Whether a neighbour that uses global motion stands for this block's global vector rather than for its own. */
    bool is_warped[2];
    /** The entry after the last takes what a full list has no room for. */
    Motion motions[MAX_REF_MV_STACK_SIZE + 1];
    uint16_t weights[MAX_REF_MV_STACK_SIZE + 1];
    int count;
} Search;

/** What a scan has found, as bits. */
enum { MATCH = 1, NEW_VECTOR = 2 };

INLINE Motion motion_of(uint32_t first, uint32_t second) { return first | (uint64_t)second << 32; }

/** Gives the motion's place in the list. */
INLINE int add(Search *s, Motion motion, int weight) {
    int count = s->count, i = 0;
    s->motions[count] = motion, s->weights[count] = 0;
    while (s->motions[i] != motion)
        i++;
    s->weights[i] += weight;
    s->count = count + (i == count && count < MAX_REF_MV_STACK_SIZE);
    return i;
}

INLINE uint32_t vector_of(const Search *s, const MB_MODE_INFO *block, int index, int for_reference) {
    bool is_global = s->is_warped[for_reference] && is_global_mv_block(block, AFFINE);
    return is_global ? s->global[for_reference].as_int : block->mv[index].as_int;
}

INLINE int consider(Search *s, const MB_MODE_INFO *block, int weight, bool is_compound) {
    enum {
        NEW_MODES =
            1 << NEWMV | 1 << NEW_NEWMV | 1 << NEAR_NEWMV | 1 << NEW_NEARMV | 1 << NEAREST_NEWMV | 1 << NEW_NEARESTMV
    };
    bool first = block->ref_frame[0] == s->references[0], second = block->ref_frame[1] == s->references[is_compound];
    if (!(is_compound ? first & second : first | second))
        return 0;
    // A block's two references differ, so at most one of them is a single block's.
    add(s,
        is_compound ? motion_of(vector_of(s, block, 0, 0), vector_of(s, block, 1, 1)) : vector_of(s, block, second, 0),
        weight);
    return MATCH | (NEW_MODES >> block->mode & 1) * NEW_VECTOR;
}

/** The rows above the block, or the columns to its left. Lines as far as `covered` need no scan of their own. */
typedef struct {
    int size, inside, is_odd, reach, covered;
} Side;

INLINE int scan(Search *s, Side *side, int distance, bool is_left, bool is_compound) {
    int stride = s->xd->mi_stride, along = is_left ? stride : 1, found = 0;
    MB_MODE_INFO *const *line =
        s->xd->mi - distance * (is_left ? 1 : stride) + (distance > 1 && !side->is_odd ? along : 0);
    int least = side->size >= 16 ? 4 : distance > 1 ? 2 : 1;
    NO_UNROLL
    for (int i = 0, length; i < side->inside; i += length) {
        const MB_MODE_INFO *block = line[i * along];
        int size = (is_left ? mi_size_high : mi_size_wide)[block->bsize], weight = 2;
        length = AOMMAX(AOMMIN(side->size, size), least);
        if (side->size >= 2 && side->size <= size) {
            int depth = AOMMIN(side->reach - distance + 1, (is_left ? mi_size_wide : mi_size_high)[block->bsize]);
            weight = AOMMAX(weight, depth), side->covered = distance + depth - 1;
        }
        found |= consider(s, block, length * weight, is_compound);
    }
    return found;
}

/** Whether the block above and to the right has been decoded, which follows from the order of the partitions. */
INLINE bool has_above_right(const AV1_COMMON *cm, const MACROBLOCKD *xd) {
    int size = AOMMAX(xd->width, xd->height), superblock = cm->seq_params->mib_size;
    int row = xd->mi_row & (superblock - 1), column = xd->mi_col & (superblock - 1);
    if (size > 16 || !xd->up_available || xd->mi_col + xd->width >= xd->tile.mi_col_end)
        return false;
    if (xd->width < xd->height && !xd->is_last_vertical_rect)
        return true;
    if (xd->width > xd->height && !xd->is_first_horizontal_rect)
        return false;
    // Going up through the squares of which this is a right half, none may be a lower one too.
    int first_left_half = ~column & -size & (column + size);
    if (row & column & (first_left_half - size))
        return false;
    return !(xd->mi[0]->partition == PARTITION_VERT_A && xd->width == xd->height && row & first_left_half);
}

static uint32_t project(const AV1_COMMON *cm, const TPL_MV_REF *field, MV_REFERENCE_FRAME reference) {
    int distance = get_relative_dist(&cm->seq_params->order_hint_info, cm->cur_frame->order_hint,
                                     get_ref_frame_buf(cm, reference)->order_hint);
    int_mv vector;
    av1_get_mv_projection(&vector.as_mv, field->mfmv0.as_mv, distance, field->ref_frame_offset);
    lower_mv_precision(&vector.as_mv, cm->features.allow_high_precision_mv, cm->features.cur_frame_force_integer_mv);
    return vector.as_int;
}

INLINE bool is_far(uint32_t vector, int_mv global) {
    MV own = (int_mv){vector}.as_mv;
    return abs(own.row - global.as_mv.row) >= 16 || abs(own.col - global.as_mv.col) >= 16;
}

/**
 * The entry of the motion field that was last projected, and its place in the list. Its neighbours are mostly the
 * same.
 */
typedef struct {
    TPL_MV_REF field;
    int place;
} Latest;

INLINE void add_projected(Search *s, Latest *latest, int row, int column, bool is_compound) {
    const TPL_MV_REF *field = s->cm->tpl_mvs + (row >> 1) * (s->xd->mi_stride >> 1) + (column >> 1);
    if (field->mfmv0.as_int == INVALID_MV)
        return;
    if (field->mfmv0.as_int == latest->field.mfmv0.as_int &&
        field->ref_frame_offset == latest->field.ref_frame_offset) {
        s->weights[latest->place] += 2;
        return;
    }
    Motion motion =
        motion_of(project(s->cm, field, s->references[0]), is_compound ? project(s->cm, field, s->references[1]) : 0);
    *latest = (Latest){*field, add(s, motion, 2)};
}

/** Gives true unless the motion field has, at the block's corner, about the global motion. */
INLINE bool scan_motion_field(Search *s, bool is_compound) {
    const MACROBLOCKD *xd = s->xd;
    int top = xd->mi_row, left = xd->mi_col, width = xd->width, height = xd->height;
    Latest latest = {{{INVALID_MV}}};
    add_projected(s, &latest, top, left, is_compound);
    Motion corner = latest.field.mfmv0.as_int == INVALID_MV ? 0 : s->motions[latest.place];
    bool differs = latest.field.mfmv0.as_int == INVALID_MV || is_far(corner, s->global[0]) ||
                   (is_compound && is_far(corner >> 32, s->global[1]));

    int bottom = AOMMIN(top + AOMMIN(height, 16), xd->tile.mi_row_end),
        right = AOMMIN(left + AOMMIN(width, 16), xd->tile.mi_col_end);
    int row_step = height >= 16 ? 4 : 2, column_step = width >= 16 ? 4 : 2;
    for (int row = top; row < bottom; row += row_step)
        for (int column = row == top ? left + column_step : left; column < right; column += column_step)
            add_projected(s, &latest, row, column, is_compound);

    // Blocks of middling size also look below and to the right, within their 64x64 block.
    NO_UNROLL
    for (int i = 0; i < 3 && AOMMIN(width, height) >= 2 && AOMMAX(width, height) < 16; i++) {
        int row = top + height - 2 * (i == 2), column = i ? left + width : left - 2;
        if (row >> 4 == top >> 4 && column >> 4 == left >> 4 && row < xd->tile.mi_row_end &&
            column < xd->tile.mi_col_end)
            add_projected(s, &latest, row, column, is_compound);
    }
    return differs;
}

/** By falling weight, and stable. */
INLINE void sort(Search *s, int start, int end) {
    for (int i = start + 1; i < end; i++) {
        Motion motion = s->motions[i];
        int weight = s->weights[i], at = i;
        for (; at > start && s->weights[at - 1] < weight; at--)
            s->motions[at] = s->motions[at - 1], s->weights[at] = s->weights[at - 1];
        s->motions[at] = motion, s->weights[at] = weight;
    }
}

/** For each of the block's references, up to two vectors of its neighbours that use it, and up to two of the others. */
typedef struct {
    uint32_t vectors[2][2][2];
    int counts[2][2];
} Spares;

INLINE void borrow(Search *s, Spares *spares, const MB_MODE_INFO *block, bool is_compound) {
    for (int index = 0; index < 2 && block->ref_frame[index] > INTRA_FRAME; index++) {
        FOR_UNROLLED (int own = 0; own <= is_compound; own++) {
            int_mv vector = block->mv[index];
            if (s->cm->ref_frame_sign_bias[block->ref_frame[index]] != s->cm->ref_frame_sign_bias[s->references[own]])
                vector.as_mv = (MV){-vector.as_mv.row, -vector.as_mv.col};
            if (!is_compound) {
                int count = s->count;
                add(s, vector.as_int, 0), s->weights[count] = 2;
                continue;
            }
            int is_other = block->ref_frame[index] != s->references[own] || spares->counts[own][0] == 2;
            if (spares->counts[own][is_other] < 2)
                spares->vectors[own][is_other][spares->counts[own][is_other]++] = vector.as_int;
        }
    }
}

INLINE uint32_t spare(const Search *s, const Spares *spares, int own, int i) {
    int same = spares->counts[own][0];
    return i < same                            ? spares->vectors[own][0][i]
           : i - same < spares->counts[own][1] ? spares->vectors[own][1][i - same]
                                               : s->global[own].as_int;
}

/** Lengthens a list of fewer than two with the neighbours' motion towards any reference. */
INLINE void fill_up(Search *s, const Side *above, const Side *left, bool is_compound) {
    Spares spares = {0};
    int length = AOMMIN(above->inside, left->inside), stride = s->xd->mi_stride;
    NO_UNROLL
    for (int is_left = 0; is_left < 2; is_left++) {
        for (int i = 0; (is_left ? left : above)->reach && i < length && s->count < 2;) {
            const MB_MODE_INFO *block = s->xd->mi[is_left ? i * stride - 1 : i - stride];
            borrow(s, &spares, block, is_compound);
            i += (is_left ? mi_size_high : mi_size_wide)[block->bsize];
        }
    }
    if (!is_compound)
        return;
    Motion first = motion_of(spare(s, &spares, 0, 0), spare(s, &spares, 1, 0));
    if (!s->count)
        s->motions[0] = first, s->weights[0] = 2;
    s->motions[1] = s->motions[0] == first ? motion_of(spare(s, &spares, 0, 1), spare(s, &spares, 1, 1)) : first;
    s->weights[1] = 2, s->count = 2;
}

INLINE Side side_of(int size, int start, int end, int depth, int across, int tile_start) {
    // Thin blocks look less far, and those at an odd place as far as their even neighbour does.
    int reach = depth > 1 ? 6 : 4 - (across & 1);
    return (Side){size, AOMMIN(AOMMIN(size, 16), end - start), start & 1, AOMMIN(reach, across - tile_start)};
}

/** Gives the contexts of the block's mode. */
INLINE int search(Search *s, bool is_compound) {
    const MACROBLOCKD *xd = s->xd;
    const CommonModeInfoParams *grid = &s->cm->mi_params;
    Side above = side_of(xd->width, xd->mi_col, grid->mi_cols, xd->height, xd->mi_row, xd->tile.mi_row_start);
    Side left = side_of(xd->height, xd->mi_row, grid->mi_rows, xd->width, xd->mi_col, xd->tile.mi_col_start);
    int found_above = above.reach ? scan(s, &above, 1, false, is_compound) : 0;
    int found_left = left.reach ? scan(s, &left, 1, true, is_compound) : 0;
    if (has_above_right(s->cm, xd))
        found_above |= consider(s, xd->mi[xd->width - xd->mi_stride], 4, is_compound);
    int nearest = s->count, near_sides = (found_above & MATCH) + (found_left & MATCH),
        has_new = (found_above | found_left) / NEW_VECTOR;

    int differs_from_global = s->cm->features.allow_ref_frame_mvs && scan_motion_field(s, is_compound);
    if (above.reach && left.reach)
        found_above |= consider(s, xd->mi[-1 - xd->mi_stride], 4, is_compound);
    NO_UNROLL
    for (int distance = 3; distance <= 5; distance += 2) {
        int rows = distance - left.is_odd, columns = distance - above.is_odd;
        if (rows <= above.reach && rows > above.covered)
            found_above |= scan(s, &above, rows, false, is_compound);
        if (columns <= left.reach && columns > left.covered)
            found_left |= scan(s, &left, columns, true, is_compound);
    }
    sort(s, 0, nearest), sort(s, nearest, s->count);
    for (int i = 0; i < nearest; i++)
        s->weights[i] += REF_CAT_LEVEL;
    if (s->count < 2)
        fill_up(s, &above, &left, is_compound);

    int sides = (found_above & MATCH) + (found_left & MATCH);
    int new_context = near_sides ? 2 * near_sides + 1 - has_new : sides > 0;
    int reference_context = near_sides ? near_sides + sides + 1 : sides;
    return new_context | differs_from_global << GLOBALMV_OFFSET | reference_context << REFMV_OFFSET;
}

__typeof__(av1_find_mv_refs) __real_av1_find_mv_refs;

/** Each output is a table with an entry for each `kind`, which is a reference or a pair of them. */
void __wrap_av1_find_mv_refs(const AV1_COMMON *cm, const MACROBLOCKD *xd, MB_MODE_INFO *block, MV_REFERENCE_FRAME kind,
                             uint8_t counts[MODE_CTX_REF_FRAMES], CANDIDATE_MV lists[][MAX_REF_MV_STACK_SIZE],
                             uint16_t weights[][MAX_REF_MV_STACK_SIZE], int_mv best[][MAX_MV_REF_CANDIDATES],
                             int_mv *globals, int16_t *contexts) {
    if (kind == INTRA_FRAME || globals)
        return __real_av1_find_mv_refs(cm, xd, block, kind, counts, lists, weights, best, globals, contexts);
    Search s;
    s.cm = cm, s.xd = xd, s.count = 0;
    av1_set_ref_frame(s.references, kind);
    bool is_compound = kind >= REF_FRAMES;
    for (int i = 0; i <= is_compound; i++) {
        const WarpedMotionParams *model = &cm->global_motion[s.references[i]];
        s.is_warped[i] = model->wmtype > TRANSLATION;
        s.global[i] = gm_get_motion_vector(model, cm->features.allow_high_precision_mv, block->bsize, xd->mi_col,
                                           xd->mi_row, cm->features.cur_frame_force_integer_mv);
    }
    contexts[kind] = is_compound ? search(&s, true) : search(&s, false);

    // A candidate may take the block only so far out of the frame. The limits are in eighths of a sample.
    int margin_x = 32 * xd->width + MV_BORDER, margin_y = 32 * xd->height + MV_BORDER;
    i32x4 wide = {xd->mb_to_top_edge - margin_y, xd->mb_to_left_edge - margin_x, xd->mb_to_bottom_edge + margin_y,
                  xd->mb_to_right_edge + margin_x};
    i32x4 limits = narrow_i16(wide, wide);
    FOR_UNROLLED (int i = 0; i < MAX_REF_MV_STACK_SIZE; i += 2)
        store(lists[kind] + i, min16(max16(load(s.motions + i), splat32(limits[0])), splat32(limits[1])));
    store(weights[kind], load(s.weights));
    counts[kind] = s.count;
    for (int i = 0; !is_compound && i < MAX_MV_REF_CANDIDATES; i++)
        best[kind][i] = i < s.count ? lists[kind][i].this_mv : s.global[0];
}
