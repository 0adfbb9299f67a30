/* What is left of a graph while vertices of low degree are peeled off. */
#pragma once

#include "graph/graph.h"

/* The core starts as a view of the shared graph, and moves to a copy once it is much smaller. */
struct core {
    const plex_graph *graph;
    const uint32_t *original; /* each vertex's number in the loaded graph; NULL if the same */
    uint32_t count;           /* vertices alive */
    uint64_t arcs;            /* twice the edges among them */
    uint32_t *vertices;       /* those alive, ascending */
    uint64_t *alive;          /* the same as a padded bit set */
    uint32_t *degree;         /* among those alive */
    uint32_t min_degree;
    plex_graph *copy;
    struct watch *watch; /* NULL at first. A core whose watch has stopped can only be destroyed. */
    struct pool pool;
};

/* `graph` and `original` (which may be NULL) must outlive the core. */
bool core_init(struct core *core, const plex_graph *graph, const uint32_t *original);
void core_destroy(struct core *core);

/* Deletes vertices with fewer than `min_degree` neighbours until none is left. Returns whether any
 * was deleted, in O(1) if not. */
bool core_peel(struct core *core, uint32_t min_degree);

/* Whether a copy of the living part is worth its time and memory. */
bool core_wants_compaction(const struct core *core);

/* Moves to a copy in which vertices[i] becomes vertex i. False when memory runs out or the watch
 * stops it. */
bool core_compact(struct core *core);

static inline uint32_t core_original(const struct core *core, uint32_t v) {
    return core->original ? core->original[v] : v;
}

/* The degree that every member of a k-plex of more than `size` vertices has. */
static inline uint32_t degree_to_beat(uint32_t size, uint32_t k) {
    return size + 1 > k ? size + 1 - k : 0;
}
