/* The table of solvers, and the one way to run them. */
#pragma once

#include "base/parameters.h"
#include "exact/listing.h"

enum { DEFAULT_SECONDS = 10 }; /* for a heuristic that is given no limit */

struct solver_kind {
    const char *name;
    const char *help;
    const struct parameter *parameters;

    /* Reports through lane_offer and job_bound. `parameters` follows the table above. */
    void (*run)(struct job *job, const double *parameters);
    bool exact; /* ends by itself, with a proof */
};

/* A kind without `run`: a solver from a higher layer, which does all that solver_run does. */
struct outer_solver {
    struct solver_kind kind;
    plex_result *(*solve)(const plex_solver *solver, const plex_graph *graph,
                          const struct job_options *options, plex_error *error);
};

/* Ended by NULL. */
extern const struct solver_kind *const solver_kinds[];

struct plex_solver {
    const struct solver_kind *kind;
    struct parameters parameters;

    /* For plex_solve, which adds k and the seed. solver_run looks at neither. */
    struct job_options options;
    size_t max_solutions;
};

struct plex_result {
    uint32_t size;
    uint32_t *vertices;   /* ascending, and verified */
    uint32_t upper_bound; /* proved; the vertex count when nothing better is known */
    uint64_t steps;
    double seconds; /* on the job's clock */
    double wall_seconds;
    struct improvement *trace; /* the last entry is this result's k-plex */
    size_t trace_count;
    const char *scheme; /* or NULL */

    /* Only plex_solve and an enumeration fill these. */
    struct listing solutions;
    bool all_listed;

    /* Only an enumeration fills these. */
    uint64_t count;
    uint64_t *count_by_size; /* up to `size`; it may be NULL if the count is 0 */
};

/* With the default parameters. */
static inline plex_solver solver_of_kind(const struct solver_kind *kind) {
    return (plex_solver){.kind = kind, .parameters = parameters_default(kind->parameters)};
}

/* The same for a built-in solver's name. */
bool solver_init(plex_solver *solver, const char *name, plex_error *error);

/* Takes "key=value". */
bool solver_assign(plex_solver *solver, const char *assignment, plex_error *error);

/* The time limit of a run with these options: theirs, or the default where it would never end. */
double solver_seconds(const plex_solver *solver, const struct job_options *options);

/* Runs and verifies. NULL if memory or threads ran out, or the answer is not a k-plex. */
plex_result *solver_run(const plex_solver *solver, const plex_graph *graph,
                        const struct job_options *options, plex_error *error);

/* Moves a job's answer into a result, which is not yet verified. NULL as for job_succeeded. */
plex_result *result_of_job(struct job *job, plex_error *error);

/* When the result's k-plex was found. */
struct improvement result_last_improvement(const plex_result *result);
