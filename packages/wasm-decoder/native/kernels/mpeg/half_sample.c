// Half-sample motion compensation, for MPEG-1, -2 and -4, H.263, VC-1 and Theora.
#include "libavcodec/hpeldsp.h"

#include "half_sample.h"

INLINE Row load_row(const uint8_t *src, int width, int across, int round_down) {
    u8x16 a = invert_if(round_down, load_bytes(src, width));
    return across ? mean_of_two(a, invert_if(round_down, load_bytes((const uint8_t *)opaque(src) + 1, width)))
                  : (Row){a};
}

INLINE void predict(uint8_t *dst, const uint8_t *src, ptrdiff_t stride, int height, int width, int across, int down,
                    int round_down, int average) {
    u8x16 one = K8(1);
    Row above = load_row(src, width, across, round_down);
    src += down * stride;
    NO_UNROLL
    do {
        FOR_UNROLLED (int y = 0; y < 4; y++, src += stride, dst += stride) {
            Row row = load_row(src, width, across, round_down);
            u8x16 out = !down ? row.mean : across ? mean_of_four(above, row, one) : average8(above.mean, row.mean);
            out = invert_if(round_down, out);
            store_bytes(dst, average ? average8(out, load_bytes(dst, width)) : out, width);
            above = row;
        }
    } while ((height -= 4) > 0);
}

#define DEFINE(entry, name, width, across, down, round_down, average)                                                  \
    static void name##_##width##_##across##down(uint8_t *dst, const uint8_t *src, ptrdiff_t stride, int height) {      \
        predict(dst, src, stride, height, width, across, down, round_down, average);                                   \
    }
#define INSTALL(entry, name, width, across, down, ...) dsp->entry[across + 2 * down] = name##_##width##_##across##down;
#define EACH_POSITION(DO, entry, name, width, ...)                                                                     \
    DO(entry, name, width, 0, 0, __VA_ARGS__)                                                                          \
    DO(entry, name, width, 1, 0, __VA_ARGS__)                                                                          \
    DO(entry, name, width, 0, 1, __VA_ARGS__) DO(entry, name, width, 1, 1, __VA_ARGS__)
#define EACH_WIDTH(DO, table, name, ...)                                                                               \
    EACH_POSITION(DO, table[0], name, 16, __VA_ARGS__) EACH_POSITION(DO, table[1], name, 8, __VA_ARGS__)
#define EACH_KERNEL(DO)                                                                                                \
    EACH_WIDTH(DO, put_pixels_tab, put, 0, 0)                                                                          \
    EACH_WIDTH(DO, avg_pixels_tab, average, 0, 1) EACH_WIDTH(DO, put_no_rnd_pixels_tab, put_down, 1, 0)

EACH_KERNEL(DEFINE)

void __real_ff_hpeldsp_init(HpelDSPContext *dsp, int flags);

void __wrap_ff_hpeldsp_init(HpelDSPContext *dsp, int flags) {
    __real_ff_hpeldsp_init(dsp, flags);
    EACH_KERNEL(INSTALL)
}
