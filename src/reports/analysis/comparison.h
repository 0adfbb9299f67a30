/* One solver against another, by the scores of their runs. */
#pragma once

#include "analysis/summary.h"

/* For each cell; NAN where a solver has no run. `corrected` is Holm's, over the cells. */
struct cell_tests {
    double *p, *corrected, *difference;
};

/* Check pool->failed afterwards. */
struct cell_tests test_cells(const struct summary *summary, const struct pair *pair,
                             struct pool *pool);

/* A mean over cells, with a 95% interval in which a graph counts once, because its cells are not
 * independent. */
struct estimate {
    double mean;
    struct interval interval; /* NAN for too few graphs */
    size_t cells, graphs;
};

/* `values` has one for each cell, and those that are NAN or of another family are left out. A
 * NULL family stands for all. `graph_means`, unless NULL, gets a value for each graph. */
struct estimate estimate_mean(const struct summary *summary, const double *values,
                              const char *family, double *graph_means);

struct comparison {
    double wins, ties, losses, significant_wins, significant_losses; /* cells, by the mean */
    struct estimate difference;
    double p, p_graphs;  /* of signed-rank tests over the cells and over the graphs */
    double rank_balance; /* the side that the second test favours: above 0 for the first solver */
};

struct comparison compare_pair(const struct summary *summary, const struct pair *pair,
                               const char *family);
