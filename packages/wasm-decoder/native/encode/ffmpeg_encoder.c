// FFmpeg's own encoders: AAC, FLAC and PCM.
#include "encode.h"
#include "libavutil/opt.h"

// PCM takes any number of samples at once.
enum { PCM_FRAME_SIZE = 4096 };

static AVCodecContext *codec;

static int open_encoder(Setup *setup) {
    const AVCodec *encoder = avcodec_find_encoder_by_name(setup->name);
    if (!encoder)
        return AVERROR_ENCODER_NOT_FOUND;
    if (!(codec = avcodec_alloc_context3(encoder)))
        return AVERROR(ENOMEM);
    const enum AVSampleFormat *formats;
    avcodec_get_supported_config(codec, NULL, AV_CODEC_CONFIG_SAMPLE_FORMAT, 0, (const void **)&formats, NULL);
    codec->sample_fmt = encoder->id == AV_CODEC_ID_FLAC && setup->bits > 16 ? AV_SAMPLE_FMT_S32 : formats[0];
    codec->bits_per_raw_sample = setup->bits;
    codec->sample_rate = setup->sample_rate;
    codec->time_base = (AVRational){1, setup->sample_rate};
    codec->ch_layout = setup->layout;
    codec->bit_rate = setup->bit_rate;
    codec->flags |= AV_CODEC_FLAG_GLOBAL_HEADER;
    // FFmpeg's manual finds the fast coder as good as the default from 64 kb/s a channel on.
    if (encoder->id == AV_CODEC_ID_AAC && setup->bit_rate >= 64000 * setup->layout.nb_channels)
        av_opt_set(codec->priv_data, "aac_coder", "fast", 0);
    int status = avcodec_open2(codec, encoder, NULL);
    setup->sample_format = codec->sample_fmt;
    setup->frame_size = codec->frame_size ? codec->frame_size : PCM_FRAME_SIZE;
    setup->priming = codec->initial_padding;
    setup->extradata = codec->extradata;
    setup->extradata_size = codec->extradata_size;
    return status;
}

static int send_frame(const AVFrame *frame) { return avcodec_send_frame(codec, frame); }

static int receive_packet(AVPacket *packet) { return avcodec_receive_packet(codec, packet); }

const Encoder ffmpeg_encoder = {open_encoder, send_frame, receive_packet};
