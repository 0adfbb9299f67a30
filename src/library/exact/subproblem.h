/* The vertices of the k-plexes whose earliest member is one given vertex, the root. */
#pragma once

#include "exact/kernel.h"

enum { SIEVE = 1 << 14 };

/* One thread's workspace. */
struct subproblem {
    const struct ranking *ranking;
    struct effort *effort;
    const struct kernel *kernel;
    bool too_large; /* for a matrix; the vertices may then be missing */
    uint32_t count;
    uint32_t *global; /* their numbers in the ranking, the root first */

    /* Scratch, with an entry for each vertex of the ranking. */
    uint32_t *local, *tally; /* all zero between uses */
    uint8_t *gathered;       /* the same */
    uint32_t *queue;
    uint8_t *sieve; /* like `gathered`, for the numbers modulo SIEVE */
    struct pool pool;
};

/* False when memory runs out. Destroy it either way. */
bool subproblem_init(struct subproblem *problem, const struct ranking *ranking,
                     struct effort *effort);
void subproblem_destroy(struct subproblem *problem);

/* Gathers the later vertices that could join the root in a k-plex of `least` or more vertices.
 * From 2k-1 vertices on, those are within two hops. False if they are too few. */
bool subproblem_gather(struct subproblem *problem, uint32_t root, uint32_t least);
