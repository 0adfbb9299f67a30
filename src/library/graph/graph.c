#include "graph/graph.h"

#include "base/sort.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

plex_graph *graph_new(uint32_t n, uint64_t m) {
    plex_graph *graph = allocate(1, sizeof *graph);
    if (!graph)
        return NULL;
    graph->n = n;
    graph->m = m;
    graph->offsets = POOL_ARRAY(&graph->pool, uint32_t, (size_t)n + 1);
    graph->neighbors = POOL_ARRAY(&graph->pool, uint32_t, 2 * m + 1);
    if (graph->pool.failed) {
        plex_graph_free(graph);
        return NULL;
    }
    return graph;
}

plex_graph *graph_finish_watched(plex_graph *graph, struct watch *watch) {
    if (graph->n <= MAX_MATRIX_VERTICES && (uint64_t)graph->n * graph->n <= 64 * graph->m)
        graph->complement = graph_complement_watched(graph, &graph->pool, watch);
    if (graph->pool.failed) {
        plex_graph_free(graph);
        return NULL;
    }
    return graph;
}

plex_graph *graph_finish(plex_graph *graph) {
    return graph_finish_watched(graph, NULL);
}

void plex_graph_free(plex_graph *graph) {
    if (!graph)
        return;
    labels_free(&graph->labels);
    pool_release(&graph->pool);
    free(graph);
}

uint32_t plex_graph_vertex_count(const plex_graph *graph) {
    return graph->n;
}

uint64_t plex_graph_edge_count(const plex_graph *graph) {
    return graph->m;
}

size_t plex_graph_label(const plex_graph *graph, uint32_t vertex, char *buffer, size_t size) {
    if (vertex < graph->n)
        return labels_print(&graph->labels, vertex, buffer, size);
    if (size)
        buffer[0] = 0;
    return 0;
}

struct complement_matrix graph_complement_matrix(const plex_graph *graph, struct pool *pool) {
    return graph_complement_watched(graph, pool, NULL);
}

struct complement_matrix graph_complement_watched(const plex_graph *graph, struct pool *pool,
                                                  struct watch *watch) {
    if (graph->complement.rows)
        return graph->complement;
    struct complement_matrix matrix = {.stride = bits_padded_words(graph->n)};
    matrix.rows = POOL_ARRAY(pool, uint64_t, matrix.stride * (graph->n + 1));
    for (uint32_t v = 0; matrix.rows && v < graph->n; v++) {
        if (watch_stops(watch, matrix.stride + graph_degree(graph, v))) {
            pool->failed = true;
            return (struct complement_matrix){0};
        }
        uint64_t *row = matrix.rows + v * matrix.stride;
        bits_fill(row, graph->n);
        bit_clear(row, v);
        FOR_EACH_NEIGHBOR (u, graph, v)
            bit_clear(row, u);
    }
    return matrix;
}

bool graph_adjacent(const plex_graph *graph, uint32_t u, uint32_t v) {
    if (graph->complement.rows)
        return u != v && !bit_test(complement_row(&graph->complement, u), v);
    const uint32_t *list = graph_neighbors(graph, u);
    size_t at = lower_bound_u32(list, graph_degree(graph, u), v);
    return at < graph_degree(graph, u) && list[at] == v;
}

double graph_density(const plex_graph *graph) {
    return graph->n < 2 ? 0 : 2.0 * (double)graph->m / ((double)graph->n * (graph->n - 1));
}

uint64_t graph_fingerprint(const plex_graph *graph) {
    uint64_t hash = XXH3_64bits(graph->offsets, ((size_t)graph->n + 1) * sizeof(uint32_t));
    return XXH3_64bits_withSeed(graph->neighbors, 2 * graph->m * sizeof(uint32_t), hash);
}

/* A subgraph in the making. Most neighbours are outside, which the small bit set tells from cache.
 */
struct subgraph {
    plex_graph *graph; /* unfilled, with offsets[i + 1] where list i begins */
    uint64_t *inside;
    uint32_t *place; /* the new number of each vertex inside */
    uint32_t *list;  /* room for one vertex's neighbours inside */
    struct watch *watch;
    struct pool pool;
};

static struct subgraph subgraph_start(const plex_graph *graph, const uint32_t *vertices,
                                      uint32_t count, struct watch *watch) {
    struct subgraph part = {.watch = watch};
    part.inside = POOL_ARRAY(&part.pool, uint64_t, bits_words(graph->n));
    part.place = POOL_ARRAY(&part.pool, uint32_t, graph->n);
    part.list = POOL_ARRAY(&part.pool, uint32_t, (size_t)count + 1);
    if (part.pool.failed)
        return part;
    for (uint32_t i = 0; i < count; i++) {
        bit_set(part.inside, vertices[i]);
        part.place[vertices[i]] = i;
    }
    uint32_t *starts = part.list;
    for (uint32_t i = 0; i < count; i++) {
        if (watch_stops(watch, 1 + graph_degree(graph, vertices[i])))
            return part;
        uint32_t end = starts[i];
        if (count == graph->n)
            end += graph_degree(graph, vertices[i]);
        else
            FOR_EACH_NEIGHBOR (u, graph, vertices[i])
                end += bit_test(part.inside, u);
        starts[i + 1] = end;
    }
    part.graph = graph_new(count, starts[count] / 2);
    if (part.graph)
        memcpy(part.graph->offsets + 1, starts, count * sizeof *starts);
    return part;
}

/* Writes the old numbers of v's neighbours inside, and maybe one more entry. Returns their count.
 */
static uint32_t list_inside(const struct subgraph *part, const plex_graph *graph, uint32_t v,
                            uint32_t *list) {
    const uint64_t *inside = part->inside;
    uint32_t count = 0;
    FOR_EACH_NEIGHBOR (u, graph, v) {
        list[count] = u;
        count += bit_test(inside, u);
    }
    return count;
}

static plex_graph *subgraph_finish(struct subgraph *part) {
    pool_release(&part->pool);
    if (part->graph && !watch_stops(part->watch, 0))
        return graph_finish_watched(part->graph, part->watch);
    plex_graph_free(part->graph);
    return NULL;
}

plex_graph *graph_induced(const plex_graph *graph, const uint32_t *vertices, uint32_t count) {
    return graph_induced_watched(graph, vertices, count, NULL);
}

plex_graph *graph_induced_watched(const plex_graph *graph, const uint32_t *vertices, uint32_t count,
                                  struct watch *watch) {
    struct subgraph part = subgraph_start(graph, vertices, count, watch);
    for (uint32_t i = 0; part.graph && i < count; i++) {
        if (watch_stops(watch, 1 + graph_degree(graph, vertices[i])))
            break;
        uint32_t *list = part.graph->neighbors + part.graph->offsets[i + 1];
        uint32_t degree = list_inside(&part, graph, vertices[i], list);
        for (uint32_t j = 0; j < degree; j++)
            list[j] = part.place[list[j]];
        part.graph->offsets[i + 1] += degree;
    }
    return subgraph_finish(&part);
}

plex_graph *graph_renumbered(const plex_graph *graph, const uint32_t *vertices, uint32_t count,
                             struct watch *watch) {
    struct subgraph part = subgraph_start(graph, vertices, count, watch);
    /* Each vertex enters its neighbours' lists, which so come out sorted. */
    for (uint32_t i = 0; part.graph && i < count; i++) {
        if (watch_stops(watch, 1 + 2 * (uint64_t)graph_degree(graph, vertices[i])))
            break;
        FOR_EACH_IN (u, part.list, 0, list_inside(&part, graph, vertices[i], part.list))
            part.graph->neighbors[part.graph->offsets[part.place[u] + 1]++] = i;
    }
    return subgraph_finish(&part);
}

uint32_t graph_neighbors_among(const plex_graph *graph, uint32_t v, const uint32_t *vertices,
                               uint32_t count, uint32_t *places) {
    const uint32_t *list = graph_neighbors(graph, v);
    uint32_t degree = graph_degree(graph, v);
    uint32_t found = 0;
    for (uint32_t i = 0, at = 0; i < count && at < degree;) {
        if (vertices[i] < list[at]) {
            i += (uint32_t)gallop_u32(vertices + i, count - i, list[at]);
        } else if (list[at] < vertices[i]) {
            at += (uint32_t)gallop_u32(list + at, degree - at, vertices[i]);
        } else {
            places[found++] = i++;
            at++;
        }
    }
    return found;
}

static uint32_t components_of_few(const plex_graph *graph, const uint32_t *vertices,
                                  uint32_t count) {
    struct pool pool = {0};
    uint32_t *queue = POOL_ARRAY(&pool, uint32_t, count);
    uint32_t *near = POOL_ARRAY(&pool, uint32_t, count);
    bool *seen = POOL_ARRAY(&pool, bool, count);
    uint32_t components = 0;
    for (uint32_t first = 0; !pool.failed && first < count; first++) {
        if (seen[first])
            continue;
        components++;
        seen[queue[0] = first] = true;
        for (uint32_t at = 0, queued = 1; at < queued; at++) {
            uint32_t v = vertices[queue[at]];
            FOR_EACH_IN (i, near, 0, graph_neighbors_among(graph, v, vertices, count, near))
                if (!seen[i])
                    seen[queue[queued++] = i] = true;
        }
    }
    pool_release(&pool);
    return components;
}

static uint32_t components_of_many(const plex_graph *graph, const uint32_t *vertices,
                                   uint32_t count) {
    struct pool pool = {0};
    uint32_t *queue = POOL_ARRAY(&pool, uint32_t, count);
    uint64_t *unseen = POOL_ARRAY(&pool, uint64_t, bits_words(graph->n));
    uint32_t components = 0;
    uint32_t queued = 0;
    for (uint32_t i = 0; !pool.failed && i < count; i++)
        bit_set(unseen, vertices[i]);
    for (uint32_t i = 0; !pool.failed && i < count; i++) {
        if (!bit_test(unseen, vertices[i]))
            continue;
        components++;
        bit_clear(unseen, queue[queued++] = vertices[i]);
        for (uint32_t at = queued - 1; at < queued && queued < count; at++)
            FOR_EACH_NEIGHBOR (u, graph, queue[at])
                if (bit_test(unseen, u))
                    bit_clear(unseen, queue[queued++] = u);
    }
    pool_release(&pool);
    return components;
}

uint32_t graph_components(const plex_graph *graph, const uint32_t *vertices, uint32_t count) {
    bool pays_for_bits = count >= graph->n / 1024;
    return pays_for_bits ? components_of_many(graph, vertices, count)
                         : components_of_few(graph, vertices, count);
}

plex_graph *graph_into_complement(plex_graph *graph, plex_error *error) {
    uint32_t n = graph->n;
    uint64_t m = (n ? (uint64_t)n * (n - 1) / 2 : 0) - graph->m;
    if (m > MAX_EDGES) {
        error_set(error, NULL, 0,
                  "the complement would have %" PRIu64 " edges; the limit is %" PRIu64, m,
                  MAX_EDGES);
        plex_graph_free(graph);
        return NULL;
    }
    plex_graph *other = graph_new(n, m);
    if (other) {
        uint32_t used = 0;
        for (uint32_t v = 0; v < n; v++) {
            uint32_t at = graph->offsets[v];
            for (uint32_t u = 0; u < n; u++)
                if (at < graph->offsets[v + 1] && graph->neighbors[at] == u)
                    at++;
                else if (u != v)
                    other->neighbors[used++] = u;
            other->offsets[v + 1] = used;
        }
        other->labels = graph->labels;
        graph->labels = (struct labels){0};
        other = graph_finish(other);
    }
    plex_graph_free(graph);
    if (!other)
        (void)fail_memory(error);
    return other;
}
