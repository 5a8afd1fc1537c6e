// Records why decoding fails, for JavaScript to report: the kind of error, and the first message that FFmpeg logged.
#include "error_state.h"

#include <stdatomic.h>
#include <stdio.h>

#include "libavutil/error.h"
#include "libavutil/log.h"
#include "libavutil/pixfmt.h"
#include "runtime/export.h"

static _Atomic ErrorKind kind;
// The last byte stays zero, whichever threads write at once.
static char message[200];

static void keep_message(void *source, int level, const char *format, va_list arguments) {
    // The first complaint names the cause, and those that follow only its effects.
    if (level <= AV_LOG_WARNING && !message[0])
        vsnprintf(message, sizeof message - 1, format, arguments);
}

__attribute__((constructor)) static void listen_to_log(void) { av_log_set_callback(keep_message); }

int __real_av_image_check_size2(unsigned, unsigned, int64_t, enum AVPixelFormat, int, void *);

int __wrap_av_image_check_size2(unsigned width, unsigned height, int64_t max_pixels, enum AVPixelFormat format,
                                int log_offset, void *source) {
    if ((int)width > 0 && (int)height > 0 && (int64_t)width * height > max_pixels)
        kind = ERROR_TOO_LARGE;
    return __real_av_image_check_size2(width, height, max_pixels, format, log_offset, source);
}

int error_note(int result) {
    if (kind == ERROR_NONE && result == AVERROR(ENOMEM))
        kind = ERROR_NO_MEMORY;
    if (kind == ERROR_NONE && (result == AVERROR_PATCHWELCOME || result == AVERROR(ENOSYS)))
        kind = ERROR_UNSUPPORTED;
    return result;
}

void EXPORT(error_clear)(void) {
    kind = ERROR_NONE;
    message[0] = 0;
}

// JavaScript reads these two. They describe what has gone wrong since the decoder last output a frame.
ErrorKind EXPORT(error_kind)(void) { return kind; }
const char *EXPORT(error_message)(void) { return message; }
