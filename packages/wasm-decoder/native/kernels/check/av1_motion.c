// Checks the saving, projecting and predicting of AV1's motion against libaom's C.
#include "av1/common/mvref_common.h"

#include "av1.h"

__typeof__(av1_copy_frame_mvs) __real_av1_copy_frame_mvs;
__typeof__(av1_setup_motion_field) __real_av1_setup_motion_field;
__typeof__(av1_find_mv_refs) __real_av1_find_mv_refs;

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

/** Vectors from a small set are often the same, and those from a large one reach out of the frame. */
static int_mv random_vector(int reach) {
    return (int_mv){.as_mv = {random_extreme(-reach, reach), random_in(-reach, reach)}};
}

static MB_MODE_INFO blocks[24], *grid[FRAME_ROWS + 2][GRID_STRIDE];

/** Fills the frame with scattered blocks, which need not fit together for the two sides to agree. */
static void scatter_blocks(void) {
    int reach = random_in(0, 2) ? random_in(1, 20) : 4000, variety = random_in(0, 23);
    for (MB_MODE_INFO *block = blocks; block < blocks + 24; block++) {
        *block = (MB_MODE_INFO){.bsize = random_in(0, BLOCK_SIZES_ALL - 1),
                                .mv = {random_vector(reach), random_vector(reach)},
                                .ref_frame = {random_in(INTRA_FRAME, LAST2_FRAME), NONE_FRAME}};
        if (block->ref_frame[0] > INTRA_FRAME)
            block->mode = random_in(NEARESTMV, NEW_NEWMV),
            block->ref_frame[1] =
                random_in(0, 1) ? random_in(BWDREF_FRAME, ALTREF2_FRAME) : random_in(NONE_FRAME, INTRA_FRAME);
    }
    for (int at = 0; at < (FRAME_ROWS + 2) * GRID_STRIDE; at++)
        grid[at / GRID_STRIDE][at % GRID_STRIDE] = &blocks[random_in(0, variety)];
    for (int at = 0; at < PROJECTED; at++)
        projected[0][at] =
            at && random_in(0, variety + 1) < 2
                ? projected[0][at - 1]
                : (TPL_MV_REF){random_in(0, 3) ? random_vector(reach) : (int_mv){INVALID_MV}, random_in(1, 3)};
    for (int i = 0; i < REF_FRAMES; i++) {
        frames[i].order_hint = random_hint(), cm.ref_frame_sign_bias[i] = random_in(0, 1);
        cm.global_motion[i] =
            (WarpedMotionParams){{random_in(-99999, 99999), 0, 1 << 16, random_in(-500, 500), 0, 1 << 16}};
        cm.global_motion[i].wmtype = random_in(0, 1) * AFFINE;
    }
    cm.features = (FeatureFlags){.allow_ref_frame_mvs = random_in(0, 1),
                                 .allow_high_precision_mv = random_in(0, 1),
                                 .cur_frame_force_integer_mv = !random_in(0, 5)};
    sequence.sb_size = random_in(0, 1) ? BLOCK_128X128 : BLOCK_64X64,
    sequence.mib_size = mi_size_wide[sequence.sb_size];
}

typedef struct {
    uint8_t counts[MODE_CTX_REF_FRAMES];
    CANDIDATE_MV lists[MODE_CTX_REF_FRAMES][MAX_REF_MV_STACK_SIZE];
    uint16_t weights[MODE_CTX_REF_FRAMES][MAX_REF_MV_STACK_SIZE];
    int_mv best[MODE_CTX_REF_FRAMES][MAX_MV_REF_CANDIDATES];
    int16_t contexts[MODE_CTX_REF_FRAMES];
} Candidates;

static bool are_same(const Candidates *a, const Candidates *b, int kind) {
    bool is_same = a->counts[kind] == b->counts[kind] && a->contexts[kind] == b->contexts[kind] &&
                   !memcmp(a->best, b->best, sizeof a->best);
    for (int i = 0; i < a->counts[kind]; i++)
        is_same &= a->weights[kind][i] == b->weights[kind][i] &&
                   !memcmp(&a->lists[kind][i], &b->lists[kind][i], kind < REF_FRAMES ? 4 : 8);
    return is_same;
}

CHECK(av1_motion_candidates) {
    static MACROBLOCKD xd;
    cm.seq_params = &sequence, cm.cur_frame = &frames[0], cm.tpl_mvs = projected[0];
    cm.mi_params = (CommonModeInfoParams){.mi_rows = FRAME_ROWS, .mi_cols = FRAME_COLUMNS, .mi_stride = GRID_STRIDE};
    for (int i = LAST_FRAME; i < REF_FRAMES; i++)
        cm.remapped_ref_idx[i - LAST_FRAME] = i, cm.ref_frame_map[i] = &frames[i];
    for (int turn = 0; turn < 1000; turn++) {
        if (turn % 50 == 0)
            scatter_blocks();
        MB_MODE_INFO block = {.bsize = random_in(0, BLOCK_SIZES_ALL - 1), .partition = random_in(0, PARTITION_VERT_4)};
        int width = mi_size_wide[block.bsize], height = mi_size_high[block.bsize];
        xd.tile =
            (TileInfo){32 * !random_in(0, 5), FRAME_ROWS, 32 * random_in(0, 1), random_in(0, 1) ? 64 : FRAME_COLUMNS};
        int row = random_in(xd.tile.mi_row_start, FRAME_ROWS - 1) & -height,
            column = random_in(xd.tile.mi_col_start, xd.tile.mi_col_end - 1) & -width;
        xd.mi = (MB_MODE_INFO **)grid + row * GRID_STRIDE + column, xd.mi_stride = GRID_STRIDE;
        MB_MODE_INFO *covered = xd.mi[0];
        xd.mi[0] = &block;
        set_mi_row_col(&xd, &xd.tile, row, height, column, width, FRAME_ROWS, FRAME_COLUMNS);
        MV_REFERENCE_FRAME references[] = {random_in(LAST_FRAME, LAST2_FRAME),
                                           random_in(0, 1) ? BWDREF_FRAME : NONE_FRAME};
        int kind = av1_ref_frame_type(random_in(0, 9) ? references : (MV_REFERENCE_FRAME[]){BWDREF_FRAME, NONE_FRAME});
        Candidates want = {0}, got = {0};
        TIMED(
            "av1_find_mv_refs", block.bsize,
            __real_av1_find_mv_refs(&cm, &xd, &block, kind, want.counts, want.lists, want.weights, want.best, NULL,
                                    want.contexts),
            av1_find_mv_refs(&cm, &xd, &block, kind, got.counts, got.lists, got.weights, got.best, NULL, got.contexts));
        require(are_same(&want, &got, kind), "av1_find_mv_refs", block.bsize);
        xd.mi[0] = covered;
    }
}
