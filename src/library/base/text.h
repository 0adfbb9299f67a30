/* Strings: building, parsing and "did you mean". */
#pragma once

#include "base/error.h"
#include "base/memory.h"

/* A growing string. Zero-initialise to start; check `failed` once, at the end. */
struct text {
    char *data; /* NUL-terminated, or NULL while empty */
    size_t length, capacity;
    bool failed;
};

void text_append(struct text *text, const char *bytes, size_t length);
void text_add(struct text *text, const char *string);
void text_printf(struct text *text, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds `string` between single quotes, with `inner_quote` in place of each quote within. */
void text_add_quoted(struct text *text, const char *string, const char *inner_quote);
const char *text_string(const struct text *text);
void text_free(struct text *text);

/* Strings that live as long as the pool. Without memory they are empty, and the pool has failed. */
const char *pool_printf(struct pool *pool, const char *format, ...) PRINTF_LIKE(2, 3);
const char *pool_string(struct pool *pool, const char *string);

/* Moves the text into the pool. */
const char *pool_adopt(struct pool *pool, struct text *text);

bool same(const char *a, const char *b);
bool same_or_none(const char *a, const char *b); /* either may be NULL */
bool starts_with(const char *string, const char *prefix);
bool ends_with(const char *string, const char *suffix); /* ignores letter case */

/* The position of `name` in a list ended by NULL, ignoring letter case, or -1. */
int name_index(const char *const *names, const char *name);

/* The whole string must be the number. A count may be written as 1e6. */
bool parse_count(const char *string, uint64_t *value);
bool parse_real(const char *string, double *value);

/* Finds what a mistyped name was meant to be. Set `typed`, then offer each known name. */
struct suggestion {
    const char *typed;
    const char *nearest;
    size_t distance;
    size_t offered;
    char known[400];
    char advice[512];
};

void suggestion_offer(struct suggestion *suggestion, const char *name);
void suggestion_offer_all(struct suggestion *suggestion, const char *const *names);

/* "; did you mean 'x'?", or "; expected one of: ..." when nothing is near and the list is short. */
const char *suggestion_advice(struct suggestion *suggestion);

/* As name_index, but a miss is the error "unknown <what> '<name>'" with advice. */
int name_lookup(const char *const *names, const char *name, const char *what, plex_error *error);
