/* The k-plexes whose earliest member is one given vertex, the root, on a small bit matrix. */
#pragma once

#include "exact/ranking.h"

enum { MAX_SUBPROBLEM = 8192 };

/* One thread's workspace. Local vertex 0 is the root. */
struct subproblem {
    const struct ranking *ranking;
    struct effort *effort;
    uint32_t least;   /* smaller k-plexes are of no interest */
    uint32_t count;   /* local vertices */
    uint32_t words;   /* in a row */
    uint32_t *global; /* each local vertex's number in the ranking */
    uint64_t *rows;   /* bit u of row v: u is not v and not adjacent to it */
    uint64_t *stack;  /* bit sets for the search: two for each level, and one level to spare */
    size_t rows_capacity, stack_capacity;

    /* Scratch, with an entry for each vertex of the ranking. */
    uint32_t *local, *tally; /* all zero between uses */
    uint32_t *queue, *spare, *strangers;
    struct pool pool;
};

enum building { BUILT, HOPELESS, TOO_LARGE };

/* False when memory runs out. Destroy it either way. */
bool subproblem_init(struct subproblem *problem, const struct ranking *ranking,
                     struct effort *effort);
void subproblem_destroy(struct subproblem *problem);

/* Gathers the later vertices that could join the root in a k-plex of `least` or more vertices.
 * From 2k-1 vertices on, those are within two hops. */
enum building subproblem_build(struct subproblem *problem, uint32_t root, uint32_t least);

/* Offers the k-plex that is left by removing vertices of least degree. */
typedef void greedy_function(struct subproblem *problem);
greedy_function subproblem_greedy_portable, subproblem_greedy_avx2, subproblem_greedy_avx512;

/* Offers the largest k-plex. False if the effort ran out first. */
typedef bool search_function(struct subproblem *problem);
search_function subproblem_search_portable, subproblem_search_avx2, subproblem_search_avx512;
