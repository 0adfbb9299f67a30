#include "analysis/statistics.h"

#include "analysis/distributions.h"
#include "analysis/exact_tests.h"
#include "base/memory.h"
#include "base/random.h"

#include <math.h>
#include <stdlib.h>

enum { RESAMPLES = 1000, TAIL = RESAMPLES / 40 + 1 };

/* What an exact test may cost. A report has a rank-sum test for each cell, but few of the others.
 */
#define RANK_SUM_EFFORT 2e6
#define SIGNED_RANK_EFFORT 2e7

struct ranked {
    double value;
    size_t tag;
};

static int compare_ranked(const void *a, const void *b) {
    double left = ((const struct ranked *)a)->value;
    double right = ((const struct ranked *)b)->value;
    return (left > right) - (left < right);
}

/* Sorted values, in groups of equal ones. */
struct ranking {
    struct tie_group *groups;
    size_t group_count;
    uint64_t tagged_sum; /* of doubled ranks */
    double ties;         /* the sum of t^3 - t over groups of t */
};

/* Frees the items. Free `groups` afterwards; it is NULL when memory runs out. */
static struct ranking rank_items(struct ranked *items, size_t count) {
    struct ranking ranking = {.groups = allocate(count, sizeof *ranking.groups)};
    qsort(items, count, sizeof *items, compare_ranked);
    for (size_t start = 0, end = 0; ranking.groups && start < count; start = end) {
        uint64_t tagged = 0;
        for (; end < count && !compare_ranked(&items[end], &items[start]); end++)
            tagged += items[end].tag;
        double size = (double)(end - start);
        ranking.groups[ranking.group_count++] = (struct tie_group){end - start, start + end + 1};
        ranking.tagged_sum += tagged * (start + end + 1);
        ranking.ties += size * size * size - size;
    }
    free(items);
    return ranking;
}

/* Frees the groups. */
static double p_value(struct ranking ranking, uint64_t count, double effort, double mean,
                      double variance) {
    if (!ranking.groups)
        return NAN;
    double p =
        exact_two_sided(ranking.groups, ranking.group_count, count, ranking.tagged_sum, effort);
    free(ranking.groups);
    double deviation = fabs((double)ranking.tagged_sum / 2 - mean);
    return isnan(p) ? erfc(fmax(deviation - 0.5, 0) / sqrt(2 * variance)) : p;
}

double rank_sum_test(const double *a, size_t a_count, const double *b, size_t b_count) {
    size_t count = a_count + b_count;
    struct ranked *items = a_count && b_count ? allocate(count, sizeof *items) : NULL;
    if (!items)
        return NAN;
    for (size_t i = 0; i < count; i++)
        items[i] = (struct ranked){i < a_count ? a[i] : b[i - a_count], i < a_count};
    double m = (double)a_count;
    double n = (double)b_count;
    struct ranking ranking = rank_items(items, count);
    return p_value(ranking, a_count, RANK_SUM_EFFORT, m * (m + n + 1) / 2,
                   m * n / 12 * (m + n + 1 - ranking.ties / ((m + n) * (m + n - 1))));
}

/* Ranks the differences other than 0 by their size, with the positive ones tagged. */
static struct ranking rank_differences(const double *differences, size_t count, double *kept) {
    struct ranked *items = count ? allocate(count, sizeof *items) : NULL;
    size_t used = 0;
    for (size_t i = 0; items && i < count; i++)
        if (differences[i] != 0)
            items[used++] = (struct ranked){fabs(differences[i]), differences[i] > 0};
    *kept = (double)used;
    return items ? rank_items(items, used) : (struct ranking){0};
}

double signed_rank_test(const double *differences, size_t count) {
    double n = 0;
    struct ranking ranking = rank_differences(differences, count, &n);
    return p_value(ranking, ANY_COUNT, SIGNED_RANK_EFFORT, n * (n + 1) / 4,
                   n * (n + 1) * (2 * n + 1) / 24 - ranking.ties / 48);
}

double signed_rank_sum(const double *differences, size_t count) {
    double n = 0;
    struct ranking ranking = rank_differences(differences, count, &n);
    free(ranking.groups);
    return (double)ranking.tagged_sum - n * (n + 1) / 2;
}

/* Adds the block's mid-ranks to `sums`, and returns the sum of their squares. */
static double rank_block(const double *scores, size_t count, struct ranked *items, double *sums) {
    for (size_t i = 0; i < count; i++)
        items[i] = (struct ranked){-scores[i], i};
    qsort(items, count, sizeof *items, compare_ranked);
    double squares = 0;
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && !compare_ranked(&items[end], &items[start]))
            end++;
        double rank = (double)(start + end + 1) / 2;
        for (size_t i = start; i < end; i++)
            sums[items[i].tag] += rank;
        squares += (double)(end - start) * rank * rank;
    }
    return squares;
}

struct friedman friedman_test(const double *scores, size_t blocks, size_t count,
                              double *mean_ranks) {
    struct ranked *items = blocks && count > 1 ? allocate(count, sizeof *items) : NULL;
    for (size_t i = 0; i < count; i++)
        mean_ranks[i] = items ? 0 : NAN;
    if (!items)
        return (struct friedman){NAN, NAN, NAN};
    double n = (double)blocks;
    double k = (double)count;
    double spread = -n * k * (k + 1) * (k + 1) / 4; /* of all ranks, around their mean */
    for (size_t block = 0; block < blocks; block++)
        spread += rank_block(scores + block * count, count, items, mean_ranks);
    free(items);
    double between = 0;
    for (size_t i = 0; i < count; i++) {
        between += (mean_ranks[i] - n * (k + 1) / 2) * (mean_ranks[i] - n * (k + 1) / 2);
        mean_ranks[i] /= n;
    }
    double statistic = spread > 0 ? (k - 1) * between / spread : 0;
    return (struct friedman){statistic, chi_squared_tail(statistic, (unsigned)count - 1),
                             range_quantile(1 - SIGNIFICANT, (unsigned)count) *
                                 sqrt(k * (k + 1) / (12 * n))};
}

struct interval clustered_interval(const double *sums, const double *counts, size_t clusters) {
    double sum = 0;
    double count = 0;
    for (size_t i = 0; i < clusters; i++) {
        sum += sums[i];
        count += counts[i];
    }
    if (clusters < FEWEST_CLUSTERS)
        return (struct interval){NAN, NAN};
    double mean = sum / count;
    double squares = 0;
    for (size_t i = 0; i < clusters; i++)
        squares += (sums[i] - mean * counts[i]) * (sums[i] - mean * counts[i]);
    double reach = student_quantile(1 - SIGNIFICANT, (unsigned)MIN(clusters - 1, 1000)) *
                   sqrt(squares * (double)clusters / (double)(clusters - 1)) / count;
    return (struct interval){mean - reach, mean + reach};
}

bool holm_correct(double *p_values, size_t count) {
    struct ranked *items = allocate(count, sizeof *items);
    if (!items)
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!isnan(p_values[i]))
            items[kept++] = (struct ranked){p_values[i], i};
    qsort(items, kept, sizeof *items, compare_ranked);
    double highest = 0;
    for (size_t i = 0; i < kept; i++) {
        highest = fmax(highest, fmin(items[i].value * (double)(kept - i), 1));
        p_values[items[i].tag] = highest;
    }
    free(items);
    return true;
}

/* `lowest` holds the TAIL lowest values so far, ascending. */
static void keep_if_low(double *lowest, double value) {
    size_t at = TAIL;
    for (; at && lowest[at - 1] > value; at--)
        if (at < TAIL)
            lowest[at] = lowest[at - 1];
    if (at < TAIL)
        lowest[at] = value;
}

struct interval bootstrap_ratio(const double *above, const double *below, size_t count) {
    if (!count)
        return (struct interval){NAN, NAN};
    bool constant = !below;
    bool hopeless = below != NULL;
    for (size_t i = 0; i < count; i++) {
        constant &= above[i] == above[0];
        hopeless = hopeless && below[i] == 0;
    }
    if (hopeless)
        return (struct interval){INFINITY, INFINITY};
    if (constant)
        return (struct interval){above[0], above[0]};
    double lowest[TAIL];
    double highest[TAIL]; /* negated */
    for (size_t i = 0; i < TAIL; i++)
        lowest[i] = highest[i] = INFINITY;
    struct random random = random_stream(0, 0);
    for (size_t sample = 0; sample < RESAMPLES; sample++) {
        double numerator = 0;
        double denominator = 0;
        for (size_t i = 0; i < count; i++) {
            uint32_t pick = random_below(&random, (uint32_t)count);
            numerator += above[pick];
            denominator += below ? below[pick] : 1;
        }
        double ratio = denominator > 0 ? numerator / denominator : INFINITY;
        keep_if_low(lowest, ratio);
        keep_if_low(highest, -ratio);
    }
    return (struct interval){lowest[TAIL - 1], -highest[TAIL - 1]};
}
