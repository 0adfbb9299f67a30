/* For the strerror_r of POSIX, in place of GNU's. */
#undef _GNU_SOURCE
#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier)

#include "base/error.h"

#include "base/c_locale.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

void error_vset(plex_error *error, const char *file, uint64_t line, const char *format,
                va_list arguments) {
    if (!error)
        return;
    /* Built aside, because the arguments may point into *error. */
    plex_error made = {.line = line};
    int used = 0;
    if (file) {
        snprintf(made.file, sizeof made.file, "%s", file);
        used =
            line ? snprintf(made.message, sizeof made.message, "%.1023s:%" PRIu64 ": ", file, line)
                 : snprintf(made.message, sizeof made.message, "%.1023s: ", file);
    }
    locale_t previous = c_locale_enter();
    vsnprintf(made.message + used, sizeof made.message - (size_t)used, format, arguments);
    c_locale_leave(previous);
    for (char *c = made.message; *c; c++)
        if ((unsigned char)*c < ' ')
            *c = '?';
    *error = made;
}

void error_set(plex_error *error, const char *file, uint64_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    error_vset(error, file, line, format, arguments);
    va_end(arguments);
}

void error_locate(plex_error *error, const char *file, uint64_t line) {
    if (error && !error->file[0])
        error_set(error, file, line, "%s", error->message);
}

void error_from_errno(plex_error *error, const char *file, const char *action) {
    int number = errno;
    char cause[128];
    locale_t previous = c_locale_enter();
    if (strerror_r(number, cause, sizeof cause) != 0)
        snprintf(cause, sizeof cause, "error %d", number);
    c_locale_leave(previous);
    error_set(error, file, 0, "cannot %s: %s", action, cause);
    errno = number;
}
