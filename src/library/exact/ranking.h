/* A reduced graph whose vertices are numbered in degeneracy order. */
#pragma once

#include "exact/effort.h"

struct ranking {
    plex_graph *graph;
    uint32_t *original; /* each vertex's number in the loaded graph */
    uint32_t *later;    /* where its neighbours of higher number begin in graph->neighbors */
    uint32_t *reach;    /* no k-plex of interest whose earliest member it is can be larger */
};

/* Orders the vertices by degree, as order.h does. Offers the k-plex at the end of the order, bounds
 * the optimum, and keeps what could still hold a larger k-plex. `original` may be NULL. These
 * functions leave a ranking without a graph only if the lane has stopped, as it has when memory
 * ran out. */
struct ranking ranking_new(const plex_graph *graph, const uint32_t *original,
                           struct effort *effort);

/* The same for a subgraph that need not hold the optimum, and so bounds nothing. */
struct ranking ranking_of_part(const plex_graph *graph, const uint32_t *original,
                               struct effort *effort);

/* Deletes edges in too few triangles and vertices of too low a degree for a k-plex larger than the
 * best, in rounds, while they pay. The order stays. */
struct ranking ranking_pruned(const struct ranking *ranking, struct effort *effort);
void ranking_free(struct ranking *ranking);

static inline uint32_t ranking_later_degree(const struct ranking *ranking, uint32_t v) {
    return ranking->graph->offsets[v + 1] - ranking->later[v];
}

/* Asks for the start of the later neighbours, which will soon be needed. */
ALWAYS_INLINE void ranking_prefetch(const struct ranking *ranking, uint32_t v) {
    const char *list = (const char *)(ranking->graph->neighbors + ranking->later[v]);
    for (size_t line = 0; line < 3; line++)
        __builtin_prefetch(list + 64 * line);
}

#define FOR_EACH_LATER(u, ranking, v)                                 \
    FOR_EACH_IN (u, (ranking)->graph->neighbors, (ranking)->later[v], \
                 (ranking)->graph->offsets[(v) + 1])

/* For the files of this folder: takes `graph`, whose vertex i is vertices[i] of a graph with this
 * `original`. Each of the three may be NULL. */
struct ranking ranking_adopt(plex_graph *graph, const uint32_t *vertices, const uint32_t *original,
                             struct effort *effort);
