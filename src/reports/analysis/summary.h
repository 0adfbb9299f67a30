/* The runs, gathered by cell (an instance and a question) and by solver. */
#pragma once

#include "analysis/solver_facts.h"
#include "analysis/statistics.h"
#include "analysis/view.h"
#include "analysis/words.h"
#include "catalog/catalog.h"

#include <math.h>

/* One solver's runs on one cell. Real numbers are NAN where no run gives them. In an enumeration a
 * complete count is the proof, and sizes and scores mean nothing. */
struct outcome {
    const struct run *runs;
    size_t planned, finished;        /* a finished run is either sized or failed */
    size_t sized, failed, timed_out; /* the last are among the failed */
    size_t unverified;               /* sizes without a solution, or counts that nothing confirms */
    size_t impossible,
        above_known;        /* of those: above a proved bound; only above every known size */
    size_t proved, claimed; /* our proofs, and an outside solver's own */
    size_t refuted;         /* proofs of either kind that what is known belies */
    size_t overtime;        /* runs of the first release that were let in although they were late */
    const char *scheme;     /* of its last run, or NULL */

    /* These describe the runs with a size. They must not be used to compare solvers: a solver
     * whose worse runs fail would gain by it. */
    double *sizes;
    double best, worst, mean, deviation;
    double steps, seconds, seconds_to_best; /* means */

    /* These are for comparisons, and cover all finished runs: see run_score. */
    double *scores;
    double score, best_score, worst_score; /* the mean, the highest and the lowest */
    double stopped_seconds,
        stopped_steps;    /* what a failed run costs: all that it could have used */
    double proof_seconds; /* the median; infinite if that run has no proof */
};

struct known_size {
    uint32_t size;      /* 0 if there is none */
    const char *source; /* such as "is published" */
};

/* What is known of a cell's optimum: from all the runs in the folders, whether chosen or not,
 * from our certificates, and from published sizes. */
struct knowledge {
    struct known_size certain; /* a k-plex of this very graph */
    struct known_size likely;  /* or of one with its shape, or with its name and counts */
    uint32_t at_most;
};

struct cell {
    const struct result_instance *instance;
    const char *family;
    struct plex_question question;
    /* The same for all the names of one graph. It is below the number of cells. */
    size_t graph;
    /* Another name of the graph stands for this cell, so this one is shown but never counted. */
    bool repeats;
    struct published published;
    struct knowledge known;
    struct known_count counted; /* of an enumeration */
    const struct run *best_run; /* the largest verified k-plex, or NULL */
    uint32_t largest;           /* of all scores, verified or not */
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
    bool of_counts;                /* the cells are enumerations */
    const struct wording *words;
    bool any_exact;    /* of the solvers */
    bool by_proofs;    /* all are exact and one has a proof, so times compare them and not sizes */
    bool without_ties; /* tables leave out the cells in which all tie */
    const char *title;
    const char *budget;       /* seeds and limits, and whether runs are missing */
    const char *timed_budget; /* the same for what shows time */
    struct cell *cells;
    struct pair *pairs;
    const char **families;      /* ended by NULL */
    struct questions questions; /* those of any cell, ascending */
    size_t cell_count, pair_count, family_count;
    struct pool pool;
};

#define FOR_EACH_CELL(cell, summary)                   \
    for (const struct cell *(cell) = (summary)->cells; \
         (cell) < (summary)->cells + (summary)->cell_count; (cell)++)

#define FOR_EACH_PAIR(each, summary)                   \
    for (const struct pair *(each) = (summary)->pairs; \
         (each) < (summary)->pairs + (summary)->pair_count; (each)++)

/* False when memory runs out. Release the pool either way. */
bool summary_init(struct summary *summary, const struct view *view);

static inline const char *solver_name(const struct summary *summary, size_t solver) {
    return summary->results->solvers[solver].name;
}

/* What a finished run counts as in a comparison: its size, or 0 if it failed, was late, or gave a
 * size that cannot be true. No size is below 0, so failing never helps. */
uint32_t run_score(const struct summary *summary, const struct cell *cell, const struct run *run);

/* The first improvement that counts and is at the cell's target or above, or NULL. */
const struct improvement *run_reaching_target(const struct summary *summary,
                                              const struct cell *cell, const struct run *run);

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

/* Whether the cell counts in what is pooled over a family. NULL stands for all families. */
static inline bool in_family(const struct cell *cell, const char *family) {
    return !cell->repeats && (!family || same(family, cell->family));
}

/* Visits each family if there are several, and then NULL for all. */
#define FOR_EACH_FAMILY(family, summary)                                                        \
    for (const char *const *family##_at = (summary)->families + ((summary)->family_count == 1), \
                           *(family) = NULL;                                                    \
         family##_at <= (summary)->families + (summary)->family_count &&                        \
         ((family) = *family##_at, true);                                                       \
         family##_at++)

/* Such as "keller4, k=2". */
const char *cell_name(const struct cell *cell, struct pool *pool);

/* The cells that are no repeats. */
size_t count_cells(const struct summary *summary);

/* The cells in which the solver has a finished run, failed or not. */
#define ANY_SOLVER SIZE_MAX
size_t count_cells_run(const struct summary *summary, size_t solver);

/* Whether all solvers have the same best and mean score, above 0. */
bool all_tie(const struct summary *summary, const struct cell *cell);

/* -1, 0 or 1. Both are numbers. */
int compare_means(double a, double b);

/* Whether both solvers have a finished run on the cell. */
static inline bool pair_answered(const struct pair *pair, const struct cell *cell) {
    return cell->outcomes[pair->first].finished && cell->outcomes[pair->second].finished;
}
