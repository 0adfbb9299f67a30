/* The candidate k-plex S, and the interface of the schemes that keep its Add and Swap sets.
 *
 * A vertex's `missing` count is the number of other members it is not adjacent to (NNS in the
 * paper). A member is saturated when that is k-1. `missing_saturated` (NNC in the paper) counts a
 * vertex's saturated non-neighbours. An outsider with a neighbour in S is
 *   - addable    if missing < k and missing_saturated = 0,
 *   - swappable  if missing <= k and missing_saturated = 1, or missing = k and the latter is 0.
 *
 * Every scheme gives the same answers, so the choice of scheme changes speed and nothing else. */
#pragma once

#include "base/cpu.h"
#include "graph/core.h"

enum vertex_set { ADD_SET, SWAP_SET, NEITHER_SET };

static inline enum vertex_set classify(uint32_t missing, uint32_t missing_saturated, uint32_t k) {
    if (missing > k || missing_saturated > 1)
        return NEITHER_SET;
    return missing < k && !missing_saturated ? ADD_SET : SWAP_SET;
}

/* Lists may be overrun by this many entries. */
enum { LIST_SLACK = 64 };

struct vertex_list {
    uint32_t *items;
    uint32_t count;
};

struct choice {
    uint32_t vertex; /* NO_VERTEX when both sets are empty */
    enum vertex_set set;
};

/* An order of the vertices: by quality_key(values[v] ^ flip, v, salt). `values` is padded like a
 * bit set. */
struct ranks {
    const uint32_t *values;
    uint32_t flip, salt;
};

enum update { UPDATE_AUTO, UPDATE_SIMD, UPDATE_DINU, UPDATE_SCRATCH, UPDATE_SPARSE };

/* Indexed by enum update, and ended by NULL. */
extern const char *const update_names[];

struct state {
    const struct scheme *scheme;
    const struct core *core;
    enum update update;
    struct complement_matrix matrix; /* the graph's or the scheme's own; it may be absent */
    uint32_t k, size;
    uint32_t *members;           /* in an order that depends only on the moves made */
    uint32_t *position;          /* in `members`, plus 1; 0 for an outsider */
    bool open;                   /* outsiders need no neighbour in S */
    struct vertex_list lists[3]; /* by enum vertex_set; filled by the scheme on request */
    const uint32_t *zeros;       /* a bonus that is known to be 0 throughout, or NULL */
};

/* `allowed` is a padded bit set of the vertices that may enter. */
struct scheme {
    const char *name;
    bool ascending;  /* its lists come sorted */
    uint32_t stride; /* steps between looks at the clock */

    /* Follows a change of `members`. Either vertex may be NO_VERTEX. */
    void (*moved)(struct state *state, uint32_t entered, uint32_t left);

    /* Lists the allowed vertices of each set from ADD_SET to `last`. */
    void (*list)(struct state *state, const uint64_t *allowed, enum vertex_set last);

    /* The allowed addable vertex, or failing that swappable vertex, of highest quality_key. */
    struct choice (*best)(struct state *state, const uint64_t *allowed, const uint32_t *bonus,
                          uint32_t salt);

    /* The allowed vertex of one set that ranks highest, or NO_VERTEX. May overwrite the lists. */
    uint32_t (*highest)(struct state *state, const uint64_t *allowed, enum vertex_set set,
                        struct ranks ranks);

    /* A member that must leave before the outsider is addable: its first saturated non-neighbour,
     * else the non-neighbour that `random_bits` picks if it has k or more, else NO_VERTEX. */
    uint32_t (*blocker)(struct state *state, uint32_t outsider, uint32_t random_bits);

    /* The two counts of any living vertex. */
    uint32_t (*missing)(struct state *state, uint32_t vertex);
    uint32_t (*missing_saturated)(struct state *state, uint32_t vertex);
};

#define TIE_FIRST_FACTOR 0x9e3779b1U
#define TIE_SECOND_FACTOR 0x85ebca6bU

/* Orders candidates by score, and ties by a hash that differs for any two vertices, so that the
 * order in which a scheme stores them does not matter. */
static inline uint64_t quality_key(uint32_t score, uint32_t vertex, uint32_t salt) {
    uint32_t hash = (vertex ^ salt) * TIE_FIRST_FACTOR;
    return (uint64_t)score << 32 | (uint32_t)((hash ^ hash >> 15) * TIE_SECOND_FACTOR);
}

/* The vertex whose quality_key has this lower half. The factors are the inverses of those above. */
static inline uint32_t vertex_of_hash(uint32_t hash, uint32_t salt) {
    hash *= 0xa5cb9243U;
    return (hash ^ hash >> 15 ^ hash >> 30) * 0x0e8b2f51U ^ salt;
}

/* The vertex of a list that ranks highest, or NO_VERTEX. */
static inline uint32_t list_highest(const struct vertex_list *list, struct ranks ranks) {
    uint32_t chosen = NO_VERTEX;
    uint64_t top = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        uint32_t v = list->items[i];
        uint64_t key = quality_key(ranks.values[v] ^ ranks.flip, v, ranks.salt);
        chosen = key >= top ? v : chosen;
        top = MAX(key, top);
    }
    return chosen;
}

struct scheme_request {
    enum update update;
    enum isa isa;
    double rho0; /* dinu updates from scratch at this density and below */
};

/* An empty S on the core. A scheme whose tables would be too large for this core gives way to
 * another. NULL when memory runs out, or the core's watch stops it. */
struct state *state_new(const struct core *core, uint32_t k, struct scheme_request request,
                        struct pool *pool);

/* After the core has been peeled: whether the state, once S is empty, is as good as a new one. */
bool state_outlives_peeling(const struct state *state, struct scheme_request request);

/* An Add, a Swap or a removal. */
static inline void state_move(struct state *state, uint32_t enter, uint32_t leave) {
    if (leave != NO_VERTEX) {
        uint32_t last = state->members[--state->size];
        state->members[state->position[leave] - 1] = last;
        state->position[last] = state->position[leave];
        state->position[leave] = 0;
    }
    if (enter != NO_VERTEX) {
        state->members[state->size++] = enter;
        state->position[enter] = state->size;
    }
    state->scheme->moved(state, enter, leave);
}
