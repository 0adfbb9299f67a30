/* Sizes at a row of budgets, from the traces. */
#pragma once

#include "analysis/summary.h"

enum { DECADES = 4, POINTS = 10 * DECADES + 1 };

/* Budgets that rise by equal factors. */
struct grid {
    enum measure measure;
    double at[POINTS];
};

struct grid grid_to(double end, enum measure measure);

/* Where a solver's curve ends, in one cell or with NULL in all: at its limit, or else with its
 * longest run. 0 if it has no curve. */
double curve_end(const struct summary *summary, const struct question *only, size_t solver,
                 enum measure measure);

/* NAN without enough runs. */
struct curve {
    double mean[POINTS], variance[POINTS]; /* that of the mean */
};

/* Until it has an answer a run has k, as any k vertices are a k-plex. From `end` on it has its last
 * size, even if that came within an allowance. */
struct curve curve_of(const struct question *question, size_t solver, const struct grid *grid,
                      double end);

/* The multiple of a mean's standard error that bounds a 95% interval. NAN for a single run. */
double reach_of(size_t runs);

static inline const char *axis_name(enum measure measure) {
    return measure == BY_STEPS ? "steps" : "seconds";
}
