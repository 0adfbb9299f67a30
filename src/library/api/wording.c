#include "api/wording.h"

#include "base/text.h"

#include <stdio.h>
#include <string.h>

static const struct advice {
    const char *flag, *key;
    const char *value; /* for a flag that is followed by none */
} advices[] = {{"--format", "format", "NAME"},  {"--header", "header", "yes"},
               {"--columns", "columns", "A,B"}, {"--encoding", "encoding", "NAME"},
               {"--member", "member", "NAME"},  {"--drop-zeros", "drop_zeros", "yes"}};

/* The flag that is the word at `at`, or NULL. */
static const struct advice *advice_at(const char *at) {
    for (size_t i = 0; i < COUNT_OF(advices); i++)
        if (starts_with(at, advices[i].flag) && strchr(" ;", at[strlen(advices[i].flag)]))
            return &advices[i];
    return NULL;
}

/* The length of the value that a space at `at` leads to, or 0. */
static size_t value_length(const char *at) {
    if (*at != ' ')
        return 0;
    size_t length = strcspn(at + 1, " ;()");
    return length && at[length] == ',' ? length - 1 : length;
}

/* Passes over ` ("key"... in a spec)`, whose end a long message may have lost. */
static const char *past_spec_form(const char *at) {
    if (!starts_with(at, " (\""))
        return at;
    const char *end = strchr(at, ')');
    return end ? end + 1 : at + strlen(at);
}

void reword_advice(const char *message, char *out, size_t size) {
    size_t used = 0;
    const char *at = message;
    while (*at && used + 1 < size) {
        const struct advice *advice = at > message && at[-1] == ' ' ? advice_at(at) : NULL;
        if (!advice) {
            out[used++] = *at++;
            continue;
        }
        at += strlen(advice->flag);
        size_t length = same(advice->key, "drop_zeros") ? 0 : value_length(at);
        const char *value = length ? at + 1 : advice->value;
        snprintf(out + used, size - used, "the option %s=%.*s", advice->key,
                 (int)(length ? length : strlen(value)), value);
        used += strlen(out + used);
        at = past_spec_form(length ? value + length : at);
    }
    while (used && (*at & 0xc0) == 0x80 && (out[used - 1] & 0x80)) {
        used--;
        at--;
    }
    out[used] = 0;
}
