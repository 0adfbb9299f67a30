/* All solvers at once: their ranks, and what the parameters of a sweep do. */
#pragma once

#include "analysis/comparison.h"

struct place {
    size_t solver;
    double mean_rank;
    double mean_gap, mean_gap_percent; /* below the largest size that any solver found */
    double firsts;                     /* cells in which none is ahead of it */
    double seconds_to_best;
    double failed; /* cells in which it has no size */
};

struct standings {
    struct place *places; /* the best first */
    size_t count;
    size_t cells; /* in which all have finished a run; the others are left out */
    bool
        by_proofs; /* all are exact, and are ranked by the time to a proof; else by the mean size */
    bool all_tie;
    struct friedman test;
};

/* There are no places with one solver, or without a cell. Check pool->failed afterwards. */
struct standings rank_solvers(const struct summary *summary, struct pool *pool);

/* One value of one parameter of a sweep. */
struct effect {
    const char *sweep, *parameter, *value;
    size_t settings;
    struct estimate gain; /* the mean size of its settings, less that of the whole sweep */
};

struct effects {
    struct effect *items; /* those of one parameter stand together */
    size_t count;
};

struct effects sweep_effects(const struct summary *summary, struct pool *pool);
