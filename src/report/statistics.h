/* Tests and intervals for randomised search. The tests are two-sided and follow R's wilcox.test:
 * exact below 50 values without ties, else normal with corrections for ties and continuity. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The p-value of Wilcoxon's rank-sum test. NAN for an empty sample, or when memory runs out. */
double rank_sum_test(const double *a, size_t a_count, const double *b, size_t b_count);

/* The same for the signed-rank test. Differences of 0 are dropped. */
double signed_rank_test(const double *differences, size_t count);

/* Holm's correction, in place. NANs stay, and do not count. False when memory runs out. */
bool holm_correct(double *p_values, size_t count);

struct interval {
    double low, high;
};

/* A 95% percentile bootstrap interval for sum(above) / sum(below), from 1000 seeded samples.
 * Without `below` that is the mean. */
struct interval bootstrap_ratio(const double *above, const double *below, size_t count);
