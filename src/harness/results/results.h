/* Result folders as experiments: every planned run, finished or not, exactly once. */
#pragma once

#include "results/ledger.h"

struct result_instance {
    const char *name;
    const char *source; /* NULL if the graph has always been absent */
    struct graph_identity graph;
    const struct plan_instance *planned;
};

/* A column: one version of a solver, with one setup. */
struct result_solver {
    const char *name, *setup;
    const char *version; /* NULL if its runs name none */
    const char *kind;    /* the built-in solver, or NULL */
    double seconds;      /* its limits */
    uint64_t steps;
    const struct plan_solver *planned;
    size_t successor; /* of an earlier version, the column that replaced it; else its own */

    /* NULL, or a clause such as "mine.c has changed since these runs". */
    const char *changed;
};

/* Why a recorded run does not count. */
enum aside { ASIDE_UNPLANNED, ASIDE_GRAPH, ASIDE_SETUP, ASIDE_VERSION, ASIDE_COUNT };

struct results {
    struct plan *plans;     /* the one that stands in each folder */
    struct ledger *ledgers; /* one for each folder */
    struct result_instance *instances;
    struct result_solver *solvers;
    struct run *runs; /* ordered by instance, question, solver and seed */
    size_t ledger_count, instance_count, solver_count, run_count;
    size_t instance_capacity, solver_capacity, run_capacity;
    size_t aside[ASIDE_COUNT];
    bool with_earlier; /* runs of earlier versions and setups have columns of their own */
    struct pool pool;
};

#define FOR_EACH_RUN(each, results)                  \
    for (const struct run *(each) = (results)->runs; \
         (each) < (results)->runs + (results)->run_count; (each)++)

#define FOR_EACH_PLAN(each, results)                   \
    for (const struct plan *(each) = (results)->plans; \
         (each) < (results)->plans + (results)->ledger_count; (each)++)

/* Combines folders, and looks for edits of users' files. Close the results either way. */
bool results_open(struct results *results, const char *const *folders, size_t count,
                  bool with_earlier, plex_error *error);

/* Takes over a ledger, and reads it under `plan`, or with NULL under its own. Instances and solvers
 * keep the plan's order. */
bool results_of_ledger(struct results *results, struct ledger *ledger, const struct plan *plan,
                       plex_error *error);

/* Closes such results, but for the ledger. */
void results_give_back(struct results *results, struct ledger *ledger);
void results_close(struct results *results);

/* Restores the order of the runs. */
void results_sort(struct results *results);

/* Such as "12 recorded runs are set aside: 12 of another version of a solver". NULL for none. */
const char *results_describe_aside(const struct results *results, struct pool *pool);

/* The clause for a column's `changed`. */
const char *describe_change(const char *what, struct pool *pool);

/* Such as "A on keller4, k=2, seed 1". */
const char *describe_run(const struct results *results, const struct run *run, struct pool *pool);

/* The run's record, parsed again. NULL for a pending run. */
json_t *run_record(const struct run *run);
