/* A thread's share of an exact search. Work is counted, not timed, so that runs can be repeated.
 *
 * A run of N steps must be the beginning of every longer run. So whatever changes the job's size or
 * bound takes a step of its own just before, and nothing happens once the lane has stopped. */
#pragma once

#include "base/cpu.h"
#include "exact/listing.h"
#include "exact/rules.h"

/* A unit of work is about one word or list entry touched. */
struct effort {
    struct lane *lane;
    uint64_t work, budget;
    uint64_t next_check;
    uint64_t checked_work, checked_steps; /* at the last look at the limits */
    uint32_t threads;                     /* that it may spread to; 0 is 1 */
    uint32_t few;                         /* for tests: see effort_few */
    enum isa isa;
    uint32_t left_out;       /* rules */
    struct listing *listing; /* unless NULL, it gets every k-plex of its size, and the job none */
};

static inline bool effort_uses(const struct effort *effort, enum rule rule) {
    return !(effort->left_out & rule);
}

/* Smaller k-plexes are of no interest. */
static inline uint32_t effort_least(const struct effort *effort) {
    return effort->listing ? effort->listing->size : job_size(effort->lane->job) + 1;
}

/* The arrays of a graph with this many vertices fit the cache. One with more is massive. */
static inline uint32_t effort_few(const struct effort *effort) {
    return effort->few ? effort->few : 1 << 15;
}

/* Looks at the limits. Work that has taken few steps first takes more, so that a step limit bounds
 * all work. */
void effort_check(struct effort *effort);

/* For a pass over a graph. It takes steps likewise, but spends none of the budget. */
struct watch effort_watch(struct effort *effort);

/* After something could not be made: unless the lane had stopped, memory has run out. */
void effort_fail(struct effort *effort);

/* Calls `work` on the effort's threads, but no more than `most`. The calling thread has this
 * effort, and each other a copy with a lane of its own. False if the lane has stopped. */
bool effort_spread(struct effort *effort, uint32_t most,
                   void (*work)(struct effort *own, void *context), void *context);

/* False once the budget is spent or the lane must stop. */
static inline bool effort_spend(struct effort *effort, uint64_t work) {
    effort->work += work;
    if (effort->work >= effort->next_check)
        effort_check(effort);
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

/* Takes a step, whatever the budget. False if the lane has stopped. */
static inline bool effort_step(struct effort *effort) {
    if (effort->lane->stopped)
        return false;
    lane_step(effort->lane);
    return true;
}

/* Hands over a k-plex, as lane_offer does. If the lane has stopped it is lost, and so the search
 * that found it is not complete. */
static inline void effort_offer(struct effort *effort, const uint32_t *vertices, uint32_t size,
                                const uint32_t *original) {
    if (size < effort_least(effort) || !effort_step(effort))
        return;
    if (!effort->listing) {
        lane_offer(effort->lane, vertices, size, original);
        return;
    }
    listing_add(effort->listing, effort->lane, vertices, original);
    effort->work += 64 * (uint64_t)size; /* to sort and verify it */
}
