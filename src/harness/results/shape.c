#include "results/shape.h"

#include "base/memory.h"

enum { ROUNDS = 2 };
#define MOST_TRIANGLE_WORK 1e8

static uint64_t mixed(uint64_t value) {
    value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
    value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
    return value ^ (value >> 31);
}

/* Degrees cannot tell two regular graphs apart, but their triangles nearly always can. */
static bool needs_triangles(const plex_graph *graph) {
    uint32_t degree = 0;
    for (uint32_t v = 0; v < graph->n; v++) {
        uint32_t own = graph_degree(graph, v);
        if (own && degree && own != degree)
            return false;
        degree = MAX(degree, own);
    }
    return 2.0 * (double)graph->m * degree <= MOST_TRIANGLE_WORK;
}

/* `marks` must not hold v + 1 yet. */
static uint64_t triangles_at(const plex_graph *graph, uint32_t v, uint64_t *marks) {
    uint64_t count = 0;
    FOR_EACH_NEIGHBOR (u, graph, v)
        marks[u] = (uint64_t)v + 1;
    FOR_EACH_NEIGHBOR (u, graph, v)
        FOR_EACH_NEIGHBOR (w, graph, u)
            count += marks[w] == (uint64_t)v + 1;
    return count / 2;
}

bool graph_shape(const plex_graph *graph, uint64_t *shape) {
    struct pool pool = {0};
    uint64_t *colours = POOL_ARRAY(&pool, uint64_t, graph->n);
    uint64_t *next = POOL_ARRAY(&pool, uint64_t, graph->n);
    if (pool.failed) {
        pool_release(&pool);
        return false;
    }
    bool with_triangles = needs_triangles(graph);
    for (uint32_t v = 0; v < graph->n; v++) {
        uint64_t triangles = with_triangles ? triangles_at(graph, v, next) : 0;
        colours[v] = mixed(graph_degree(graph, v) + (triangles << 32));
    }
    for (int round = 0; round < ROUNDS; round++) {
        for (uint32_t v = 0; v < graph->n; v++) {
            uint64_t sum = 0;
            FOR_EACH_NEIGHBOR (u, graph, v)
                sum += colours[u];
            next[v] = mixed(mixed(sum) + colours[v]);
        }
        uint64_t *before = colours;
        colours = next;
        next = before;
    }
    *shape = graph->m;
    for (uint32_t v = 0; v < graph->n; v++)
        *shape += graph_degree(graph, v) ? colours[v] : 0;
    pool_release(&pool);
    return true;
}
