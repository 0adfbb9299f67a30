#include "enumerate/roots.h"

#include "enumerate/dense.h"
#include "enumerate/lists.h"
#include "exact/subproblem.h"

/* With a small k, a few members leave few candidates, and the lists get there sooner than a matrix
 * of more rows than this. */
enum { SMALL_K = 3, MOST_ROWS_FOR_SMALL_K = 1024 };

struct roots {
    const struct stage *stage;
    struct collection *collection;
    struct share *share;
};

struct worker {
    const struct stage *stage;
    struct collector collector;
    struct subproblem problem;
    struct matrix_search matrices;
    struct list_search lists;
};

/* Moves the required vertices up behind the root. Returns the number of members, or 0 if one of
 * them was not gathered. */
static uint32_t move_up_required(const struct stage *stage, struct subproblem *problem) {
    uint32_t *vertices = problem->global;
    uint32_t first = stage_first_required(stage);
    uint32_t members = 1;
    for (uint32_t i = 1; stage->required && i < problem->count; i++) {
        uint32_t v = vertices[i];
        if (v >= first) {
            vertices[i] = vertices[members];
            vertices[members++] = v;
        }
    }
    return members == stage->required + (vertices[0] < first) ? members : 0;
}

/* Counts, for each vertex before the root, its neighbours among the root's gathered neighbours.
 * Returns how many have one, and are now in the queue. */
static uint32_t count_shared_neighbors(struct subproblem *problem) {
    const struct ranking *ranking = problem->ranking;
    uint32_t root = problem->global[0];
    uint32_t *tally = problem->tally;
    uint32_t *queue = problem->queue;
    uint32_t seen = 0;
    for (uint32_t i = 1; i < problem->count; i++)
        problem->gathered[problem->global[i]] = true;
    FOR_EACH_LATER (u, ranking, root) {
        if (!problem->gathered[u])
            continue;
        const uint32_t *list = graph_neighbors(ranking->graph, u);
        uint32_t at = 0;
        for (; list[at] < root; at++) {
            queue[seen] = list[at];
            seen += !tally[list[at]]++;
        }
        problem->effort->work += at;
    }
    for (uint32_t i = 1; i < problem->count; i++)
        problem->gathered[problem->global[i]] = false;
    return seen;
}

/* Appends the vertices before the root that could join one of its sets, and returns the new count.
 * They would share least + 1 - 2k neighbours with the root in that set, and two more if they are
 * not adjacent to it. */
static uint32_t gather_excluded(struct subproblem *problem, uint32_t k, uint32_t least) {
    const struct ranking *ranking = problem->ranking;
    uint32_t root = problem->global[0];
    uint32_t seen = k > 1 ? count_shared_neighbors(problem) : 0;
    uint32_t needed = k > 1 ? least + 1 - 2 * k : 0;
    uint32_t *tally = problem->tally;
    uint32_t count = problem->count;
    FOR_EACH_IN (u, ranking->graph->neighbors, ranking->graph->offsets[root],
                 ranking->later[root]) {
        if (tally[u] >= needed)
            problem->global[count++] = u;
        tally[u] = 0;
    }
    for (uint32_t i = 0; i < seen; i++) {
        uint32_t u = problem->queue[i];
        problem->global[count] = u;
        count += tally[u] >= needed + 2;
        tally[u] = 0;
    }
    return count;
}

/* Whether the nearest earlier neighbour is next to all that was gathered, and so can join any set.
 * That spares the roots of a large clique, hubs as they often are, the gathering of the excluded.
 */
static bool follows_in_clique(const struct subproblem *problem) {
    const struct ranking *ranking = problem->ranking;
    uint32_t root = problem->global[0];
    if (ranking->later[root] == ranking->graph->offsets[root])
        return false;
    uint32_t nearest = ranking->graph->neighbors[ranking->later[root] - 1];
    if (ranking_later_degree(ranking, nearest) < problem->count)
        return false;
    for (uint32_t i = problem->count; --i;)
        if (!graph_adjacent(ranking->graph, nearest, problem->global[i]))
            return false;
    return true;
}

/* For sets within two hops of the root. False if it is left to the lists. */
static bool search_two_hops(struct worker *worker, uint32_t root, uint32_t least) {
    const struct stage *stage = worker->stage;
    struct subproblem *problem = &worker->problem;
    if (!subproblem_gather(problem, root, least))
        return true;
    bool thin = stage->k <= SMALL_K && !stage->ranking.graph->complement.rows;
    if (problem->too_large || (thin && problem->count > MOST_ROWS_FOR_SMALL_K))
        return false;
    struct node_list node = {problem->global, move_up_required(stage, problem), problem->count, 0};
    if (!node.members || follows_in_clique(problem))
        return true;
    if (stage->ranking.graph->complement.rows)
        node.width = worker->matrices.kernels.dense->gather_excluded(
            stage, problem->global, node.height, least, problem->effort);
    else
        node.width = gather_excluded(problem, stage->k, least);
    if (!matrix_can_hold(node))
        return false;
    matrix_search_node(&worker->matrices, node);
    return true;
}

/* The sweep has one root more than the stage, for the required vertices alone. */
static uint32_t vertex_of_root(const struct stage *stage, uint32_t root) {
    if (root >= stage->roots)
        return stage_first_required(stage);
    return stage->forwards ? stage->roots - 1 - root : root;
}

static void search_root(struct worker *worker, uint32_t root) {
    const struct stage *stage = worker->stage;
    uint32_t least = stage_least(stage, &worker->collector);
    if (least > stage->most || ranking_later_degree(&stage->ranking, root) + stage->k < least)
        return;
    bool large = least + 1 >= 2 * stage->k;
    if (!large || !effort_uses(worker->collector.effort, RULE_MATRIX) ||
        !search_two_hops(worker, root, least))
        list_search_root(&worker->lists, root);
}

/* A guess, from how many later neighbours the root can spare. */
static uint64_t cost_of_root(const struct stage *stage, uint32_t root) {
    uint64_t reach = (uint64_t)ranking_later_degree(&stage->ranking, root) + stage->k + 1;
    uint64_t spare = MIN(reach - MIN(reach, stage->least), 256);
    return spare * spare * spare * spare;
}

static void work(struct hand *hand, void *context) {
    const struct roots *roots = context;
    const struct stage *stage = roots->stage;
    struct effort *effort = hand->effort;
    struct worker worker = {.stage = stage};
    if (!collector_open(&worker.collector, roots->collection, effort, stage->ranking.graph->n) ||
        !subproblem_init(&worker.problem, &stage->ranking, effort) ||
        !matrix_search_init(&worker.matrices, stage, &worker.collector, hand) ||
        !list_search_init(&worker.lists, &worker.matrices))
        effort_fail(effort);
    while (hand_next(hand)) {
        if (hand->task) {
            matrix_search_node(&worker.matrices, node_of_task(hand->task));
            continue;
        }
        uint32_t root = vertex_of_root(stage, hand->root);
        search_root(&worker, root);
        if (roots->share)
            roots->share->done += cost_of_root(stage, root);
        collector_spend(&worker.collector, 0);
    }
    list_search_destroy(&worker.lists);
    matrix_search_destroy(&worker.matrices);
    subproblem_destroy(&worker.problem);
    collector_close(&worker.collector);
    if (effort->lane->stopped)
        roots->collection->cut_short = true;
}

void enumerate_roots(const struct stage *stage, struct collection *collection,
                     struct effort *effort, struct share *share) {
    struct sweep sweep = sweep_new(stage->least, stage->roots + (stage->required > 0));
    for (uint32_t root = 0; share && root < sweep.roots; root++)
        share->all += cost_of_root(stage, vertex_of_root(stage, root));
    sweep_advance(&sweep, effort, work, &(struct roots){stage, collection, share});
    sweep_free(&sweep);
}
