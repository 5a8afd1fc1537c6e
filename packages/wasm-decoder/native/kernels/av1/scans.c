// Makes the tables of scans.h from libaom's.
#include "av1/common/scan.h"
#include "av1/common/txb_common.h"

#include "scans.h"

const Place *av1_scans[TX_SIZES_ALL][TX_CLASSES];

/** The areas of all sizes, with sides of at most 32, and twice more those of the sizes up to 16x16. */
static Place places[7440 + 2 * 784];

static Place place_at(int position, TX_SIZE size, TX_CLASS class) {
    int log2_height = get_txb_bhl(size), column = position >> log2_height, row = position - (column << log2_height);
    int distance = class == TX_CLASS_VERT ? row : column;
    return (Place){.offset = column * LEVEL_PITCH + row,
                   .position_times_16 = 16 * position,
                   .base_context = class != TX_CLASS_2D ? nz_map_ctx_offset_1d[distance]
                                   : position           ? av1_nz_map_ctx_offset[size][position]
                                                        : 0,
                   .range_context = get_br_ctx_eob(position, log2_height, class),
                   .neighbour_mask = class != TX_CLASS_2D || position ? 15 : 0,
                   .reach = class == TX_CLASS_2D ? column + row + 1 : 16};
}

__attribute__((constructor)) static void make_scans(void) {
    static const TX_TYPE EXAMPLES[] = {[TX_CLASS_2D] = DCT_DCT, [TX_CLASS_HORIZ] = H_DCT, [TX_CLASS_VERT] = V_DCT};
    Place *next = places;
    for (TX_SIZE size = 0; size < TX_SIZES_ALL; size++) {
        for (TX_CLASS class = 0; class < (txsize_sqr_up_map[size] <= TX_16X16 ? TX_CLASSES : 1); class++) {
            av1_scans[size][class] = next;
            for (int i = 0; i < av1_get_max_eob(size); i++)
                *next++ = place_at(get_scan(size, EXAMPLES[class])->scan[i], size, class);
        }
    }
}
