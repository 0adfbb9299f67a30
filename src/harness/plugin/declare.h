/* The parameters that a user's plex_declare names. */
#pragma once

#include "base/parameters.h"

enum { MAX_DECLARED = MAX_PARAMETERS - 2 };

/* No pointers, because a child fills it in. */
struct declarations {
    size_t count;
    struct declaration {
        char name[48], choices[400], help[200];
        enum parameter_kind kind;
        double initial, low, high;
    } rows[MAX_DECLARED];
};

/* In the child. A wrong declaration ends it. */
void declarations_collect(struct declarations *declarations, void (*declare_all)(void));

/* Their table, and `update` and `isa` after them. Check pool->failed afterwards. */
const struct parameter *declarations_table(const struct declarations *declarations,
                                           struct pool *pool);
