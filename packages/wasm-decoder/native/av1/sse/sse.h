// The integer intrinsics of SSE2 to SSE4.1 that libaom's decoder uses, in terms of WebAssembly SIMD. With them its x86
// routines compile unchanged. The build gives this file the names of all the x86 intrinsic headers.
#pragma once

#include <stdint.h>
#include <wasm_simd128.h>

typedef long long __m128i __attribute__((vector_size(16), aligned(16), may_alias));
typedef __m128i __m128;
typedef int64_t __m64;

#define INTRINSIC static inline __attribute__((always_inline))

#include "movement.h"
