// Passes a stripe to the restoration filters, tile by tile and in place.
#include "av1/restoration.h"
#include "filters.h"

/** Widens a row into the tile, with its margins. Beyond the frame the nearest sample repeats. */
INLINE void fill_row(int16_t *to, const uint8_t *row, int x, int width, int plane_width, int restored, int depth) {
    // If the tile to the left was restored, only its copy, `restored` samples wide, still has what it was before.
    if (restored)
        store(to - 8, load(to + restored - 8));
    else
        store(to - 8,
              x ? load_samples(row + (x - 8) * SAMPLE_BYTES(depth), depth) : splat16(read_sample(row, 0, depth)));
    NO_UNROLL
    for (int i = 0; i < width + TILE_MARGIN; i += 8)
        store(to + i, load_samples(row + (x + i) * SAMPLE_BYTES(depth), depth));
    if (plane_width - x < width + TILE_MARGIN)
        store(to + plane_width - x, splat16(read_sample(row, plane_width - 1, depth)));
}

static void restore_tile(uint8_t *dst, ptrdiff_t stride, const Tile tile, const RestorationUnitInfo *unit, int width,
                         int height, int depth) {
    if (unit->restoration_type == RESTORE_WIENER)
        return av1_wiener(dst, stride, tile, unit->wiener_info.hfilter, unit->wiener_info.vfilter, width, height,
                          depth);
    const sgr_params_type *boxes = &av1_sgr_params[unit->sgrproj_info.ep];
    Guidance guidance = {{boxes->r[0] ? boxes->s[0] : 0, boxes->r[1] ? boxes->s[1] : 0}};
    av1_decode_xq(unit->sgrproj_info.xqd, guidance.weights, boxes);
    av1_self_guided(dst, stride, tile, &guidance, width, height, depth);
}

void av1_restore_stripe(const Frame *frame, const Stripe *stripe, int index) {
    const RestorationInfo *info = &frame->cm->rst_info[index];
    if (info->frame_restoration_type == RESTORE_NONE)
        return;
    const Plane *plane = &frame->planes[index];
    int nominal_top = stripe->index * STRIPE_HEIGHT >> plane->shift_y, rise = STRIPE_RISE >> plane->shift_y;
    int top = AOMMAX(nominal_top - rise, 0),
        bottom = AOMMIN(nominal_top - rise + (STRIPE_HEIGHT >> plane->shift_y), plane->height);
    int height = bottom - top, unit_size = info->restoration_unit_size;
    // The last units of a row or column take in what remains of the plane.
    const RestorationUnitInfo *units =
        info->unit_info + AOMMIN(nominal_top / unit_size, info->vert_units - 1) * info->horz_units;

    const uint8_t *rows[TILE_SIZE + 2 * TILE_MARGIN];
    for (int i = 0; i < height + 2 * TILE_MARGIN; i++) {
        int y = clamp(clamp(top - TILE_MARGIN + i, top - 2, bottom + 1), 0, plane->height - 1);
        rows[i] = y < top       ? stripe->above[index][y - top + 2]
                  : y >= bottom ? stripe->below[index][y - bottom]
                                : plane->samples + y * plane->stride;
    }

    _Alignas(16) Tile tile;
    int step = AOMMIN(unit_size, TILE_SIZE);
    int restored = 0;
    for (int x = 0; x < plane->width; x += step) {
        const RestorationUnitInfo *unit = &units[AOMMIN(x / unit_size, info->horz_units - 1)];
        int width = AOMMIN(step, plane->width - x);
        if (unit->restoration_type != RESTORE_NONE) {
            for (int i = 0; i < height + 2 * TILE_MARGIN; i++) {
                int16_t *to = &tile[i][TILE_LEFT];
                frame->depth > 8 ? fill_row(to, rows[i], x, width, plane->width, restored, 10)
                                 : fill_row(to, rows[i], x, width, plane->width, restored, 8);
            }
            restore_tile(plane->samples + top * plane->stride + (x << (frame->depth > 8)), plane->stride, tile, unit,
                         width, height, frame->depth);
        }
        restored = unit->restoration_type == RESTORE_NONE ? 0 : width;
    }
}
