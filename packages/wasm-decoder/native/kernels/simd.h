// Typed vectors over wasm_simd128.h. Every shuffle here is one that engines lower to a single instruction or two;
// an arbitrary one costs V8 a mask built from immediates at each use.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <wasm_simd128.h>

// Kernels are written once, and specialised by inlining them with constant arguments.
#define INLINE static inline __attribute__((always_inline))
#define NOINLINE static __attribute__((noinline))
#define FOR_UNROLLED(...) _Pragma("clang loop unroll(full)") for (__VA_ARGS__)
#define NO_UNROLL _Pragma("clang loop unroll(disable) vectorize(disable)")

typedef int8_t i8x16 __attribute__((vector_size(16)));
typedef uint8_t u8x16 __attribute__((vector_size(16)));
typedef int16_t i16x8 __attribute__((vector_size(16)));
typedef uint16_t u16x8 __attribute__((vector_size(16)));
typedef int32_t i32x4 __attribute__((vector_size(16)));

/**
 * Keeps the compiler from knowing where `address` comes from. In a loop that also keeps it from rewriting the loads at
 * fixed offsets from it, which cost no instruction, as sums that do.
 */
INLINE const void *opaque(const void *address) {
    __asm__("" : "+r"(address));
    return address;
}

/** As opaque(), but each call gives a pointer of its own, so nothing read through an earlier one is kept for reuse. */
INLINE void *afresh(const void *address) {
    __asm__ volatile("" : "+r"(address));
    return (void *)address;
}

// On x86 V8 rebuilds a v128.const in four instructions wherever it stands, in loops too. These are one load.
#define CONSTANT(type, ...)                                                                                            \
    ({                                                                                                                 \
        static const type constant = {__VA_ARGS__};                                                                    \
        *(const type *)opaque(&constant);                                                                              \
    })
#define K8(n) CONSTANT(u8x16, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n)
#define K16(n) CONSTANT(i16x8, n, n, n, n, n, n, n, n)
#define K32(n) CONSTANT(i32x4, n, n, n, n)
/** Weights for dot(). */
#define KPAIR(a, b) CONSTANT(i16x8, a, b, a, b, a, b, a, b)

INLINE u8x16 splat8(int value) { return wasm_i8x16_splat(value); }
INLINE i16x8 splat16(int value) { return wasm_i16x8_splat(value); }
INLINE i32x4 splat32(int value) { return wasm_i32x4_splat(value); }
INLINE i16x8 splat_pair(int a, int b) { return splat32((uint16_t)a | (uint32_t)b << 16); }

INLINE v128_t load(const void *from) { return wasm_v128_load(from); }
INLINE v128_t load64(const void *from) { return wasm_v128_load64_zero(from); }
INLINE v128_t load32(const void *from) { return wasm_v128_load32_zero(from); }
INLINE void store(void *to, v128_t v) { wasm_v128_store(to, v); }
INLINE void store64(void *to, v128_t v) { wasm_v128_store64_lane(to, v, 0); }
INLINE void store64_high(void *to, v128_t v) { wasm_v128_store64_lane(to, v, 1); }
INLINE void store32(void *to, v128_t v) { wasm_v128_store32_lane(to, v, 0); }

/** Loads 4, 8 or 16 bytes. */
INLINE v128_t load_bytes(const void *from, int count) {
    return count == 16 ? load(from) : count == 8 ? load64(from) : load32(from);
}

/** Stores an even number of bytes, at most 16. */
INLINE void store_bytes(uint8_t *to, v128_t v, int count) {
    if (count >= 16)
        return store(to, v);
    if (count & 8) {
        store64(to, v);
        if (count == 8)
            return;
        v = wasm_i64x2_shuffle(v, v, 1, 1), to += 8;
    }
    if (count & 4)
        store32(to, v), v = wasm_u64x2_shr(v, 32), to += 4;
    if (count & 2)
        wasm_v128_store16_lane(to, v, 0);
}

/** Stores each 32-bit lane in a row of its own. */
INLINE void store32_rows(uint8_t *to, ptrdiff_t stride, v128_t v) {
    wasm_v128_store32_lane(to, v, 0);
    wasm_v128_store32_lane(to + stride, v, 1);
    wasm_v128_store32_lane(to + 2 * stride, v, 2);
    wasm_v128_store32_lane(to + 3 * stride, v, 3);
}

INLINE v128_t zip8_low(v128_t a, v128_t b) {
    return wasm_i8x16_shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}
INLINE v128_t zip8_high(v128_t a, v128_t b) {
    return wasm_i8x16_shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}
INLINE v128_t zip16_low(v128_t a, v128_t b) { return wasm_i16x8_shuffle(a, b, 0, 8, 1, 9, 2, 10, 3, 11); }
INLINE v128_t zip16_high(v128_t a, v128_t b) { return wasm_i16x8_shuffle(a, b, 4, 12, 5, 13, 6, 14, 7, 15); }
INLINE v128_t zip32_low(v128_t a, v128_t b) { return wasm_i32x4_shuffle(a, b, 0, 4, 1, 5); }
INLINE v128_t zip32_high(v128_t a, v128_t b) { return wasm_i32x4_shuffle(a, b, 2, 6, 3, 7); }
INLINE v128_t zip64_low(v128_t a, v128_t b) { return wasm_i64x2_shuffle(a, b, 0, 2); }
INLINE v128_t zip64_high(v128_t a, v128_t b) { return wasm_i64x2_shuffle(a, b, 1, 3); }
INLINE v128_t reverse32(v128_t v) { return wasm_i32x4_shuffle(v, v, 3, 2, 1, 0); }
/** The even 16-bit lanes of `even` and the odd ones of `odd`. */
INLINE i16x8 blend16(v128_t even, v128_t odd) { return wasm_i16x8_shuffle(even, odd, 0, 9, 2, 11, 4, 13, 6, 15); }
/** The 16 bytes that start `n` bytes into `a` followed by `b`. */
#define SLIDE(a, b, n)                                                                                                 \
    wasm_i8x16_shuffle(a, b, n, n + 1, n + 2, n + 3, n + 4, n + 5, n + 6, n + 7, n + 8, n + 9, n + 10, n + 11, n + 12, \
                       n + 13, n + 14, n + 15)
INLINE u8x16 lookup(v128_t table, v128_t indices) { return wasm_i8x16_swizzle(table, indices); }

/** Four rows of four bytes. */
INLINE u8x16 load32_rows(const void *from, ptrdiff_t stride) {
    const uint8_t *at = from;
    return zip64_low(zip32_low(load32(at), load32(at + stride)),
                     zip32_low(load32(at + 2 * stride), load32(at + 3 * stride)));
}

INLINE i16x8 widen_low(v128_t bytes) { return wasm_u16x8_extend_low_u8x16(bytes); }
INLINE i16x8 widen_high(v128_t bytes) { return wasm_u16x8_extend_high_u8x16(bytes); }
// These three saturate.
INLINE u8x16 narrow_u8(i16x8 a, i16x8 b) { return wasm_u8x16_narrow_i16x8(a, b); }
INLINE i8x16 narrow_i8(i16x8 a, i16x8 b) { return wasm_i8x16_narrow_i16x8(a, b); }
INLINE i16x8 narrow_i16(i32x4 a, i32x4 b) { return wasm_i16x8_narrow_i32x4(a, b); }

/** Multiplies lane by lane, and adds neighbouring products. */
INLINE i32x4 dot(i16x8 a, i16x8 b) { return wasm_i32x4_dot_i16x8(a, b); }
INLINE i16x8 add_sat16(i16x8 a, i16x8 b) { return wasm_i16x8_add_sat(a, b); }
INLINE i16x8 abs16(i16x8 v) { return wasm_i16x8_abs(v); }
INLINE i16x8 min16(i16x8 a, i16x8 b) { return wasm_i16x8_min(a, b); }
INLINE i16x8 max16(i16x8 a, i16x8 b) { return wasm_i16x8_max(a, b); }
INLINE i16x8 clamp16(i16x8 v, i16x8 limit) { return min16(max16(v, -limit), limit); }
INLINE i16x8 average16(i16x8 a, i16x8 b) { return wasm_u16x8_avgr(a, b); }
INLINE i16x8 shift_unsigned16(i16x8 v, int bits) { return wasm_u16x8_shr(v, bits); }

INLINE u8x16 add_sat8(u8x16 a, u8x16 b) { return wasm_u8x16_add_sat(a, b); }
INLINE u8x16 sub_sat8(u8x16 a, u8x16 b) { return wasm_u8x16_sub_sat(a, b); }
INLINE u8x16 min8(u8x16 a, u8x16 b) { return wasm_u8x16_min(a, b); }
INLINE u8x16 max8(u8x16 a, u8x16 b) { return wasm_u8x16_max(a, b); }
INLINE u8x16 distance8(u8x16 a, u8x16 b) { return sub_sat8(a, b) | sub_sat8(b, a); }
/** Rounds up. */
INLINE u8x16 average8(u8x16 a, u8x16 b) { return wasm_u8x16_avgr(a, b); }
INLINE u8x16 average8_down(u8x16 a, u8x16 b) { return average8(a, b) - ((a ^ b) & K8(1)); }

INLINE v128_t choose(v128_t mask, v128_t set, v128_t clear) { return wasm_v128_bitselect(set, clear, mask); }
INLINE int any(v128_t v) { return wasm_v128_any_true(v); }

INLINE int sum32(i32x4 v) {
    v += (i32x4)wasm_i32x4_shuffle(v, v, 2, 3, 0, 1);
    return v[0] + v[1];
}
