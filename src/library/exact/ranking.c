#include "exact/ranking.h"

#include "base/sort.h"
#include "exact/order.h"
#include "exact/pieces.h"
#include "exact/renumber.h"
#include "graph/core.h"

void ranking_free(struct ranking *ranking) {
    plex_graph_free(ranking->graph);
    *ranking = (struct ranking){0};
}

static void find_later(struct piece piece, void *context) {
    const struct ranking *ranking = context;
    const plex_graph *graph = ranking->graph;
    for (uint32_t v = piece.first; v < piece.end && !watch_stops(piece.watch, 8); v++) {
        size_t earlier = lower_bound_u32(graph_neighbors(graph, v), graph_degree(graph, v), v);
        ranking->later[v] = graph->offsets[v] + (uint32_t)earlier;
        ranking->reach[v] = graph->n - v;
    }
}

struct ranking ranking_adopt(plex_graph *graph, const uint32_t *vertices, const uint32_t *original,
                             struct effort *effort) {
    struct ranking ranking = {.graph = graph};
    if (!graph)
        return ranking;
    ranking.original = POOL_ARRAY(&graph->pool, uint32_t, graph->n);
    ranking.later = POOL_ARRAY(&graph->pool, uint32_t, graph->n);
    ranking.reach = POOL_ARRAY(&graph->pool, uint32_t, graph->n);
    if (graph->pool.failed || !for_each_piece(effort, graph->n, find_later, &ranking)) {
        ranking_free(&ranking);
        return ranking;
    }
    for (uint32_t v = 0; v < graph->n; v++) {
        uint32_t before = vertices ? vertices[v] : v;
        ranking.original[v] = original ? original[before] : before;
    }
    return ranking;
}

/* Offers the rest of the order, and bounds the optimum. Returns the first position that could be in
 * a k-plex of interest. */
static uint32_t judge_order(const struct order *order, uint32_t n, const uint32_t *original,
                            struct effort *effort, bool bounds) {
    struct job *job = effort->lane->job;
    uint32_t rest = order->rest;
    if (!effort->listing)
        lane_offer(effort->lane, order->vertices + rest, n - rest, original);
    /* A k-plex has at most k more members than its earliest one has later neighbours. */
    bool uses_core = effort_uses(effort, RULE_CORE);
    uint32_t least = effort_least(effort);
    uint32_t bound = 0;
    uint32_t first = n - rest >= least ? rest : n;
    for (uint32_t i = rest; i--;) {
        uint32_t most = order->most_later[i] + job->k;
        bound = MAX(bound, most);
        first = most >= least || !uses_core ? i : first;
    }
    if (bounds && uses_core && !effort->listing)
        job_bound(job, bound);
    return first;
}

static struct ranking rank(const plex_graph *graph, const uint32_t *original, struct effort *effort,
                           bool bounds) {
    uint32_t k = effort->lane->job->k;
    struct ranking ranking = {0};
    struct order order;
    if (order_by_degree(&order, graph, k, degree_to_beat(effort_least(effort) - 1, k), effort) &&
        effort_step(effort)) {
        uint32_t first = judge_order(&order, graph->n, original, effort, bounds);
        const uint32_t *kept = order.vertices + first;
        ranking =
            ranking_adopt(renumber(graph, kept, graph->n - first, effort), kept, original, effort);
    }
    pool_release(&order.pool);
    if (!ranking.graph)
        effort_fail(effort);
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
