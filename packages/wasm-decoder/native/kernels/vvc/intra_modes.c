// VVC's planar, DC, angular and matrix-based intra prediction (H.266 8.4.5.2).
#include "libavcodec/vvc/data.h"
#include "libavcodec/vvc/intra.h"

#include "intra.h"
#include "transpose.h"

INLINE i16x8 columns_from(int x) { return CONSTANT(i16x8, 0, 1, 2, 3, 4, 5, 6, 7) + splat16(x); }
INLINE i16x8 repeated(const int16_t *sample) { return wasm_v128_load16_splat(sample); }

/** The weight of a neighbour in 64ths, which halves with the distance from the edge, and is nothing from 12 on. */
INLINE int fade(int distance, int scale) { return 32 >> FFMIN(2 * distance >> scale, 6); }
INLINE i16x8 fades_from(int x, int scale) {
    return lookup(CONSTANT(u8x16, 32, 16, 8, 4, 2, 1), (i16x8)wasm_i16x8_shr(columns_from(x) << 1, scale) | K16(-256));
}

/** (difference * weight + 32) >> 6, which would overflow 16 bits if it were written so. */
INLINE i16x8 weighted(i16x8 difference, i16x8 weight) { return wasm_i16x8_q15mulr_sat(difference, weight << 9); }

INLINE int sum_side(const int16_t *samples, int count) {
    i32x4 sums = {0};
    NO_UNROLL
    for (int i = 0; i < count; i += 8)
        sums += dot(load(samples + i), columns_from(i) < splat16(count));
    return -sum32(sums);
}

INLINE void predict_undirected(const IntraBlock *block, int mode, int has_pdpc, int depth) {
    const int16_t *top = block->top, *left = block->left;
    int width = block->width, height = block->height, area_bits = av_log2(width * height), scale = (area_bits - 2) >> 2;
    ptrdiff_t stride = block->stride;
    i16x8 mean = {0}, corner = repeated(top - 1);
    if (mode == INTRA_DC) {
        int count = width == height ? 2 * width : FFMAX(width, height);
        int sum = (width >= height ? sum_side(top, width) : 0) + (width <= height ? sum_side(left, height) : 0);
        mean = splat16((sum + count / 2) >> av_log2(count));
    }
    NO_UNROLL
    for (int x = 0; x < width; x += 8) {
        uint8_t *dst = block->dst + x * SAMPLE_BYTES(depth);
        i16x8 above = load(top + x), left_weight = has_pdpc ? fades_from(x, scale) : (i16x8){0};
        // A planar sample is the sum of these two factors with those of its row, and of terms that grow to the far
        // corners.
        i16x8 passed = columns_from(x + 1) * splat16(height), ahead = splat16(width * height) - passed;
        i16x8 factors[2] = {zip16_low(above, ahead), zip16_high(above, ahead)};
        i32x4 growth = splat32(mode == INTRA_PLANAR ? left[height] * width : 0), rounding = splat32(width * height);
        i32x4 terms[2] = {(i32x4)wasm_i32x4_extmul_low_i16x8(passed, repeated(top + width)) + rounding,
                          (i32x4)wasm_i32x4_extmul_high_i16x8(passed, repeated(top + width)) + rounding};
        NO_UNROLL
        for (int y = 0; y < height; y++, dst += stride) {
            i16x8 beside = repeated(left + y), top_weight = splat16(has_pdpc ? fade(y, scale) : 0), samples = mean;
            if (mode == INTRA_PLANAR) {
                i16x8 row = splat_pair((height - 1 - y) * width, left[y]);
                terms[0] += growth, terms[1] += growth;
                samples = narrow_i16(wasm_i32x4_shr(dot(factors[0], row) + terms[0], area_bits + 1),
                                     wasm_i32x4_shr(dot(factors[1], row) + terms[1], area_bits + 1));
            }
            if (mode == INTRA_VERT)
                samples = clip_deep(above + weighted(beside - corner, left_weight), depth);
            else if (mode == INTRA_HORZ)
                samples = clip_deep(beside + weighted(above - corner, top_weight), depth);
            else
                samples = shift_unsigned16(
                    (samples << 6) + (beside - samples) * left_weight + (above - samples) * top_weight + K16(32), 6);
            store_packed(dst, pack(samples, depth), width - x, depth);
        }
    }
}

void vvc_predict_undirected(const IntraBlock *block, int mode, int has_pdpc, int depth) {
    if (mode == INTRA_PLANAR)
        AT_DEPTH(depth, predict_undirected, block, INTRA_PLANAR, has_pdpc);
    else
        AT_DEPTH(depth, predict_undirected, block, mode, has_pdpc);
}

/** Eight samples of the line whose projection on the reference lies `position` 32nds from `reference`. */
INLINE i16x8 project_line(const int16_t *reference, int position, const int8_t (*filters)[4], int depth) {
    const int16_t *at = opaque(reference + (position >> 5) - 1);
    if (!filters)
        return (i16x8)load(at + 1) + weighted((i16x8)load(at + 2) - (i16x8)load(at + 1), splat16(2 * (position & 31)));
    i32x4 taps = wasm_i16x8_extend_low_i8x16(load32(filters[position & 31])), rounding = K32(32);
    i16x8 first = wasm_i32x4_shuffle(taps, taps, 0, 0, 0, 0), second = wasm_i32x4_shuffle(taps, taps, 1, 1, 1, 1);
    i32x4 even = dot(load(at), first) + dot(load(at + 2), second) + rounding;
    i32x4 odd = dot(load(at + 1), first) + dot(load(at + 3), second) + rounding;
    return min16(max16(blend16(even >> 6, wasm_i32x4_shl(odd, 10)), (i16x8){0}), splat16((1 << depth) - 1));
}

/**
 * Works in tiles of 8x8, as if the direction were vertical: a line is a row, or for horizontal directions a column.
 * `along` counts the samples of a line.
 */
INLINE void predict_angular(const IntraBlock *block, const Direction *direction, int depth) {
    int is_horizontal = direction->is_horizontal, scale = direction->pdpc_scale, angle = direction->angle;
    int length = is_horizontal ? block->height : block->width, lines = is_horizontal ? block->width : block->height;
    const int16_t *reference = is_horizontal ? block->left : block->top,
                  *side = is_horizontal ? block->top : block->left;
    i16x8 tile[8] = {0};
    for (int line = 0; line < lines; line += 8) {
        for (int along = 0; along < length; along += 8) {
            int count = FFMIN(lines - line, 8), blended = scale < 0 ? 0 : FFMIN((3 << scale), length) - along;
            NO_UNROLL
            for (int i = 0; i < count; i++)
                tile[i] =
                    project_line(reference + along, (line + i + 1 + direction->gap) * angle, direction->filters, depth);
            if (is_horizontal || blended > 0)
                transpose8x8_16(tile);
            NO_UNROLL
            for (int i = 0; i < FFMIN(blended, 8); i++) {
                i16x8 opposite = load(side + line + (((along + i + 1) * direction->inverse + 256) >> 9));
                tile[i] += weighted(opposite - tile[i], splat16(fade(along + i, scale)));
            }
            if (!is_horizontal && blended > 0)
                transpose8x8_16(tile);
            int x = is_horizontal ? line : along, y = is_horizontal ? along : line, columns = block->width - x;
            ptrdiff_t stride = block->stride;
            uint8_t *dst = block->dst + y * stride + x * SAMPLE_BYTES(depth);
            NO_UNROLL
            for (int i = 0, rows = FFMIN(block->height - y, 8); i < rows; i++, dst += stride)
                store_packed(dst, pack(tile[i], depth), columns, depth);
        }
    }
}

void vvc_predict_angular(const IntraBlock *block, const Direction *direction, int depth) {
    AT_DEPTH(depth, predict_angular, block, direction);
}

/** Averages a side of the block down to `count` samples. */
static void reduce_side(int16_t *out, const int16_t *samples, int length, int count) {
    int bits = av_log2(length / count);
    for (int i = 0; i < count; i++)
        out[i] = (sum_side(samples + (i << bits), 1 << bits) + (1 << bits >> 1)) >> bits;
}

/** The small picture, 4x4 or 8x8, that the mode's matrix makes of the neighbours. */
static void multiply_neighbours(i16x8 rows[8], const IntraBlock *block, int class, int mode, int is_transposed,
                                int depth) {
    int16_t reduced[9] = {0};
    int half = class ? 4 : 2, size = class == 2 ? 8 : 4, inputs = 2 * half - (class == 2);
    reduce_side(reduced + half * is_transposed, block->top, block->width, half);
    reduce_side(reduced + half * !is_transposed, block->left, block->height, half);
    i16x8 first = splat16(reduced[0]);
    reduced[0] = 1 << (depth - 1);
    i16x8 input = ((i16x8)load(reduced + (class == 2)) - first) & (columns_from(0) < splat16(inputs));
    // The matrix holds each weight plus 32.
    i32x4 offset = splat32(32 - 32 * sum32(dot(input, K16(1))));
    const uint8_t *matrix = ff_vvc_get_mip_matrix(class, mode);
    for (int y = 0; y < size; y++) {
        i32x4 quads[2] = {0};
        for (int x = 0; x < size; x += 4) {
            i32x4 sums[4];
            FOR_UNROLLED (int i = 0; i < 4; i++, matrix += inputs)
                sums[i] = dot(load_samples(matrix, 8), input);
            transpose4x4_32(sums);
            quads[x / 4] = (sums[0] + sums[1] + sums[2] + sums[3] + offset) >> 6;
        }
        rows[y] = min16(max16(add_sat16(narrow_i16(quads[0], quads[1]), first), (i16x8){0}), splat16((1 << depth) - 1));
    }
    if (is_transposed)
        transpose8x8_16(rows);
}

/** The value `steps` of `1 << bits` on the way from `a` to `b`. */
INLINE i16x8 part_way(i16x8 a, i16x8 b, i16x8 steps, int bits) {
    return a + (i16x8)wasm_i16x8_shr((b - a) * steps + splat16(1 << bits >> 1), bits);
}

void vvc_predict_by_matrix(const IntraBlock *block, int mode, int is_transposed, int depth) {
    int class = ff_vvc_get_mip_size_id(block->width, block->height), size = class == 2 ? 8 : 4;
    int x_bits = av_log2(block->width / size), y_bits = av_log2(block->height / size);
    i16x8 rows[8] = {0};
    multiply_neighbours(rows, block, class, mode, is_transposed, depth);
    for (int x = 0; x < block->width; x += 8) {
        i16x8 picks = (i16x8)wasm_i16x8_shr(columns_from(x), x_bits) * K16(0x202) + K16(0x100);
        i16x8 steps = (columns_from(x) & splat16((1 << x_bits) - 1)) + K16(1), above = load(block->top + x);
        uint8_t *dst = block->dst + x * SAMPLE_BYTES(depth);
        for (int y = 0; y < size; y++) {
            i16x8 before = SLIDE(repeated(block->left + ((y + 1) << y_bits) - 1), rows[y], 14);
            i16x8 row = part_way(lookup(before, picks), lookup(rows[y], picks), steps, x_bits);
            NO_UNROLL
            for (int step = 1; step <= 1 << y_bits; step++, dst += block->stride)
                store_packed(dst, pack(part_way(above, row, splat16(step), y_bits), depth), block->width - x, depth);
            above = row;
        }
    }
}
