/* The conditions of an experiment, in words. */
#pragma once

#include "analysis/summary.h"

/* What every table and figure carries: seeds and limits, what is missing, and what makes the race
 * uneven. A scheme changes only speed, so schemes that differ are named only `against_the_clock`.
 */
const char *describe_budget(const struct summary *summary, bool against_the_clock,
                            struct pool *pool);

/* One solver's limits, such as "1000 steps or 2 s". */
const char *describe_limit(const struct result_solver *solver, struct pool *pool);

/* The most seconds that an outside solver has beyond its limit on any graph, else 0. */
double largest_allowance(const struct summary *summary, size_t solver);

/* The updating schemes that a solver's runs used, such as "simd-avx2, scratch", or "". */
const char *describe_schemes(const struct summary *summary, size_t solver, struct pool *pool);

/* Appends what else a reader must know, a line each. */
void add_caveats(const struct summary *summary, struct text *out);
