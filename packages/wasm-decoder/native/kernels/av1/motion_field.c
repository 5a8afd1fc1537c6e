// The motion that a frame leaves for later ones, one vector for each 8x8 block, and its projection onto the current
// frame. Neighbouring blocks mostly share their motion, so it is worked out once for each run of them.
#include "av1/common/mvref_common.h"

#include "simd.h"

/** libaom's records of saved and of projected motion both are a vector and then a byte, in eight bytes. */
typedef uint64_t __attribute__((aligned(4), may_alias)) Record;
_Static_assert(sizeof(MV_REF) == sizeof(Record) && sizeof(TPL_MV_REF) == sizeof(Record),
               "libaom's records have changed.");

INLINE Record record_of(uint32_t vector, uint8_t byte) { return vector | (uint64_t)byte << 32; }

INLINE void fill(void *records, int count, Record value) {
    Record *at = records;
    v128_t two = wasm_i64x2_splat(value);
    at[0] = value;
    NO_UNROLL
    for (int i = count & 1; i < count; i += 2)
        store(at + i, two);
}

void __wrap_av1_copy_frame_mvs(const AV1_COMMON *cm, const MB_MODE_INFO *block, int row, int column, int width,
                               int height) {
    Record saved = record_of(0, NONE_FRAME);
    FOR_UNROLLED (int i = 0; i < 2; i++) {
        MV vector = block->mv[i].as_mv;
        int reference = block->ref_frame[i];
        if (reference > INTRA_FRAME && !cm->ref_frame_side[reference] &&
            (abs(vector.row) | abs(vector.col)) <= REFMVS_LIMIT)
            saved = record_of(block->mv[i].as_int, reference);
    }
    int stride = cm->mi_params.mi_cols / 2;
    MV_REF *line = cm->cur_frame->mvs + row / 2 * stride + column / 2;
    NO_UNROLL
    for (int y = 0; y < height; y += 2, line += stride)
        fill(line, (width + 1) / 2, saved);
}

/** Follows the saved motion of a reference to the current frame. Gives false if it has none that fits. */
static bool project(AV1_COMMON *cm, MV_REFERENCE_FRAME reference, bool is_past) {
    const RefCntBuffer *from = get_ref_frame_buf(cm, reference);
    if (!from || from->frame_type == KEY_FRAME || from->frame_type == INTRA_ONLY_FRAME ||
        from->mi_rows != cm->mi_params.mi_rows || from->mi_cols != cm->mi_params.mi_cols)
        return false;
    const OrderHintInfo *hints = &cm->seq_params->order_hint_info;
    int distance = get_relative_dist(hints, from->order_hint, cm->cur_frame->order_hint), sign = is_past ? -1 : 1;
    if (abs(distance) > MAX_FRAME_DISTANCE)
        return true;
    // The frames that a vector spans, by its reference plus one, or 0 if it cannot be used.
    uint8_t spans[1 + REF_FRAMES] = {0};
    for (int i = LAST_FRAME; i <= ALTREF_FRAME; i++) {
        int span = get_relative_dist(hints, from->order_hint, from->ref_order_hints[i - LAST_FRAME]);
        spans[i + 1] = span > 0 && span <= MAX_FRAME_DISTANCE ? span : 0;
    }

    int rows = from->mi_rows / 2, columns = from->mi_cols / 2, stride = cm->mi_params.mi_stride / 2;
    for (int y = 0; y < rows; y++) {
        const MV_REF *line = from->mvs + y * columns;
        for (int x = 0, end; x < columns; x = end) {
            Record saved = *(const Record *)&line[x];
            for (end = x + 1; end < columns && *(const Record *)&line[end] == saved;)
                end++;
            int span = spans[line[x].ref_frame + 1];
            if (!span)
                continue;
            MV moved;
            av1_get_mv_projection(&moved, line[x].mv.as_mv, sign * distance, span);
            int to_y = y + sign * (moved.row / 64), dx = sign * (moved.col / 64);
            // Motion stays in its own row of 64x64 blocks, and goes no further than the next such block sideways.
            if (to_y >> 3 != y >> 3 || to_y >= rows)
                continue;
            Record projected = record_of(line[x].mv.as_int, span), *to = (Record *)(cm->tpl_mvs + to_y * stride);
            int first = AOMMAX(x + dx, 0), last = AOMMIN(end + dx, columns);
            if (abs(dx) > 8) {
                for (int at = first; at < last; at++)
                    if (abs((at >> 3) - ((at - dx) >> 3)) <= 1)
                        to[at] = projected;
            } else if (first < last) {
                fill(to + first, last - first, projected);
            }
        }
    }
    return true;
}

void __wrap_av1_setup_motion_field(AV1_COMMON *cm) {
    const OrderHintInfo *hints = &cm->seq_params->order_hint_info;
    if (!hints->enable_order_hint)
        return;
    fill(cm->tpl_mvs, (cm->mi_params.mi_rows + MAX_MIB_SIZE) / 2 * (cm->mi_params.mi_stride / 2),
         record_of(INVALID_MV, 0));

    // Up to three references are used. The last frame takes a place even if it is only an overlay, with no motion of
    // its own.
    int places = MFMV_STACK_SIZE;
    const RefCntBuffer *last = get_ref_frame_buf(cm, LAST_FRAME), *golden = get_ref_frame_buf(cm, GOLDEN_FRAME);
    if (last && last->ref_order_hints[ALTREF_FRAME - LAST_FRAME] != (golden ? golden->order_hint : 0))
        project(cm, LAST_FRAME, true);
    places -= last != NULL;
    for (int reference = BWDREF_FRAME; reference <= ALTREF_FRAME && places; reference++) {
        const RefCntBuffer *frame = get_ref_frame_buf(cm, reference);
        if (frame && get_relative_dist(hints, frame->order_hint, cm->cur_frame->order_hint) > 0)
            places -= project(cm, reference, false);
    }
    if (places)
        project(cm, LAST2_FRAME, true);
}
