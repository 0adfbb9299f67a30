/* Brute force, and the exact search by itself with a choice of rules. */
#pragma once

#include "exact/prover.h"
#include "support.h"

enum { MAX_ORACLE = 24 }; /* vertices */

/* All maximum k-plexes, as ascending bit masks. */
struct optima {
    uint32_t size;
    uint32_t *sets;
    size_t count, capacity;
};

/* Looks at every k-plex that could be as large as the best. Free `sets`. */
struct optima optima_of(const plex_graph *graph, uint32_t k);

/* Up to `most` vertices, from sparse to nearly complete. Some have twins, parts or a dense spot. */
plex_graph *varied_graph(uint64_t seed, uint32_t most);

struct trial {
    uint32_t k, rules, threads;
    enum isa isa;
    uint64_t slice; /* the work of the first turn, or 0 for a single one */
    uint32_t few;   /* a graph of more vertices is treated as massive; 0 for the usual */
};

struct verdict {
    uint32_t size;
    uint64_t steps;
};

/* The proved optimum, with no local search to find it first. It checks the k-plex, and that each
 * bound on the way is at least the end result. */
struct verdict prove(const plex_graph *graph, struct trial trial);

/* Free its `vertices`. It checks that the listing is complete unless it overflowed. */
struct listing list_all(const plex_graph *graph, struct trial trial, uint32_t size, size_t cap);

/* Whether the listing has just these sets. It frees the listing. */
bool lists_optima(struct listing listing, const struct optima *optima);
