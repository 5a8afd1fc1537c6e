// VP9's one-dimensional inverse transforms (section 8.7.1 of its specification), a vector of them at a time. Every
// rotation is rounded, so the network is fixed. In a valid stream, all that passes through it fits eight bits more than
// a sample. The including file defines DEPTH.
#pragma once

#include "simd.h"

/** A sum of products with 14-bit weights, in two parts. */
typedef struct {
    i32x4 low, high;
} Wide;

#if DEPTH == 8
typedef i16x8 Lanes;

/** The parts are the first and the last four lanes. */
INLINE Wide weigh(Lanes a, Lanes b, i16x8 weights) {
    return (Wide){dot(zip16_low(a, b), weights), dot(zip16_high(a, b), weights)};
}
INLINE Lanes round14(Wide v) { return narrow_i16((v.low + K32(1 << 13)) >> 14, (v.high + K32(1 << 13)) >> 14); }
#else
/** Lanes of 32 bits. They have no sign only so that the sums of a damaged stream may wrap around. */
typedef uint32_t Lanes __attribute__((vector_size(16)));

/** A product exceeds 32 bits, so the parts are those of the lowest 14 bits of each value, and of its other bits. */
INLINE Wide weigh(Lanes a, Lanes b, i16x8 weights) {
    return (Wide){dot(blend16(a, b << 16) & K16(16383), weights), dot(blend16(a >> 14, b << 2), weights)};
}
INLINE Lanes round14(Wide v) { return (Lanes)v.high + (Lanes)((v.low + K32(1 << 13)) >> 14); }
#endif

/** 2^14 cos(angle pi / 64) */
INLINE int cosine(int angle) {
    static const int16_t quarter[33] = {16384, 16364, 16305, 16207, 16069, 15893, 15679, 15426, 15137, 14811, 14449,
                                        14053, 13623, 13160, 12665, 12140, 11585, 11003, 10394, 9760,  9102,  8423,
                                        7723,  7005,  6270,  5520,  4756,  3981,  3196,  2404,  1606,  804,   0};
    angle = (angle & 127) > 64 ? 128 - (angle & 127) : angle & 127;
    return angle > 32 ? -quarter[64 - angle] : quarter[angle];
}

/** The cosine and the sine of each angle. */
static int16_t directions[128][2];

__attribute__((constructor, minsize)) static void build_directions(void) {
    for (int angle = 0; angle < 128; angle++)
        directions[angle][0] = cosine(angle), directions[angle][1] = cosine(angle - 32);
}

/** a cos(angle) + b sin(angle) */
INLINE Wide project(Lanes a, Lanes b, int angle) {
    return weigh(a, b, wasm_v128_load32_splat(directions[angle & 127]));
}
INLINE Wide add(Wide a, Wide b) { return (Wide){a.low + b.low, a.high + b.high}; }
INLINE Wide subtract(Wide a, Wide b) { return (Wide){a.low - b.low, a.high - b.high}; }

INLINE void rotate(Lanes t[], int a, int b, int angle, int swap) {
    Lanes x = round14(project(t[a], t[b], -angle)), y = round14(project(t[a], t[b], 32 - angle));
    t[a] = swap ? y : x, t[b] = swap ? x : y;
}

/** Sums and differences of the `count` values at `t` with their mirror images. The sums go first, unless `swap`. */
INLINE void fold(Lanes t[], int count, int swap) {
    FOR_UNROLLED (int i = 0; i < count / 2; i++) {
        Lanes a = t[i], b = t[count - 1 - i];
        t[i] = swap ? b - a : a + b, t[count - 1 - i] = swap ? a + b : a - b;
    }
}

INLINE int reverse_bits(int value, int size) { return __builtin_bitreverse8(value) * size >> 8; }

/** Completes a DCT of `size` values, in bit-reversed order, whose first half is transformed already. */
INLINE void extend_dct(Lanes t[], int size) {
    int half = size / 2;
    FOR_UNROLLED (int i = 0; i < half / 2; i++)
        rotate(t, half + i, size - 1 - i, 32 - reverse_bits(half + i, 32), 0);
    FOR_UNROLLED (int span = 2; span < half; span *= 2) {
        FOR_UNROLLED (int at = 0; at < half; at += span)
            fold(t + half + at, span, at / span & 1);
        // The middle half of each two spans turns against its mirror image.
        FOR_UNROLLED (int at = 0; at < half / 2; at++) {
            int quarter = at % (2 * span) / (span / 2);
            int angle = 32 - 2 * reverse_bits((half + at) / span & ~1, 32);
            if (quarter == 1 || quarter == 2)
                rotate(t, size - 1 - at, half + at, quarter == 1 ? angle : angle + 32, 1);
        }
    }
    fold(t, size, 0);
}

INLINE void inverse_dct(Lanes v[], int size) {
    Lanes t[32];
    FOR_UNROLLED (int i = 0; i < size; i++)
        t[i] = v[reverse_bits(i, size)];
    rotate(t, 0, 1, 16, 1);
    FOR_UNROLLED (int done = 4; done <= size; done *= 2)
        extend_dct(t, done);
    FOR_UNROLLED (int i = 0; i < size; i++)
        v[i] = t[i];
}

INLINE void inverse_adst4(Lanes v[4]) {
    enum { S1 = 5283, S2 = 9929, S3 = 13377, S4 = 15212 };
    Wide first = add(weigh(v[0], v[2], KPAIR(S1, S4)), weigh(v[1], v[3], KPAIR(S3, S2)));
    Wide second = add(weigh(v[0], v[2], KPAIR(S2, -S1)), weigh(v[1], v[3], KPAIR(S3, -S4)));
    Wide third = add(weigh(v[0], v[2], KPAIR(S3, -S3)), weigh(v[1], v[3], KPAIR(0, S3)));
    Wide fourth = add(weigh(v[0], v[2], KPAIR(S4, S2)), weigh(v[1], v[3], KPAIR(-S3, -S1)));
    v[0] = round14(first), v[1] = round14(second), v[2] = round14(third), v[3] = round14(fourth);
}

/** Reflects each pair of `count` values, and rounds only the sums and differences of the two halves. */
INLINE void reflect_and_cross(Lanes t[], int count, int is_first_stage) {
    int half = count / 2, unit = (is_first_stage ? 16 : 32) / count;
    FOR_UNROLLED (int i = 0; i < half; i += 2) {
        int angle = (1 + 2 * i) * unit, far_angle = is_first_stage ? angle + 16 : angle + 32;
        Lanes a = t[i], b = t[i + 1], c = t[half + i], d = t[half + i + 1];
        FOR_UNROLLED (int k = 0; k < 2; k++) {
            Wide near = project(a, b, angle - 32 * k), far = project(c, d, far_angle - 32 * k);
            t[i + k] = round14(add(near, far)), t[half + i + k] = round14(subtract(near, far));
        }
    }
}

/** Of 8 or 16 values. */
INLINE void inverse_adst(Lanes v[], int size) {
    Lanes t[16];
    FOR_UNROLLED (int i = 0; i < size; i += 2)
        t[i] = v[size - 1 - i], t[i + 1] = v[i];
    reflect_and_cross(t, size, 1);
    FOR_UNROLLED (int span = size / 2; span >= 4; span /= 2) {
        FOR_UNROLLED (int at = 0; at < size; at += 2 * span) {
            FOR_UNROLLED (int i = at; i < at + span / 2; i++) {
                Lanes a = t[i], b = t[i + span / 2];
                t[i] = a + b, t[i + span / 2] = a - b;
            }
            reflect_and_cross(t + at + span, span, 0);
        }
    }
    FOR_UNROLLED (int group = 0; group < size / 4; group++) {
        static const uint8_t outputs[4] = {0, 3, 1, 2};
        int out = size == 8 ? group : outputs[group], odd = out & 1;
        const Lanes *four = t + 4 * group;
        v[out] = odd ? -four[0] : four[0], v[size - 1 - out] = odd ? four[1] : -four[1];
        // One of the last two is negated: after its rounding in the short transform, and before it in the long one.
        int turn = size == 16 ? 64 : 0;
        Lanes sum = round14(project(four[2], four[3], odd ? 16 : 16 + turn));
        Lanes difference = round14(project(four[2], four[3], odd ? turn - 16 : -16));
        v[size / 2 - 1 - out] = turn || odd ? sum : -sum, v[size / 2 + out] = turn || !odd ? difference : -difference;
    }
}
