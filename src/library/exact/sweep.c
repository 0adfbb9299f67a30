#include "exact/sweep.h"

#include "exact/growth.h"

#include <stdlib.h>

/* The threads of one call of sweep_advance. All but `calls` is under the lock. */
struct crew {
    struct sweep *sweep;
    const struct ranking *ranking;
    struct effort *first; /* the calling thread's */
    struct effort start;  /* what that was at first, for the others to copy */
    pthread_mutex_t lock;
    pthread_cond_t changed;
    int32_t busy, idle, queued;
    bool pausing;
    atomic_bool halted;
    _Atomic int32_t calls; /* above 0 if the busy ones should share their work, or halt */
};

struct worker {
    struct crew *crew;
    struct effort *effort;
    struct subproblem problem;
    struct tree tree;
};

struct sweep sweep_new(uint32_t floor, uint32_t roots) {
    return (struct sweep){.floor = floor, .roots = roots, .pause_work = UINT64_MAX};
}

void sweep_free(struct sweep *sweep) {
    while (sweep->tasks) {
        struct task *task = sweep->tasks;
        sweep->tasks = task->next;
        free(task);
    }
}

uint32_t sweep_open_roots(const struct sweep *sweep) {
    uint32_t open = sweep->roots;
    for (const struct task *task = sweep->tasks; task; task = task->next)
        open = MAX(open, task->root + 1);
    return open;
}

static void update_calls(struct crew *crew) {
    atomic_store_explicit(&crew->calls, crew->halted ? 1 : crew->idle - crew->queued,
                          memory_order_relaxed);
}

static void give_up(struct worker *worker) {
    job_out_of_memory(worker->effort->lane->job);
    lane_check(worker->effort->lane);
}

static void queue(struct worker *worker, struct task *task) {
    struct crew *crew = worker->crew;
    if (!task) {
        give_up(worker);
        return;
    }
    pthread_mutex_lock(&crew->lock);
    task->next = crew->sweep->tasks;
    crew->sweep->tasks = task;
    crew->queued++;
    update_calls(crew);
    pthread_cond_signal(&crew->changed);
    pthread_mutex_unlock(&crew->lock);
}

static void queue_whole_root(struct worker *worker) {
    struct task *task = calloc(1, sizeof *task);
    if (task)
        task->root = worker->tree.root;
    queue(worker, task);
}

/* Waits for a task, or with *task left NULL for a root. False when there is no more to do. */
static bool claim(struct worker *worker, bool pause, struct task **task) {
    struct crew *crew = worker->crew;
    struct sweep *sweep = crew->sweep;
    bool going = effort_spend(worker->effort, 16);
    pthread_mutex_lock(&crew->lock);
    crew->pausing |= pause;
    if (!going)
        crew->halted = true;
    bool has_root = sweep->roots && !crew->pausing;
    crew->busy--;
    while (!crew->halted && !sweep->tasks && !has_root && crew->busy) {
        crew->idle++;
        update_calls(crew);
        pthread_cond_wait(&crew->changed, &crew->lock);
        crew->idle--;
    }
    going = !crew->halted && (sweep->tasks || has_root);
    *task = going ? sweep->tasks : NULL;
    if (*task) {
        sweep->tasks = (*task)->next;
        crew->queued--;
        worker->tree.root = (*task)->root;
    } else if (going) {
        worker->tree.root = --sweep->roots;
    } else {
        pthread_cond_broadcast(&crew->changed);
    }
    crew->busy += going;
    update_calls(crew);
    pthread_mutex_unlock(&crew->lock);
    return going;
}

static void search_node(struct worker *worker, const uint32_t *vertices, uint32_t members,
                        uint32_t count) {
    struct crew *crew = worker->crew;
    struct tree *tree = &worker->tree;
    const struct kernel *kernel = worker->problem.kernel;
    const struct lane *lane = worker->effort->lane;
    if (!kernel->plant(tree, vertices, members, count)) {
        give_up(worker);
        return;
    }
    while (tree->top > tree->bottom && !crew->halted && effort_spend(worker->effort, 0)) {
        kernel->search(tree, &crew->calls);
        if (crew->calls > 0 && tree->top > tree->bottom + 1)
            queue(worker, tree_give(tree));
    }
    if (lane->stopped)
        queue_whole_root(worker);
    while (!lane->stopped && tree->top > tree->bottom)
        queue(worker, tree_give(tree));
}

static void search_root(struct worker *worker) {
    struct subproblem *problem = &worker->problem;
    uint32_t root = worker->tree.root;
    uint32_t least = tree_least(&worker->tree);
    if (!subproblem_gather(problem, root, least))
        return;
    if (!problem->too_large && effort_uses(worker->effort, RULE_MATRIX))
        search_node(worker, problem->global, 1, problem->count);
    else if (!growth_search(problem, root, least))
        queue_whole_root(worker);
}

static void work(struct crew *crew, struct effort *effort) {
    const struct sweep *sweep = crew->sweep;
    struct worker worker = {.crew = crew, .effort = effort};
    if (!subproblem_init(&worker.problem, crew->ranking, effort) ||
        !tree_init(&worker.tree, crew->ranking, effort))
        give_up(&worker);
    worker.tree.floor = sweep->floor;
    uint64_t start = effort->work;
    pthread_mutex_lock(&crew->lock);
    crew->busy++;
    pthread_mutex_unlock(&crew->lock);
    for (struct task *task = NULL;; free(task)) {
        bool pause = !effort->lane->index && job_size(effort->lane->job) > sweep->pause_size &&
                     sweep->work + (effort->work - start) >= sweep->pause_work;
        if (!claim(&worker, pause, &task))
            break;
        if (task && task->count)
            search_node(&worker, task->vertices, task->members, task->count);
        else
            search_root(&worker);
    }
    subproblem_destroy(&worker.problem);
    tree_destroy(&worker.tree);
}

static void run_worker(uint32_t index, void *context) {
    struct crew *crew = context;
    if (!index) {
        work(crew, crew->first);
        return;
    }
    struct lane lane = lane_start(crew->start.lane->job, index);
    struct effort own = crew->start;
    own.lane = &lane;
    own.next_check = 0;
    work(crew, &own);
    lane_end(&lane);
}

void sweep_advance(struct sweep *sweep, const struct ranking *ranking, struct effort *effort,
                   uint32_t threads) {
    struct crew crew = {.sweep = sweep, .ranking = ranking, .first = effort, .start = *effort};
    for (const struct task *task = sweep->tasks; task; task = task->next)
        crew.queued++;
    pthread_mutex_init(&crew.lock, NULL);
    pthread_cond_init(&crew.changed, NULL);
    job_run_threads(effort->lane->job, threads, run_worker, &crew);
    sweep->work += effort->work - crew.start.work;
    pthread_cond_destroy(&crew.changed);
    pthread_mutex_destroy(&crew.lock);
}
