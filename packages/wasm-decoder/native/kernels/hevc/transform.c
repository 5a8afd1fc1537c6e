// HEVC's inverse transforms (H.265 8.6.4.2) as products with their matrices, over only the coded 4x4 groups. For the
// sparse blocks of real streams that is less work than butterflies, and neither pass needs a transpose.
#include "transform.h"

#include "pixels.h"

enum { FIRST_SHIFT = 7 };

/** For each group of four frequencies: the even two and the odd two, as a pair of weights for each output. */
typedef struct {
    _Alignas(16) int16_t even[16][2], odd[16][2];
} Basis;

/** A transform with `n` groups starts at `n`, and the DST is at 0. Above 4x4 only the first half of the outputs is
 * here. */
static Basis bases[16];

static int dct_weight(int frequency, int position, int size) {
    static const uint8_t cosines[33] = {64, 90, 90, 90, 89, 88, 87, 85, 83, 82, 80, 78, 75, 73, 70, 67, 64,
                                        61, 57, 54, 50, 46, 43, 38, 36, 31, 25, 22, 18, 13, 9,  4,  0};
    int angle = (2 * position + 1) * frequency * (32 / size) % 128;
    angle = angle > 64 ? 128 - angle : angle;
    return angle > 32 ? -cosines[64 - angle] : cosines[angle];
}

static int dst_weight(int frequency, int position) {
    static const uint8_t sines[9] = {0, 29, 55, 74, 84, 84, 74, 55, 29};
    int angle = (2 * frequency + 1) * (position + 1);
    return angle / 9 & 1 ? -sines[angle % 9] : sines[angle % 9];
}

__attribute__((constructor, minsize)) static void build_bases(void) {
    for (int index = 0; index < 16; index++) {
        int groups = index ? 1 << (31 - __builtin_clz(index)) : 0;
        for (int position = 0; position < 16; position++) {
            for (int k = 0; k < 4; k++) {
                (k & 1 ? bases[index].odd : bases[index].even)[position][k >> 1] =
                    index ? dct_weight(4 * (index - groups) + k, position, 4 * groups) : dst_weight(k, position);
            }
        }
    }
}

INLINE i16x8 splat_from(const void *pair) { return wasm_v128_load32_splat(pair); }
INLINE i32x4 second_rounding(int depth) { return depth > 8 ? K32(1 << 9) : K32(1 << 11); }

INLINE void add_4x4(uint8_t *dst, ptrdiff_t stride, const Group *group, const Basis *basis, int depth) {
    i32x4 rounding = K32(1 << (FIRST_SHIFT - 1)), rows[4];
    FOR_UNROLLED (int y = 0; y < 4; y++) {
        rows[y] = dot(group->even, splat_from(basis->even[y])) + dot(group->odd, splat_from(basis->odd[y]));
        rows[y] = (rows[y] + rounding) >> FIRST_SHIFT;
    }
    i16x8 even = load(basis->even), odd = load(basis->odd);
    rounding = second_rounding(depth);
    FOR_UNROLLED (int y = 0; y < 4; y += 2, dst += 2 * stride) {
        i32x4 both = narrow_i16(rows[y], rows[y + 1]);
#define ROW(lane)                                                                                                      \
    ((dot(wasm_i32x4_shuffle(both, both, lane, lane, lane, lane), even) +                                              \
      dot(wasm_i32x4_shuffle(both, both, lane + 1, lane + 1, lane + 1, lane + 1), odd) + rounding) >>                  \
     (20 - depth))
        i16x8 residual = narrow_i16(ROW(0), ROW(2));
        add_samples(dst, residual, 4, depth);
        add_samples(dst + stride, zip64_high(residual, residual), 4, depth);
    }
}

/** Four columns at once. An output and its mirror image are the sum and the difference of the even and odd parts. */
INLINE void transform_columns(uint64_t out[32], const Group groups[8], unsigned coded, int size) {
    i32x4 rounding = K32(1 << (FIRST_SHIFT - 1));
    NO_UNROLL
    for (int y = 0; y < size / 2; y += 4) {
        i32x4 even[4] = {rounding, rounding, rounding, rounding}, odd[4] = {0};
        NO_UNROLL
        for (unsigned rest = coded; rest; rest &= rest - 1) {
            int group = __builtin_ctz(rest);
            const Basis *basis = opaque((const uint32_t *)&bases[size / 4 + group] + y);
            FOR_UNROLLED (int i = 0; i < 4; i++) {
                even[i] += dot(groups[group].even, splat_from(basis->even[i]));
                odd[i] += dot(groups[group].odd, splat_from(basis->odd[i]));
            }
        }
        FOR_UNROLLED (int i = 0; i < 4; i += 2) {
            store(out + y + i,
                  narrow_i16((even[i] + odd[i]) >> FIRST_SHIFT, (even[i + 1] + odd[i + 1]) >> FIRST_SHIFT));
            store(out + size - 2 - y - i,
                  narrow_i16((even[i + 1] - odd[i + 1]) >> FIRST_SHIFT, (even[i] - odd[i]) >> FIRST_SHIFT));
        }
    }
}

/** Takes 32 samples at a time, which is one row or several. */
INLINE void add_rows(uint8_t *dst, ptrdiff_t stride, const uint64_t columns[][32], int groups, int size, int depth) {
    int rows = 32 / size, parts = size / 8;
    i32x4 rounding = second_rounding(depth);
    NO_UNROLL
    for (int y = 0; y < size; y += rows) {
        i32x4 even[4] = {rounding, rounding, rounding, rounding}, odd[4] = {0};
        const Basis *basis = &bases[size / 4];
        const uint32_t *pairs = (const uint32_t *)&columns[0][y];
        int left = groups;
        NO_UNROLL
        do {
            basis = opaque(basis), pairs = opaque(pairs);
            FOR_UNROLLED (int i = 0; i < 4; i++) {
                even[i] += dot(splat_from(pairs + 2 * (i / parts)), load(basis->even[4 * (i % parts)]));
                odd[i] += dot(splat_from(pairs + 2 * (i / parts) + 1), load(basis->odd[4 * (i % parts)]));
            }
            basis++, pairs += 2 * 32;
        } while (--left);
        FOR_UNROLLED (int row = 0; row < rows; row++, dst += stride) {
            i32x4 out[8];
            FOR_UNROLLED (int i = 0; i < parts; i++) {
                out[i] = (even[row * parts + i] + odd[row * parts + i]) >> (20 - depth);
                out[2 * parts - 1 - i] = reverse32((even[row * parts + i] - odd[row * parts + i]) >> (20 - depth));
            }
            FOR_UNROLLED (int i = 0; i < parts; i++)
                add_samples(dst + 8 * i * SAMPLE_BYTES(depth), narrow_i16(out[2 * i], out[2 * i + 1]), 8, depth);
        }
    }
}

INLINE void add_block(uint8_t *dst, ptrdiff_t stride, const Coefficients *block, int size, enum Transform kind,
                      int depth) {
    if (kind == DC_ONLY)
        return add_constant(dst, stride,
                            (((block->groups[0].coefficients[0] + 1) >> 1) + (1 << (13 - depth))) >> (14 - depth), size,
                            depth);
    _Alignas(16) uint64_t columns[8][32];
    int groups = 0;
    NO_UNROLL
    for (uint64_t coded = block->coded; coded; coded >>= 8, groups++)
        transform_columns(columns[groups], block->groups + 8 * groups, coded & 255, size);
    add_rows(dst, stride, columns, groups, size, depth);
}

INLINE void add_transform(uint8_t *dst, ptrdiff_t stride, const Coefficients *block, int log2_size, enum Transform kind,
                          int depth) {
    if (log2_size == 2)
        add_4x4(dst, stride, block->groups, &bases[kind != DST], depth);
    else if (log2_size == 3)
        add_block(dst, stride, block, 8, kind, depth);
    else if (log2_size == 4)
        add_block(dst, stride, block, 16, kind, depth);
    else
        add_block(dst, stride, block, 32, kind, depth);
}

void hevc_add_transform(uint8_t *dst, ptrdiff_t stride, const Coefficients *block, int log2_size, enum Transform kind,
                        int depth) {
    if (depth == 8)
        add_transform(dst, stride, block, log2_size, kind, 8);
    else
        add_transform(dst, stride, block, log2_size, kind, 10);
}
