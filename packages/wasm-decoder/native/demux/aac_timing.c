// libavformat leaves the rate of framed AAC to the decoder, which this module lacks, and without it the frames get no
// timestamps. The core rate in the frame's header gives the right duration with or without SBR.
#include "demux.h"
#include <libavcodec/avcodec.h>
#include <libavutil/intreadwrite.h>

#define FRAME_SAMPLES 1024

static const int RATES[16] = {96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350};

static void set_layout(AVCodecContext *codec, int rate_index, int channel_config) {
    if (!RATES[rate_index])
        return;
    codec->sample_rate = RATES[rate_index];
    if (!codec->ch_layout.nb_channels)
        av_channel_layout_default(&codec->ch_layout, channel_config == 7 ? 8 : channel_config ? channel_config : 2);
}

int __real_av_parser_parse2(AVCodecParserContext *, AVCodecContext *, uint8_t **, int *, const uint8_t *, int, int64_t,
                            int64_t, int64_t);

int __wrap_av_parser_parse2(AVCodecParserContext *parser, AVCodecContext *codec, uint8_t **frame, int *frame_size,
                            const uint8_t *bytes, int size, int64_t pts, int64_t dts, int64_t position) {
    int used = __real_av_parser_parse2(parser, codec, frame, frame_size, bytes, size, pts, dts, position);
    if (*frame_size < 8)
        return used;
    uint64_t header = AV_RB64(*frame);
    if (codec->codec_id == AV_CODEC_ID_AAC && header >> 52 == 0xfff) {
        set_layout(codec, header >> 42 & 15, header >> 38 & 7);
        parser->duration = FRAME_SAMPLES * ((header >> 8 & 3) + 1);
    } else if (codec->codec_id == AV_CODEC_ID_AAC_LATM && header >> 53 == 0x2b7) {
        int carries_version_0_config = !(header >> 38 & 3);
        if (carries_version_0_config)
            set_layout(codec, header >> 15 & 15, header >> 11 & 15);
        parser->duration = FRAME_SAMPLES;
    }
    return used;
}
