// See intra.h.
#include "intra.h"

uint8_t packet_bytes[1 << 20];
bool is_reference_decoding;
int decoded_parts, abandoned_parts;

int random_magnitude(int most) {
    int limit = 1 << random_in(0, av_log2(most) + 1);
    return random_extreme(1, FFMIN(limit, most));
}

typedef struct {
    AVCodecContext *codec;
    AVFrame *frame;
    int result;
} Decoding;

static Decoding open_decoder(const Sample *sample) {
    Decoding decoding = {avcodec_alloc_context3(&sample->codec->p), av_frame_alloc()};
    decoding.codec->codec_tag = sample->tag;
    decoding.codec->width = sample->width, decoding.codec->height = sample->height;
    require(avcodec_open2(decoding.codec, &sample->codec->p, NULL) >= 0, "the decoder does not open", 0);
    return decoding;
}

static void decode(Decoding *decoding, int size, bool is_reference) {
    is_reference_decoding = is_reference;
    decoding->result = avcodec_send_packet(decoding->codec, &(AVPacket){.data = packet_bytes, .size = size});
    if (decoding->result >= 0)
        decoding->result = avcodec_receive_frame(decoding->codec, decoding->frame);
}

/** New buffers are all zeros, so this can take in their padding, and what a damaged picture leaves unwritten. */
static bool are_same(const AVFrame *a, const AVFrame *b) {
    if (a->format != b->format || a->decode_error_flags != b->decode_error_flags)
        return false;
    for (int i = 0; i < 4 && a->buf[i]; i++) {
        // Aligning the first row uses up some of the buffer, and not the same for both.
        size_t size =
            FFMIN(a->buf[i]->data + a->buf[i]->size - a->data[i], b->buf[i]->data + b->buf[i]->size - b->data[i]);
        if (memcmp(a->data[i], b->data[i], size))
            return false;
    }
    return true;
}

static int compare_once(const char *what, int detail, const Sample *sample, int size, bool is_timed) {
    Decoding reference = open_decoder(sample), ours = open_decoder(sample);
    decoded_parts = abandoned_parts = 0;
    if (is_timed)
        TIMED(what, detail, decode(&reference, size, true), decode(&ours, size, false));
    else
        decode(&reference, size, true), decode(&ours, size, false);
    require(reference.result == ours.result && are_same(reference.frame, ours.frame), what, detail);
    avcodec_free_context(&reference.codec), av_frame_free(&reference.frame);
    avcodec_free_context(&ours.codec), av_frame_free(&ours.frame);
    return reference.result;
}

void compare_decoders(const char *what, int detail, const Sample *sample) {
    require(compare_once(what, detail, sample, sample->size, true) >= 0, "FFmpeg refuses the packet", detail);
    require(sample->is_unusual || (decoded_parts && !abandoned_parts), "a sound packet is left to FFmpeg", detail);
    for (int i = 0; i < 3; i++) {
        int at = random_in(sample->first_to_damage, sample->last_to_damage);
        for (int count = random_extreme(1, 6); count && at <= sample->last_to_damage; count--)
            packet_bytes[at++] = i ? random_extreme(0, 255) : 0;
        compare_once("a damaged packet", detail, sample, i == 2 && random_in(0, 1) ? at : sample->size, false);
    }
}
