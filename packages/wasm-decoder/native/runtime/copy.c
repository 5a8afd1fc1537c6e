// memcpy, memmove and memset. Engines run memory.copy and memory.fill as calls out of WebAssembly, which costs more
// than the whole of the short copies that decoders make by the million.
#include <stddef.h>
#include <stdint.h>
#include <wasm_simd128.h>

enum { WORTH_A_CALL = 1024 };

#define BULK __attribute__((target("bulk-memory,bulk-memory-opt"), noinline))
#define LOOPS_STAY __attribute__((no_builtin))

typedef uint32_t __attribute__((aligned(1), may_alias)) Bytes4;
typedef uint64_t __attribute__((aligned(1), may_alias)) Bytes8;
typedef v128_t __attribute__((aligned(1), may_alias)) Bytes16;

// Covers any size from one to two times that of the type, and reads all before it writes.
#define MOVE_ENDS(Type)                                                                                                \
    do {                                                                                                               \
        Type head = *(const Type *)from, tail = *(const Type *)(from + size - sizeof(Type));                           \
        *(Type *)to = head;                                                                                            \
        *(Type *)(to + size - sizeof(Type)) = tail;                                                                    \
    } while (0)

BULK static void bulk_move(void *to, const void *from, size_t size) { __builtin_memmove(to, from, size); }
BULK static void bulk_fill(void *to, int value, size_t size) { __builtin_memset(to, value, size); }

LOOPS_STAY void *memmove(void *destination, const void *source, size_t size) {
    uint8_t *to = destination;
    const uint8_t *from = source;
    if (size > 32) {
        if (size >= WORTH_A_CALL || (uintptr_t)to - (uintptr_t)from < size) {
            bulk_move(to, from, size);
            return to;
        }
        v128_t tail = wasm_v128_load(from + size - 16);
#pragma clang loop unroll(disable)
        for (size_t at = 0; at < size - 16; at += 16)
            wasm_v128_store(to + at, wasm_v128_load(from + at));
        wasm_v128_store(to + size - 16, tail);
    } else if (size >= 16) {
        MOVE_ENDS(Bytes16);
    } else if (size >= 8) {
        MOVE_ENDS(Bytes8);
    } else if (size >= 4) {
        MOVE_ENDS(Bytes4);
    } else if (size) {
        uint8_t middle = from[size / 2];
        MOVE_ENDS(uint8_t);
        to[size / 2] = middle;
    }
    return to;
}

void *memcpy(void *destination, const void *source, size_t size) __attribute__((alias("memmove")));

LOOPS_STAY void *memset(void *destination, int value, size_t size) {
    uint8_t *to = destination;
    v128_t bytes = wasm_i8x16_splat(value);
    if (size >= WORTH_A_CALL) {
        bulk_fill(to, value, size);
    } else if (size >= 16) {
#pragma clang loop unroll(disable)
        for (size_t at = 0; at < size - 16; at += 16)
            wasm_v128_store(to + at, bytes);
        wasm_v128_store(to + size - 16, bytes);
    } else if (size >= 8) {
        *(Bytes8 *)to = *(Bytes8 *)(to + size - 8) = wasm_u64x2_extract_lane(bytes, 0);
    } else if (size >= 4) {
        *(Bytes4 *)to = *(Bytes4 *)(to + size - 4) = wasm_u32x4_extract_lane(bytes, 0);
    } else if (size) {
        to[0] = to[size / 2] = to[size - 1] = value;
    }
    return to;
}
