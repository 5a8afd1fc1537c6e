// Tells the failures that will not pass from damage, which a decoder reports with the same codes.
#pragma once

// src/decode/wasm-codec.ts has the same numbers.
typedef enum { TROUBLE_NONE, TROUBLE_TOO_LARGE, TROUBLE_NO_MEMORY, TROUBLE_UNSUPPORTED } Trouble;

// Notes the result of a call into FFmpeg, and gives it back.
int trouble_note(int result);
void trouble_clear(void);
