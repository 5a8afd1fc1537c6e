// Screen recorders' codecs give no picture for a packet that changes nothing. Where a container stores times in decode
// order, that would pass for reordering, and move every later picture forward.
#include "libavcodec/avcodec.h"
#include "libavcodec/codec_desc.h"
#include "runtime/export.h"

// Whether each picture comes out with the time of its own packet, as the codec never reorders.
int EXPORT(picture_keeps_order)(AVCodecContext *codec) {
    return !(codec->codec_descriptor->props & AV_CODEC_PROP_REORDER);
}
