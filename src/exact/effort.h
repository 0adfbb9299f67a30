/* A thread's share of an exact search. Work is counted, not timed, so that runs can be repeated. */
#pragma once

#include "search/job.h"

/* A unit of work is about one word or list entry touched. */
struct effort {
    struct lane *lane;
    uint64_t work, budget;
    uint64_t next_check;
};

/* False once the budget is spent or the lane must stop. */
static inline bool effort_spend(struct effort *effort, uint64_t work) {
    enum { CHECK_EVERY = 1 << 16 };
    effort->work += work;
    if (effort->work >= effort->next_check) {
        effort->next_check = effort->work + CHECK_EVERY;
        lane_check(effort->lane);
    }
    return !effort->lane->stopped && effort->work < effort->budget;
}

/* A node of the search tree, which counts as a step. False if it may not be searched. */
static inline bool effort_node(struct effort *effort) {
    effort->lane->stride = 1024;
    if (!effort_spend(effort, 16))
        return false;
    lane_step(effort->lane);
    return true;
}
