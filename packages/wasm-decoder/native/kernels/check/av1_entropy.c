// Checks AV1's arithmetic decoder and the reading of coefficients against libaom's C, on random bytes.
#include "av1/common/scan.h"
#include "av1/decoder/decodetxb.h"

#include "av1.h"
#include "av1/coefficients.h"
#include "av1/symbols.h"

/** Both readers are on the same bytes. */
static void open_readers(aom_reader readers[2], int size) {
    for (int i = 0; i < size; i++)
        source.samples[i] = random_in(0, 255);
    aom_reader_init(&readers[0], source.samples, size);
    readers[0].allow_update_cdf = random_in(0, 5) > 0;
    readers[1] = readers[0];
}

static int agree(const aom_reader readers[2]) {
    return aom_reader_tell(&readers[0]) == aom_reader_tell(&readers[1]) && readers[0].ec.rng == readers[1].ec.rng &&
           readers[0].ec.dif >> 16 == readers[1].ec.dif >> 16;
}

CHECK(av1_symbols) {
    for (int count = 2; count <= 16; count++) {
        aom_reader readers[2];
        // The data mostly ends before the last symbol.
        open_readers(readers, random_in(1, 40));
        uint16_t tables[2][32];
        for (int i = 0, left = 32768; i < 32; i++) {
            left -= i < count - 1 ? random_in(1, (left - count + i + 1) >> random_in(0, 3) ?: 1) : 0;
            tables[0][i] = tables[1][i] = i < count - 1 ? left : i <= count ? 0 : random_in(0, 65535);
        }
        for (int i = 0; i < 200; i++) {
            int want, got;
            TIMED("av1_read_symbol", count, want = aom_read_symbol_(&readers[0], tables[0], count),
                  got = av1_read_symbol(&readers[1], tables[1], count));
            require(want == got && agree(readers) && !memcmp(tables[0], tables[1], sizeof *tables), "av1_read_symbol",
                    count);
        }
    }
}

__typeof__(av1_read_coeffs_txb) __real_av1_read_coeffs_txb;

/** All that reading a transform block changes. */
typedef struct {
    FRAME_CONTEXT tables;
    int32_t coefficients[32 * 32];
    ENTROPY_CONTEXT above[48], left[48];
    uint8_t types[32 * 32];
} State;

static AV1_COMMON cm;
static DecoderCodingBlock dcb;
static State states[2];

static void read_into(State *state, aom_reader *reader, __typeof__(av1_read_coeffs_txb) read, int plane, TX_SIZE size) {
    dcb.xd.tile_ctx = &state->tables, dcb.xd.tx_type_map = state->types, dcb.dqcoeff_block[plane] = state->coefficients;
    dcb.xd.plane[plane].above_entropy_context = state->above, dcb.xd.plane[plane].left_entropy_context = state->left;
    read(&cm, &dcb, reader, plane, 0, 0, size);
}

static ENTROPY_CONTEXT random_context(void) {
    return random_in(0, 2) ? 0 : random_in(1, 7) | random_in(0, 2) << COEFF_CONTEXT_BITS;
}

static void set_up_block(MB_MODE_INFO *block, int plane, TX_SIZE size) {
    static qm_val_t matrix[32 * 32];
    MACROBLOCKD *xd = &dcb.xd;
    *block = (MB_MODE_INFO){.bsize = random_in(0, 2) ? txsize_to_bsize[size] : BLOCK_64X64,
                            .mode = random_in(0, PAETH_PRED),
                            .uv_mode = random_in(0, UV_CFL_PRED),
                            .ref_frame = {random_in(INTRA_FRAME, LAST_FRAME)}};
    xd->bd = 8 + 2 * random_in(0, 2), xd->qindex[0] = 1, xd->tx_type_map_stride = 32;
    // The frame may end within the block.
    xd->mb_to_right_edge = -32 * random_extreme(0, mi_size_wide[block->bsize] - 1);
    xd->mb_to_bottom_edge = -32 * random_extreme(0, mi_size_high[block->bsize] - 1);
    xd->plane[plane].seg_dequant_QTX[0][0] = random_extreme(4, 21387),
    xd->plane[plane].seg_dequant_QTX[0][1] = random_extreme(4, 29247);
    xd->plane[plane].seg_iqmatrix[0][av1_get_adjusted_tx_size(size)] = random_in(0, 1) ? matrix : NULL;
    for (int i = 0; i < 32 * 32; i++)
        matrix[i] = random_in(30, 242), states[0].coefficients[i] = 0;
    for (int i = 0; i < 48; i++)
        states[0].above[i] = random_context(), states[0].left[i] = random_context();
    states[0].types[0] = random_in(0, TX_TYPES - 1);
    states[1] = states[0];
}

CHECK(av1_coefficients) {
    MB_MODE_INFO block, *grid = &block;
    eob_info record;
    cm.fc = &states[0].tables, cm.quant_params.base_qindex = random_in(0, 255);
    av1_default_coef_probs(&cm), av1_init_mode_probs(cm.fc);
    dcb.xd.mi = &grid, dcb.eob_data[0] = dcb.eob_data[1] = &record;
    aom_reader readers[2];
    open_readers(readers, sizeof source.samples);
    for (int i = 0; i < 8 * TX_SIZES_ALL; i++) {
        TX_SIZE size = i % TX_SIZES_ALL;
        int plane = size == av1_get_adjusted_tx_size(size) && random_in(0, 1), end;
        set_up_block(&block, plane, size);
        TIMED("av1_read_coeffs_txb", size,
              (read_into(&states[0], &readers[0], __real_av1_read_coeffs_txb, plane, size), end = record.eob),
              read_into(&states[1], &readers[1], av1_read_coeffs_txb, plane, size));
        require(agree(readers) && !memcmp(&states[0], &states[1], sizeof *states), "av1_read_coeffs_txb", size);

        Summary summary = *summary_of(&dcb, plane);
        int extent = 0;
        for (int at = 0; at < 32 * 32; at++)
            extent |= states[0].coefficients[at] ? at : 0;
        require(summary.is_coded == (end > 0) && !(extent & ~summary.extent), "the extent of the coefficients", size);
        require(!end || summary.type == av1_get_tx_type(&dcb.xd, plane, 0, 0, size, 0), "the type of the transform",
                size);
    }
}
