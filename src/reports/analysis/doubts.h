/* What a result rests on. Every sentence, caption and macro takes its conditions from here. */
#pragma once

#include "analysis/summary.h"

enum doubt {
    DOUBT_LIMITS = 1 << 0,      /* the solvers had different limits */
    DOUBT_PARTIAL = 1 << 1,     /* runs are missing */
    DOUBT_SCHEMES = 1 << 2,     /* they update their state in different ways */
    DOUBT_CLOCKS = 1 << 3,      /* one is timed with its loading, and another without */
    DOUBT_MACHINES = 1 << 4,    /* the runs come from unlike machines */
    DOUBT_SCORED_ZERO = 1 << 5, /* runs failed, were late, or gave a size that cannot be true */
    DOUBT_FAILED = 1 << 6,      /* the same for times, but not an exact solver's time-outs */
    DOUBT_UNVERIFIED = 1 << 7,  /* sizes without a solution, or counts that nothing confirms */
    DOUBT_REFUTED = 1 << 8,     /* claims of optimality, or counts that differ */
    DOUBT_CHANGED = 1 << 9,     /* a solver's code has changed since its runs */
    DOUBT_REPEATS = 1 << 10,

    /* Those that a table's budget states already. */
    DOUBTS_IN_BUDGET = DOUBT_LIMITS | DOUBT_PARTIAL | DOUBT_SCHEMES,
};

/* What a statement is about. */
enum topic {
    ABOUT_SIZES = 1 << 0, /* which depend on the clock too, under a time limit */
    ABOUT_TIME = 1 << 1,
    ABOUT_PROOFS = 1 << 2,
};

/* The runs that a statement rests on. Zero stands for all. */
struct scope {
    const struct pair *pair; /* these two solvers, in the cells that both have run */
    const bool *solvers;     /* or those for which this is true */
    const char *family;
};

/* The doubts that bear on any of these topics. */
unsigned doubts_about(const struct summary *summary, struct scope scope, unsigned topics);

/* A clause for each of `doubts` that applies, as in "A; B; and C"; "" if none does. */
const char *describe_doubts(const struct summary *summary, struct scope scope, unsigned doubts,
                            struct pool *pool);

/* The same as the end of a sentence: "" or ", in a comparison in which ...". */
const char *describe_conditions(const struct summary *summary, struct scope scope, unsigned topics,
                                struct pool *pool);

/* Whether any of the solver's runs within the scope counts with a size that is not verified. */
bool rests_on_unverified(const struct summary *summary, struct scope scope, size_t solver);

/* Whether the runs come from different processors or compilers. `solvers` may be NULL for all. */
bool machines_differ(const struct results *results, const bool *solvers);
