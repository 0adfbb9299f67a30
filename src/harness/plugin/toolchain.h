/* The user's C compiler and its options: CC, CPPFLAGS, CFLAGS, LDFLAGS and LDLIBS. */
#pragma once

#include "base/text.h"

enum { MAX_WORDS = 512 };

struct words {
    const char *items[MAX_WORDS]; /* ended by NULL */
    size_t count;
};

struct toolchain {
    struct words compile;   /* the program's path, and what goes before the source */
    struct words link;      /* what goes after it */
    struct words folders;   /* where headers are looked for, beside the system's */
    const char *given;      /* the variables that are set, a line each */
    const char *cc_options; /* CC after its first word */
    bool only_cc;           /* no other variable is set */
};

/* Drops what does not fit, but still counts it. */
void words_add(struct words *words, const char *word);

/* `source` is for messages. */
bool toolchain_open(struct toolchain *toolchain, const char *source, struct pool *pool,
                    plex_error *error);

/* Runs the compiler with further arguments, which end with NULL, and if `links` with those of the
 * link. Its standard output is saved at `output`. Its messages are shown only if it links. */
bool toolchain_run(const struct toolchain *toolchain, const char *const *arguments, bool links,
                   const char *output, bool *succeeded, plex_error *error);

/* A hash of the options that may change the code other than through files and macros. */
uint64_t toolchain_options_hash(const struct toolchain *toolchain);

/* Whether a header or library comes with the system or the compiler. */
bool is_toolchain_file(const char *path);
