// Loads, stores, constants, conversions and shuffles.
#pragma once

#include "arithmetic.h"

INTRINSIC __m128i _mm_loadu_si128(const void *from) { return wasm_v128_load(from); }
INTRINSIC __m128i _mm_loadl_epi64(const void *from) { return wasm_v128_load64_zero(from); }
INTRINSIC __m128i _mm_loadu_si32(const void *from) { return wasm_v128_load32_zero(from); }
INTRINSIC void _mm_storeu_si128(void *to, __m128i a) { wasm_v128_store(to, a); }
INTRINSIC void _mm_storel_epi64(void *to, __m128i a) { wasm_v128_store64_lane(to, a, 0); }
#define _mm_load_si128 _mm_loadu_si128
#define _mm_lddqu_si128 _mm_loadu_si128
#define _mm_store_si128 _mm_storeu_si128

#define VECTOR(value) ((__m128i)(value))
#define _mm_setzero_si128() ((__m128i){0})
#define _mm_setzero_ps _mm_setzero_si128
#define _mm_castps_si128 VECTOR
#define _mm_set1_epi8(x) VECTOR(wasm_i8x16_splat(x))
#define _mm_set1_epi16(x) VECTOR(wasm_i16x8_splat(x))
#define _mm_set1_epi32(x) VECTOR(wasm_i32x4_splat(x))
#define _mm_set1_epi64x(x) VECTOR(wasm_i64x2_splat(x))
#define _mm_setr_epi8(...) VECTOR(wasm_i8x16_make(__VA_ARGS__))
#define _mm_setr_epi16(...) VECTOR(wasm_i16x8_make(__VA_ARGS__))
#define _mm_setr_epi32(...) VECTOR(wasm_i32x4_make(__VA_ARGS__))
#define _mm_set_epi8(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)                                                   \
    _mm_setr_epi8(p, o, n, m, l, k, j, i, h, g, f, e, d, c, b, a)
#define _mm_set_epi32(a, b, c, d) _mm_setr_epi32(d, c, b, a)
#define _mm_set_epi64x(a, b) VECTOR(wasm_i64x2_make(b, a))

#define _mm_cvtsi32_si128(x) _mm_setr_epi32(x, 0, 0, 0)
#define _mm_cvtsi128_si32(a) wasm_i32x4_extract_lane(a, 0)
#define _mm_extract_epi16 wasm_u16x8_extract_lane
#define _mm_insert_epi8(a, x, lane) VECTOR(wasm_i8x16_replace_lane(a, lane, x))

UNARY(cvtepu8_epi16, wasm_u16x8_extend_low_u8x16(a))
UNARY(cvtepu16_epi32, wasm_u32x4_extend_low_u16x8(a))
UNARY(cvtepi16_epi32, wasm_i32x4_extend_low_i16x8(a))
SAME(packs_epi16, i8x16_narrow_i16x8)
SAME(packs_epi32, i16x8_narrow_i32x4)
SAME(packus_epi16, u8x16_narrow_i16x8)
SAME(packus_epi32, u16x8_narrow_i32x4)

BINARY(unpacklo_epi8, wasm_i8x16_shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23))
BINARY(unpackhi_epi8, wasm_i8x16_shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31))
BINARY(unpacklo_epi16, wasm_i16x8_shuffle(a, b, 0, 8, 1, 9, 2, 10, 3, 11))
BINARY(unpackhi_epi16, wasm_i16x8_shuffle(a, b, 4, 12, 5, 13, 6, 14, 7, 15))
BINARY(unpacklo_epi32, wasm_i32x4_shuffle(a, b, 0, 4, 1, 5))
BINARY(unpackhi_epi32, wasm_i32x4_shuffle(a, b, 2, 6, 3, 7))
BINARY(unpacklo_epi64, wasm_i64x2_shuffle(a, b, 0, 2))
BINARY(unpackhi_epi64, wasm_i64x2_shuffle(a, b, 1, 3))
// x86 ignores bits 4 to 6 of an index.
BINARY(shuffle_epi8, wasm_i8x16_swizzle(a, wasm_v128_and(b, wasm_u8x16_splat(0x8f))))

INTRINSIC __m128i _mm_blendv_epi8(__m128i a, __m128i b, __m128i mask) {
    return wasm_v128_bitselect(b, a, wasm_i8x16_lt(mask, (v128_t){0}));
}

#define _MM_SHUFFLE(d, c, b, a) ((d) << 6 | (c) << 4 | (b) << 2 | (a))
#define PICK(order, i) ((order) >> 2 * (i) & 3)
#define _mm_shuffle_epi32(a, o)                                                                                        \
    VECTOR(wasm_i32x4_shuffle(a, (v128_t){0}, PICK(o, 0), PICK(o, 1), PICK(o, 2), PICK(o, 3)))
#define _mm_shufflelo_epi16(a, o)                                                                                      \
    VECTOR(wasm_i16x8_shuffle(a, (v128_t){0}, PICK(o, 0), PICK(o, 1), PICK(o, 2), PICK(o, 3), 4, 5, 6, 7))
#define _mm_shufflehi_epi16(a, o)                                                                                      \
    VECTOR(wasm_i16x8_shuffle(a, (v128_t){0}, 0, 1, 2, 3, PICK(o, 0) + 4, PICK(o, 1) + 4, PICK(o, 2) + 4,              \
                              PICK(o, 3) + 4))

// libaom's macros pass counts outside 0 to 16 in branches that are never taken, and those must compile too.
#define AT_MOST_16(n) ((unsigned)(n) < 16 ? (n) : 16)
#define FOUR_FROM(n) (n), (n) + 1, (n) + 2, (n) + 3
#define SHUFFLE8(...) VECTOR(wasm_i8x16_shuffle(__VA_ARGS__))
#define BYTES_FROM(low, high, n)                                                                                       \
    SHUFFLE8(low, high, FOUR_FROM(n), FOUR_FROM((n) + 4), FOUR_FROM((n) + 8), FOUR_FROM((n) + 12))
#define _mm_alignr_epi8(high, low, n) BYTES_FROM(low, high, AT_MOST_16(n))
#define _mm_srli_si128(a, n) BYTES_FROM(a, _mm_setzero_si128(), AT_MOST_16(n))
#define _mm_slli_si128(a, n) BYTES_FROM(_mm_setzero_si128(), a, 16 - AT_MOST_16(n))
