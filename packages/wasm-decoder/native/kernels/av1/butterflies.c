// The one-dimensional inverse DCT and ADST, as networks of rotations and of sums and differences. The loops are
// unrolled when compiling, and so is the record of which values are still zero, so most of a sparse transform falls
// away.
#include "av1/common/av1_txfm.h"

#include "transform.h"

/** Angles are in 128ths of half a turn. Weights have 12 bits below the point, and the lone ones 15. */
static struct {
    int16_t cosine_and_minus_sine[2], lone_cosine[2];
} weights[256];

__attribute__((constructor)) static void make_weights(void) {
    for (int angle = 0; angle < 256; angle++) {
        int half = angle > 128 ? 256 - angle : angle;
        int cosine = half == 64 ? 0 : half < 64 ? cospi_arr(12)[half] : -cospi_arr(12)[128 - half];
        weights[angle].cosine_and_minus_sine[0] = weights[(angle - 64) & 255].cosine_and_minus_sine[1] = cosine;
        weights[angle].lone_cosine[0] = weights[angle].lone_cosine[1] = 8 * cosine;
    }
}

typedef struct {
    i16x8 t[32];
    uint32_t nonzero;
    i32x4 rounding;
    __typeof__(&*weights) weights;
} Network;

INLINE int reversed(int value, int bits) { return bits ? __builtin_bitreverse32(value) >> (32 - bits) : 0; }
INLINE i16x8 sub_sat16(i16x8 a, i16x8 b) { return wasm_i16x8_sub_sat(a, b); }

INLINE i16x8 round_products(const Network *n, i32x4 low, i32x4 high) {
    return narrow_i16((low + n->rounding) >> 12, (high + n->rounding) >> 12);
}

/** t[a] cos(angle) - t[b] sin(angle) */
INLINE i16x8 project(const Network *n, int a, int b, int angle) {
    if (!(n->nonzero >> b & 1))
        return wasm_i16x8_q15mulr_sat(n->t[a], wasm_v128_load32_splat(n->weights[angle & 255].lone_cosine));
    if (!(n->nonzero >> a & 1))
        return wasm_i16x8_q15mulr_sat(n->t[b], wasm_v128_load32_splat(n->weights[(angle + 64) & 255].lone_cosine));
    i16x8 pair = wasm_v128_load32_splat(n->weights[angle & 255].cosine_and_minus_sine);
    return round_products(n, dot(zip16_low(n->t[a], n->t[b]), pair), dot(zip16_high(n->t[a], n->t[b]), pair));
}

/** Rotates the point (t[a], t[b]), and with `exchange` then swaps the two. */
INLINE void rotate(Network *n, int a, int b, int angle, int exchange) {
    uint32_t both = 1u << a | 1u << b;
    if (!(n->nonzero & both))
        return;
    i16x8 x = project(n, a, b, angle), y = project(n, a, b, angle - 64);
    n->t[a] = exchange ? y : x, n->t[b] = exchange ? x : y, n->nonzero |= both;
}

/** Leaves the sum in t[a], and t[a] - t[b] in t[b]. */
INLINE void mix(Network *n, int a, int b) {
    i16x8 x = n->t[a], y = n->t[b];
    uint32_t both = 1u << a | 1u << b;
    if (n->nonzero >> b & 1)
        n->t[a] = n->nonzero >> a & 1 ? add_sat16(x, y) : y, n->t[b] = sub_sat16(x, y);
    else
        n->t[b] = x;
    if (n->nonzero & both)
        n->nonzero |= both;
}

INLINE void start(Network *n) { n->nonzero = 0, n->rounding = held32(2048), n->weights = (void *)opaque(weights); }

INLINE void take(Network *n, int at, const i16x8 *from, int is_used) {
    n->t[at] = is_used ? *from : (i16x8){0};
    n->nonzero |= (uint32_t)is_used << at;
}

/** The angle at which a DCT of 2^bits points first rotates pair `i` of its odd inputs. */
INLINE int first_angle(int i, int bits) { return 64 - (reversed((1 << (bits - 1)) + i, bits) << (6 - bits)); }

/** One stage of the odd half of a DCT: sums and differences in groups of 2^stage, and then rotations across the middle.
 */
INLINE void odd_stage(Network *n, int stage, int bits) {
    int half = 1 << (bits - 1), group = 1 << stage;
    if (group >= half)
        return;
    FOR_UNROLLED (int i = 0; i < half / 2; i++) {
        int index = i / (group / 2), a = index * group + i % (group / 2), b = a ^ (group - 1);
        mix(n, index & 1 ? b : a, index & 1 ? a : b);
    }
    FOR_UNROLLED (int i = 0; i < half / 4; i++) {
        int a = group / 2 + i / group * 2 * group + i % group;
        rotate(n, half - 1 - a, a, first_angle(i / group, bits - stage - 1) + (i % group >= group / 2 ? 64 : 0), 1);
    }
}

/** Doubles the DCT in `out` to 2^bits points, with the inputs that a DCT of half the size skips. */
INLINE void double_dct(i16x8 *out, const i16x8 *in, int bits, int total_bits, int used) {
    if (bits > total_bits)
        return;
    int half = 1 << (bits - 1);
    Network n;
    start(&n);
    FOR_UNROLLED (int i = 0; i < half; i++) {
        int index = reversed(half + i, bits) << (total_bits - bits);
        take(&n, i, in + index, index < used);
    }
    FOR_UNROLLED (int i = 0; i < half / 2; i++)
        rotate(&n, i, half - 1 - i, first_angle(i, bits), 0);
    odd_stage(&n, 1, bits), odd_stage(&n, 2, bits), odd_stage(&n, 3, bits), odd_stage(&n, 4, bits);
    FOR_UNROLLED (int i = 0; i < half; i++) {
        i16x8 even = out[i], odd = n.t[half - 1 - i];
        out[i] = n.nonzero ? add_sat16(even, odd) : even;
        out[2 * half - 1 - i] = n.nonzero ? sub_sat16(even, odd) : even;
    }
}

INLINE void dct(i16x8 *lines, int bits, int used) {
    i16x8 out[64];
    Network n;
    start(&n);
    take(&n, 0, lines, 1), take(&n, 1, lines + (1 << (bits - 1)), 1 << (bits - 1) < used);
    rotate(&n, 0, 1, 32, 1);
    out[0] = n.t[0], out[1] = n.t[1];
    double_dct(out, lines, 2, bits, used), double_dct(out, lines, 3, bits, used), double_dct(out, lines, 4, bits, used);
    double_dct(out, lines, 5, bits, used), double_dct(out, lines, 6, bits, used);
    FOR_UNROLLED (int i = 0; i < 1 << bits; i++)
        lines[i] = out[i];
}

/** Mixes each value with the one `distance` after it. */
INLINE void mix_all(Network *n, int distance, int size) {
    FOR_UNROLLED (int i = 0; i < size; i++)
        if (!(i & distance))
            mix(n, i, i + distance);
}

INLINE void adst(i16x8 *lines, int bits, int used) {
    int size = 1 << bits;
    Network n;
    start(&n);
    FOR_UNROLLED (int i = 0; i < size; i++) {
        int index = i & 1 ? i - 1 : size - 1 - i;
        take(&n, i, lines + index, index < used);
    }
    FOR_UNROLLED (int i = 0; i < size; i += 2)
        rotate(&n, i, i + 1, 64 - ((32 + 64 * i) >> bits), 1);
    if (size == 16) {
        mix_all(&n, 8, size);
        rotate(&n, 8, 9, 56, 1), rotate(&n, 10, 11, 24, 1), rotate(&n, 13, 12, 8, 1), rotate(&n, 15, 14, 40, 1);
    }
    mix_all(&n, 4, size);
    FOR_UNROLLED (int i = 4; i < size; i += 8)
        rotate(&n, i, i + 1, 48, 1), rotate(&n, i + 3, i + 2, 16, 1);
    mix_all(&n, 2, size);
    FOR_UNROLLED (int i = 2; i < size; i += 4)
        rotate(&n, i, i + 1, 32, 1);
    FOR_UNROLLED (int i = 0; i < size; i++) {
        i16x8 value = n.t[reversed(i ^ i >> 1, bits)];
        lines[i] = i & 1 ? sub_sat16((i16x8){0}, value) : value;
    }
}

/** The smallest ADST is a plain product with a matrix of the sines of ninths of half a turn. */
static void adst_2_2(i16x8 *lines) {
    enum { A = 1321, B = 2482, C = 3344, D = 3803 };
    static const int16_t MATRIX[4][4] = {{A, C, D, B}, {B, C, -A, -D}, {C, 0, -C, C}, {D, -C, B, -A}};
    const int16_t *row = opaque(MATRIX);
    Network n;
    start(&n);
    i16x8 low[] = {zip16_low(lines[0], lines[1]), zip16_low(lines[2], lines[3])};
    i16x8 high[] = {zip16_high(lines[0], lines[1]), zip16_high(lines[2], lines[3])};
    FOR_UNROLLED (int i = 0; i < 4; i++, row += 4) {
        i16x8 first = wasm_v128_load32_splat(row), second = wasm_v128_load32_splat(row + 2);
        lines[i] =
            round_products(&n, dot(low[0], first) + dot(low[1], second), dot(high[0], first) + dot(high[1], second));
    }
}

#define DEFINE(basis, bits, used_bits)                                                                                 \
    static void basis##_##bits##_##used_bits(i16x8 *lines) { basis(lines, bits, 1 << used_bits); }
#define ENTRY(basis, bits, used_bits) [bits - 2][used_bits - 2] = basis##_##bits##_##used_bits,
#define TO_16(DO, basis) DO(basis, 3, 2) DO(basis, 3, 3) DO(basis, 4, 2) DO(basis, 4, 3) DO(basis, 4, 4)
#define LARGE(DO, bits) DO(dct, bits, 2) DO(dct, bits, 3) DO(dct, bits, 4) DO(dct, bits, 5)
#define EACH_DCT(DO) DO(dct, 2, 2) TO_16(DO, dct) LARGE(DO, 5) LARGE(DO, 6)

EACH_DCT(DEFINE)
TO_16(DEFINE, adst)

Transform *av1_line_transform(Basis basis, int log2_size, int log2_used) {
    static Transform *const TABLES[2][5][4] = {{EACH_DCT(ENTRY)}, {ENTRY(adst, 2, 2) TO_16(ENTRY, adst)}};
    return TABLES[basis != DCT][log2_size - 2][log2_used - 2];
}
