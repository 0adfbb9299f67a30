#include "report/statistics.h"

#include "base/memory.h"
#include "base/random.h"
#include "base/sort.h"

#include <math.h>
#include <stdlib.h>

enum { EXACT_BELOW = 50, RESAMPLES = 1000 };

struct ranked {
    double value;
    size_t tag;
};

static int compare_ranked(const void *a, const void *b) {
    double left = ((const struct ranked *)a)->value;
    double right = ((const struct ranked *)b)->value;
    return (left > right) - (left < right);
}

/* Sums the mid-ranks of the tagged items. `ties` gets the sum of t^3 - t over groups of t. */
static double sum_tagged_ranks(struct ranked *items, size_t count, double *ties) {
    qsort(items, count, sizeof *items, compare_ranked);
    double sum = 0;
    *ties = 0;
    for (size_t start = 0, end = 0; start < count; start = end) {
        size_t tagged = 0;
        for (; end < count && items[end].value == items[start].value; end++)
            tagged += items[end].tag;
        double size = (double)(end - start);
        sum += (double)tagged * (double)(start + end + 1) / 2;
        *ties += size * size * size - size;
    }
    return sum;
}

static double normal_p(double deviation, double variance) {
    return variance > 0 ? erfc(fmax(fabs(deviation) - 0.5, 0) / sqrt(2 * variance)) : 1;
}

/* `ways` counts the outcomes 0 to `most` of a symmetric statistic. */
static double exact_p(const double *ways, size_t most, double statistic) {
    double tail = 0;
    double total = 0;
    for (size_t value = 0; value <= most; value++) {
        total += ways[value];
        tail += (double)value <= fmin(statistic, (double)most - statistic) ? ways[value] : 0;
    }
    return fmin(2 * tail / total, 1);
}

/* The counts are the coefficients of a Gaussian binomial. */
static double exact_rank_sum(size_t m, size_t n, double statistic) {
    double ways[EXACT_BELOW * EXACT_BELOW] = {1};
    size_t half = m * n / 2;
    for (size_t i = 1; i <= m; i++) {
        for (size_t value = half; value >= n + i; value--)
            ways[value] -= ways[value - n - i];
        for (size_t value = i; value <= half; value++)
            ways[value] += ways[value - i];
    }
    for (size_t value = 0; value <= half; value++)
        ways[m * n - value] = ways[value];
    return exact_p(ways, m * n, statistic);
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
    double ties = 0;
    double statistic = sum_tagged_ranks(items, count, &ties) - m * (m + 1) / 2;
    free(items);
    if (ties == 0 && a_count < EXACT_BELOW && b_count < EXACT_BELOW)
        return exact_rank_sum(a_count, b_count, statistic);
    return normal_p(statistic - m * n / 2,
                    m * n / 12 * (m + n + 1 - ties / ((m + n) * (m + n - 1))));
}

static double exact_signed_rank(size_t n, double statistic) {
    double ways[EXACT_BELOW * EXACT_BELOW / 2] = {1};
    size_t most = n * (n + 1) / 2;
    for (size_t rank = 1; rank <= n; rank++)
        for (size_t value = most; value >= rank; value--)
            ways[value] += ways[value - rank];
    return exact_p(ways, most, statistic);
}

double signed_rank_test(const double *differences, size_t count) {
    struct ranked *items = count ? allocate(count, sizeof *items) : NULL;
    if (!items)
        return NAN;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (differences[i] != 0)
            items[kept++] = (struct ranked){fabs(differences[i]), differences[i] > 0};
    double n = (double)kept;
    double ties = 0;
    double statistic = sum_tagged_ranks(items, kept, &ties);
    free(items);
    if (ties == 0 && kept == count && count < EXACT_BELOW)
        return exact_signed_rank(count, statistic);
    return normal_p(statistic - n * (n + 1) / 4, n * (n + 1) * (2 * n + 1) / 24 - ties / 48);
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

struct interval bootstrap_ratio(const double *above, const double *below, size_t count) {
    if (!count)
        return (struct interval){NAN, NAN};
    double ratios[RESAMPLES];
    struct random random = random_stream(0, 0);
    for (size_t sample = 0; sample < RESAMPLES; sample++) {
        double numerator = 0;
        double denominator = 0;
        for (size_t i = 0; i < count; i++) {
            uint32_t pick = random_below(&random, (uint32_t)count);
            numerator += above[pick];
            denominator += below ? below[pick] : 1;
        }
        ratios[sample] = denominator > 0 ? numerator / denominator : INFINITY;
    }
    sort_doubles(ratios, RESAMPLES);
    return (struct interval){ratios[RESAMPLES / 40], ratios[RESAMPLES - 1 - RESAMPLES / 40]};
}
