// A container gives the palette of its video once, with the first packet. A decoder that starts after a seek needs it
// too, so it is kept with the stream and repeated on every key frame.
#include "demux.h"
#include <string.h>

const AVPacketSideData *kept_palette(const AVCodecParameters *codec) {
    return av_packet_side_data_get(codec->coded_side_data, codec->nb_coded_side_data, AV_PKT_DATA_PALETTE);
}

void keep_palette(const AVPacket *packet) {
    size_t size;
    const uint8_t *palette = av_packet_get_side_data(packet, AV_PKT_DATA_PALETTE, &size);
    if (!palette)
        return;
    AVCodecParameters *codec = format->streams[packet->stream_index]->codecpar;
    const AVPacketSideData *kept =
        av_packet_side_data_new(&codec->coded_side_data, &codec->nb_coded_side_data, AV_PKT_DATA_PALETTE, size, 0);
    if (kept)
        memcpy(kept->data, palette, size);
}

void repeat_palette(AVPacket *packet) {
    keep_palette(packet);
    const AVPacketSideData *kept = kept_palette(format->streams[packet->stream_index]->codecpar);
    if (!kept || !(packet->flags & AV_PKT_FLAG_KEY))
        return;
    uint8_t *palette = av_packet_new_side_data(packet, AV_PKT_DATA_PALETTE, kept->size);
    if (palette)
        memcpy(palette, kept->data, kept->size);
}
