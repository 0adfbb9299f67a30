/* The runs, gathered by question (an instance and a k, which the report calls a cell) and by
 * solver. */
#pragma once

#include "analysis/statistics.h"
#include "analysis/view.h"
#include "catalog/catalog.h"

#include <math.h>

/* One solver's runs on one question. Only runs with a size are averaged; without any, the real
 * numbers are NAN. */
struct outcome {
    const struct run *runs;
    size_t planned, sized, unverified, failed, proved;
    size_t claimed,
        refuted;        /* an outside solver's own proofs; any proof that a larger k-plex belies */
    size_t overtime;    /* runs of the first release that were let in although they were late */
    const char *scheme; /* of its last run, or NULL */
    double *sizes;
    double best, worst, mean, deviation;
    double steps, seconds, seconds_to_best; /* means */
    double proof_seconds;   /* the median: infinite if that run has no proof, NAN without a run */
    double stopped_seconds; /* when the runs without a proof were stopped */
};

struct question {
    const struct result_instance *instance;
    const char *family;
    uint32_t k;
    struct published published;
    const struct run *best_run; /* the largest verified k-plex, or NULL */
    uint32_t largest;           /* of all sizes, verified or not */
    uint32_t target;            /* 0 if there is none yet */
    struct outcome *outcomes;   /* one for each solver */
};

/* Two solvers to compare. */
struct pair {
    size_t first, second;
    struct cell_tests *tests;
};

struct summary {
    const struct view *view;
    const struct results *results; /* the view's */
    enum measure measure;          /* steps if those alone limited the runs */
    bool any_exact, all_exact;     /* of the solvers */
    bool without_ties;             /* tables leave out the cells in which all tie */
    const char *title;
    const char *budget; /* seeds and limits, and whether runs are missing */
    struct question *questions;
    struct pair *pairs;
    const char **families; /* ended by NULL */
    uint32_t *ks;          /* ascending */
    size_t question_count, pair_count, family_count, k_count;
    struct pool pool;
};

#define FOR_EACH_QUESTION(question, summary)                       \
    for (const struct question *(question) = (summary)->questions; \
         (question) < (summary)->questions + (summary)->question_count; (question)++)

#define FOR_EACH_PAIR(each, summary)                   \
    for (const struct pair *(each) = (summary)->pairs; \
         (each) < (summary)->pairs + (summary)->pair_count; (each)++)

/* False when memory runs out. Release the pool either way. */
bool summary_init(struct summary *summary, const struct view *view);

static inline const char *solver_name(const struct summary *summary, size_t solver) {
    return summary->results->solvers[solver].name;
}

/* The first improvement of at least this size, or NULL. */
const struct improvement *run_reaching(const struct run *run, uint32_t size);

/* NAN where it is not known. */
double instance_density(const struct result_instance *instance);

/* For a count where 0 stands for "unknown". */
static inline double known(double count) {
    return count > 0 ? count : NAN;
}

static inline double step_rate(const struct outcome *outcome) {
    return known(outcome->steps) / known(outcome->seconds);
}

static inline double proof_or_limit(const struct outcome *outcome) {
    return isinf(outcome->proof_seconds) ? outcome->stopped_seconds : outcome->proof_seconds;
}

/* A NULL family stands for all. */
static inline bool in_family(const struct question *question, const char *family) {
    return !family || same(family, question->family);
}

/* Visits each family if there are several, and then NULL for all. */
#define FOR_EACH_FAMILY(family, summary)                                                        \
    for (const char *const *family##_at = (summary)->families + ((summary)->family_count == 1), \
                           *(family) = NULL;                                                    \
         family##_at <= (summary)->families + (summary)->family_count &&                        \
         ((family) = *family##_at, true);                                                       \
         family##_at++)

/* Such as "keller4, k=2". */
const char *question_name(const struct question *question, struct pool *pool);

/* Whether it ends by itself with a proof, or says that it does. */
bool solver_is_exact(const struct result_solver *solver);

/* The seconds that an outside solver has beyond its limit, else 0. */
double solver_allowance(const struct result_solver *solver, const struct result_instance *instance);

/* The cells in which the solver has a finished run, failed or not. */
#define ANY_SOLVER SIZE_MAX
size_t count_cells_run(const struct summary *summary, size_t solver);

/* Whether all solvers have the same best and mean size. */
bool all_tie(const struct summary *summary, const struct question *question);

/* -1, 0 or 1. Both are numbers. */
int compare_means(double a, double b);

/* Whether both solvers have a size for the question. */
static inline bool pair_answered(const struct pair *pair, const struct question *question) {
    return question->outcomes[pair->first].sized && question->outcomes[pair->second].sized;
}
