// FFmpeg's ProRes decoder, compiled with our slice decoder. FFmpeg reads the headers and the alpha plane, and decodes
// again any slice that ours gives up on, so damage has the same result as without us.
#include "libavcodec/avcodec.h"
#include "libavutil/pixdesc.h"

#include "idct.h"
#include "prores_coefficients.h"

enum { SLICES_PER_JOB = 16 };

static int decode_slices(AVCodecContext *codec, void *unused, int job, int thread);

// The decoder's one call of execute2 hands out the slices.
#define execute2(codec, function, argument, results, slices)                                                           \
    execute2(codec, decode_slices, argument, results, (slices + SLICES_PER_JOB - 1) / SLICES_PER_JOB)
#include "libavcodec/proresdec.c"
#undef execute2

enum { LUMA, ALPHA = 3 };

/** What a slice's header says. */
typedef struct {
    /** NULL once we have given up on the slice. */
    SliceContext *context;
    int quantiser;
    /** Where the data of each plane starts, and where that of the last ends. */
    const uint8_t *starts[ALPHA + 2];
} Slice;

/** Where the blocks of a slice's plane go. */
typedef struct {
    uint8_t *samples;
    ptrdiff_t stride;
} Area;

static Slice read_slice_header(SliceContext *context) {
    const uint8_t *header = context->data;
    int header_size = header[0] >> 3, index = av_clip(header[1], 1, 224);
    int ends[3] = {header_size + AV_RB16(header + 2)};
    ends[1] = ends[0] + AV_RB16(header + 4);
    ends[2] = header_size >= 8 ? ends[1] + AV_RB16(header + 6) : (int)context->data_size;
    if (ends[0] == header_size || ends[1] > ends[2] || ends[2] > context->data_size)
        return (Slice){0};
    return (Slice){
        .context = context,
        .quantiser = index <= 128 ? index : 128 + 4 * (index - 128),
        .starts = {header + header_size, header + ends[0], header + ends[1], header + ends[2],
                   header + context->data_size},
    };
}

static Area area_of(const ProresContext *prores, const SliceContext *slice, int plane, int log2_macroblock_width) {
    const AVFrame *frame = prores->frame;
    bool is_interlaced = prores->frame_type;
    bool is_bottom_field = is_interlaced && prores->first_field != !!(frame->flags & AV_FRAME_FLAG_TOP_FIELD_FIRST);
    ptrdiff_t row = (16 * slice->mb_y << is_interlaced) + is_bottom_field;
    return (Area){frame->data[plane] + row * frame->linesize[plane] + (2 * slice->mb_x << log2_macroblock_width),
                  frame->linesize[plane] << is_interlaced};
}

INLINE i16x8 dequantise(i16x8 levels, int index, const void *scales) { return levels * ((const i16x8 *)scales)[index]; }

/** Within a macroblock, the luma blocks come row by row, and the chroma blocks column by column. */
INLINE void put_blocks(Area area, ProresPlane *plane, bool is_luma, const i16x8 scales[8], const Precision *precision) {
    NO_UNROLL
    for (unsigned i = 0, count = 1 << plane->log2_block_count; i < count; i++) {
        int column = is_luma ? i / 4 * 2 + i % 2 : i / 2, row = (is_luma ? i / 2 : i) % 2;
        uint8_t *dst = area.samples + 16 * column + 8 * row * area.stride;
        WITH_EXTENT(extent_of_block(afresh(plane->blocks[i])), idct_put, dst, area.stride, plane->blocks[i], dequantise,
                    afresh(scales), precision);
    }
}

NOINLINE void put_plane(Area area, ProresPlane *plane, bool is_luma, const i16x8 matrix[8], int quantiser, int depth) {
    i16x8 scales[8];
    FOR_UNROLLED (int i = 0; i < 8; i++)
        scales[i] = matrix[i] * splat16(quantiser);
    if (depth == 10)
        put_blocks(area, plane, is_luma, scales, &IDCT_PRORES_10);
    else
        put_blocks(area, plane, is_luma, scales, &IDCT_PRORES_12);
}

/** Decodes one plane of two slices, and gives up on a slice whose plane fails. The blocks are left empty. */
static void decode_planes(const AVCodecContext *codec, Slice slices[2], int index, ProresPlane planes[2],
                          const i16x8 matrix[8]) {
    const ProresContext *prores = codec->priv_data;
    int log2_width = 4 - (index == LUMA ? 0 : av_pix_fmt_desc_get(codec->pix_fmt)->log2_chroma_w);
    for (int i = 0; i < 2; i++) {
        planes[i].data = slices[i].starts[index];
        planes[i].size = slices[i].context ? slices[i].starts[index + 1] - slices[i].starts[index] : 0;
        planes[i].log2_block_count = slices[i].context ? av_log2(slices[i].context->mb_count) + log2_width - 2 : 0;
    }
    prores_decode_coefficients(planes, prores->frame_type);
    for (int i = 0; i < 2; i++) {
        if (planes[i].has_failed) {
            memset(planes[i].blocks, 0, sizeof planes[i].blocks);
            slices[i].context = NULL;
        }
        if (slices[i].context)
            put_plane(area_of(prores, slices[i].context, index, log2_width), &planes[i], index == LUMA, matrix,
                      slices[i].quantiser, codec->bits_per_raw_sample);
    }
}

static void finish_slice(const ProresContext *prores, const Slice *slice) {
    int alpha_size = slice->starts[ALPHA + 1] - slice->starts[ALPHA];
    if (prores->alpha_info && prores->frame->data[ALPHA] && alpha_size) {
        Area area = area_of(prores, slice->context, ALPHA, 4);
        decode_slice_alpha(prores, (uint16_t *)area.samples, area.stride, slice->starts[ALPHA], alpha_size,
                           slice->context->mb_count);
    }
    slice->context->ret = 0;
}

static int decode_slices(AVCodecContext *codec, void *unused, int job, int thread) {
    const ProresContext *prores = codec->priv_data;
    _Alignas(16) int16_t matrices[2][64];
    FOR_UNROLLED (int i = 0; i < 64; i++)
        matrices[0][idct_place(i)] = prores->qmat_luma[i], matrices[1][idct_place(i)] = prores->qmat_chroma[i];
    ProresPlane planes[2];
    for (int i = 0; i < 2; i++)
        memset(planes[i].blocks, 0, sizeof planes[i].blocks);

    int end = FFMIN((job + 1) * SLICES_PER_JOB, prores->slice_count);
    for (int first = job * SLICES_PER_JOB; first < end; first += 2) {
        int count = FFMIN(end - first, 2);
        Slice slices[2] = {0};
        for (int i = 0; i < count; i++)
            slices[i] = read_slice_header(&prores->slices[first + i]);
        for (int plane = LUMA; plane < ALPHA; plane++)
            decode_planes(codec, slices, plane, planes, (const i16x8 *)matrices[plane != LUMA]);
        for (int i = 0; i < count; i++) {
            if (slices[i].context)
                finish_slice(prores, &slices[i]);
            else
                decode_slice_thread(codec, NULL, first + i, thread);
        }
    }
    return 0;
}
