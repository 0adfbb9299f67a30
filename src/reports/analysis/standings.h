/* All solvers at once: their ranks, and what the parameters of a sweep do. */
#pragma once

#include "analysis/comparison.h"

struct place {
    size_t solver;
    double mean_rank;                  /* over the graphs */
    double mean_gap, mean_gap_percent; /* below the largest size that any solver found */
    double firsts;                     /* cells in which none is ahead of it */
    double seconds_to_best;            /* in which a failed run counts with all its time */
    double failed;                     /* cells in which it has no size */
};

/* The cells of one graph are not independent, so each graph gives one ranking: by the mean score
 * over its cells or, if the summary is `by_proofs`, by the cells solved and then by their times. */
struct standings {
    struct place *places; /* the best first */
    size_t count;
    size_t cells, graphs; /* in which all have finished a run; the others are left out */
    bool all_tie;
    struct friedman test;
};

/* There are no places with one solver, or without a cell. Check pool->failed afterwards. */
struct standings rank_solvers(const struct summary *summary, struct pool *pool);

/* One value of one parameter of a sweep. */
struct effect {
    const char *sweep, *parameter, *value;
    const bool *members; /* for each solver, whether it is a setting of the sweep */
    size_t settings;
    struct estimate gain; /* the mean size of its settings, less that of the whole sweep */
};

struct effects {
    struct effect *items; /* those of one parameter stand together */
    size_t count;
};

struct effects sweep_effects(const struct summary *summary, struct pool *pool);
