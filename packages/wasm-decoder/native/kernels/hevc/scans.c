// Computes the tables of scan orders that scans.h declares.
#include "scans.h"

#include "libavcodec/hevc/hevcdec.h"

#include "transform.h"

Scan hevc_scans[3];

__attribute__((minsize)) static void build_order(Order *order, enum ScanType type, int side) {
    int step = 0;
    for (int line = 0; line < 2 * side; line++) {
        for (int i = 0; i < side; i++) {
            int x = type == SCAN_VERT ? line : i, y = type == SCAN_VERT ? i : type == SCAN_HORIZ ? line : line - i;
            if (x < side && y >= 0 && y < side)
                order->cell_at[step] = 8 * x + y, order->step_of[8 * x + y] = step++;
        }
    }
}

/** H.265 9.3.4.2.5 */
__attribute__((constructor, minsize)) static void build_scans(void) {
    static const uint8_t whole_block[4][4] = {{0, 1, 4, 5}, {2, 3, 4, 5}, {6, 6, 8, 8}, {7, 7, 8, 8}};
    for (enum ScanType type = SCAN_DIAG; type <= SCAN_VERT; type++) {
        Scan *scan = &hevc_scans[type];
        for (int log2_side = 0; log2_side < 4; log2_side++)
            build_order(&scan->orders[log2_side], type, 1 << log2_side);
        for (int step = 0; step < 16; step++) {
            int x = scan->orders[2].cell_at[step] >> 3, y = scan->orders[2].cell_at[step] & 7;
            scan->group_index[step] = group_index(x, y);
            scan->contexts[0][step] = (x + y == 0) + (x + y < 3);
            scan->contexts[1][step] = FFMAX(2 - y, 0);
            scan->contexts[2][step] = FFMAX(2 - x, 0);
            scan->contexts[3][step] = 2;
            scan->contexts[WHOLE_BLOCK_PATTERN][step] = whole_block[y][x];
        }
    }
}
