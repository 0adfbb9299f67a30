/* Core and truss pruning. In a k-plex of s vertices every edge lies in at least s - 2k triangles.
 */
#include "exact/ranking.h"
#include "graph/core.h"
#include "graph/edges.h"

static struct ranking peeled(const plex_graph *graph, const uint32_t *original, uint32_t degree) {
    struct core core;
    struct ranking ranking = {0};
    if (core_init(&core, graph, NULL)) {
        core_peel(&core, degree);
        ranking =
            ranking_adopt(graph_induced(graph, core.vertices, core.count), core.vertices, original);
    }
    core_destroy(&core);
    return ranking;
}

/* Counts for each edge, at its place among the later neighbours. False if the lane was stopped. */
static bool count_triangles(const struct ranking *ranking, uint32_t *triangles, uint32_t *slot,
                            struct effort *effort) {
    const plex_graph *graph = ranking->graph;
    for (uint32_t v = 0; v < graph->n && !effort->lane->stopped; v++) {
        uint64_t work = 0;
        FOR_EACH_LATER (u, ranking, v)
            slot[u] = u_at + 1;
        FOR_EACH_LATER (u, ranking, v) {
            uint32_t shared = 0;
            FOR_EACH_LATER (w, ranking, u) {
                uint32_t closes = slot[w] != 0;
                shared += closes;
                triangles[w_at + 1] += closes;
                triangles[slot[w]] += closes;
            }
            triangles[u_at + 1] += shared;
            work += ranking_later_degree(ranking, u);
        }
        FOR_EACH_LATER (u, ranking, v)
            slot[u] = 0;
        effort_spend(effort, work);
    }
    return !effort->lane->stopped;
}

/* The edges that lie in at least `needed` triangles. */
static plex_graph *strong_edges(const struct ranking *ranking, uint32_t needed,
                                struct effort *effort) {
    const plex_graph *graph = ranking->graph;
    struct pool pool = {0};
    uint32_t *triangles = POOL_ARRAY(&pool, uint32_t, 2 * graph->m + 1);
    uint32_t *slot = POOL_ARRAY(&pool, uint32_t, graph->n);
    struct edges edges = {.failed = pool.failed};
    if (!pool.failed && !count_triangles(ranking, triangles, slot, effort))
        needed = 0;
    for (uint32_t v = 0; !pool.failed && v < graph->n; v++)
        FOR_EACH_LATER (u, ranking, v)
            if (triangles[u_at + 1] >= needed)
                edges_push(&edges, v, u);
    pool_release(&pool);
    return edges_into_graph(&edges, graph->n, NULL, NULL);
}

/* In a dense graph the ends of an edge share far more neighbours than any k-plex needs. */
static bool triangles_may_prune(const plex_graph *graph, uint32_t needed) {
    double density = graph_density(graph);
    uint64_t least_degree = graph->n;
    for (uint32_t v = 0; v < graph->n; v++)
        least_degree = MIN(least_degree, graph_degree(graph, v));
    return graph->m && 2 * least_degree < (uint64_t)graph->n + needed &&
           (density < 0.25 || density * density * graph->n < 2.0 * needed);
}

struct ranking ranking_pruned(const struct ranking *ranking, struct effort *effort) {
    const struct job *job = effort->lane->job;
    uint32_t degree = degree_to_beat(effort_least(effort) - 1, job->k);
    uint32_t core = effort_uses(effort, RULE_CORE) ? degree : 0;
    struct ranking pruned = peeled(ranking->graph, ranking->original, core);
    bool paying = degree > job->k && effort_uses(effort, RULE_TRUSS);
    while (paying && pruned.graph && !effort->lane->stopped &&
           triangles_may_prune(pruned.graph, degree - job->k)) {
        uint64_t before = pruned.graph->m;
        plex_graph *strong = strong_edges(&pruned, degree - job->k, effort);
        struct ranking next = strong ? peeled(strong, pruned.original, core) : (struct ranking){0};
        plex_graph_free(strong);
        ranking_free(&pruned);
        pruned = next;
        paying = pruned.graph && pruned.graph->m < before - before / 4;
    }
    effort_spend(effort, 4 * ranking->graph->m);
    return pruned;
}
