/* How far an experiment is. */
#pragma once

#include "results/results.h"

struct tally {
    size_t planned, done, failed; /* `done` includes those that failed */
    double seconds_left;          /* CPU time; NAN while nothing tells */
};

struct progress {
    struct tally all, *solvers;
    size_t writers;   /* processes that are at work on it */
    uint64_t threads; /* theirs together */
};

/* Runs on graphs that are absent do not count. Check pool->failed afterwards. */
struct progress progress_of(const struct results *results, struct pool *pool);
