// libaom's parser of block modes, compiled with our arithmetic decoder.
#include "symbols.h"

#include "av1/decoder/decodemv.c"
