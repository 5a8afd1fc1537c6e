// Builds the table with which DNxHD's coefficients are read two at a time.
#include "dnxhd.h"

/** Also gives the number of leading bits of the index that decide the shortcut. */
static Shortcut find_shortcut(const DnxPicture *picture, unsigned index, int *deciding_bits) {
    BitReader reader = reader_of_index(index, SHORTCUT_BITS);
    // An end of block that stands alone writes a zero after the last coefficient.
    Shortcut shortcut = {.advances = {1}};
    for (int count = 0;; count++) {
        Coefficient found = take_coefficient(&reader, picture);
        *deciding_bits = SHORTCUT_BITS - FFMAX(reader.count, 0);
        if (reader.count < 0 || found.advance < 0 || (found.advance && count == 2))
            return shortcut;
        shortcut.length = *deciding_bits;
        if (!found.advance) {
            shortcut.last_position = count ? 63 : 64;
            return shortcut;
        }
        shortcut.advances[count] = found.advance;
        shortcut.levels[count] = shortcut.levels[1] = found.level;
    }
}

void dnxhd_build_shortcuts(DnxPicture *picture) {
    for (unsigned i = 0; i < 1 << SHORTCUT_BITS;) {
        int deciding_bits;
        Shortcut shortcut = find_shortcut(picture, i, &deciding_bits);
        for (unsigned last = i | ((1 << (SHORTCUT_BITS - deciding_bits)) - 1); i <= last; i++)
            picture->shortcuts[i] = shortcut;
    }
}
