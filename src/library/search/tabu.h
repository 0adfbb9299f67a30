/* A tabu list: vertices that may not enter S for some steps. */
#pragma once

#include "search/state.h"

/* A calendar of lists of vertices, one for each coming step, so a step costs O(1). */
struct tabu {
    uint64_t *allowed;
    uint32_t *first; /* for each day: a vertex + 1, or 0 */
    uint32_t *next;  /* for each forbidden vertex: the same */
    uint32_t today;
    uint32_t longest; /* tenure since the last reset */
};

enum { TABU_DAYS = 4096 }; /* longer tenures are cut to this */

/* Check pool->failed afterwards. */
static inline void tabu_init(struct tabu *tabu, uint32_t n, struct pool *pool) {
    *tabu = (struct tabu){.allowed = POOL_ARRAY(pool, uint64_t, bits_padded_words(n)),
                          .first = POOL_ARRAY(pool, uint32_t, TABU_DAYS),
                          .next = POOL_ARRAY(pool, uint32_t, n)};
    if (!pool->failed)
        bits_fill(tabu->allowed, n);
}

/* Forbids v for `tenure` ticks, at least 1. A vertex that is forbidden already keeps its date. */
static inline void tabu_forbid(struct tabu *tabu, uint32_t v, uint32_t tenure) {
    if (!bit_test(tabu->allowed, v))
        return;
    tenure = MIN(tenure, TABU_DAYS);
    tabu->longest = MAX(tabu->longest, tenure);
    uint32_t day = (tabu->today + tenure) % TABU_DAYS;
    bit_clear(tabu->allowed, v);
    tabu->next[v] = tabu->first[day];
    tabu->first[day] = v + 1;
}

static inline void tabu_tick(struct tabu *tabu) {
    tabu->today = (tabu->today + 1) % TABU_DAYS;
    for (uint32_t link = tabu->first[tabu->today]; link; link = tabu->next[link - 1])
        bit_set(tabu->allowed, link - 1);
    tabu->first[tabu->today] = 0;
}

static inline void tabu_reset(struct tabu *tabu) {
    for (uint32_t day = 0; day < tabu->longest; day++)
        tabu_tick(tabu);
    tabu->longest = 0;
}
