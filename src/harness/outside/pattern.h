/* The regular expressions that find an answer in a program's output.
 *
 * A pattern is read as POSIX reads it where it can be, because stored specs rely on the longest
 * match. One with syntax that only Perl has goes to PCRE2. */
#pragma once

#include "input/scanner.h"

#include <regex.h>

/* Zero-initialise for one that is absent, and matches nothing. */
struct pattern {
    const char *text;
    regex_t posix;
    void *perl; /* a pcre2_code, or NULL */
    size_t groups;
};

struct match {
    struct span whole, value; /* the value is the first group */
};

/* Free `items` afterwards. */
struct matches {
    struct match *items;
    size_t count, capacity;
};

/* The text must outlive the pattern. */
bool pattern_compile(struct pattern *pattern, const char *text, plex_error *error);
void pattern_free(struct pattern *pattern);

/* Appends each match in turn. False if memory ran out or the pattern took too long. */
bool pattern_find_all(const struct pattern *pattern, struct span text, struct matches *matches,
                      plex_error *error);
