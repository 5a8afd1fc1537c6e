// The H.264 and VC-1 parsers set up their decoders' whole DSP tables to get one function. These give them only that,
// which keeps the pixel code out of the demuxer.
#include "libavcodec/h264dsp.h"
#include "libavcodec/startcode.h"
#include "libavcodec/vc1dsp.h"

void __wrap_ff_h264dsp_init(H264DSPContext *dsp, int bit_depth, int chroma_format) {
    dsp->startcode_find_candidate = ff_startcode_find_candidate_c;
}

void __wrap_ff_vc1dsp_init(VC1DSPContext *dsp) { dsp->startcode_find_candidate = ff_startcode_find_candidate_c; }
