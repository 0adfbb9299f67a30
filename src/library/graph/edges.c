#include "graph/edges.h"

#include "base/random.h"
#include "base/sort.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Every pass below writes at random; fetching this many entries ahead hides the misses. */
enum { AHEAD = 96 };

/* For each vertex, its neighbours of higher number. */
struct upper_lists {
    uint32_t *offsets;
    uint32_t *items;
};

void edges_free(struct edges *edges) {
    free(edges->items);
    *edges = (struct edges){0};
}

bool edges_are_mirrored(const struct edges *edges) {
    uint64_t balance = 0;
    for (size_t i = 0; i < edges->count; i++) {
        struct edge edge = edges->items[i];
        balance += mix64((uint64_t)edge.from << 32 | edge.to);
        balance -= mix64((uint64_t)edge.to << 32 | edge.from);
    }
    return !balance;
}

void edges_keep_one_direction(struct edges *edges) {
    size_t kept = 0;
    for (size_t i = 0; i < edges->count; i++)
        if (edges->items[i].from <= edges->items[i].to)
            edges->items[kept++] = edges->items[i];
    edges->count = kept;
}

static uint32_t lower_end(struct edge edge) {
    return MIN(edge.from, edge.to);
}

/* Items hold the higher end and, in the lowest bit, the entry's direction. */
static void group_by_lower_end(const struct edges *edges, uint32_t n, struct upper_lists upper) {
    const struct edge *items = edges->items;
    size_t count = edges->count;
    uint32_t *next = upper.offsets + 1;
    for (size_t i = 0; i < count; i++) {
        if (i + AHEAD < count)
            __builtin_prefetch(&next[lower_end(items[i + AHEAD]) + 1], 1);
        next[lower_end(items[i]) + 1]++;
    }
    for (uint32_t v = 1; v < n; v++)
        next[v] += next[v - 1];
    for (size_t i = 0; i < count; i++) {
        if (i + AHEAD < count) {
            __builtin_prefetch(&next[lower_end(items[i + AHEAD])], 1);
            __builtin_prefetch(&upper.items[next[lower_end(items[i + AHEAD / 2])]], 1);
        }
        struct edge edge = items[i];
        upper.items[next[lower_end(edge)]++] = MAX(edge.from, edge.to) << 1 | (edge.from > edge.to);
    }
}

static void sort_and_deduplicate(struct upper_lists upper, uint32_t n,
                                 struct dropped_edges *dropped) {
    uint32_t kept = 0;
    uint32_t start = 0;
    for (uint32_t v = 0; v < n; v++) {
        uint32_t end = upper.offsets[v + 1];
        sort_u32(upper.items + start, end - start);
        uint32_t previous = UINT32_MAX;
        for (; start < end; start++) {
            uint32_t item = upper.items[start];
            if (item >> 1 == v)
                dropped->loops++;
            else if (item == previous)
                dropped->duplicates++;
            else if (item >> 1 == previous >> 1)
                dropped->reversed++;
            else
                upper.items[kept++] = item >> 1;
            previous = item;
        }
        upper.offsets[v + 1] = kept;
    }
}

/* Visiting the vertices in order leaves every list sorted. */
static void mirror(struct upper_lists upper, plex_graph *graph) {
    uint32_t *next = graph->offsets + 1;
    size_t count = graph->m;
    for (size_t i = 0; i < count; i++) {
        if (i + AHEAD < count)
            __builtin_prefetch(&next[upper.items[i + AHEAD]], 1);
        next[upper.items[i]]++;
    }
    uint32_t total = 0;
    for (uint32_t v = 0; v < graph->n; v++) {
        uint32_t degree = next[v] + upper.offsets[v + 1] - upper.offsets[v];
        next[v] = total;
        total += degree;
    }
    for (uint32_t v = 0; v < graph->n; v++) {
        uint32_t at = next[v];
        for (size_t i = upper.offsets[v], end = upper.offsets[v + 1]; i < end; i++) {
            if (i + AHEAD < count) {
                __builtin_prefetch(&next[upper.items[i + AHEAD]], 1);
                __builtin_prefetch(&graph->neighbors[next[upper.items[i + AHEAD / 2]]], 1);
            }
            graph->neighbors[at++] = upper.items[i];
            graph->neighbors[next[upper.items[i]]++] = v;
        }
        next[v] = at;
    }
}

plex_graph *edges_into_graph(struct edges *edges, uint32_t n, struct dropped_edges *dropped,
                             plex_error *error) {
    if (n > MAX_VERTICES || edges->count > MAX_EDGES) {
        error_set(error, NULL, 0, "the graph passes the limit of %d vertices or %" PRIu64 " edges",
                  MAX_VERTICES, MAX_EDGES);
        edges_free(edges);
        return NULL;
    }
    struct pool pool = {.failed = edges->failed};
    struct upper_lists upper = {POOL_ARRAY(&pool, uint32_t, (size_t)n + 2),
                                POOL_ARRAY(&pool, uint32_t, edges->count)};
    if (!pool.failed)
        group_by_lower_end(edges, n, upper);
    edges_free(edges);
    plex_graph *graph = NULL;
    struct dropped_edges counts = {0};
    if (!pool.failed) {
        sort_and_deduplicate(upper, n, &counts);
        graph = graph_new(n, upper.offsets[n]);
    }
    if (graph)
        mirror(upper, graph);
    pool_release(&pool);
    if (dropped)
        *dropped = counts;
    graph = graph ? graph_finish(graph) : NULL;
    if (!graph)
        (void)fail_memory(error);
    return graph;
}

plex_graph *plex_graph_from_edges(uint32_t vertex_count, const uint32_t *pairs, size_t edge_count,
                                  plex_error *error) {
    struct edges edges = {0};
    for (size_t i = 0; i < edge_count; i++) {
        if (MAX(pairs[2 * i], pairs[2 * i + 1]) >= vertex_count) {
            error_set(error, NULL, 0, "edge %zu has an end that is not below the %u vertices", i,
                      vertex_count);
            edges_free(&edges);
            return NULL;
        }
        edges_push(&edges, pairs[2 * i], pairs[2 * i + 1]);
    }
    return edges_into_graph(&edges, vertex_count, NULL, error);
}
