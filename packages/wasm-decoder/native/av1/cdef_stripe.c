// Finds the blocks of a stripe that CDEF filters, with their strengths, and passes them to the kernels row by row.
#include "av1/cdef.h"
#include "filters.h"

/** The parts of the scratch space. The lists have an entry for each block of a row that is not skipped. */
typedef struct {
    uint8_t *lines;
    int32_t *directions, *variances;
    CdefBlock *blocks;
    uint16_t *columns;
    uint8_t *presets;
    /** The last two rows of each plane before they were filtered, for the row of blocks before and for this one. */
    uint8_t *saved[2][3][2];
    size_t size;
} Scratch;

static Scratch divide(const Frame *frame, uintptr_t start) {
    int columns = frame->cm->mi_params.mi_cols / 2;
    Scratch parts = {0};
#define TAKE(part, bytes) part = (void *)(start + parts.size), parts.size += ALIGN_POWER_OF_TWO(bytes, 6)
#define TAKE_LIST(part) TAKE(part, (columns + 8) * sizeof *part)
    TAKE(parts.lines, cdef_scratch_size(columns));
    TAKE_LIST(parts.directions), TAKE_LIST(parts.variances), TAKE_LIST(parts.blocks), TAKE_LIST(parts.columns);
    TAKE_LIST(parts.presets);
    // Each saved row's margin before it is the end of the part before.
    for (int i = 0; i < 12; i++)
        TAKE(parts.saved[i / 6][i / 2 % 3][i % 2], row_bytes(frame, 0) + ROW_MARGIN);
#undef TAKE_LIST
#undef TAKE
    return parts;
}

size_t av1_cdef_stripe_scratch(const Frame *frame) { return divide(frame, 0).size; }

/** Lists the blocks that have a residual and a strength, and gives their count. `strengths` gets the OR of those. */
static int list_blocks(const AV1_COMMON *cm, int row, const Scratch *scratch, int *strengths) {
    const CommonModeInfoParams *grid = &cm->mi_params;
    MB_MODE_INFO *const *upper = grid->mi_grid_base + 2 * row * grid->mi_stride, *const *lower =
                                                                                     upper + grid->mi_stride;
    MB_MODE_INFO *const *corners = grid->mi_grid_base + (2 * row & ~15) * grid->mi_stride;
    int count = 0;
    for (int left = 0; left < grid->mi_cols; left += 16) {
        int preset = corners[left]->cdef_strength, right = AOMMIN(left + 16, grid->mi_cols);
        int any_strength = preset < 0 ? 0
                                      : cm->cdef_info.cdef_strengths[preset] |
                                            (av1_num_planes(cm) > 1 ? cm->cdef_info.cdef_uv_strengths[preset] : 0);
        for (int x = left, end; any_strength && x < right; x = end) {
            const MB_MODE_INFO *block = upper[x];
            bool is_skipped = block->skip_txfm;
            end = AOMMIN(x + mi_size_wide[block->bsize], right);
            if (block != lower[x + 1])
                end = x + 2, is_skipped &= upper[x + 1]->skip_txfm & lower[x]->skip_txfm & lower[x + 1]->skip_txfm;
            // Eight entries are written, and those that lie beyond the block are not counted.
            store(scratch->columns + count, splat16(x / 2) + CONSTANT(i16x8, 0, 1, 2, 3, 4, 5, 6, 7));
            store64(scratch->presets + count, splat8(preset));
            count += is_skipped ? 0 : (end - x) / 2;
        }
        *strengths |= any_strength;
    }
    return count;
}

/** Makes the kernel's list for luma or for chroma, and gives its length. */
INLINE int choose_strengths(const Frame *frame, const Scratch *scratch, int count, bool is_chroma) {
    // Halving the width alone makes each direction steeper.
    static const uint8_t DIRECTIONS[2][8] = {{0, 1, 2, 3, 4, 5, 6, 7}, {7, 0, 2, 4, 5, 6, 6, 6}};
    const uint8_t *directions = DIRECTIONS[is_chroma && frame->planes[1].shift_x != frame->planes[1].shift_y];
    const int *presets = is_chroma ? frame->cm->cdef_info.cdef_uv_strengths : frame->cm->cdef_info.cdef_strengths;
    int shift = frame->depth - 8;
    CdefBlock *block = scratch->blocks;
    for (int i = 0; i < count; i++) {
        int strengths = presets[scratch->presets[i]], primary = strengths / 4 << shift, secondary = strengths & 3;
        secondary = (secondary + (secondary == 3)) << shift;
        int direction = primary ? directions[scratch->directions[i]] : 0;
        if (!is_chroma && primary) {
            int variance = scratch->variances[i];
            primary = variance ? (primary * (4 + AOMMIN(get_msb(variance >> 6 | 1), 12)) + 8) >> 4 : 0;
        }
        *block = (CdefBlock){scratch->columns[i], direction, primary, secondary};
        block += (primary | secondary) != 0;
    }
    return block - scratch->blocks;
}

/** Puts a plane in place `slot` of the kernel's row, and saves its last two rows, to which `above` then points. */
static void add_plane(CdefRow *row, int slot, const Frame *frame, int plane, int y, const uint8_t *above[2],
                      const uint8_t *const below[2], uint8_t *const saved[2]) {
    row->dst[slot] = frame->planes[plane].samples + y * row->height * row->stride;
    for (int i = 0; i < row->height + 4; i++)
        row->rows[slot][i] = row->dst[slot] + (i - 2) * row->stride;
    for (int i = 0; i < 2; i++) {
        const uint8_t **rows = row->rows[slot] + i;
        rows[0] = above[i] ?: rows[0];
        rows[row->height + 2] = (below ? below[i] : NULL) ?: rows[row->height + 2];
        above[i] = below ? NULL : memcpy(saved[i], rows[row->height], row_bytes(frame, plane));
    }
}

void av1_cdef_stripe(const Frame *frame, const Stripe *stripe, uint8_t *space) {
    const AV1_COMMON *cm = frame->cm;
    Scratch scratch = divide(frame, (uintptr_t)space);
    int rows = cm->mi_params.mi_rows / 2, end = AOMMIN(8 * stripe->index + 7, rows);
    // The two unfiltered rows above in each plane, or NULL while the frame itself still has them.
    const uint8_t *above[3][2];
    memcpy(above, stripe->above, sizeof above);

    for (int y = AOMMAX(8 * stripe->index - 1, 0); y < end; y++) {
        int strengths = 0, count = list_blocks(cm, y, &scratch, &strengths);
        const Plane *luma = &frame->planes[0];
        if (count && strengths / 4) {
            store(scratch.columns + count, splat16(scratch.columns[count - 1]));
            for (int i = 0; i < count; i += 8)
                av1_cdef_directions(luma->samples + 8 * y * luma->stride, luma->stride, scratch.columns + i,
                                    scratch.directions + i, scratch.variances + i, frame->depth);
        }
        for (int first = 0, together; first < frame->plane_count; first += together) {
            const Plane *plane = &frame->planes[first];
            int chosen = first ? choose_strengths(frame, &scratch, count, true)
                               : choose_strengths(frame, &scratch, count, false);
            CdefRow row = {.stride = plane->stride,
                           .width = 8 >> plane->shift_x,
                           .height = 8 >> plane->shift_y,
                           .columns = cm->mi_params.mi_cols / 2,
                           .is_top = y == 0,
                           .is_bottom = y + 1 == rows,
                           .damping = cm->cdef_info.cdef_damping + frame->depth - 8 - (first > 0),
                           .depth = frame->depth};
            together = 1 + plane->shift_x;
            for (int i = first; i < first + together; i++) {
                if (chosen)
                    add_plane(&row, i - first, frame, i, y, above[i], y + 1 == end ? stripe->below[i] : NULL,
                              scratch.saved[y & 1][i]);
                else
                    above[i][0] = above[i][1] = NULL;
            }
            if (chosen)
                av1_cdef_filter(&row, scratch.blocks, chosen, scratch.lines);
        }
    }
}
