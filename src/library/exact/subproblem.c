#include "exact/subproblem.h"

/* Paths and cycles, and anything in a graph of very low degrees, are found sooner by following
 * lists than in a matrix wider than this. */
enum { MAX_THIN = 192 };

/* Whether the root has enough later neighbours for a k-plex of `least` vertices. */
static bool root_may_reach(const struct ranking *ranking, uint32_t root, uint32_t least,
                           const struct effort *effort) {
    return ranking->reach[root] >= least &&
           (ranking_later_degree(ranking, root) + effort->lane->job->k >= least ||
            !effort_uses(effort, RULE_CORE));
}

bool subproblem_init(struct subproblem *problem, const struct ranking *ranking,
                     struct effort *effort) {
    *problem = (struct subproblem){ranking, effort, kernel_for(effort->isa), .count = 0};
    uint32_t **arrays[] = {&problem->global, &problem->local, &problem->tally, &problem->queue};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = POOL_ARRAY(&problem->pool, uint32_t, (size_t)ranking->graph->n + 1);
    problem->gathered = POOL_ARRAY(&problem->pool, uint8_t, ranking->graph->n);
    return !problem->pool.failed;
}

void subproblem_destroy(struct subproblem *problem) {
    pool_release(&problem->pool);
}

static void admit(struct subproblem *problem, uint32_t v) {
    problem->global[problem->count++] = v;
}

/* How many later neighbours of v are among those gathered. */
static uint32_t count_later(const struct subproblem *problem, uint32_t v) {
    const struct ranking *ranking = problem->ranking;
    const uint32_t *list = ranking->graph->neighbors + ranking->later[v];
    const uint8_t *gathered = problem->gathered;
    size_t left = ranking_later_degree(ranking, v);
    uint32_t count = 0;
    for (; left >= 4; left -= 4, list += 4)
        count += (uint32_t)(gathered[list[0]] + gathered[list[1]] + gathered[list[2]] +
                            gathered[list[3]]);
    while (left--)
        count += gathered[*list++];
    return count;
}

/* One sweep, which drops the root's neighbours that have fewer than `needed` neighbours among the
 * others. False if fewer than `enough` are left. */
static bool thin_once(struct subproblem *problem, uint32_t needed, uint32_t enough) {
    const struct ranking *ranking = problem->ranking;
    const uint32_t *neighbors = ranking->graph->neighbors;
    uint8_t *gathered = problem->gathered;
    uint32_t *global = problem->global;
    uint32_t *earlier = problem->tally;
    uint32_t before = problem->count;
    uint32_t kept = 1;
    uint64_t work = 0;
    for (uint32_t i = 1; i < before; i++) {
        uint32_t u = global[i];
        uint32_t shared = earlier[u];
        earlier[u] = gathered[u] = 0;
        if (kept + before - i <= enough || shared + before - i <= needed)
            continue;
        __builtin_prefetch(neighbors + ranking->later[global[MIN(i + 2, before - 1)]]);
        work += 8 + ranking_later_degree(ranking, u) / 2;
        if (shared < needed && shared + count_later(problem, u) < needed)
            continue;
        FOR_EACH_LATER (w, ranking, u)
            earlier[w] += gathered[w];
        work += ranking_later_degree(ranking, u);
        global[kept++] = u;
    }
    problem->count = kept;
    effort_spend(problem->effort, work);
    return kept > enough;
}

static bool thin_neighbors(struct subproblem *problem, uint32_t needed, uint32_t enough) {
    for (uint32_t before = UINT32_MAX; needed && problem->count < before - before / 8;) {
        before = problem->count;
        for (uint32_t i = 1; i < before; i++)
            problem->gathered[problem->global[i]] = true;
        if (!thin_once(problem, needed, enough))
            return false;
    }
    return true;
}

/* Admits the later non-neighbours that share at least `needed` of the root's neighbours. */
static void admit_second_hop(struct subproblem *problem, uint32_t needed) {
    const plex_graph *graph = problem->ranking->graph;
    uint32_t root = problem->global[0];
    uint32_t seen = 0;
    uint64_t work = 0;
    for (uint32_t i = 1; i < problem->count; i++) {
        const uint32_t *list = graph_neighbors(graph, problem->global[i]);
        for (uint32_t at = graph_degree(graph, problem->global[i]); list[--at] > root; work++) {
            problem->queue[seen] = list[at];
            seen += !problem->tally[list[at]]++;
        }
    }
    FOR_EACH_LATER (u, problem->ranking, root)
        problem->tally[u] = 0;
    for (uint32_t i = 0; i < seen; i++) {
        uint32_t w = problem->queue[i];
        if (problem->tally[w] >= needed)
            admit(problem, w);
        problem->tally[w] = 0;
    }
    effort_spend(problem->effort, work);
}

static void gather_from_lists(struct subproblem *problem, uint32_t root, uint32_t least) {
    uint32_t k = problem->effort->lane->job->k;
    admit(problem, root);
    FOR_EACH_LATER (u, problem->ranking, root)
        admit(problem, u);
    /* Two members share least - 2k neighbours if they are adjacent, and two more if not. */
    if (!thin_neighbors(problem, least > 2 * k ? least - 2 * k : 0, least - MIN(k, least)))
        problem->count = 0;
    else if (k > 1)
        admit_second_hop(problem, least + 2 - 2 * k);
}

bool subproblem_gather(struct subproblem *problem, uint32_t root, uint32_t least) {
    const struct ranking *ranking = problem->ranking;
    struct effort *effort = problem->effort;
    uint32_t k = effort->lane->job->k;
    problem->count = 0;
    if (!root_may_reach(ranking, root, least, effort))
        return false;
    if (least + 1 < 2 * k || !effort_uses(effort, RULE_COMMON_NEIGHBORS)) {
        uint32_t count = ranking->graph->n - root;
        bool thin = least <= k + 2 || ranking->graph->m <= 4 * (uint64_t)ranking->graph->n;
        problem->too_large = count > (thin ? MAX_THIN : MAX_SUBPROBLEM);
        if (problem->too_large)
            return true;
        for (uint32_t v = root; v < ranking->graph->n; v++)
            admit(problem, v);
        effort->work += count;
    } else if (ranking->graph->complement.rows) {
        problem->count = problem->kernel->gather(ranking, root, least, problem->global, effort);
    } else {
        gather_from_lists(problem, root, least);
    }
    problem->too_large = problem->count > MAX_SUBPROBLEM;
    return problem->count >= least;
}
