// Keeps FFmpeg's reason for refusing to mux or encode, for JavaScript to report.
#include <stdio.h>

#include "libavutil/error.h"
#include "libavutil/log.h"
#include "runtime/export.h"

static char message[256];

static void keep_message(void *source, int level, const char *format, va_list arguments) {
    // The first complaint names the cause, and those that follow only its effects.
    if (level <= AV_LOG_ERROR && !message[0])
        vsnprintf(message, sizeof message, format, arguments);
}

__attribute__((constructor)) static void listen_to_log(void) { av_log_set_callback(keep_message); }

// Why a call returned this negative status.
const char *EXPORT(complaint)(int status) {
    if (!message[0])
        av_strerror(status, message, sizeof message);
    return message;
}
