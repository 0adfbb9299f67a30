#include "base/text.h"

#include "base/ascii.h"
#include "base/c_locale.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool make_room(struct text *text, size_t more) {
    if (!text->failed && !reserve(&text->data, &text->capacity, text->length + more + 1, 1))
        text->failed = true;
    return !text->failed;
}

void text_append(struct text *text, const char *bytes, size_t length) {
    if (!make_room(text, length))
        return;
    if (length)
        memcpy(text->data + text->length, bytes, length);
    text->length += length;
    text->data[text->length] = 0;
}

void text_add(struct text *text, const char *string) {
    text_append(text, string, strlen(string));
}

PRINTF_LIKE(2, 0)
static void text_vprintf(struct text *text, const char *format, va_list arguments) {
    /* Made aside, because the arguments may point into the text. */
    char small[256];
    va_list again;
    va_copy(again, arguments);
    locale_t previous = c_locale_enter();
    int length = vsnprintf(small, sizeof small, format, arguments);
    char *made = length < (int)sizeof small ? small : allocate((size_t)length + 1, 1);
    if (made && made != small)
        length = vsnprintf(made, (size_t)length + 1, format, again);
    c_locale_leave(previous);
    va_end(again);
    if (made && length >= 0)
        text_append(text, made, (size_t)length);
    else
        text->failed = true;
    if (made != small)
        free(made);
}

void text_printf(struct text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

void text_add_quoted(struct text *text, const char *string, const char *inner_quote) {
    text_add(text, "'");
    for (; *string; string++)
        if (*string == '\'')
            text_add(text, inner_quote);
        else
            text_append(text, string, 1);
    text_add(text, "'");
}

const char *text_string(const struct text *text) {
    return text->data ? text->data : "";
}

void text_free(struct text *text) {
    free(text->data);
    *text = (struct text){0};
}

const char *pool_string(struct pool *pool, const char *string) {
    size_t size = strlen(string) + 1;
    char *copy = pool_take(pool, size, 1);
    return copy ? memcpy(copy, string, size) : "";
}

const char *pool_adopt(struct pool *pool, struct text *text) {
    const char *copy = pool_string(pool, text_string(text));
    pool->failed |= text->failed;
    text_free(text);
    return copy;
}

const char *pool_printf(struct pool *pool, const char *format, ...) {
    struct text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    return pool_adopt(pool, &text);
}

bool same(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

bool same_or_none(const char *a, const char *b) {
    return a && b ? same(a, b) : a == b;
}

bool starts_with(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

bool ends_with(const char *string, const char *suffix) {
    size_t length = strlen(string);
    size_t tail = strlen(suffix);
    return length >= tail && same_ignoring_case(string + length - tail, suffix);
}

int name_index(const char *const *names, const char *name) {
    for (int i = 0; names[i]; i++)
        if (same_ignoring_case(names[i], name))
            return i;
    return -1;
}

bool parse_real(const char *string, double *value) {
    char *end = NULL;
    locale_t previous = c_locale_enter();
    *value = strtod(string, &end);
    c_locale_leave(previous);
    return end != string && !*end && isfinite(*value);
}

bool parse_count(const char *string, uint64_t *value) {
    if (!is_digit(*string))
        return false;
    char *end = NULL;
    errno = 0;
    *value = strtoull(string, &end, 10);
    if (!*end)
        return !errno && *value <= INT64_MAX;
    double real = 0;
    if (!parse_real(string, &real) || real != floor(real) || real > 0x1p53)
        return false;
    *value = (uint64_t)real;
    return true;
}

/* Edit distance that ignores letter case and counts a transposition once. */
static size_t edit_distance(const char *a, const char *b) {
    enum { LONGEST = 64 };
    size_t rows = strlen(a);
    size_t columns = strlen(b);
    if (rows > LONGEST || columns > LONGEST)
        return SIZE_MAX;
    size_t d[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= rows; i++)
        for (size_t j = 0; j <= columns; j++) {
            if (!i || !j) {
                d[i][j] = i + j;
                continue;
            }
            size_t change = lower_case(a[i - 1]) != lower_case(b[j - 1]);
            d[i][j] = MIN(d[i - 1][j - 1] + change, MIN(d[i - 1][j], d[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                d[i][j] = MIN(d[i][j], d[i - 2][j - 2] + 1);
        }
    return d[rows][columns];
}

void suggestion_offer(struct suggestion *suggestion, const char *name) {
    size_t distance = edit_distance(suggestion->typed, name);
    if (!suggestion->nearest || distance < suggestion->distance) {
        suggestion->nearest = name;
        suggestion->distance = distance;
    }
    size_t used = strlen(suggestion->known);
    snprintf(suggestion->known + used, sizeof suggestion->known - used, "%s%s", used ? ", " : "",
             name);
    suggestion->offered++;
}

void suggestion_offer_all(struct suggestion *suggestion, const char *const *names) {
    for (; *names; names++)
        suggestion_offer(suggestion, *names);
}

const char *suggestion_advice(struct suggestion *suggestion) {
    suggestion->advice[0] = 0;
    if (suggestion->nearest && suggestion->distance <= 1 + MIN(strlen(suggestion->typed) / 5, 2))
        snprintf(suggestion->advice, sizeof suggestion->advice, "; did you mean '%s'?",
                 suggestion->nearest);
    else if (suggestion->offered && suggestion->offered <= 20)
        snprintf(suggestion->advice, sizeof suggestion->advice, "; expected one of: %s",
                 suggestion->known);
    return suggestion->advice;
}

int name_lookup(const char *const *names, const char *name, const char *what, plex_error *error) {
    int index = name_index(names, name);
    if (index < 0) {
        struct suggestion suggestion = {.typed = name};
        suggestion_offer_all(&suggestion, names);
        error_set(error, NULL, 0, "unknown %s '%s'%s", what, name, suggestion_advice(&suggestion));
    }
    return index;
}
