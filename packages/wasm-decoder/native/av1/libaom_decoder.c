// libaom as an FFmpeg decoder. FFmpeg's own wrapper copies every picture, and decodes 8 bits in 16.
#include <aom/aom_decoder.h>
#include <aom/aomdx.h>

#include "libavcodec/av1_parse.h"
#include "libavcodec/codec_internal.h"
#include "libavcodec/decode.h"
#include "libavutil/imgutils.h"

typedef struct {
    aom_codec_ctx_t aom;
    AVBufferPool *pool;
    size_t buffer_size;
} Decoder;

static int get_buffer(void *opaque, size_t size, aom_codec_frame_buffer_t *buffer) {
    Decoder *decoder = opaque;
    if (!decoder->pool || size > decoder->buffer_size) {
        av_buffer_pool_uninit(&decoder->pool);
        // libaom requires new buffers to be zero.
        decoder->pool = av_buffer_pool_init(decoder->buffer_size = size, av_buffer_allocz);
    }
    AVBufferRef *reference = decoder->pool ? av_buffer_pool_get(decoder->pool) : NULL;
    if (!reference)
        return -1;
    *buffer = (aom_codec_frame_buffer_t){.data = reference->data, .size = reference->size, .priv = reference};
    return 0;
}

static int release_buffer(void *opaque, aom_codec_frame_buffer_t *buffer) {
    av_buffer_unref((AVBufferRef **)&buffer->priv);
    return 0;
}

static int open_decoder(AVCodecContext *codec) {
    Decoder *decoder = codec->priv_data;
    aom_codec_dec_cfg_t config = {.threads = codec->thread_count, .allow_lowbitdepth = 1};
    if (aom_codec_dec_init(&decoder->aom, aom_codec_av1_dx(), &config, 0) ||
        aom_codec_set_frame_buffer_functions(&decoder->aom, get_buffer, release_buffer, decoder))
        return AVERROR(ENOMEM);
    return 0;
}

static int close_decoder(AVCodecContext *codec) {
    Decoder *decoder = codec->priv_data;
    aom_codec_destroy(&decoder->aom);
    av_buffer_pool_uninit(&decoder->pool);
    return 0;
}

static enum AVPixelFormat format_of(const aom_image_t *image) {
    static const enum AVPixelFormat formats[][3] = {
        {AV_PIX_FMT_YUV444P, AV_PIX_FMT_YUV444P10, AV_PIX_FMT_YUV444P12},
        {AV_PIX_FMT_YUV422P, AV_PIX_FMT_YUV422P10, AV_PIX_FMT_YUV422P12},
        {AV_PIX_FMT_YUV420P, AV_PIX_FMT_YUV420P10, AV_PIX_FMT_YUV420P12},
        {AV_PIX_FMT_GRAY8, AV_PIX_FMT_GRAY10, AV_PIX_FMT_GRAY12},
        {AV_PIX_FMT_GBRP, AV_PIX_FMT_GBRP10, AV_PIX_FMT_GBRP12},
    };
    int subsampling = image->x_chroma_shift + image->y_chroma_shift;
    int row = image->monochrome ? 3 : !subsampling && image->mc == AOM_CICP_MC_IDENTITY ? 4 : subsampling;
    return formats[row][(image->bit_depth - 8) / 2];
}

static int wrap_image(AVCodecContext *codec, const aom_image_t *image, AVFrame *frame) {
    codec->pix_fmt = format_of(image);
    // Both libraries use the code points of H.273.
    codec->colorspace = (int)image->mc;
    codec->color_primaries = (int)image->cp;
    codec->color_trc = (int)image->tc;
    codec->color_range = image->range == AOM_CR_FULL_RANGE ? AVCOL_RANGE_JPEG : AVCOL_RANGE_MPEG;
    int result = ff_set_dimensions(codec, frame->width = image->d_w, frame->height = image->d_h);
    if (result < 0 || (result = ff_decode_frame_props(codec, frame)) < 0)
        return result;
    if (!(frame->buf[0] = av_buffer_ref(image->fb_priv)))
        return AVERROR(ENOMEM);
    for (int plane = 0; plane < (image->monochrome ? 1 : 3); plane++) {
        frame->data[plane] = image->planes[plane];
        frame->linesize[plane] = image->stride[plane];
    }
    return 0;
}

// libaom refuses a whole frame over metadata that it finds malformed, as some Dolby Vision is. Nothing here reads any.
static void remove_metadata(AVPacket *packet) {
    for (int at = 0; at < packet->size;) {
        int64_t size;
        int start, type, temporal_id, spatial_id;
        int length =
            parse_obu_header(packet->data + at, packet->size - at, &size, &start, &type, &temporal_id, &spatial_id);
        if (length <= 0)
            return;
        if (type == AV1_OBU_METADATA)
            memmove(packet->data + at, packet->data + at + length, (packet->size -= length) - at);
        else
            at += length;
    }
}

static int decode(AVCodecContext *codec, AVFrame *frame, int *got_frame, AVPacket *packet) {
    Decoder *decoder = codec->priv_data;
    remove_metadata(packet);
    // The size is checked here, before libaom allocates pictures of that size.
    aom_codec_stream_info_t stream = {0};
    aom_codec_peek_stream_info(aom_codec_av1_dx(), packet->data, packet->size, &stream);
    int result = stream.w ? av_image_check_size2(stream.w, stream.h, codec->max_pixels, AV_PIX_FMT_NONE, 0, codec) : 0;
    if (result < 0)
        return result;

    aom_codec_err_t error = aom_codec_decode(&decoder->aom, packet->data, packet->size, NULL);
    if (error) {
        av_log(codec, AV_LOG_ERROR, "%s", aom_codec_error(&decoder->aom));
        return error == AOM_CODEC_MEM_ERROR ? AVERROR(ENOMEM) : AVERROR_INVALIDDATA;
    }
    const aom_image_t *image = aom_codec_get_frame(&decoder->aom, &(aom_codec_iter_t){NULL});
    if (image && (result = wrap_image(codec, image, frame)) < 0)
        return result;
    *got_frame = image != NULL;
    return packet->size;
}

const FFCodec ff_libaom_av1_decoder = {
    .p.name = "libaom-av1",
    .p.type = AVMEDIA_TYPE_VIDEO,
    .p.id = AV_CODEC_ID_AV1,
    .p.capabilities = AV_CODEC_CAP_OTHER_THREADS,
    .priv_data_size = sizeof(Decoder),
    .init = open_decoder,
    .close = close_decoder,
    FF_CODEC_DECODE_CB(decode),
};
