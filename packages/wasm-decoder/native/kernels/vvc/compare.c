// memcmp, sixteen bytes at a time. For each picture FFmpeg compares two whole sequence parameter sets, of tens of
// kilobytes, and the C library's function takes one byte at a time.
#include "simd.h"

int __real_memcmp(const void *a, const void *b, size_t size);

int __wrap_memcmp(const void *first, const void *second, size_t size) {
    const uint8_t *a = first, *b = second;
    for (; size >= 16 && !any(load(a) ^ load(b)); size -= 16)
        a += 16, b += 16;
    return __real_memcmp(a, b, size);
}
