/* Configuration checking: vertices that may not enter S until enough of their neighbours have
 * moved.
 *
 * The paper counts nChange(v) up to threshold(v). Here `wait` is their difference, so only the
 * few vertices that are forbidden cost any work. */
#pragma once

#include "search/state.h"

struct waiting {
    uint32_t vertex, wait;
};

struct checking {
    const plex_graph *graph;
    struct complement_matrix matrix;
    uint64_t *allowed;
    struct waiting *forbidden;
    uint32_t forbidden_count;
    uint32_t *place; /* in `forbidden`, where there is no matrix; else NULL */
};

/* The matrix may be absent. Check pool->failed afterwards. */
void checking_init(struct checking *checking, const plex_graph *graph,
                   struct complement_matrix matrix, struct pool *pool);

/* Allows every vertex, in time that follows the forbidden ones and not n. */
void checking_reset(struct checking *checking);

/* Allows a vertex that is forbidden. */
void checking_release(struct checking *checking, uint32_t v);

/* Counts a change of configuration for each neighbour of v. */
void checking_notify(struct checking *checking, uint32_t v);

/* Forbids v for so many changes, whatever it waited for before. */
static inline void checking_wait(struct checking *checking, uint32_t v, uint32_t changes) {
    if (__builtin_expect(!bit_test(checking->allowed, v), 0))
        checking_release(checking, v);
    if (changes) {
        bit_clear(checking->allowed, v);
        if (checking->place)
            checking->place[v] = checking->forbidden_count;
        checking->forbidden[checking->forbidden_count++] = (struct waiting){v, changes};
    }
}
