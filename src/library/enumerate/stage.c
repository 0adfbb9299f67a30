#include "enumerate/stage.h"

#include "base/sort.h"
#include "exact/renumber.h"
#include "graph/core.h"

#define DENSE 0.2

/* The vertices within so many hops of `start`, ascending. Returns their count. Some are
 * missing if the watch stops it. */
static uint32_t list_ball(const plex_graph *graph, uint32_t start, uint32_t hops,
                          uint32_t *vertices, uint64_t *reached, struct watch *watch) {
    uint32_t count = 0;
    vertices[count++] = start;
    bit_set(reached, start);
    for (uint32_t at = 0; hops && at < count && !watch->stopped; hops--)
        for (uint32_t end = count;
             at < end && !watch_stops(watch, graph_degree(graph, vertices[at])); at++)
            FOR_EACH_NEIGHBOR (u, graph, vertices[at])
                if (!bit_test(reached, u)) {
                    bit_set(reached, u);
                    vertices[count++] = u;
                }
    count = 0;
    FOR_EACH_BIT (v, reached, bits_words(graph->n))
        vertices[count++] = v;
    return count;
}

/* The degeneracy order of the core that can hold the sets. */
static struct ranking rank_core(const struct stage *stage, const plex_graph *graph,
                                const uint32_t *original, struct effort *effort) {
    struct ranking ranking = {0};
    struct watch watch = effort_watch(effort);
    struct core core;
    if (core_init(&core, graph, original)) {
        core.watch = &watch;
        core_peel(&core, degree_to_beat(stage->least - 1, stage->k));
        if (!watch.stopped && (!core_wants_compaction(&core) || core_compact(&core)))
            ranking = ranking_of_part(core.graph, core.original, effort);
    }
    core_destroy(&core);
    return ranking;
}

/* The same for the vertices that are close enough to a required one. */
static struct ranking rank_around(const struct stage *stage, const struct plex_question *question,
                                  uint32_t hops, struct effort *effort) {
    const plex_graph *graph = effort->lane->job->graph;
    uint32_t start = question->containing[0];
    for (uint32_t i = 1; i < question->containing_count; i++)
        if (graph_degree(graph, question->containing[i]) < graph_degree(graph, start))
            start = question->containing[i];
    struct ranking ranking = {0};
    struct pool pool = {0};
    uint32_t *vertices = POOL_ARRAY(&pool, uint32_t, graph->n);
    uint64_t *reached = POOL_ARRAY(&pool, uint64_t, bits_words(graph->n));
    if (!pool.failed) {
        struct watch watch = effort_watch(effort);
        uint32_t count = list_ball(graph, start, hops, vertices, reached, &watch);
        plex_graph *ball = graph_induced_watched(graph, vertices, count, &watch);
        if (ball)
            ranking = rank_core(stage, ball, vertices, effort);
        plex_graph_free(ball);
    }
    pool_release(&pool);
    return ranking;
}

enum part { ROOTS, NO_ROOTS, REQUIRED, PARTS_OF_ORDER };

/* Returns how many required vertices the ranking has. A connected set with further members has one
 * next to a required vertex, so with those in front no other vertex need be a root. */
static uint32_t assign_parts(const struct stage *stage, const struct plex_question *question,
                             uint8_t *parts) {
    const struct ranking *ranking = &stage->ranking;
    uint32_t count = question->containing_count;
    uint32_t found = 0;
    for (uint32_t v = 0; v < ranking->graph->n; v++) {
        size_t at = lower_bound_u32(question->containing, count, ranking->original[v]);
        if (at < count && question->containing[at] == ranking->original[v])
            parts[v] = REQUIRED;
        else
            parts[v] = stage->connected ? NO_ROOTS : ROOTS;
        found += parts[v] == REQUIRED;
    }
    for (uint32_t v = 0; v < ranking->graph->n; v++)
        if (parts[v] == REQUIRED)
            FOR_EACH_NEIGHBOR (u, ranking->graph, v)
                parts[u] = parts[u] == REQUIRED ? REQUIRED : ROOTS;
    return found;
}

/* False when memory runs out. Leaves no graph if a required vertex has been pruned. */
static bool put_required_last(struct stage *stage, const struct plex_question *question,
                              struct effort *effort) {
    struct ranking before = stage->ranking;
    struct ranking after = {0};
    uint32_t n = before.graph->n;
    struct pool pool = {0};
    uint8_t *parts = POOL_ARRAY(&pool, uint8_t, n);
    uint32_t *order = POOL_ARRAY(&pool, uint32_t, n);
    bool good = !pool.failed;
    if (good && assign_parts(stage, question, parts) == stage->required) {
        uint32_t placed = 0;
        for (enum part part = ROOTS; part < PARTS_OF_ORDER; part++) {
            for (uint32_t v = 0; v < n; v++)
                if (parts[v] == part)
                    order[placed++] = v;
            if (part == ROOTS)
                stage->roots = placed;
        }
        after =
            ranking_adopt(renumber(before.graph, order, n, effort), order, before.original, effort);
        good = after.graph != NULL;
    }
    pool_release(&pool);
    ranking_free(&before);
    stage->ranking = after;
    return good;
}

void stage_prepare(struct stage *stage, const struct plex_question *question,
                   struct effort *effort) {
    struct job *job = effort->lane->job;
    bool large = stage->least + 1 >= 2 * stage->k;
    stage->required = question->containing_count;
    struct ranking ranking = {0};
    if (stage->required && (large || stage->connected))
        ranking = rank_around(stage, question, large ? MIN(2, stage->k) : stage->k, effort);
    else
        ranking = rank_core(stage, job->graph, NULL, effort);
    stage->ranking = ranking;
    stage->roots = ranking.graph ? ranking.graph->n : 0;
    stage->forwards = !large || graph_density(job->graph) >= DENSE;
    bool good = ranking.graph && (!stage->required || put_required_last(stage, question, effort));
    if (!good)
        effort_fail(effort);
    if (!lane_check(effort->lane))
        ranking_free(&stage->ranking);
}
