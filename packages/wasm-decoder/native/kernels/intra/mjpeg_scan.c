// Walks through the minimum coded units of a sequential JPEG scan, and finds each block's place in the picture.
#include "mjpeg_scan.h"

#include "libavcodec/mathops.h"

#include "mjpeg_batch.h"
#include "mjpeg_block.h"

/** JPEG allows ten blocks in a minimum coded unit, but some encoders write twelve. */
enum { MAX_UNIT_BLOCKS = 16 };

/** One of the blocks of a minimum coded unit, in the order of the stream. */
typedef struct {
    Component *component;
    /** Where it goes in the first unit. */
    uint8_t *start;
    ptrdiff_t stride, unit_width, unit_stride;
    /** In so many units across and down, it lies within the picture. */
    int columns, rows;
} BlockLayout;

typedef struct {
    Table tables[2][4];
    Component components[MAX_COMPONENTS];
    BlockLayout layouts[MAX_UNIT_BLOCKS];
    int block_count, columns;
    /** Takes every row of the blocks that lie outside the picture. */
    uint8_t outside[8];
} Scan;

/** Builds a table when the first component asks for it. */
static const Table *table_for(Scan *scan, const MJpegDecodeContext *jpeg, enum TableClass class, int index) {
    Table *table = &scan->tables[class][index];
    if (!table->codes)
        build_table(table, jpeg->vlcs[class][index].table);
    return table;
}

static bool prepare_scan(Scan *scan, MJpegDecodeContext *jpeg) {
    const AVPixFmtDescriptor *format = av_pix_fmt_desc_get(jpeg->avctx->pix_fmt);
    for (int i = 0; i < 8; i++)
        scan->tables[i / 4][i % 4].codes = NULL;
    scan->block_count = 0, scan->columns = jpeg->mb_width;

    for (int i = 0; i < jpeg->nb_components_sos; i++) {
        Component *component = &scan->components[i];
        component->tables[DC] = table_for(scan, jpeg, DC, jpeg->dc_index[i]);
        component->tables[AC] = table_for(scan, jpeg, AC, jpeg->ac_index[i]);
        NO_UNROLL
        for (int k = 0; k < 64; k++) {
            component->steps[k].offset = 2 * idct_place(ff_zigzag_direct[k]);
            component->steps[k].quantiser = jpeg->quant_matrixes[jpeg->quant_sindex[i]][k];
        }

        int plane = jpeg->comp_index[i], across = jpeg->h_scount[i], down = jpeg->v_scount[i];
        bool is_chroma = plane == 1 || plane == 2;
        int columns = AV_CEIL_RSHIFT(jpeg->width, 3 + is_chroma * format->log2_chroma_w);
        int rows = AV_CEIL_RSHIFT(jpeg->height, 3 + is_chroma * format->log2_chroma_h);
        ptrdiff_t stride = jpeg->linesize[plane];
        if (!stride || !jpeg->picture_ptr->data[plane] || scan->block_count + across * down > MAX_UNIT_BLOCKS)
            return false;
        uint8_t *start = jpeg->picture_ptr->data[plane] + (jpeg->interlaced && jpeg->bottom_field ? stride >> 1 : 0);
        for (int y = 0; y < down; y++)
            for (int x = 0; x < across; x++)
                scan->layouts[scan->block_count++] = (BlockLayout){
                    .component = component,
                    .start = start + 8 * (y * stride + x),
                    .stride = stride,
                    .unit_width = 8 * across,
                    .unit_stride = 8 * down * stride,
                    .columns = (columns - x + across - 1) / across,
                    .rows = (rows - y + down - 1) / down,
                };
        jpeg->coefs_finished[plane] |= 1;
    }
    return true;
}

/** Decodes the units from one restart marker to the next. */
NOINLINE bool decode_interval(Scan *scan, Batch *batch, BitReader from, int first_unit, int unit_count) {
    BitReader reader = from;
    for (int x = first_unit % scan->columns, y = first_unit / scan->columns; unit_count--;) {
        if (has_overread(&reader))
            return false;
        if (batch->count + scan->block_count > BATCH_BLOCKS)
            flush_batch(batch);
        i16x8 *block = batch->blocks[batch->count];
        batch->count += scan->block_count;
        for (const BlockLayout *layout = scan->layouts; layout < scan->layouts + scan->block_count;
             layout++, block += 8) {
            Component *component = layout->component;
            if (!take_dc_coefficient(&reader, component))
                return false;
            int offsets = take_ac_coefficients(&reader, component, block);
            if (offsets < 0)
                return false;

            WaitingBlock waiting = {block, scan->outside, 0, av_clip_int16(component->prediction)};
            if (x < layout->columns && y < layout->rows) {
                waiting.dst = layout->start + y * layout->unit_stride + x * layout->unit_width;
                waiting.stride = layout->stride;
            }
            enqueue(batch, offsets, waiting);
        }
        if (++x == scan->columns)
            x = 0, y++;
    }
    return true;
}

bool mjpeg_decode_sequential_scan(MJpegDecodeContext *jpeg) {
    Scan scan;
    if (!prepare_scan(&scan, jpeg))
        return false;
    Batch batch;
    memset(batch.blocks, 0, sizeof batch.blocks);
    reset_batch(&batch);
    int units = jpeg->mb_width * jpeg->mb_height, interval = jpeg->restart_interval ? jpeg->restart_interval : units;
    for (int unit = 0; unit < units; unit += interval) {
        // This DC coefficient gives mid-grey, so the samples need no offset after the transform.
        for (int i = 0; i < MAX_COMPONENTS; i++)
            scan.components[i].prediction = 128 * 8;
        // Zeros follow the unescaped data, so a last unit that reads beyond it gets the same bits as in FFmpeg.
        if (ff_mjpeg_unescape_sos(jpeg) < 0 ||
            !decode_interval(&scan, &batch, bit_reader(jpeg->gb.buffer, jpeg->gb.size_in_bits / 8), unit,
                             FFMIN(interval, units - unit)))
            return false;
    }
    flush_batch(&batch);
    return true;
}
