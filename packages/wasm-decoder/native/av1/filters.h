// The filters that follow the decoding of a frame: deblocking, CDEF and loop restoration.
#pragma once

#include "blocks.h"

typedef enum { DEBLOCKING = 1, CDEF = 2, RESTORATION = 4 } Filters;

/** Comes before a frame's first tile. */
void av1_start_filters(AV1Decoder *decoder);
/** Filters what it can of the luma rows above `bottom`, a multiple of 64, while the decoding of the frame goes on. */
void av1_filter_above(AV1Decoder *decoder, int bottom);
/** Filters the rest, on all the decoder's threads. */
void av1_finish_filters(AV1Decoder *decoder);
/** Instead of the last two: takes the whole frame through one filter. */
void av1_run_filter(AV1Decoder *decoder, Filters filter);

/** A plane of the frame. The stride is in bytes, and the size is the visible one. */
typedef struct {
    uint8_t *samples;
    ptrdiff_t stride;
    int width, height, shift_x, shift_y;
} Plane;

typedef struct {
    const AV1_COMMON *cm;
    const MACROBLOCKD *xd;
    Plane planes[3];
    int plane_count, depth;
} Frame;

/** CDEF and restoration work in stripes of 64 luma rows, which begin 8 rows above the rows of superblocks. */
enum { STRIPE_HEIGHT = 64, STRIPE_RISE = 8 };

/** Of the stripes around it, a stripe sees only two deblocked rows on each side. They are NULL at the frame's edge. */
typedef struct {
    int index;
    const uint8_t *above[3][2], *below[3][2];
} Stripe;

/** A saved row has this many bytes of room on either side, for the loads of whole vectors. */
enum { ROW_MARGIN = 32 };

/** The bytes of a row of a plane, as far as the last block that is decoded. */
INLINE int row_bytes(const Frame *frame, int plane) {
    return frame->cm->mi_params.mi_cols * MI_SIZE >> frame->planes[plane].shift_x << (frame->depth > 8);
}

/** Filters the vertical or the horizontal edges in the 64 luma rows from 64 * `index`. */
void av1_deblock_rows(const Frame *frame, int index, bool vertical);

size_t av1_cdef_stripe_scratch(const Frame *frame);
void av1_cdef_stripe(const Frame *frame, const Stripe *stripe, uint8_t *scratch);

void av1_restore_stripe(const Frame *frame, const Stripe *stripe, int plane);
