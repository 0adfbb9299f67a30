/* Which count of an enumeration stands. A count comes without its sets, so the only check is
 * another.
 *
 * The built-in enumerator is tested against brute force, and its count stands against any other.
 * Without it, counts that differ all fall: a majority may share a fault. */
#pragma once

#include "results/results.h"

struct known_count {
    const char *fingerprint; /* of the graph */
    struct plex_question question;
    bool stands;    /* then `count` is the one that solves the cell */
    bool confirmed; /* it is the built-in enumerator's, or that of two programs */
    bool differs;   /* some complete count does not stand */
    uint64_t count;
    uint64_t at_least;  /* the most that the built-in enumerator had found when it was stopped */
    const char *claims; /* such as "A counts 54, B counts 53" */
};

struct known_counts {
    struct known_count *items;
    size_t count;
};

/* From all the runs, so call it before any are chosen or cut. Check pool->failed afterwards. */
struct known_counts gather_counts(const struct results *results, struct pool *pool);

/* All zero if no run tells anything. `counts` may be NULL. */
struct known_count find_count(const struct known_counts *counts,
                              const struct result_instance *instance,
                              const struct plex_question *question);
