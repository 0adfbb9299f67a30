#include "exact/descent.h"

#include "exact/growth.h"

struct roots {
    const struct ranking *ranking;
    uint32_t floor;
};

struct worker {
    struct hand *hand;
    struct subproblem problem;
    struct tree tree;
};

static void search_node(struct worker *worker, const uint32_t *vertices, uint32_t members,
                        uint32_t count) {
    struct hand *hand = worker->hand;
    struct tree *tree = &worker->tree;
    const struct kernel *kernel = worker->problem.kernel;
    const struct lane *lane = hand->effort->lane;
    if (!kernel->plant(tree, vertices, members, count)) {
        hand_give(hand, NULL);
        return;
    }
    while (tree->top > tree->bottom && hand_may_go_on(hand)) {
        kernel->search(tree, hand->calls);
        if (*hand->calls > 0 && !hand->held && tree->top > tree->bottom + 1)
            hand_give(hand, tree_give(tree));
    }
    /* A long way down the tree is many nodes of many vertices each. */
    while (tree->top > tree->bottom && lane_check(hand->effort->lane))
        hand_give(hand, tree_give(tree));
    if (lane->stopped)
        hand_give_root(hand);
}

static void search_root(struct worker *worker) {
    struct subproblem *problem = &worker->problem;
    uint32_t root = worker->hand->root;
    uint32_t least = tree_least(&worker->tree);
    if (!subproblem_gather(problem, root, least))
        return;
    if (!problem->too_large && effort_uses(problem->effort, RULE_MATRIX))
        search_node(worker, problem->global, 1, problem->count);
    else if (!growth_search(problem, root, least))
        hand_give_root(worker->hand);
}

static void work(struct hand *hand, void *context) {
    const struct roots *roots = context;
    struct worker worker = {.hand = hand};
    if (!subproblem_init(&worker.problem, roots->ranking, hand->effort) ||
        !tree_init(&worker.tree, roots->ranking, hand->effort))
        effort_fail(hand->effort);
    worker.tree.floor = roots->floor;
    while (hand_next(hand)) {
        const struct task *task = hand->task;
        worker.tree.root = hand->root;
        if (task)
            search_node(&worker, task->vertices, task->members, task->count);
        else
            search_root(&worker);
    }
    subproblem_destroy(&worker.problem);
    tree_destroy(&worker.tree);
}

void descend_from_roots(struct sweep *sweep, const struct ranking *ranking, struct effort *effort) {
    sweep_advance(sweep, effort, work, &(struct roots){ranking, sweep->floor});
}
