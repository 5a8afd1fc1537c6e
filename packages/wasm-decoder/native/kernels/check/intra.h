// What the checks of ProRes, DNxHD and MJPEG share. Each writes packets of random coefficients, and has them decoded
// twice: as usual, and with our part of the decoder giving up at once, which leaves all of the work to FFmpeg's C.
#pragma once

#include <stdbool.h>

#include "libavcodec/codec_internal.h"
#include "libavcodec/put_bits.h"

#include "check.h"

/** Room for a packet. DNxHD's have a fixed size, however little they hold. */
extern uint8_t packet_bytes[1 << 20];

/** A check's wrapper of our part gives up while this is set, and otherwise counts how it went. */
extern bool is_reference_decoding;
extern int decoded_parts, abandoned_parts;

typedef struct {
    const FFCodec *codec;
    uint32_t tag;
    /** As a container would state them. */
    int width, height;
    /** Of the packet in packet_bytes. */
    int size;
    /** Bytes from here on are changed to make the damaged packets. */
    int first_to_damage, last_to_damage;
    /** Set if our part has reason to give up even on the whole packet. */
    bool is_unusual;
} Sample;

/** Compares the results for the packet, and then for several damaged and shortened copies. */
void compare_decoders(const char *what, int detail, const Sample *sample);

/** From 1 to `most`, with every number of bits equally likely. */
int random_magnitude(int most);
