/* Errors that carry file, line and cause. Each setter returns false, for `return fail(...)`. */
#pragma once

#include <plexbench/plexbench.h>
#include <stdarg.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

/* `file` may be NULL and `line` 0. Control characters in the cause become '?'. */
void error_vset(plex_error *error, const char *file, uint64_t line, const char *format,
                va_list arguments) PRINTF_LIKE(4, 0);
void error_set(plex_error *error, const char *file, uint64_t line, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* Gives a place to an error that has none yet. */
void error_locate(plex_error *error, const char *file, uint64_t line);

#define fail_at(error, file, line, ...) (error_set(error, file, line, __VA_ARGS__), false)
#define fail(error, ...) fail_at(error, NULL, 0, __VA_ARGS__)
#define fail_memory(error) fail(error, "out of memory")

/* "file: cannot <action>: <what errno says>" */
void error_from_errno(plex_error *error, const char *file, const char *action);
#define fail_errno(error, file, action) (error_from_errno(error, file, action), false)
