/* Sizes at a row of budgets, from the traces. */
#pragma once

#include "figures/figure.h"

enum { DECADES = 4, POINTS = 10 * DECADES + 1 };

/* Budgets that rise by equal factors. */
struct grid {
    enum measure measure;
    double at[POINTS];
};

/* For curves of which the shortest and the longest end at these budgets. */
struct grid grid_for(double shortest, double longest, enum measure measure);

/* Where a solver's curve in a cell ends: with its longest run that has a size, and at the latest at
 * its limit. 0 if there is none. */
double curve_end(const struct summary *summary, const struct cell *cell, size_t solver,
                 enum measure measure);

/* Likewise in seconds, where a failed run counts too if there is a limit in seconds. */
double longest_time(const struct summary *summary, const struct cell *cell, size_t solver);

/* Up to which budget its runs tell what they would have found. That is beyond their end if they
 * ended by themselves, and short of the limit if another limit stopped them. */
double known_until(const struct summary *summary, const struct cell *cell, size_t solver,
                   enum measure measure);

/* Says in the caption where curves end, and from where on they carry runs that were stopped. */
void explain_ends(const struct summary *summary, enum measure measure, struct figure *figure);

/* NAN without enough runs. */
struct curve {
    double mean[POINTS], variance[POINTS]; /* that of the mean */
};

/* A failed run has the size 0 throughout. Any other has k until it has an answer, as any k vertices
 * are a k-plex. From `end` on it has its last size, even if that came within an allowance. */
struct curve curve_of(const struct summary *summary, const struct cell *cell, size_t solver,
                      const struct grid *grid, double end);

/* Says that in the caption. */
void explain_curves(const struct summary *summary, struct figure *figure);

/* The multiple of a mean's standard error that bounds a 95% interval. NAN for a single run. */
double reach_of(size_t runs);

static inline struct axis budget_axis(enum measure measure) {
    return AXIS(measure == BY_STEPS ? "steps" : "time (s)", true);
}
