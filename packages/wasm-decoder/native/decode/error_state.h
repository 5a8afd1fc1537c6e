// FFmpeg reports a damaged packet, from which decoding recovers, in much the same way as a lasting problem such as a
// picture that is too large. This picks out the lasting ones.
#pragma once

// src/decode/wasm-codec.ts has the same numbers.
typedef enum { ERROR_NONE, ERROR_TOO_LARGE, ERROR_NO_MEMORY, ERROR_UNSUPPORTED } ErrorKind;

// Notes the result of a call into FFmpeg, and gives it back.
int error_note(int result);
void error_clear(void);
