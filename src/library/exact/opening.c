#include "exact/opening.h"

#include "exact/subproblem.h"
#include "graph/core.h"

enum {
    PATIENCE = 40, /* work in vain for each edge */
    LITTLE_PATIENCE = 8,
    MOST_SKIPPED = 16,
    LOW_DEGREES = 400, /* a graph is large and sparse if n * n is this many times its edges */
};

/* Looks greedily around the roots, from the last, until that has long been in vain. Neighbours in
 * the order tend to be alike, so it skips more and more of them until one pays. Those that prove
 * hopeless on the way need no second look, and so cost nothing. */
static void improve_greedily(struct ranking *ranking, struct effort *effort, uint64_t patience) {
    struct job *job = effort->lane->job;
    if (!ranking->graph || !effort_uses(effort, RULE_GREEDY) || effort->listing ||
        !lane_check(effort->lane))
        return;
    struct subproblem problem;
    struct tree tree = {0};
    bool good = subproblem_init(&problem, ranking, effort) && tree_init(&tree, ranking, effort);
    tree.floor = 2 * job->k - 1;
    uint64_t in_vain = 0;
    uint32_t failures = 0;
    for (uint32_t root = ranking->graph->n;
         good && root-- && in_vain < patience * ranking->graph->m && effort_spend(effort, 4);) {
        uint64_t start = effort->work;
        uint32_t least = tree_least(&tree);
        if (!subproblem_gather(&problem, root, least)) {
            ranking->reach[root] = MIN(ranking->reach[root], least - 1);
            continue;
        }
        if (!problem.too_large) {
            good = problem.kernel->plant(&tree, problem.global, 0, problem.count);
            if (good)
                problem.kernel->greedy(&tree);
        }
        bool paid = tree_least(&tree) > least;
        in_vain = paid ? in_vain / 2 : in_vain + effort->work - start;
        failures = paid ? 0 : failures + 1;
        root -= MIN(root, MIN(failures / 4, MOST_SKIPPED));
    }
    if (!good) {
        job_out_of_memory(job);
        lane_check(effort->lane);
    }
    subproblem_destroy(&problem);
    tree_destroy(&tree);
}

/* The vertices of highest degree, ascending: twice the square root of the edge count, or fewer. */
static uint32_t list_hubs(const plex_graph *graph, uint32_t *hubs) {
    enum { MOST_DEGREE = 4096 };
    uint32_t of_degree[MOST_DEGREE + 1] = {0};
    for (uint32_t v = 0; v < graph->n; v++)
        of_degree[MIN(graph_degree(graph, v), MOST_DEGREE)]++;
    uint32_t degree = MOST_DEGREE;
    for (uint64_t count = of_degree[degree]; degree && count * count <= 4 * graph->m;)
        count += of_degree[--degree];
    uint32_t count = 0;
    for (uint32_t v = 0; v < graph->n; v++)
        if (graph_degree(graph, v) > degree)
            hubs[count++] = v;
    return count;
}

/* Ordering a large sparse graph is slow, and peeling it is quick. So a first k-plex is sought among
 * the hubs, and only the core that could hold a larger one is ordered. */
static struct ranking rank_core(struct effort *effort) {
    const struct job *job = effort->lane->job;
    const plex_graph *graph = job->graph;
    struct ranking ranking = {0};
    struct core core;
    bool good = core_init(&core, graph, NULL);
    uint32_t *hubs = good ? POOL_ARRAY(&core.pool, uint32_t, graph->n) : NULL;
    plex_graph *part = hubs ? graph_induced(graph, hubs, list_hubs(graph, hubs)) : NULL;
    if (part && !effort->listing && effort_step(effort)) {
        ranking = ranking_of_part(part, hubs, effort);
        improve_greedily(&ranking, effort, LITTLE_PATIENCE);
        ranking_free(&ranking);
    }
    if (part && effort_step(effort)) {
        core_peel(&core, degree_to_beat(effort_least(effort) - 1, job->k));
        effort_spend(effort, 2 * graph->m);
        if (!core_wants_compaction(&core) || core_compact(&core))
            ranking = ranking_new(core.graph, core.original, effort);
    }
    plex_graph_free(part);
    core_destroy(&core);
    return ranking;
}

struct ranking opening(struct effort *effort) {
    const plex_graph *graph = effort->lane->job->graph;
    struct ranking ranking = {0};
    uint64_t budget = effort->budget;
    effort->budget = UINT64_MAX;
    if ((uint64_t)graph->n * graph->n > LOW_DEGREES * graph->m && effort_uses(effort, RULE_CORE))
        ranking = rank_core(effort);
    else if (effort_step(effort))
        ranking = ranking_new(graph, NULL, effort);
    improve_greedily(&ranking, effort, graph_density(graph) < 0.25 ? PATIENCE : LITTLE_PATIENCE);
    effort->budget = budget;
    return ranking;
}
