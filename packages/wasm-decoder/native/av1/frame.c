// libaom's decoder of frames and tiles, compiled with our arithmetic decoder and our reconstruction of blocks.
#include "av1/common/cdef.h"
#include "av1/decoder/decodeframe.h"

#include "av1/symbols.h"
#include "block_setup.h"
#include "filters.h"

static void parse_decode_block(AV1Decoder *decoder, ThreadData *thread, int row, int column, aom_reader *reader,
                               PARTITION_TYPE partition, BLOCK_SIZE size);
static void predict_inter_block(AV1_COMMON *cm, DecoderCodingBlock *dcb, BLOCK_SIZE size);
static void predict_and_reconstruct_intra_block(const AV1_COMMON *cm, DecoderCodingBlock *dcb, aom_reader *reader,
                                                int plane, int row, int column, TX_SIZE size);
static const decode_block_visitor_fn_t inverse_transform_inter_block = av1_add_residual;

// libaom reaches these functions only through pointers. A macro with parameters renames their definitions, but not the
// places where their addresses are taken, and so those take ours.
#define parse_decode_block(...) unused_block(__VA_ARGS__)
#define predict_inter_block(...) predict_scaled_block(__VA_ARGS__)
#define predict_and_reconstruct_intra_block(...) unused_intra_block(__VA_ARGS__)
#define inverse_transform_inter_block(...) unused_inter_residual(__VA_ARGS__)

// Our filters replace libaom's. Super-resolution upscales a frame between CDEF and restoration, so only then do they
// run one by one, where libaom calls for them.
#define IF_UPSCALED(call) (av1_superres_scaled(cm) ? call : (void)0)
#define av1_loop_filter_frame_mt(...) IF_UPSCALED(av1_run_filter(pbi, DEBLOCKING))
#define av1_cdef_frame(...) IF_UPSCALED(av1_run_filter(pbi, CDEF))
#define av1_cdef_frame_mt av1_cdef_frame
#define av1_loop_restoration_save_boundary_lines(...) IF_UPSCALED(av1_loop_restoration_save_boundary_lines(__VA_ARGS__))
#define av1_loop_restoration_filter_frame(...) IF_UPSCALED(av1_run_filter(pbi, RESTORATION))
#define av1_loop_restoration_filter_frame_mt av1_loop_restoration_filter_frame
// filters.c has its own buffers for CDEF, and a wrapper below starts and finishes the filters of the other frames.
#define av1_alloc_cdef_buffers(...)
#define av1_alloc_cdef_sync(...)
#define av1_decode_tg_tiles_and_wrapup decode_tile_group

#include "av1/decoder/decodeframe.c"
#undef av1_decode_tg_tiles_and_wrapup
#undef parse_decode_block
#undef predict_inter_block
#undef predict_and_reconstruct_intra_block

INLINE void read_transform_sizes(const AV1_COMMON *cm, MACROBLOCKD *xd, aom_reader *reader) {
    MB_MODE_INFO *block = xd->mi[0];
    bool is_inter = is_inter_block(block), is_empty = is_inter && block->skip_txfm;
    if (is_inter && !is_empty && cm->features.tx_mode == TX_MODE_SELECT && block->bsize != BLOCK_4X4 &&
        !xd->lossless[block->segment_id]) {
        TX_SIZE largest = max_txsize_rect_lookup[block->bsize];
        for (int y = 0; y < xd->height; y += tx_size_high_unit[largest])
            for (int x = 0; x < xd->width; x += tx_size_wide_unit[largest])
                read_tx_size_vartx(xd, block, largest, 0, y, x, reader);
        return;
    }
    TX_SIZE size = block->tx_size = read_tx_size(xd, cm->features.tx_mode, is_inter, !is_empty, reader);
    fill_contexts(block->inter_tx_size, sizeof block->inter_tx_size, size);
    fill_contexts(xd->above_txfm_context, xd->width, is_empty ? xd->width * MI_SIZE : tx_size_wide[size]);
    fill_contexts(xd->left_txfm_context, xd->height, is_empty ? xd->height * MI_SIZE : tx_size_high[size]);
}

static void parse_decode_block(AV1Decoder *decoder, ThreadData *thread, int row, int column, aom_reader *reader,
                               PARTITION_TYPE partition, BLOCK_SIZE size) {
    AV1_COMMON *cm = &decoder->common;
    MACROBLOCKD *xd = &thread->dcb.xd;
    int rows = cm->mi_params.mi_rows, columns = cm->mi_params.mi_cols;
    // A single thread has finished all that lies above a row of superblocks in the last column of tiles.
    if (column == xd->tile.mi_col_start && !(row & (cm->seq_params->mib_size - 1)) && xd->tile.mi_col_end == columns &&
        decoder->max_threads <= 1 && !av1_superres_scaled(cm))
        av1_filter_above(decoder, row * MI_SIZE);

    int width = AOMMIN(mi_size_wide[size], columns - column), height = AOMMIN(mi_size_high[size], rows - row);
    MB_MODE_INFO *block = place_block(cm, xd, row, column, width, height);
    block->bsize = size, block->partition = partition;
    set_mi_row_col(xd, &xd->tile, row, mi_size_high[size], column, mi_size_wide[size], rows, columns);
    place_planes(cm, xd, row, column);

    av1_read_mode_info(decoder, &thread->dcb, reader, width, height);
    if (size >= BLOCK_8X8 &&
        get_plane_block_size(size, cm->seq_params->subsampling_x, cm->seq_params->subsampling_y) == BLOCK_INVALID)
        aom_internal_error(xd->error_info, AOM_CODEC_CORRUPT_FRAME, "A block's size does not suit the chroma format");
    if (!is_inter_block(block))
        av1_visit_palette(decoder, xd, reader, av1_decode_palette_tokens);
    read_transform_sizes(cm, xd, reader);
    if (block->skip_txfm)
        clear_coefficient_contexts(cm, xd);
    else if (cm->delta_q_info.delta_q_present_flag)
        update_quantisers(cm, xd, block->segment_id);
    decode_token_recon_block(decoder, thread, reader, size);
}

static void predict_inter_block(AV1_COMMON *cm, DecoderCodingBlock *dcb, BLOCK_SIZE size) {
    if (!av1_predict_unscaled_block(cm, &dcb->xd))
        predict_scaled_block(cm, dcb, size);
}

static void predict_and_reconstruct_intra_block(const AV1_COMMON *cm, DecoderCodingBlock *dcb, aom_reader *reader,
                                                int plane, int row, int column, TX_SIZE size) {
    MACROBLOCKD *xd = &dcb->xd;
    av1_predict_intra_block_facade(cm, xd, plane, column, row, size);
    if (!xd->mi[0]->skip_txfm)
        av1_add_residual(cm, dcb, reader, plane, row, column, size);
    if (plane == 0 && store_cfl_required(cm, xd))
        cfl_store_tx(xd, row, column, size, xd->mi[0]->bsize);
}

/** libaom clears the grid of blocks for each frame, but reads only places that the frame has set. */
static void keep_grid(CommonModeInfoParams *grid) {}

void av1_decode_tg_tiles_and_wrapup(AV1Decoder *decoder, const uint8_t *data, const uint8_t *end,
                                    const uint8_t **used_to, int first_tile, int last_tile, int is_first_group) {
    AV1_COMMON *cm = &decoder->common;
    cm->mi_params.setup_mi = keep_grid;
    if (is_first_group)
        av1_start_filters(decoder);
    decode_tile_group(decoder, data, end, used_to, first_tile, last_tile, is_first_group);
    if (last_tile == cm->tiles.rows * cm->tiles.cols - 1 && !av1_superres_scaled(cm))
        av1_finish_filters(decoder);
}
