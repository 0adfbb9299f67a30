/* Core and truss pruning. In a k-plex of s vertices every edge lies in at least s - 2k triangles.
 */
#include "exact/ranking.h"
#include "graph/core.h"

/* For each edge of a core, how many more triangles it needs. */
struct needs {
    const struct ranking *ranking;
    const struct core *core;
    uint16_t *of_edge; /* from 1 on, by earlier end; the first entry takes the misses */
    uint32_t *starts;  /* of each vertex's edges in there */
    uint32_t *slot;    /* scratch: the edge from the present vertex to each other, or 0 */
};

static void lower(uint16_t *need, uint32_t by) {
    *need = (uint16_t)(*need - MIN(*need, by));
}

/* Those whose earliest vertex is v. Returns the work. */
static uint64_t count_triangles(const struct needs *needs, uint32_t v) {
    const struct ranking *ranking = needs->ranking;
    uint16_t *of_edge = needs->of_edge;
    uint32_t *slot = needs->slot;
    uint64_t work = 0;
    uint32_t edge = needs->starts[v];
    FOR_EACH_LATER (u, ranking, v) {
        slot[u] = bit_test(needs->core->alive, u) ? edge : 0;
        edge++;
    }
    FOR_EACH_LATER (u, ranking, v) {
        if (!slot[u])
            continue;
        uint32_t shared = 0;
        uint16_t *from_u = of_edge + needs->starts[u];
        FOR_EACH_LATER (w, ranking, u) {
            uint32_t closes = slot[w] != 0;
            shared += closes;
            lower(from_u++, closes);
            lower(&of_edge[slot[w]], closes);
        }
        lower(&of_edge[slot[u]], shared);
        work += ranking_later_degree(ranking, u);
    }
    FOR_EACH_LATER (u, ranking, v)
        slot[u] = 0;
    return work;
}

/* Advances `ends` past each end of an edge that needs no more, and unless `lists` is NULL enters it
 * there. The lists come out sorted. False if the watch stops it. */
static bool enter_strong_edges(const struct needs *needs, uint32_t *ends, uint32_t *lists) {
    const struct ranking *ranking = needs->ranking;
    for (uint32_t v = 0; v < ranking->graph->n; v++) {
        if (watch_stops(needs->core->watch, 1 + 4 * (uint64_t)ranking_later_degree(ranking, v)))
            return false;
        const uint16_t *need = needs->of_edge + needs->starts[v];
        FOR_EACH_LATER (u, ranking, v) {
            if (*need++)
                continue;
            if (lists) {
                lists[ends[v]] = u;
                lists[ends[u]] = v;
            }
            ends[v]++;
            ends[u]++;
        }
    }
    return true;
}

static plex_graph *graph_of_strong_edges(const struct needs *needs) {
    uint32_t n = needs->ranking->graph->n;
    uint32_t *degree = needs->slot;
    if (!enter_strong_edges(needs, degree, NULL))
        return NULL;
    uint64_t arcs = 0;
    for (uint32_t v = 0; v < n; v++)
        arcs += degree[v];
    plex_graph *strong = graph_new(n, arcs / 2);
    if (!strong)
        return NULL;
    uint32_t *ends = strong->offsets + 1;
    for (uint32_t v = 1; v < n; v++)
        ends[v] = ends[v - 1] + degree[v - 1];
    if (enter_strong_edges(needs, ends, strong->neighbors))
        return strong; /* it is only peeled, and so needs no matrix */
    plex_graph_free(strong);
    return NULL;
}

/* The edges of the core that lie in at least `needed` triangles there. */
static plex_graph *strong_edges(const struct ranking *ranking, const struct core *core,
                                uint32_t needed, struct effort *effort) {
    const plex_graph *graph = ranking->graph;
    struct pool pool = {0};
    struct needs needs = {.ranking = ranking, .core = core};
    needs.of_edge = POOL_ARRAY(&pool, uint16_t, graph->m + 1);
    needs.starts = POOL_ARRAY(&pool, uint32_t, graph->n);
    needs.slot = POOL_ARRAY(&pool, uint32_t, graph->n);
    plex_graph *strong = NULL;
    if (!pool.failed) {
        for (uint32_t v = 0, edge = 1; v < graph->n; edge += ranking_later_degree(ranking, v++))
            needs.starts[v] = edge;
        for (uint64_t edge = 1; edge <= graph->m; edge++)
            needs.of_edge[edge] = (uint16_t)MIN(needed, UINT16_MAX);
        for (uint32_t i = 0; i < core->count && !effort->lane->stopped; i++)
            effort_spend(effort, count_triangles(&needs, core->vertices[i]));
        if (!effort->lane->stopped)
            strong = graph_of_strong_edges(&needs);
    }
    pool_release(&pool);
    return strong;
}

/* In a dense graph the ends of an edge share far more neighbours than any k-plex needs. */
static bool triangles_may_prune(const struct core *core, uint32_t needed) {
    if (!core->arcs)
        return false;
    double density = (double)core->arcs / ((double)core->count * (core->count - 1));
    return 2 * (uint64_t)core->min_degree < (uint64_t)core->count + needed &&
           (density < 0.25 || density * density * core->count < 2.0 * needed);
}

struct ranking ranking_pruned(const struct ranking *ranking, struct effort *effort) {
    uint32_t k = effort->lane->job->k;
    uint32_t degree = degree_to_beat(effort_least(effort) - 1, k);
    bool counting = degree > k && effort_uses(effort, RULE_TRUSS);
    struct watch watch = effort_watch(effort);
    struct ranking pruned = *ranking; /* borrowed in the first round */
    uint64_t edges_before = UINT64_MAX;
    do {
        struct ranking next = {0};
        struct core core;
        bool good = core_init(&core, pruned.graph, NULL);
        core.watch = &watch;
        if (good && effort_uses(effort, RULE_CORE))
            core_peel(&core, degree);
        counting = counting && core.arcs / 2 < edges_before - edges_before / 4 &&
                   triangles_may_prune(&core, degree - k);
        edges_before = core.arcs / 2;
        if (good && !watch.stopped) {
            plex_graph *graph =
                counting ? strong_edges(&pruned, &core, degree - k, effort)
                         : graph_induced_watched(pruned.graph, core.vertices, core.count, &watch);
            next = ranking_adopt(graph, counting ? NULL : core.vertices, pruned.original, effort);
        }
        core_destroy(&core);
        if (pruned.graph != ranking->graph)
            ranking_free(&pruned);
        pruned = next;
    } while (counting && pruned.graph);
    if (!pruned.graph)
        effort_fail(effort);
    effort_spend(effort, 4 * ranking->graph->m);
    return pruned;
}
