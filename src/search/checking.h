/* Configuration checking: which vertices may enter S. The paper's four DCC rules are here.
 *
 * The paper counts nChange(v) up to threshold(v). Here `wait` is their difference, so only the
 * few vertices that are forbidden cost any work. */
#pragma once

#include "search/state.h"

enum check_rule {
    CHECK_DCC, /* a vertex waits for `threshold` neighbours to be added */
    CHECK_SCC, /* for one neighbour to be added */
    CHECK_CC,  /* for one neighbour to enter or leave */
};

/* Indexed by enum check_rule, and ended by NULL. */
extern const char *const check_names[];

struct waiting {
    uint32_t vertex, wait;
};

struct checking {
    enum check_rule rule;
    const plex_graph *graph;
    struct complement_matrix matrix;
    uint64_t *allowed;
    uint32_t *additions;      /* threshold(v) - 1 */
    struct vertex_list added; /* the vertices for which that is not 0 */
    struct waiting *forbidden;
    uint32_t forbidden_count;
};

/* The matrix may be absent. Check pool->failed afterwards. */
void checking_init(struct checking *checking, const plex_graph *graph,
                   struct complement_matrix matrix, struct pool *pool);

/* DCC-InitialRule, in time that follows the last round's moves and not n. */
void checking_reset(struct checking *checking, enum check_rule rule);

/* Counts a change of configuration for each neighbour of v. */
void checking_notify(struct checking *checking, uint32_t v);

/* DCC-AddRule. */
static inline void checking_add(struct checking *checking, uint32_t v) {
    if (checking->rule == CHECK_DCC) {
        checking->added.items[checking->added.count] = v;
        checking->added.count += !checking->additions[v]++;
    }
    checking_notify(checking, v);
}

/* DCC-SwapRule, and with NO_VERTEX entering DCC-PerturbRule. */
static inline void checking_remove(struct checking *checking, uint32_t left, uint32_t entered) {
    if (checking->rule == CHECK_CC) {
        checking_notify(checking, left);
        if (entered != NO_VERTEX)
            checking_notify(checking, entered);
    }
    bit_clear(checking->allowed, left);
    checking->forbidden[checking->forbidden_count++] =
        (struct waiting){left, checking->additions[left] + 1};
}
