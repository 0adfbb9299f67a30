/* A part of the results, or the results as they would have been at a smaller budget. */
#pragma once

#include "analysis/agreement.h"
#include "catalog/catalog.h"
#include "results/results.h"

struct chosen_values {
    uint64_t *items;
    size_t count;
};

/* Each list that is empty takes all. */
struct selection {
    const char *const
        *solvers; /* names, globs or sweeps, in the order of the columns; ended by NULL */
    const char *const *instances; /* names, globs or families; ended by NULL */
    struct chosen_values ks, min_sizes;
};

/* Drops all else. An entry that selects nothing is an error. */
bool results_select(struct results *results, const struct selection *selection, plex_error *error);

/* A search reads the clock only at the top of a climb. This spreads that time over its steps. */
void results_spread_times(struct results *results);

/* Times each run by its steps, at the rate that the solver of its name has in `pace`. */
bool results_pace(struct results *results, const struct results *pace, plex_error *error);

enum measure { BY_TIME, BY_STEPS };

struct cut {
    enum measure measure;
    double amount; /* 0 for no cut, or CUT_EQUAL */
};

#define CUT_EQUAL (-1.0) /* in each cell, where the solver that got least stopped */

struct view {
    struct results results; /* it owns nothing */
    struct cut cut;
    const struct results *pace;        /* whose rates give the times, or NULL */
    const struct known_counts *counts; /* of enumerations; or NULL */
    size_t short_runs;                 /* that ended before the cut, without a proof */
    bool *fell_short;                  /* for each solver, whether it has such runs */
    size_t guessed;                    /* whose trace is too coarse for a cut */
    const char *dropped;               /* the names of solvers that cannot be cut so, or NULL */
};

/* Its arrays go into the pool. Check pool->failed afterwards. */
struct view view_of(const struct results *results, struct cut cut, struct pool *pool);

static inline double run_extent(const struct run *run, enum measure measure) {
    return measure == BY_STEPS ? (double)run->steps : run->seconds;
}

static inline double improvement_at(const struct improvement *entry, enum measure measure) {
    return measure == BY_STEPS ? (double)entry->step : entry->seconds;
}

static inline double solver_limit(const struct result_solver *solver, enum measure measure) {
    return measure == BY_STEPS ? (double)solver->steps : solver->seconds;
}

/* The family of an instance, and its entry in the catalog or NULL. */
const char *instance_family(const struct result_instance *instance, const struct catalog *catalog,
                            const struct catalog_entry **entry);
