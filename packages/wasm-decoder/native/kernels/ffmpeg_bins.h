// Included ahead of one of FFmpeg's CABAC parsers, this gives it our arithmetic decoder, always inlined: a call in
// WebAssembly saves no registers for its caller.
#pragma once

#include "bins.h"

#define get_cabac_inline(c, context) read_bin(c, context, !UNCHECKED_BITSTREAM_READER)
#define get_cabac_bypass(c) read_even_bin(c, !UNCHECKED_BITSTREAM_READER)
#include "libavcodec/cabac_functions.h"
#define get_cabac get_cabac_inline
#define get_cabac_noinline get_cabac_inline
