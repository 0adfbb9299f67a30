/* Letters and digits of ASCII. <ctype.h> and strcasecmp follow the caller's locale: in a Turkish
 * one, I is not the capital of i. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline bool is_digit(char c) {
    return (unsigned char)(c - '0') < 10;
}

static inline bool is_letter(char c) {
    return (unsigned char)((c | 0x20) - 'a') < 26;
}

static inline bool is_letter_or_digit(char c) {
    return is_letter(c) || is_digit(c);
}

static inline char lower_case(char c) {
    return (char)(is_letter(c) ? c | 0x20 : c);
}

/* Whether strncasecmp would give 0. */
static inline bool same_start_ignoring_case(const char *a, const char *b, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (lower_case(a[i]) != lower_case(b[i]))
            return false;
        if (!a[i])
            break;
    }
    return true;
}

static inline bool same_ignoring_case(const char *a, const char *b) {
    return same_start_ignoring_case(a, b, SIZE_MAX);
}
