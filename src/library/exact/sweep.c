#include "exact/sweep.h"

#include <stdlib.h>

/* Threads take cheap roots by the handful, or they would mostly wait for the lock. */
enum { HANDFUL_WORK = 1 << 16, MOST_HANDFUL = 256, ROOT_WORK = 16 };

/* The threads of one call of sweep_advance. All but the atomics is under the lock. */
struct crew {
    struct sweep *sweep;
    void (*search)(struct hand *hand, void *context);
    void *context;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    int32_t busy, idle, queued;
    bool pausing;
    _Alignas(64) atomic_bool halted;
    _Atomic int32_t calls;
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

void hand_give(struct hand *hand, struct task *task) {
    struct crew *crew = hand->crew;
    if (!task) {
        job_out_of_memory(hand->effort->lane->job);
        lane_check(hand->effort->lane);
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

static void give_root(struct hand *hand, uint32_t root) {
    struct task *task = calloc(1, sizeof *task);
    if (task)
        task->root = root;
    hand_give(hand, task);
}

void hand_give_root(struct hand *hand) {
    give_root(hand, hand->root);
}

bool hand_may_go_on(struct hand *hand) {
    bool going = !hand->crew->halted && effort_spend(hand->effort, 0);
    if (!going || *hand->calls > 0)
        for (; hand->held; hand->held--)
            give_root(hand, hand->root - hand->held);
    return going;
}

/* Under the lock. */
static void take_roots(struct hand *hand) {
    const struct effort *effort = hand->effort;
    struct sweep *sweep = hand->crew->sweep;
    bool cheap = effort->threads > 1 && effort->work - hand->work_at_claim < HANDFUL_WORK;
    hand->handful = cheap ? MIN(2 * hand->handful, MOST_HANDFUL) : (hand->handful + 1) / 2;
    hand->work_at_claim = effort->work;
    hand->root = sweep->roots - 1;
    hand->held = MIN(hand->handful, sweep->roots) - 1;
    sweep->roots = hand->root - hand->held;
}

/* Waits for a task or for roots. False when there is no more to do. */
static bool claim(struct hand *hand, bool going, bool pause) {
    struct crew *crew = hand->crew;
    struct sweep *sweep = crew->sweep;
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
    if (going && sweep->tasks) {
        hand->task = sweep->tasks;
        hand->root = hand->task->root;
        sweep->tasks = hand->task->next;
        crew->queued--;
    } else if (going) {
        take_roots(hand);
    } else {
        pthread_cond_broadcast(&crew->changed);
    }
    crew->busy += going;
    update_calls(crew);
    pthread_mutex_unlock(&crew->lock);
    return going;
}

bool hand_next(struct hand *hand) {
    const struct sweep *sweep = hand->crew->sweep;
    struct effort *effort = hand->effort;
    free(hand->task);
    hand->task = NULL;
    bool pause = !effort->lane->index && job_size(effort->lane->job) > sweep->pause_size &&
                 sweep->work + (effort->work - hand->work_at_start) >= sweep->pause_work;
    effort->work += ROOT_WORK;
    bool going = hand_may_go_on(hand);
    if (hand->held) {
        hand->held--;
        hand->root--;
        return true;
    }
    going = claim(hand, going, pause);
    if (hand->task && !hand->task->count) {
        free(hand->task);
        hand->task = NULL;
    }
    return going;
}

static void run_hand(struct effort *effort, void *context) {
    struct crew *crew = context;
    struct hand hand = {.effort = effort,
                        .calls = &crew->calls,
                        .crew = crew,
                        .handful = 1,
                        .work_at_start = effort->work};
    pthread_mutex_lock(&crew->lock);
    crew->busy++;
    pthread_mutex_unlock(&crew->lock);
    crew->search(&hand, crew->context);
}

void sweep_advance(struct sweep *sweep, struct effort *effort,
                   void (*search)(struct hand *hand, void *context), void *context) {
    struct crew crew = {.sweep = sweep, .search = search, .context = context};
    for (const struct task *task = sweep->tasks; task; task = task->next)
        crew.queued++;
    pthread_mutex_init(&crew.lock, NULL);
    pthread_cond_init(&crew.changed, NULL);
    uint64_t before = effort->work;
    effort_spread(effort, MAX_THREADS, run_hand, &crew);
    sweep->work += effort->work - before;
    pthread_cond_destroy(&crew.changed);
    pthread_mutex_destroy(&crew.lock);
}
