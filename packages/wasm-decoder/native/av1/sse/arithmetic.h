// Arithmetic, logic, comparisons and shifts.
#pragma once

#define UNARY(name, result)                                                                                            \
    INTRINSIC __m128i _mm_##name(__m128i a) { return result; }
#define BINARY(name, result)                                                                                           \
    INTRINSIC __m128i _mm_##name(__m128i a, __m128i b) { return result; }
#define SAME(name, instruction) BINARY(name, wasm_##instruction(a, b))

SAME(add_epi8, i8x16_add)
SAME(add_epi16, i16x8_add)
SAME(add_epi32, i32x4_add)
SAME(add_epi64, i64x2_add)
SAME(sub_epi8, i8x16_sub)
SAME(sub_epi16, i16x8_sub)
SAME(sub_epi32, i32x4_sub)
SAME(adds_epi16, i16x8_add_sat)
SAME(adds_epu8, u8x16_add_sat)
SAME(subs_epi16, i16x8_sub_sat)
SAME(subs_epu8, u8x16_sub_sat)
SAME(min_epi16, i16x8_min)
SAME(min_epi32, i32x4_min)
SAME(min_epu16, u16x8_min)
SAME(max_epi16, i16x8_max)
SAME(max_epi32, i32x4_max)
SAME(avg_epu8, u8x16_avgr)
SAME(avg_epu16, u16x8_avgr)
SAME(mullo_epi16, i16x8_mul)
SAME(mullo_epi32, i32x4_mul)
SAME(cmpgt_epi8, i8x16_gt)
SAME(cmpgt_epi16, i16x8_gt)
SAME(and_si128, v128_and)
SAME(or_si128, v128_or)
SAME(xor_si128, v128_xor)
SAME(madd_epi16, i32x4_dot_i16x8)
// These differ only for -32768 times -32768, and libaom's factors are all positive.
SAME(mulhrs_epi16, i16x8_q15mulr_sat)

UNARY(abs_epi16, wasm_i16x8_abs(a))
BINARY(andnot_si128, wasm_v128_andnot(b, a))
BINARY(sign_epi16, wasm_i16x8_mul(a, wasm_i16x8_sub(wasm_i16x8_lt(b, (v128_t){0}), wasm_i16x8_gt(b, (v128_t){0}))))

#define EVEN32(a, b) wasm_i32x4_shuffle(a, b, 0, 2, 4, 6)
#define ODD32(a, b) wasm_i32x4_shuffle(a, b, 1, 3, 5, 7)
#define EVEN16(a, b) wasm_i16x8_shuffle(a, b, 0, 2, 4, 6, 8, 10, 12, 14)
#define ODD16(a, b) wasm_i16x8_shuffle(a, b, 1, 3, 5, 7, 9, 11, 13, 15)

BINARY(hadd_epi16, wasm_i16x8_add(EVEN16(a, b), ODD16(a, b)))
BINARY(hadd_epi32, wasm_i32x4_add(EVEN32(a, b), ODD32(a, b)))
BINARY(mul_epi32, wasm_i64x2_extmul_low_i32x4(EVEN32(a, a), EVEN32(b, b)))
BINARY(mulhi_epu16, ODD16(wasm_u32x4_extmul_low_u16x8(a, b), wasm_u32x4_extmul_high_u16x8(a, b)))

INTRINSIC __m128i _mm_maddubs_epi16(__m128i a, __m128i b) {
    v128_t even = wasm_i16x8_mul(wasm_v128_and(a, wasm_i16x8_splat(255)), wasm_i16x8_shr(wasm_i16x8_shl(b, 8), 8));
    return wasm_i16x8_add_sat(even, wasm_i16x8_mul(wasm_u16x8_shr(a, 8), wasm_i16x8_shr(b, 8)));
}

INTRINSIC __m128i _mm_sad_epu8(__m128i a, __m128i b) {
    v128_t distances = wasm_v128_or(wasm_u8x16_sub_sat(a, b), wasm_u8x16_sub_sat(b, a));
    v128_t sums = wasm_u32x4_extadd_pairwise_u16x8(wasm_u16x8_extadd_pairwise_u8x16(distances));
    return wasm_u64x2_shr(wasm_i32x4_add(sums, wasm_i64x2_shl(sums, 32)), 32);
}

// x86 shifts everything out where WebAssembly takes the count modulo the width.
#define SHIFT(name, bits, result)                                                                                      \
    INTRINSIC __m128i _mm_##name##i_epi##bits(__m128i a, unsigned n) { return result; }                                \
    BINARY(name##_epi##bits, _mm_##name##i_epi##bits(a, wasm_u32x4_extract_lane(b, 0)))
#define SHIFTS(bits, lanes)                                                                                            \
    SHIFT(sll, bits, n < bits ? wasm_i##bits##x##lanes##_shl(a, n) : (v128_t){0})                                      \
    SHIFT(srl, bits, n < bits ? wasm_u##bits##x##lanes##_shr(a, n) : (v128_t){0})                                      \
    SHIFT(sra, bits, wasm_i##bits##x##lanes##_shr(a, n < bits ? n : bits - 1))

SHIFTS(16, 8)
SHIFTS(32, 4)
SHIFTS(64, 2)
