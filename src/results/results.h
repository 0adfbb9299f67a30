/* Result folders, read from their journals: every planned run, finished or not, exactly once. */
#pragma once

#include "formats/source.h"
#include "results/journal.h"

struct result_instance {
    const char *name;
    const char *source;      /* NULL if the graph was absent */
    const char *fingerprint; /* this and the counts are unset until it has a run */
    uint32_t vertices;
    uint64_t edges;
    json_t *entry; /* in the plan */
};

struct result_solver {
    const char *name, *setup;
    const char *kind; /* the built-in solver, or NULL */
    double seconds;   /* its limits */
    uint64_t steps;
    json_t *entry;
};

struct results {
    json_t *plans;     /* the latest of each folder */
    json_t *machines;  /* the distinct ones of all plans */
    uint64_t sequence; /* the highest of any plan */
    struct result_instance *instances;
    struct result_solver *solvers;
    struct run *runs; /* ordered by instance, k, solver and seed */
    struct source *journals;
    size_t instance_count, solver_count, run_count, journal_count;
    size_t instance_capacity, solver_capacity, run_capacity, journal_capacity;
    size_t superseded; /* records of other graphs, parameters, limits or seeds */
    size_t damaged;    /* lines that were skipped */
    plex_error first_damage;
    bool plan_is_new; /* the plan given to results_resume differs from the folder's */
    struct pool pool;
};

/* Combines folders. Close the results either way. */
bool results_open(struct results *results, const char *const *folders, size_t count,
                  plex_error *error);

/* One folder, which need not exist, under a new plan. Instances and solvers keep its order. */
bool results_resume(struct results *results, const char *folder, json_t *plan, plex_error *error);

/* As results_open, for one journal in memory. */
bool results_read(struct results *results, const struct source *journal, plex_error *error);
void results_close(struct results *results);

/* The run's record, parsed again. NULL for a pending run. */
json_t *run_record(const struct run *run);
