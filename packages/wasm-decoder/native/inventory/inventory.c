// Tells the build what FFmpeg's decoders and demuxers are, in the order of their tables. It is no part of dist.
#include "libavcodec/avcodec.h"
#include "libavcodec/codec_internal.h"
#include "libavformat/avformat.h"
#include "libavformat/demux.h"
#include "libavutil/bprint.h"
#include "runtime/export.h"

static const char *truth(int value) { return value ? "true" : "false"; }

// JSON, in the shape that build/inventory.mjs reads. Each list ends with a null, which saves minding the commas.
const char *EXPORT(inventory)(void) {
    static AVBPrint json;
    av_bprint_init(&json, 0, AV_BPRINT_SIZE_UNLIMITED);
    av_bprintf(&json, "{\"decoder\":[");
    void *position = NULL;
    for (const AVCodec *decoder; (decoder = av_codec_iterate(&position));) {
        const char *filters = ffcodec(decoder)->bsfs;
        av_bprintf(&json, "{\"codec\":\"%s\",\"type\":\"%s\",\"isPreferred\":%s,\"filters\":\"%s\"},",
                   avcodec_get_name(decoder->id), av_get_media_type_string(decoder->type),
                   truth(avcodec_find_decoder(decoder->id) == decoder), filters ? filters : "");
    }
    av_bprintf(&json, "null],\"demuxer\":[");
    position = NULL;
    for (const AVInputFormat *demuxer; (demuxer = av_demuxer_iterate(&position));)
        av_bprintf(&json, "{\"container\":\"%s\",\"hasProbe\":%s},", demuxer->name,
                   truth(ffifmt(demuxer)->read_probe != NULL));
    av_bprintf(&json, "null]}");
    return json.str;
}
