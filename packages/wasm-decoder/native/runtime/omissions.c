// Stand-ins for large code that FFmpeg refers to and no module needs.
#include <errno.h>
#include <iconv.h>
#include <stddef.h>
#include <stdint.h>
#include <unistd.h>

// Transforms on doubles and on integers, where all our decoders use floats: 95 KB of each sound module.
const void *const ff_tx_codelet_list_double_c[] = {NULL};
const void *const ff_tx_codelet_list_int32_c[] = {NULL};

// 144 KB of code pages for the names of TV channels. Without them FFmpeg passes the bytes on as they are.
iconv_t iconv_open(const char *to, const char *from) {
    errno = EINVAL;
    return (iconv_t)-1;
}

size_t iconv(iconv_t converter, char **in, size_t *in_left, char **out, size_t *out_left) {
    errno = EBADF;
    return -1;
}

int iconv_close(iconv_t converter) { return 0; }

// FFmpeg's own looks for /dev/urandom, and then hashes the clock.
uint32_t __wrap_av_get_random_seed(void) {
    uint32_t seed;
    getentropy(&seed, sizeof seed);
    return seed;
}
