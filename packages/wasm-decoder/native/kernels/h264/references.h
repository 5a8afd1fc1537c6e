// Gets the rows that H.264 predicts from ready: decoded by whichever thread has their picture, and in the cache.
#pragma once

#include "libavcodec/h264dec.h"
#include "libavcodec/threadframe.h"

#include "prefetch.h"

/**
 * Whether `picture` is known to be decoded down to a `row` of its frame; with frame threads it may not be yet. The
 * first word of `progress` counts the rows that are done.
 */
INLINE int has_row(const H264Picture *picture, int row) {
    const atomic_int *rows = (const atomic_int *)picture->tf.progress;
    return !rows || (*rows >= FFMAX(row, 0) && !picture->field_picture);
}

/** With frame threads, waits until `reference` is decoded down to that row. */
NOINLINE void await_row(const H264Context *h, const H264Ref *reference, int row) {
    const H264Picture *picture = reference->parent;
    // Error concealment may predict from the picture that it is mending. A second field does wait for the first.
    if (picture->tf.progress == h->cur_pic.tf.progress &&
        (!FIELD_PICTURE(h) || (reference->reference & PICT_FRAME) == h->picture_structure))
        return;
    row = av_clip(row, 0, 16 * h->mb_height - 1) >> picture->field_picture;
    if (FIELD_PICTURE(h) && picture->field_picture)
        return ff_thread_await_progress(&picture->tf, row, reference->reference == PICT_BOTTOM_FIELD);
    for (int field = 0; field <= picture->field_picture; field++)
        ff_thread_await_progress(&picture->tf, row, field);
}

/** The tables with an entry for each macroblock. */
NOINLINE void prefetch_tables(const H264Context *h, int first, int count) {
#define PREFETCH(table) prefetch_bytes(h->table + first, count * sizeof *h->table)
    PREFETCH(non_zero_count), PREFETCH(mb2br_xy), PREFETCH(mb2b_xy), PREFETCH(cbp_table), PREFETCH(slice_table);
}

NOINLINE void prefetch_motion(const H264Context *h, const H264Picture *picture, int row, int rows, int lists) {
    prefetch_bytes(picture->mb_type + row * h->mb_stride, 4 * rows * h->mb_stride);
    for (int list = 0; list < lists && picture->motion_val[list]; list++) {
        prefetch_bytes(picture->ref_index[list] + 4 * row * h->mb_stride, 4 * rows * h->mb_stride);
        prefetch_bytes(picture->motion_val[list] + 4 * row * h->b_stride, 16 * rows * h->b_stride);
    }
}

/**
 * Prefetches the next row of macroblocks or of their pairs, here and in the first picture of each reference list. Most
 * motion vectors are short and point into that picture.
 */
NOINLINE void prefetch_next_line(const H264Context *h, const H264SliceContext *sl) {
    int count = 16 << FRAME_MBAFF(h), top = 16 * sl->mb_y + count;
    if (top >= 16 * h->mb_height)
        return;
    prefetch_rows(h->cur_pic.f, top, count, TO_WRITE);
    for (int list = 0; list < sl->list_count; list++) {
        const H264Picture *reference = sl->ref_list[list][0].parent;
        if (reference && has_row(reference, top + count - 1))
            prefetch_rows(reference->f, top, count, TO_READ);
    }
    prefetch_tables(h, top / 16 * h->mb_stride, count / 16 * h->mb_stride);
    prefetch_motion(h, &h->cur_pic, top / 16, count / 16, sl->list_count);
    // Direct prediction reads the motion of the first picture in list 1.
    const H264Picture *colocated = sl->list_count == 2 ? sl->ref_list[1][0].parent : NULL;
    if (colocated && has_row(colocated, top + count - 1))
        prefetch_motion(h, colocated, top / 16, count / 16, 1);
}
