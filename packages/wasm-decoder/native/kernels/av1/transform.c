// Transforms the rows of a block that hold coefficients, then its columns, and adds the result to the picture.
#include "av1/common/common_data.h"

#include "transform.h"
#include "transpose.h"

/** The basis of the columns and of the rows. */
static const uint8_t BASES[TX_TYPES][2] = {
    [DCT_DCT] = {DCT, DCT},
    [ADST_DCT] = {ADST, DCT},
    [DCT_ADST] = {DCT, ADST},
    [ADST_ADST] = {ADST, ADST},
    [FLIPADST_DCT] = {FLIPPED_ADST, DCT},
    [DCT_FLIPADST] = {DCT, FLIPPED_ADST},
    [FLIPADST_FLIPADST] = {FLIPPED_ADST, FLIPPED_ADST},
    [ADST_FLIPADST] = {ADST, FLIPPED_ADST},
    [FLIPADST_ADST] = {FLIPPED_ADST, ADST},
    [IDTX] = {IDENTITY_BASIS, IDENTITY_BASIS},
    [V_DCT] = {DCT, IDENTITY_BASIS},
    [H_DCT] = {IDENTITY_BASIS, DCT},
    [V_ADST] = {ADST, IDENTITY_BASIS},
    [H_ADST] = {IDENTITY_BASIS, ADST},
    [V_FLIPADST] = {FLIPPED_ADST, IDENTITY_BASIS},
    [H_FLIPADST] = {IDENTITY_BASIS, FLIPPED_ADST},
};

/** The bits that are rounded off after the rows, by the logarithm of the block's area. */
static const uint8_t ROW_SHIFTS[13] = {[6] = 1, 1, 2, 1, 2, 1, 2};

enum { HALF_ROOT_TWO = 2896 };

/** No value within a transform exceeds the sum of the sizes of its inputs by more than the root of two. */
enum { SAFE_ROW_SUM = 23000 };

/** The identity scales by a power of the root of two. The shift is part of it, as the product may exceed 16 bits. */
static void identity(i16x8 *lines, int log2_size, int used, int shift) {
    static const int16_t SCALES[] = {5793, 8192, 11586, 16384};
    i16x8 weights = splat_pair(SCALES[log2_size - 2], 2048 + (shift ? 2048 << shift : 0)), one = K16(1);
    NO_UNROLL
    for (int i = 0; i < 1 << log2_size; i++) {
        i16x8 line = i < used ? lines[i] : (i16x8){0};
        lines[i] = narrow_i16(dot(zip16_low(line, one), weights) >> (12 + shift),
                              dot(zip16_high(line, one), weights) >> (12 + shift));
    }
}

INLINE void add_flat(uint8_t *dst, ptrdiff_t stride, int value, int width, int height, int depth) {
    i16x8 residual = splat16(value);
    u8x16 up = narrow_u8(residual, residual), down = narrow_u8(-residual, -residual);
    NO_UNROLL
    for (; height--; dst += stride) {
        if (width <= 8) {
            add_samples(dst, residual, width & 12, depth);
            continue;
        }
        NO_UNROLL
        for (int x = 0; x < width * SAMPLE_BYTES(depth); x += 16)
            depth > 8 ? add_samples(dst + x, residual, 8, depth)
                      : store(dst + x, sub_sat8(add_sat8(load(dst + x), up), down));
    }
}

INLINE int times_half_root_two(int value) { return (value * HALF_ROOT_TWO + 2048) >> 12; }

/** Adds one strip of eight columns, or two side by side for sixteen 8-bit samples, or four columns. */
INLINE void add_columns(uint8_t *dst, ptrdiff_t stride, const i16x8 *lines, int width, int height, int depth) {
    i16x8 rounding = K16(8), white = K16(1023);
    NO_UNROLL
    do {
        FOR_UNROLLED (int y = 0; y < 4; y++, dst += stride) {
            i16x8 sums = load_samples(dst, depth) + (add_sat16(lines[y], rounding) >> 4);
            if (width == 16)
                store(dst, narrow_u8(sums, load_samples(dst + 8, 8) + (add_sat16(lines[64 + y], rounding) >> 4)));
            else
                store_packed(dst, pack(depth > 8 ? min16(max16(sums, (i16x8){0}), white) : sums, depth), width, depth);
        }
        lines = opaque(lines + 4);
    } while (height -= 4);
}

INLINE int log2_of_count(int last) { return 32 - __builtin_clz(last | 3); }

bool av1_transform(uint8_t *dst, ptrdiff_t stride, int32_t *coefficients, int extent, TX_SIZE size, TX_TYPE type,
                   int depth) {
    int log2_width = tx_size_wide_log2[size], log2_height = tx_size_high_log2[size];
    int width = 1 << log2_width, height = 1 << log2_height;
    int is_oblong = (log2_width ^ log2_height) & 1, shift = ROW_SHIFTS[log2_width + log2_height];

    if (!extent && type == DCT_DCT) {
        int value = times_half_root_two(is_oblong ? times_half_root_two(*coefficients) : *coefficients);
        value = (value + (1 << shift >> 1)) >> shift;
        value = (times_half_root_two(value < INT16_MIN ? INT16_MIN : value > INT16_MAX ? INT16_MAX : value) + 8) >> 4;
        depth > 8 ? add_flat(dst, stride, value, width, height, 10) : add_flat(dst, stride, value, width, height, 8);
        *coefficients = 0;
        return true;
    }

    int log2_pitch = log2_height > 5 ? 5 : log2_height;
    int log2_columns = log2_of_count(extent >> log2_pitch), log2_rows = log2_of_count(extent & ((1 << log2_pitch) - 1));
    int columns = 1 << log2_columns, rows = 1 << log2_rows;
    Basis down = BASES[type][0], across = BASES[type][1];

    // Eight rows are transformed at once, and come out as eight lines of each strip of eight columns.
    i16x8 lines[64], strips[8][64];
    for (int y = 0; y < rows; y += 8) {
        u16x8 row_sums = {0};
        NO_UNROLL
        for (int x = 0; x < columns; x += 4) {
            FOR_UNROLLED (int i = 0; i < 4; i++) {
                const int32_t *column = coefficients + ((x + i) << log2_pitch) + y;
                i16x8 line = narrow_i16(load(column), load(column + (rows > 4 ? 4 : 0)));
                row_sums = wasm_u16x8_add_sat(row_sums, abs16(line));
                lines[x + i] = is_oblong ? (i16x8)wasm_i16x8_q15mulr_sat(line, K16(8 * HALF_ROOT_TWO)) : line;
            }
        }
        if (depth > 8 && any(wasm_u16x8_sub_sat(row_sums, K16(SAFE_ROW_SUM))))
            return false;

        if (across == IDENTITY_BASIS)
            identity(lines, log2_width, columns, shift);
        else
            av1_line_transform(across, log2_width, log2_columns)(lines);
        for (int x = 0; across == FLIPPED_ADST && x < width / 2; x++) {
            i16x8 line = lines[x];
            lines[x] = lines[width - 1 - x], lines[width - 1 - x] = line;
        }

        i16x8 scale = splat16(32768 >> shift);
        NO_UNROLL
        for (int x = 0; x < width; x += 8) {
            i16x8 tile[8];
            const i16x8 *from = opaque(lines + x);
            FOR_UNROLLED (int i = 0; i < 8; i++)
                tile[i] = from[i];
            if (shift && across != IDENTITY_BASIS)
                FOR_UNROLLED (int i = 0; i < 8; i++)
                    tile[i] = wasm_i16x8_q15mulr_sat(tile[i], scale);
            transpose8x8_16(tile);
            i16x8 *to = (i16x8 *)opaque(&strips[x / 8][y]);
            FOR_UNROLLED (int i = 0; i < 8; i++)
                to[i] = tile[i];
        }
    }
    NO_UNROLL
    for (int y = 0; y < rows; y += 4) {
        NO_UNROLL
        for (int x = 0; x < columns; x += 4)
            FOR_UNROLLED (int i = 0; i < 4; i++)
                store(coefficients + ((x + i) << log2_pitch) + y, (v128_t){0});
    }

    if (down == FLIPPED_ADST)
        dst += (height - 1) * stride, stride = -stride;
    Transform *transform = down == IDENTITY_BASIS ? NULL : av1_line_transform(down, log2_height, log2_rows);
    NO_UNROLL
    for (int x = 0; x < width; x += 8) {
        i16x8 *strip = strips[x / 8];
        transform ? transform(strip) : identity(strip, log2_height, rows, 0);
        if (depth > 8)
            width == 4 ? add_columns(dst, stride, strip, 4, height, 10)
                       : add_columns(dst + 2 * x, stride, strip, 8, height, 10);
        else if (width <= 8)
            width == 4 ? add_columns(dst, stride, strip, 4, height, 8) : add_columns(dst, stride, strip, 8, height, 8);
        else if (x & 8)
            add_columns(dst + x - 8, stride, strips[x / 8 - 1], 16, height, 8);
    }
    return true;
}
