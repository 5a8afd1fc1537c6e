// Takes a frame through its filters stripe by stripe and in place, so that a stripe is still in the cache from the step
// before. libaom makes a pass over the whole frame for each, and restoration goes through a second frame.
#include "filters.h"

#include <stdatomic.h>

#include "av1/common/resize.h"

typedef struct Work Work;
typedef void Step(Work *work, int index, uint8_t *scratch);

struct Work {
    Frame frame;
    Filters filters;
    int stripes, finished;
    /** For each boundary between stripes and each plane, the two deblocked rows above it and the two below. */
    uint8_t *boundaries;
    /** For each plane, the last row that av1_filter_above() has reached, before and after deblocking. */
    uint8_t *last_rows;
    /** Each thread has `scratch_size` bytes of this to itself. */
    uint8_t *scratch;
    size_t saved_row_size, scratch_size;
    /** What the threads are doing, and the next stripe for one to take. */
    Step *step;
    atomic_int next;
};

/** After upscaling, restoration needs rows that libaom has saved before CDEF and upscaled too. */
static bool uses_upscaled_rows(const Work *work) {
    return work->filters == RESTORATION && av1_superres_scaled(work->frame.cm);
}

static uint8_t *saved_row(const Work *work, int boundary, int plane, int row) {
    if (uses_upscaled_rows(work)) {
        const RestorationStripeBoundaries *saved = &work->frame.cm->rst_info[plane].boundaries;
        int line = row < 2 ? 2 * (boundary + 1) + row : 2 * boundary + row - 2;
        int at = (line * saved->stripe_boundary_stride + RESTORATION_EXTRA_HORZ) << (work->frame.depth > 8);
        return (row < 2 ? saved->stripe_boundary_above : saved->stripe_boundary_below) + at;
    }
    return work->boundaries + ((3 * boundary + plane) * 4 + row) * work->saved_row_size + ROW_MARGIN;
}

static void deblock_vertical(Work *work, int index, uint8_t *scratch) {
    if (work->filters & DEBLOCKING)
        av1_deblock_rows(&work->frame, index, true);
}

/** The rows around the bottom of stripe `index` are then final, as the next edges are too far below to change them. */
static void deblock_horizontal(Work *work, int index, uint8_t *scratch) {
    if (work->filters & DEBLOCKING)
        av1_deblock_rows(&work->frame, index, false);
    if (work->filters == DEBLOCKING || uses_upscaled_rows(work) || index + 1 == work->stripes)
        return;
    for (int i = 0; i < work->frame.plane_count; i++) {
        const Plane *plane = &work->frame.planes[i];
        int first = (((index + 1) * STRIPE_HEIGHT - STRIPE_RISE) >> plane->shift_y) - 2;
        for (int row = 0; row < 4; row++)
            memcpy(saved_row(work, index, i, row), plane->samples + (first + row) * plane->stride,
                   row_bytes(&work->frame, i));
    }
}

static void finish_stripe(Work *work, int index, uint8_t *scratch) {
    Stripe stripe = {index};
    for (int plane = 0; plane < work->frame.plane_count; plane++) {
        for (int row = 0; row < 2; row++) {
            stripe.above[plane][row] = index ? saved_row(work, index - 1, plane, row) : NULL;
            stripe.below[plane][row] = index + 1 < work->stripes ? saved_row(work, index, plane, 2 + row) : NULL;
        }
    }
    if (work->filters & CDEF)
        av1_cdef_stripe(&work->frame, &stripe, scratch);
    for (int plane = 0; work->filters & RESTORATION && plane < work->frame.plane_count; plane++)
        av1_restore_stripe(&work->frame, &stripe, plane);
}

static int take_stripes(void *shared, void *scratch) {
    Work *work = shared;
    for (int index; (index = work->next++) < work->stripes;)
        work->step(work, index, scratch);
    return 1;
}

/** Within a step the stripes do not depend on each other. libaom's first worker stands for the calling thread. */
static void share_step(AV1Decoder *decoder, Work *work, Step *step) {
    const AVxWorkerInterface *workers = aom_get_worker_interface();
    work->step = step, work->next = 0;
    for (int i = 1; i < decoder->num_workers; i++) {
        AVxWorker *worker = &decoder->tile_workers[i];
        worker->hook = take_stripes, worker->data1 = work, worker->data2 = work->scratch + i * work->scratch_size;
        workers->launch(worker);
    }
    take_stripes(work, work->scratch);
    for (int i = 1; i < decoder->num_workers; i++)
        workers->sync(&decoder->tile_workers[i]);
}

static Filters filters_in_use(const AV1_COMMON *cm) {
    const CdefInfo *cdef = &cm->cdef_info;
    bool deblocks = cm->lf.filter_level[0] || cm->lf.filter_level[1], restores = false;
    bool enhances =
        !cm->features.coded_lossless && (cdef->cdef_bits || cdef->cdef_strengths[0] || cdef->cdef_uv_strengths[0]);
    for (int plane = 0; plane < av1_num_planes(cm); plane++)
        restores |= cm->rst_info[plane].frame_restoration_type != RESTORE_NONE;
    return cm->features.allow_intrabc ? 0 : deblocks * DEBLOCKING | enhances * CDEF | restores * RESTORATION;
}

static Frame frame_of(const AV1Decoder *decoder) {
    const AV1_COMMON *cm = &decoder->common;
    const YV12_BUFFER_CONFIG *picture = &cm->cur_frame->buf;
    Frame frame = {cm, &decoder->dcb.xd, .plane_count = av1_num_planes(cm), .depth = cm->seq_params->bit_depth};
    for (int i = 0; i < frame.plane_count; i++) {
        int chroma = i > 0;
        frame.planes[i] = (Plane){address_of(picture->buffers[i], frame.depth),
                                  picture->strides[chroma] << (frame.depth > 8),
                                  picture->crop_widths[chroma],
                                  picture->crop_heights[chroma],
                                  chroma && picture->subsampling_x,
                                  chroma && picture->subsampling_y};
    }
    return frame;
}

/** The work and its buffers take the place of a buffer of libaom's CDEF, so that libaom frees them with the decoder. */
static Work *work_of(const AV1Decoder *decoder) { return (Work *)decoder->common.cdef_info.srcbuf; }

void av1_start_filters(AV1Decoder *decoder) {
    AV1_COMMON *cm = &decoder->common;
    Frame frame = frame_of(decoder);
    int stripes = (cm->height + STRIPE_RISE + STRIPE_HEIGHT - 1) / STRIPE_HEIGHT;
    size_t row_size = row_bytes(&frame, 0) + 2 * ROW_MARGIN, scratch_size = av1_cdef_stripe_scratch(&frame);
    size_t scratch_at = ALIGN_POWER_OF_TWO(sizeof(Work), 6);
    size_t last_rows_at = scratch_at + AOMMAX(decoder->max_threads, 1) * scratch_size;
    size_t boundaries_at = last_rows_at + 2 * 3 * row_size, size = boundaries_at + stripes * 3 * 4 * row_size;

    CdefInfo *owner = &cm->cdef_info;
    if (size > owner->allocated_srcbuf_size) {
        aom_free(owner->srcbuf);
        owner->allocated_srcbuf_size = 0;
        CHECK_MEM_ERROR(cm, owner->srcbuf, aom_memalign(64, size));
        owner->allocated_srcbuf_size = size;
    }
    uint8_t *space = (uint8_t *)owner->srcbuf;
    *work_of(decoder) = (Work){.frame = frame,
                               .filters = filters_in_use(cm),
                               .stripes = stripes,
                               .boundaries = space + boundaries_at,
                               .last_rows = space + last_rows_at,
                               .scratch = space + scratch_at,
                               .saved_row_size = row_size,
                               .scratch_size = scratch_size};
    if (work_of(decoder)->filters & DEBLOCKING)
        av1_loop_filter_frame_init(cm, 0, frame.plane_count);
}

typedef enum { UNFILTERED, DEBLOCKED } RowState;

/** Copies the last of the rows above stripe `index`'s superblocks out of the frame, or back into it. */
static void copy_last_row(const Work *work, int index, RowState state, bool is_saving) {
    for (int i = 0; work->filters & DEBLOCKING && i < work->frame.plane_count; i++) {
        const Plane *plane = &work->frame.planes[i];
        uint8_t *row = plane->samples + ((index * STRIPE_HEIGHT >> plane->shift_y) - 1) * plane->stride;
        uint8_t *saved = work->last_rows + (3 * state + i) * work->saved_row_size;
        memcpy(is_saving ? saved : row, is_saving ? row : saved, row_bytes(&work->frame, i));
    }
}

static void filter_in_order(Work *work, int end) {
    if (work->finished)
        copy_last_row(work, work->finished, DEBLOCKED, false);
    for (; work->finished < end; work->finished++) {
        deblock_vertical(work, work->finished, work->scratch);
        deblock_horizontal(work, work->finished, work->scratch);
        finish_stripe(work, work->finished, work->scratch);
    }
}

void av1_filter_above(AV1Decoder *decoder, int bottom) {
    Work *work = work_of(decoder);
    int end = bottom / STRIPE_HEIGHT;
    if (!work->filters || end <= work->finished)
        return;
    // The blocks below are predicted from the last row as it was before deblocking, so that is put back for them.
    copy_last_row(work, end, UNFILTERED, true);
    filter_in_order(work, end);
    copy_last_row(work, end, DEBLOCKED, true);
    copy_last_row(work, end, UNFILTERED, false);
}

void av1_finish_filters(AV1Decoder *decoder) {
    Work *work = work_of(decoder);
    if (!work->filters)
        return;
    if (decoder->num_workers <= 1)
        return filter_in_order(work, work->stripes);
    if (work->filters & DEBLOCKING)
        share_step(decoder, work, deblock_vertical);
    share_step(decoder, work, deblock_horizontal);
    if (work->filters != DEBLOCKING)
        share_step(decoder, work, finish_stripe);
}

void av1_run_filter(AV1Decoder *decoder, Filters filter) {
    Work *work = work_of(decoder);
    work->frame = frame_of(decoder), work->filters = filter, work->finished = 0;
    av1_finish_filters(decoder);
}
