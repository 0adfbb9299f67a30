/* A raw list of edges, and the step that makes a simple undirected graph of it. */
#pragma once

#include "graph/graph.h"

struct edge {
    uint32_t from, to;
};

/* Zero-initialise to start. A failed push shows when the graph is built. */
struct edges {
    struct edge *items;
    size_t count, capacity;
    bool failed;
};

/* Entries that did not become edges of their own. */
struct dropped_edges {
    uint64_t loops;
    uint64_t duplicates; /* the same pair again, in the same direction */
    uint64_t reversed;   /* the opposite direction of an edge that was kept */
};

static inline void edges_push(struct edges *edges, uint32_t from, uint32_t to) {
    if (edges->count == edges->capacity &&
        (edges->failed ||
         !reserve(&edges->items, &edges->capacity, edges->count + 1, sizeof *edges->items)))
        edges->failed = true;
    else
        edges->items[edges->count++] = (struct edge){from, to};
}

void edges_free(struct edges *edges);

/* Whether each entry has one in the opposite direction, going by a 64-bit sum of hashes. */
bool edges_are_mirrored(const struct edges *edges);

/* Of mirrored entries, keeps those that lead to the higher end. */
void edges_keep_one_direction(struct edges *edges);

/* Consumes edges whose ends are below n. `dropped` may be NULL. Memory peaks at 12 bytes an edge
 * and 8 a vertex. */
plex_graph *edges_into_graph(struct edges *edges, uint32_t n, struct dropped_edges *dropped,
                             plex_error *error);
