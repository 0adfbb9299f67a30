/* The regular expressions that find an answer in a program's output.
 *
 * PCRE2 runs them all. As in grep -E, on which stored specs rely, "." and "[^...]" stay within a
 * line, and of the matches that start first the longest is taken. docs/specs.md has the rules. */
#pragma once

#include "input/scanner.h"

/* Zero-initialise for one that is absent, and matches nothing. */
struct pattern {
    const char *text;
    void *code;    /* a pcre2_code */
    void *wrapped; /* the same for a value that is not on one line; NULL if it would not differ */
    size_t groups;
    bool ordered; /* it says itself which match it wants, as with a lazy repeat */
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
