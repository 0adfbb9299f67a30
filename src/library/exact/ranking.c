#include "exact/ranking.h"

#include "base/sort.h"
#include "graph/core.h"

void ranking_free(struct ranking *ranking) {
    plex_graph_free(ranking->graph);
    *ranking = (struct ranking){0};
}

struct ranking ranking_adopt(plex_graph *graph, const uint32_t *vertices,
                             const uint32_t *original) {
    struct ranking ranking = {.graph = graph};
    if (!graph)
        return ranking;
    ranking.original = POOL_ARRAY(&graph->pool, uint32_t, graph->n);
    ranking.later = POOL_ARRAY(&graph->pool, uint32_t, graph->n);
    ranking.reach = POOL_ARRAY(&graph->pool, uint32_t, graph->n);
    if (graph->pool.failed) {
        ranking_free(&ranking);
        return ranking;
    }
    for (uint32_t v = 0; v < graph->n; v++) {
        ranking.reach[v] = graph->n - v;
        ranking.original[v] = original ? original[vertices[v]] : vertices[v];
        ranking.later[v] = graph->offsets[v] + (uint32_t)lower_bound_u32(graph_neighbors(graph, v),
                                                                         graph_degree(graph, v), v);
    }
    return ranking;
}

struct place {
    uint32_t degree, position;
};

/* Fills `order`, and leaves in `places` the degree that each vertex had at its removal. Stops when
 * the rest is a k-plex, and returns where that begins. `starts` has n + 2 zeros. */
static uint32_t remove_by_degree(const plex_graph *graph, uint32_t k, uint32_t *order,
                                 struct place *places, uint32_t *starts) {
    uint32_t n = graph->n;
    for (uint32_t v = 0; v < n; v++)
        starts[graph_degree(graph, v) + 2]++;
    for (uint32_t d = 2; d <= n; d++)
        starts[d] += starts[d - 1];
    for (uint32_t v = 0; v < n; v++) {
        places[v] = (struct place){graph_degree(graph, v), starts[graph_degree(graph, v) + 1]++};
        order[places[v].position] = v;
    }
    uint32_t i = 0;
    for (; i < n && places[order[i]].degree + k < n - i; i++)
        FOR_EACH_NEIGHBOR (u, graph, order[i]) {
            struct place *place = &places[u];
            if (place->position <= i)
                continue;
            uint32_t front = MAX(starts[place->degree], i + 1);
            starts[place->degree--] = front + 1;
            places[order[front]].position = place->position;
            order[place->position] = order[front];
            order[place->position = front] = u;
        }
    return i;
}

static struct ranking rank(const plex_graph *graph, const uint32_t *original, struct effort *effort,
                           bool bounds) {
    struct job *job = effort->lane->job;
    uint32_t n = graph->n;
    struct pool pool = {0};
    uint32_t *order = POOL_ARRAY(&pool, uint32_t, n);
    struct place *places = POOL_ARRAY(&pool, struct place, n);
    uint32_t *starts = POOL_ARRAY(&pool, uint32_t, (size_t)n + 2);
    struct ranking ranking = {0};
    if (!pool.failed) {
        uint32_t rest = remove_by_degree(graph, job->k, order, places, starts);
        if (!effort->listing)
            lane_offer(effort->lane, order + rest, n - rest, original);
        /* A k-plex has at most k more members than its earliest one has later neighbours. */
        bool uses_core = effort_uses(effort, RULE_CORE);
        uint32_t bound = 0;
        uint32_t first = n - rest >= effort_least(effort) ? rest : n;
        for (uint32_t i = rest; i--;) {
            uint32_t most = places[order[i]].degree + job->k;
            bound = MAX(bound, most);
            first = most >= effort_least(effort) || !uses_core ? i : first;
        }
        if (bounds && uses_core && !effort->listing)
            job_bound(job, bound);
        ranking = ranking_adopt(graph_renumbered(graph, order + first, n - first), order + first,
                                original);
    }
    pool_release(&pool);
    effort_spend(effort, 8 * graph->m);
    return ranking;
}

struct ranking ranking_new(const plex_graph *graph, const uint32_t *original,
                           struct effort *effort) {
    return rank(graph, original, effort, true);
}

struct ranking ranking_of_part(const plex_graph *graph, const uint32_t *original,
                               struct effort *effort) {
    return rank(graph, original, effort, false);
}
