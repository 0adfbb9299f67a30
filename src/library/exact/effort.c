#include "exact/effort.h"

enum {
    CHECK_EVERY = 1 << 16,
    STEP_WORK = 1 << 12,  /* the most that a step stands for */
    STEPS_OF_A_LOOK = 16, /* of a watch */
};

static bool take_steps_until(struct lane *lane, uint64_t steps) {
    while (lane->steps < steps && !lane->stopped)
        lane_step(lane);
    return lane_check(lane);
}

void effort_check(struct effort *effort) {
    uint64_t due = (effort->work - effort->checked_work) / STEP_WORK;
    take_steps_until(effort->lane, effort->checked_steps + due);
    effort->checked_work = effort->work;
    effort->checked_steps = effort->lane->steps;
    effort->next_check = effort->work + CHECK_EVERY;
}

static bool must_stop(void *context) {
    struct lane *lane = context;
    return !take_steps_until(lane, lane->steps + STEPS_OF_A_LOOK);
}

struct watch effort_watch(struct effort *effort) {
    return (struct watch){.must_stop = must_stop, .context = effort->lane};
}

void effort_fail(struct effort *effort) {
    if (!effort->lane->stopped)
        job_out_of_memory(effort->lane->job);
    lane_check(effort->lane);
}

struct spread {
    struct effort *first; /* the calling thread's */
    struct effort start;  /* what that was at first, for the others to copy */
    void (*work)(struct effort *own, void *context);
    void *context;
};

static void run_thread(uint32_t index, void *context) {
    const struct spread *spread = context;
    if (!index) {
        spread->work(spread->first, spread->context);
        return;
    }
    struct lane lane = lane_start(spread->start.lane->job, index);
    struct effort own = spread->start;
    own.lane = &lane;
    own.next_check = own.checked_steps = 0;
    own.checked_work = own.work;
    spread->work(&own, spread->context);
    lane_end(&lane);
}

bool effort_spread(struct effort *effort, uint32_t most,
                   void (*work)(struct effort *own, void *context), void *context) {
    job_run_threads(effort->lane->job, MAX(1, MIN(effort->threads, most)), run_thread,
                    &(struct spread){effort, *effort, work, context});
    return lane_check(effort->lane);
}
