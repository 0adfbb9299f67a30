/* The graph: sorted adjacency lists, read-only once built. */
#pragma once

#include "base/bits.h"
#include "base/error.h"
#include "base/memory.h"
#include "graph/labels.h"
#include "graph/watch.h"

#define NO_VERTEX UINT32_MAX

enum {
    MAX_VERTICES = 1 << 28,
    MAX_MATRIX_VERTICES = 1 << 15, /* a bit matrix of 128 MiB */
};
#define MAX_EDGES ((uint64_t)2000000000)

/* Row v has a bit for each vertex other than v that is not adjacent to v. */
struct complement_matrix {
    uint64_t *rows; /* NULL when absent; row n exists and is empty */
    size_t stride;  /* words in a row: whole 512-bit vectors */
};

struct plex_graph {
    uint32_t n;
    uint64_t m;
    uint32_t *offsets;                   /* n + 1 positions in `neighbors` */
    uint32_t *neighbors;                 /* 2m, ascending for each vertex */
    struct complement_matrix complement; /* present where it is no larger than the lists */
    struct labels labels;
    const char **notes; /* for plex_graph_note; the command has its own wording */
    size_t note_count;
    struct pool pool;
};

static inline uint32_t graph_degree(const plex_graph *graph, uint32_t v) {
    return graph->offsets[v + 1] - graph->offsets[v];
}

static inline const uint32_t *graph_neighbors(const plex_graph *graph, uint32_t v) {
    return graph->neighbors + graph->offsets[v];
}

/* Asks for the start of a list that will soon be needed. GCC drops the call of a function that only
 * prefetches, unless it is inlined. */
ALWAYS_INLINE void graph_prefetch(const plex_graph *graph, uint32_t v) {
    const char *list = (const char *)graph_neighbors(graph, v);
    for (size_t line = 0; line < 3; line++)
        __builtin_prefetch(list + 64 * line);
}

/* Visits items[start] to items[end - 1] as `u`; `u_at` is the position. */
#define FOR_EACH_IN(u, items, start, end)                                          \
    for (uint32_t u##_at = (start), u##_end = (end), (u) = 0, *u##_list = (items); \
         u##_at < u##_end && ((u) = u##_list[u##_at], true); u##_at++)

#define FOR_EACH_NEIGHBOR(u, graph, v) \
    FOR_EACH_IN (u, (graph)->neighbors, (graph)->offsets[v], (graph)->offsets[(v) + 1])

static inline const uint64_t *complement_row(const struct complement_matrix *matrix, uint32_t v) {
    return matrix->rows + v * matrix->stride;
}

/* An unfilled graph with room for m edges. Fill `offsets` and `neighbors`, then graph_finish. */
plex_graph *graph_new(uint32_t n, uint64_t m);

/* Returns the graph, or frees it and returns NULL when memory runs out. */
plex_graph *graph_finish(plex_graph *graph);

/* The same, but NULL also if the watch stops it. */
plex_graph *graph_finish_watched(plex_graph *graph, struct watch *watch);

/* The graph's own matrix, or one built in `pool`. */
struct complement_matrix graph_complement_matrix(const plex_graph *graph, struct pool *pool);

/* The same, but if the watch stops it the pool has failed. */
struct complement_matrix graph_complement_watched(const plex_graph *graph, struct pool *pool,
                                                  struct watch *watch);

/* O(1) with a matrix, else O(log degree). */
bool graph_adjacent(const plex_graph *graph, uint32_t u, uint32_t v);
double graph_density(const plex_graph *graph);

/* A hash of the adjacency lists. It depends on the vertex order but not on the file format. */
uint64_t graph_fingerprint(const plex_graph *graph);

/* The subgraph on `count` vertices, given in ascending order and renumbered from 0. */
plex_graph *graph_induced(const plex_graph *graph, const uint32_t *vertices, uint32_t count);

/* The same, but NULL also if the watch stops it. */
plex_graph *graph_induced_watched(const plex_graph *graph, const uint32_t *vertices, uint32_t count,
                                  struct watch *watch);

/* The same for vertices in any order, which is slower. */
plex_graph *graph_renumbered(const plex_graph *graph, const uint32_t *vertices, uint32_t count,
                             struct watch *watch);

/* Writes where v's neighbours are in an ascending list, and returns their count. The time follows
 * the shorter of the two lists, so a hub in a small set costs little. */
uint32_t graph_neighbors_among(const plex_graph *graph, uint32_t v, const uint32_t *vertices,
                               uint32_t count, uint32_t *places);

/* The number of components that `count` ascending vertices induce. 0 if there is no vertex, or when
 * memory runs out. */
uint32_t graph_components(const plex_graph *graph, const uint32_t *vertices, uint32_t count);

/* Consumes the graph and returns its complement, with the same labels. */
plex_graph *graph_into_complement(plex_graph *graph, plex_error *error);
