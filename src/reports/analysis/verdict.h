/* What may be said of two solvers. No other place decides that one is ahead. */
#pragma once

#include "analysis/comparison.h"

/* With fewer, the signed-rank test cannot reach 5%. */
enum { FEWEST_GRAPHS = 6 };

enum finding {
    FINDING_TIE,        /* the same mean in every cell */
    FINDING_FEW_GRAPHS, /* too few for a test */
    FINDING_NONE,       /* neither the test nor the interval shows a difference */
    FINDING_MIXED,      /* only one of them does, or they point in different directions */
    FINDING_UNVERIFIED, /* both do, but the leader's sizes are not verified */
    FINDING_AHEAD,      /* both do */
};

struct verdict {
    const struct pair *pair;
    const char *family; /* or NULL for all */
    struct comparison comparison;
    double p;     /* over the graphs, with Holm's correction */
    size_t tests; /* the number that it is corrected for */
    enum finding finding;
    bool second_leads; /* by the mean difference, whether or not that is significant */
};

/* `p` is the comparison's over the graphs, corrected for this many tests. */
struct verdict verdict_of(const struct summary *summary, const struct pair *pair,
                          const char *family, const struct comparison *comparison, double p,
                          size_t tests);

/* One for each of the summary's pairs, over all graphs. NULL when memory runs out. */
struct verdict *verdicts_of(const struct summary *summary, struct pool *pool);

/* For a table: "ahead" or "behind" of the first solver, "mixed", "none" and so on. */
const char *verdict_word(const struct verdict *verdict);

/* Whether an interval lies wholly above 0. */
static inline bool is_above_zero(struct interval interval) {
    return compare_means(interval.low, 0) > 0;
}
