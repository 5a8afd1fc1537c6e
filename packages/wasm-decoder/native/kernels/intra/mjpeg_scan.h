// Our decoder for the scans of a JPEG picture.
#pragma once

#include <stdbool.h>

#include "libavcodec/mjpegdec.h"

/**
 * Decodes a sequential scan of 8 bits, whose header FFmpeg has read. Gives false if it is damaged or has more blocks
 * in a unit than JPEG allows. Until then it has written only what FFmpeg would.
 */
bool mjpeg_decode_sequential_scan(MJpegDecodeContext *jpeg);
