// Checks the saving and projecting of AV1's motion against libaom's C.
#include "av1/common/mvref_common.h"

#include "av1.h"

__typeof__(av1_copy_frame_mvs) __real_av1_copy_frame_mvs;
__typeof__(av1_setup_motion_field) __real_av1_setup_motion_field;

/** In blocks of 4x4. The frame ends within a superblock in both directions. */
enum { FRAME_ROWS = 38, FRAME_COLUMNS = 90, GRID_STRIDE = 96, SAVED = FRAME_ROWS * FRAME_COLUMNS / 4 };
enum { PROJECTED = (FRAME_ROWS + MAX_MIB_SIZE) * GRID_STRIDE / 4 };

static AV1_COMMON cm;
static SequenceHeader sequence = {.order_hint_info = {.enable_order_hint = 1, .order_hint_bits_minus_1 = 6}};
static RefCntBuffer frames[REF_FRAMES];
static MV_REF saved[REF_FRAMES][SAVED], saved_in_c[SAVED];
static TPL_MV_REF projected[2][PROJECTED];

static int random_hint(void) { return 60 + (random_in(0, 9) ? random_in(-6, 6) : random_in(-40, 40)); }

/** Covers a frame with blocks of random motion, which both sides save. */
static void save_motion(int index) {
    cm.cur_frame = &frames[index];
    for (int i = LAST_FRAME; i < REF_FRAMES; i++)
        cm.ref_frame_side[i] = random_in(0, 3) ? 0 : random_in(-1, 1);
    for (int row = 0, height; row < FRAME_ROWS; row += height) {
        height = clamp(2 << random_in(0, 2), 1, FRAME_ROWS - row);
        for (int column = 0, width; column < FRAME_COLUMNS; column += width) {
            width = clamp(1 << random_in(0, 4), 1, column & 1 ? 1 : FRAME_COLUMNS - column);
            MB_MODE_INFO block = {
                .ref_frame = {random_in(INTRA_FRAME, ALTREF_FRAME), random_extreme(NONE_FRAME, ALTREF_FRAME)}};
            int reach = 4096 >> random_in(0, 6);
            for (int i = 0; i < 2; i++)
                block.mv[i].as_mv = (MV){random_in(-reach, reach) / 2, random_extreme(-reach, reach)};
            cm.cur_frame->mvs = saved_in_c, __real_av1_copy_frame_mvs(&cm, &block, row, column, width, height);
            cm.cur_frame->mvs = saved[index], av1_copy_frame_mvs(&cm, &block, row, column, width, height);
        }
    }
    require(!memcmp(saved_in_c, saved[index], sizeof saved_in_c), "av1_copy_frame_mvs", index);
}

CHECK(av1_motion_field) {
    cm.seq_params = &sequence;
    cm.mi_params = (CommonModeInfoParams){.mi_rows = FRAME_ROWS, .mi_cols = FRAME_COLUMNS, .mi_stride = GRID_STRIDE};
    for (int i = LAST_FRAME; i < REF_FRAMES; i++)
        save_motion(i), cm.remapped_ref_idx[i - LAST_FRAME] = i, cm.ref_frame_map[i] = &frames[i];
    cm.cur_frame = &frames[0];
    for (int turn = 0; turn < 12; turn++) {
        for (RefCntBuffer *frame = frames; frame < frames + REF_FRAMES; frame++) {
            frame->frame_type = random_in(0, 4) ? INTER_FRAME : random_in(KEY_FRAME, S_FRAME),
            frame->order_hint = random_hint();
            frame->mi_rows = FRAME_ROWS, frame->mi_cols = FRAME_COLUMNS - 2 * !random_in(0, 9);
            for (int i = 0; i < INTER_REFS_PER_FRAME; i++)
                frame->ref_order_hints[i] = random_hint();
        }
        TIMED("av1_setup_motion_field", 0, (cm.tpl_mvs = projected[0], __real_av1_setup_motion_field(&cm)),
              (cm.tpl_mvs = projected[1], av1_setup_motion_field(&cm)));
        require(!memcmp(projected[0], projected[1], sizeof *projected), "av1_setup_motion_field", turn);
    }
}
