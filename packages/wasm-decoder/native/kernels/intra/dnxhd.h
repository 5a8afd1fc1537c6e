// What our decoder for rows of DNxHD and DNxHR macroblocks needs of FFmpeg's private context, and its tables.
#pragma once

#include <stdbool.h>

#include "libavcodec/dnxhddata.h"
#include "libavutil/frame.h"

#include "bit_reader.h"

enum { DC_INDEX_BITS = 7, AC_INDEX_BITS = 9, SHORTCUT_BITS = 12 };

/** The coefficients that the next SHORTCUT_BITS hold. Where that is only one, the second writes it again. */
typedef struct {
    /** 0 if the first coefficient is too long. */
    uint8_t length;
    /** 0 unless the block ends here, and then the highest position in the scan that it may have reached. */
    uint8_t last_position;
    uint8_t advances[2];
    int16_t levels[2];
} Shortcut;

/** A frame, or one field of it. */
typedef struct {
    AVFrame *frame;
    const CIDEntry *profile;
    const VLCElem *dc_codes, *ac_codes, *run_codes;
    int depth, macroblocks_across;
    /** Of the dequantisation. */
    int rounding, shift;
    bool is_444, is_bottom_field, has_interlaced_macroblocks;
    Shortcut shortcuts[1 << SHORTCUT_BITS];
} DnxPicture;

/** The advance is 0 for the end of the block, and negative for an invalid code. */
typedef struct {
    int advance, level;
} Coefficient;

/** FFmpeg multiplies by its level and a half. To keep that whole, this gives twice as much. */
INLINE Coefficient take_coefficient(BitReader *reader, const DnxPicture *picture) {
    enum { HAS_UPPER_BITS = 1, HAS_RUN = 2 };
    int index = take_code(reader, picture->ac_codes, AC_INDEX_BITS);
    if (index < 0 || index == picture->profile->eob_index)
        return (Coefficient){.advance = index < 0 ? -1 : 0};
    int level = picture->profile->ac_info[2 * index], flags = picture->profile->ac_info[2 * index + 1];
    int sign = -(int)take_bits(reader, 1);
    if (flags & HAS_UPPER_BITS)
        level += take_bits(reader, picture->depth == 8 ? 4 : 6) << 7;
    int run = flags & HAS_RUN ? take_code(reader, picture->run_codes, AC_INDEX_BITS) : 0;
    return (Coefficient){run < 0 ? -1 : run + 1, ((2 * level + 1) ^ sign) - sign};
}

/** Fills in the shortcuts from the other members. */
void dnxhd_build_shortcuts(DnxPicture *picture);

typedef enum { ROW_FAILED, ROW_DECODED, ROW_DECODED_WITH_COLOUR_TRANSFORM } RowResult;

/** Fails if the row is damaged, or has a quantiser so large that it is left to FFmpeg. */
RowResult dnxhd_decode_macroblock_row(const DnxPicture *picture, int y, const uint8_t *data, int size);
