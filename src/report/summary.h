/* The runs, gathered by question (an instance and a k) and by solver. */
#pragma once

#include "catalog/catalog.h"
#include "report/statistics.h"
#include "results/results.h"

/* One solver's runs on one question. Only runs with a size are averaged; without any, the real
 * numbers are NAN. */
struct outcome {
    const struct run *runs;
    size_t planned, sized, unverified, failed, proved;
    double *sizes;
    double best, worst, mean, deviation;
    double steps, seconds, seconds_to_best; /* means */
};

struct question {
    const struct result_instance *instance;
    const char *family;
    uint32_t k;
    struct published published;
    const struct run *best_run; /* the largest verified k-plex, or NULL */
    uint32_t target;            /* 0 if there is none yet */
    struct outcome *outcomes;   /* one for each solver */
};

/* Two solvers to compare. */
struct pair {
    size_t first, second;
};

struct summary {
    const struct results *results;
    const char *title;
    const char *budget; /* seeds and limits, and whether runs are missing */
    struct question *questions;
    struct pair *pairs;
    const char **families;
    uint32_t *ks; /* ascending */
    size_t question_count, pair_count, family_count, k_count;
    struct pool pool;
};

#define FOR_EACH_QUESTION(question, summary)                       \
    for (const struct question *(question) = (summary)->questions; \
         (question) < (summary)->questions + (summary)->question_count; (question)++)

/* False when memory runs out. Release the pool either way. */
bool summary_init(struct summary *summary, const struct results *results);

static inline const char *solver_name(const struct summary *summary, size_t solver) {
    return summary->results->solvers[solver].name;
}

/* The first improvement of at least this size, or NULL. */
const struct improvement *run_reaching(const struct run *run, uint32_t size);

/* NAN where it is not known. */
double instance_density(const struct result_instance *instance);

/* -1, 0 or 1. Both are numbers. */
int compare_means(double a, double b);

/* Whether both solvers have a size for the question. */
static inline bool pair_answered(const struct pair *pair, const struct question *question) {
    return question->outcomes[pair->first].sized && question->outcomes[pair->second].sized;
}
