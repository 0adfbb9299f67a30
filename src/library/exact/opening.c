#include "exact/opening.h"

#include "exact/subproblem.h"
#include "graph/core.h"

#include <stdlib.h>

enum {
    PATIENCE = 40, /* work in vain for each edge */
    LITTLE_PATIENCE = 8,
    MOST_PATIENCE = 1 << 26, /* in all */
    MOST_SKIPPED = 16,
    SCOUTING = 2,             /* work for each edge, in one turn of the scout */
    SCOUTED_EDGES = 1 << 20,  /* the scout has a turn for each so many */
    MOST_SCOUTING = 80000000, /* in all turns */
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
    uint64_t most_in_vain = MIN(patience * ranking->graph->m, MOST_PATIENCE);
    uint64_t in_vain = 0;
    uint32_t failures = 0;
    for (uint32_t root = ranking->graph->n;
         good && root-- && in_vain < most_in_vain && effort_spend(effort, 4);) {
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
    if (!good)
        effort_fail(effort);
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

static void search_hubs(struct effort *effort) {
    const plex_graph *graph = effort->lane->job->graph;
    struct watch watch = effort_watch(effort);
    uint32_t *hubs = allocate(graph->n, sizeof *hubs);
    plex_graph *part =
        hubs ? graph_induced_watched(graph, hubs, list_hubs(graph, hubs), &watch) : NULL;
    if (part) {
        struct ranking ranking = ranking_of_part(part, hubs, effort);
        improve_greedily(&ranking, effort, LITTLE_PATIENCE);
        ranking_free(&ranking);
    } else {
        effort_fail(effort);
    }
    plex_graph_free(part);
    free(hubs);
}

static uint32_t least_degree(const struct effort *effort) {
    return degree_to_beat(effort_least(effort) - 1, effort->lane->job->k);
}

static void judge_guess(struct opening *opening, const struct effort *effort) {
    const plex_graph *graph = effort->lane->job->graph;
    uint32_t least = least_degree(effort);
    uint32_t count = 0;
    uint32_t with_edges = 0;
    for (uint32_t v = 0; v < graph->n; v++) {
        count += graph_degree(graph, v) >= least;
        with_edges += graph_degree(graph, v) > 0;
    }
    opening->massive = count > effort_few(effort);
    opening->decisive = count < with_edges - with_edges / 8;
}

static bool has_low_degrees(const struct effort *effort) {
    const plex_graph *graph = effort->lane->job->graph;
    return (uint64_t)graph->n * graph->n > LOW_DEGREES * graph->m && effort_uses(effort, RULE_CORE);
}

/* In a real network the largest k-plex is mostly among the hubs, and then rules out nearly all
 * other vertices. Where it does not, the scout looks among those. */
void opening_guess(struct opening *opening, struct effort *effort) {
    if (opening->guessed)
        return;
    opening->guessed = true;
    uint64_t budget = effort->budget;
    effort->budget = UINT64_MAX;
    if (has_low_degrees(effort) && !effort->listing)
        search_hubs(effort);
    judge_guess(opening, effort);
    /* The longer the wait for the order, the more it pays to go on where there are communities. */
    uint64_t m = effort->lane->job->graph->m;
    uint64_t turns = MIN(m / SCOUTED_EDGES, MOST_SCOUTING / (SCOUTING * m + 1));
    for (uint64_t turn = 0; opening->massive && lane_check(effort->lane); turn++) {
        effort->budget = effort->work + SCOUTING * m / MAX(1, effort->threads) + 1;
        scout_advance(&opening->scout, effort);
        judge_guess(opening, effort);
        if (!opening->decisive || turn + 1 >= turns)
            break;
    }
    effort->budget = budget;
}

/* Peeling is quicker than ordering, so only the core that could hold a larger k-plex is ordered. */
static struct ranking rank_core(struct effort *effort) {
    const plex_graph *graph = effort->lane->job->graph;
    struct ranking ranking = {0};
    struct watch watch = effort_watch(effort);
    struct core core;
    if (core_init(&core, graph, NULL)) {
        core.watch = &watch;
        core_peel(&core, least_degree(effort));
        effort_spend(effort, 2 * graph->m);
        if (!watch.stopped && (!core_wants_compaction(&core) || core_compact(&core)))
            ranking = ranking_new(core.graph, core.original, effort);
    }
    if (!ranking.graph)
        effort_fail(effort);
    core_destroy(&core);
    return ranking;
}

struct ranking opening_rank(struct opening *opening, struct effort *effort) {
    const plex_graph *graph = effort->lane->job->graph;
    opening_guess(opening, effort);
    if (!lane_check(effort->lane))
        return (struct ranking){0};
    uint64_t budget = effort->budget;
    effort->budget = UINT64_MAX;
    bool peels_first = !opening->massive && has_low_degrees(effort);
    struct ranking ranking = peels_first ? rank_core(effort) : ranking_new(graph, NULL, effort);
    opening->massive = ranking.graph && ranking.graph->n > effort_few(effort);
    if (!opening->massive)
        improve_greedily(&ranking, effort,
                         graph_density(graph) < 0.25 ? PATIENCE : LITTLE_PATIENCE);
    effort->budget = budget;
    return ranking;
}
