/* Tests and intervals for randomised search. Wilcoxon's tests are two-sided, and exact with ties.
 * Only for large samples of many different values are they normal, corrected for ties and
 * continuity. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define SIGNIFICANT 0.05

/* The p-value of Wilcoxon's rank-sum test. NAN for an empty sample, or when memory runs out. */
double rank_sum_test(const double *a, size_t a_count, const double *b, size_t b_count);

/* The same for the signed-rank test. Differences of 0 are dropped. */
double signed_rank_test(const double *differences, size_t count);

/* The ranks of the positive differences less those of the negative ones. */
double signed_rank_sum(const double *differences, size_t count);

/* Holm's correction, in place. NANs stay, and do not count. False when memory runs out. */
bool holm_correct(double *p_values, size_t count);

struct interval {
    double low, high;
};

/* A 95% percentile bootstrap interval for sum(above) / sum(below), from 1000 seeded samples.
 * Without `below` that is the mean. */
struct interval bootstrap_ratio(const double *above, const double *below, size_t count);

/* A 95% interval for a mean of values that come in clusters, given each cluster's sum and count:
 * Student's, with the cluster-robust standard error. NAN for too few clusters to tell their spread.
 */
enum { FEWEST_CLUSTERS = 3 };
struct interval clustered_interval(const double *sums, const double *counts, size_t clusters);

struct friedman {
    double statistic, p;        /* chi-squared, corrected for ties */
    double critical_difference; /* Nemenyi's, between mean ranks, at 5% */
};

/* `scores` has `count` for each block, and the highest gets rank 1. All is NAN without a block. */
struct friedman friedman_test(const double *scores, size_t blocks, size_t count,
                              double *mean_ranks);
