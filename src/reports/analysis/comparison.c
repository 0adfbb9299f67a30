#include "analysis/comparison.h"

#include <math.h>

/* So that equal differences are ties. */
static double rounded(double value) {
    return round(value * 1e9) / 1e9 + 0.0;
}

struct cell_tests test_cells(const struct summary *summary, const struct pair *pair,
                             struct pool *pool) {
    size_t count = summary->cell_count;
    struct cell_tests tests = {POOL_ARRAY(pool, double, count), POOL_ARRAY(pool, double, count),
                               POOL_ARRAY(pool, double, count)};
    for (size_t i = 0; !pool->failed && i < count; i++) {
        const struct outcome *first = &summary->cells[i].outcomes[pair->first];
        const struct outcome *second = &summary->cells[i].outcomes[pair->second];
        tests.p[i] =
            rank_sum_test(first->scores, first->finished, second->scores, second->finished);
        tests.corrected[i] = summary->cells[i].repeats ? NAN : tests.p[i];
        tests.difference[i] = rounded(first->score - second->score);
    }
    pool->failed = pool->failed || !holm_correct(tests.corrected, count);
    return tests;
}

struct estimate estimate_mean(const struct summary *summary, const double *values,
                              const char *family, double *graph_means) {
    struct pool pool = {0};
    double *sums = POOL_ARRAY(&pool, double, summary->cell_count);
    double *counts = POOL_ARRAY(&pool, double, summary->cell_count);
    struct estimate estimate = {0};
    for (size_t i = 0; !pool.failed && i < summary->cell_count; i++) {
        const struct cell *cell = &summary->cells[i];
        if (isnan(values[i]) || !in_family(cell, family))
            continue;
        sums[cell->graph] += values[i];
        counts[cell->graph]++;
        estimate.mean += values[i];
        estimate.cells++;
    }
    for (size_t graph = 0; !pool.failed && graph < summary->cell_count; graph++)
        if (counts[graph] > 0) {
            sums[estimate.graphs] = sums[graph];
            counts[estimate.graphs++] = counts[graph];
        }
    estimate.mean = estimate.cells ? estimate.mean / (double)estimate.cells : NAN;
    estimate.interval = clustered_interval(sums, counts, estimate.graphs);
    for (size_t i = 0; graph_means && i < estimate.graphs; i++)
        graph_means[i] = rounded(sums[i] / counts[i]);
    pool_release(&pool);
    return estimate;
}

struct comparison compare_pair(const struct summary *summary, const struct pair *pair,
                               const char *family) {
    struct comparison result = {.p = NAN, .p_graphs = NAN};
    const struct cell_tests *tests = pair->tests;
    struct pool pool = {0};
    double *differences = POOL_ARRAY(&pool, double, summary->cell_count);
    size_t count = 0;
    for (size_t i = 0; differences && i < summary->cell_count; i++) {
        double difference = tests->difference[i];
        if (isnan(difference) || !in_family(&summary->cells[i], family))
            continue;
        differences[count++] = difference;
        result.wins += difference > 0;
        result.ties += difference == 0;
        result.losses += difference < 0;
        result.significant_wins += difference > 0 && tests->corrected[i] < SIGNIFICANT;
        result.significant_losses += difference < 0 && tests->corrected[i] < SIGNIFICANT;
    }
    if (count) {
        result.p = signed_rank_test(differences, count);
        result.difference = estimate_mean(summary, tests->difference, family, differences);
        result.p_graphs = signed_rank_test(differences, result.difference.graphs);
        result.rank_balance = signed_rank_sum(differences, result.difference.graphs);
    }
    pool_release(&pool);
    return result;
}
