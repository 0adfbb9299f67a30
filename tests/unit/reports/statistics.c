/* The fixed p-values are SciPy 1.10's, from mannwhitneyu, wilcoxon and friedmanchisquare. */
#include "analysis/statistics.h"
#include "analysis/distributions.h"
#include "base/memory.h"
#include "base/random.h"

#include <criterion/criterion.h>
#include <math.h>

#define LIST(...) (const double[]){__VA_ARGS__}, COUNT_OF(((const double[]){__VA_ARGS__}))

static void expect_close(double value, double expected) {
    cr_expect(fabs(value - expected) < 1e-9, "%.12g, not %.12g", value, expected);
}

Test(statistics, rank_sum) {
    expect_close(rank_sum_test(LIST(1, 4, 6, 9, 12), LIST(2, 3, 5, 7, 8, 10, 11, 13, 15)),
                 0.5184815184815185);
    expect_close(rank_sum_test(LIST(5, 5), LIST(5, 5, 5)), 1);
    double even[60];
    double odd[70];
    for (int i = 0; i < 70; i++) {
        even[i % 60] = 2 * (i % 60);
        odd[i] = 2 * i + 1;
    }
    expect_close(rank_sum_test(odd + 4, 30, even, 40), 0.864263566264791);
    cr_expect(fabs(rank_sum_test(odd + 10, 60, even, 60) - 0.0025) < 0.0002);
    cr_expect(isnan(rank_sum_test(odd, 0, even, 3)));
}

Test(statistics, signed_rank) {
    expect_close(signed_rank_test(LIST(1.5, -0.5, 2, 3.25, -1, 4, 0.75, 2.5)), 0.0546875);
    expect_close(signed_rank_test(LIST(0, 0, 0)), 1);
}

static double fives_against_fours(size_t count, size_t fours) {
    double fives[1000];
    double mixed[1000];
    for (size_t i = 0; i < count; i++) {
        fives[i] = 5;
        mixed[i] = i < fours ? 4 : 5;
    }
    return rank_sum_test(fives, count, mixed, count);
}

/* Twice the chance that all the fours fall into one sample. */
Test(statistics, tied_sizes_are_not_significant_by_chance) {
    expect_close(fives_against_fours(25, 4), 2.0 * (25 * 24 * 23 * 22) / (50 * 49 * 48 * 47));
    expect_close(fives_against_fours(25, 5),
                 2.0 * (25 * 24 * 23 * 22 * 21) / (50 * 49 * 48 * 47 * 46));
    expect_close(fives_against_fours(3, 3), 0.1);
    expect_close(fives_against_fours(1000, 3), 2 * (1000.0 * 999 * 998) / (2000.0 * 1999 * 1998));
}

/* The share of the subsets, of the size of `chosen` or of any, whose rank sum is as extreme. */
static double enumerated(const double *values, uint32_t count, uint32_t chosen, bool any_size) {
    double ranks[16];
    for (uint32_t i = 0; i < count; i++) {
        ranks[i] = 0.5;
        for (uint32_t j = 0; j < count; j++)
            ranks[i] += values[j] < values[i] ? 1 : 0.5 * (values[j] == values[i]);
    }
    double mean = (any_size ? count / 2.0 : __builtin_popcount(chosen)) * (count + 1) / 2;
    static double distances[1 << 14];
    for (uint32_t subset = 0; subset < 1U << count; subset++) {
        double sum = 0;
        for (uint32_t i = 0; i < count; i++)
            sum += subset >> i & 1 ? ranks[i] : 0;
        distances[subset] = fabs(sum - mean);
    }
    double extreme = 0;
    double all = 0;
    for (uint32_t subset = 0; subset < 1U << count; subset++)
        if (any_size || __builtin_popcount(subset) == __builtin_popcount(chosen)) {
            all++;
            extreme += distances[subset] >= distances[chosen];
        }
    return extreme / all;
}

Test(statistics, both_tests_equal_a_full_enumeration) {
    for (uint64_t seed = 0; seed < 400; seed++) {
        struct random random = random_stream(seed, 0);
        uint32_t count = 2 + random_below(&random, 12);
        uint32_t first = 1 + random_below(&random, count - 1);
        uint32_t kinds = 1 + random_below(&random, 8);
        double values[14];
        double differences[14];
        double sizes[14];
        uint32_t kept = 0;
        uint32_t positive = 0;
        for (uint32_t i = 0; i < count; i++) {
            values[i] = random_below(&random, kinds);
            differences[i] = random_below(&random, 3) ? values[i] : -values[i];
            positive |= (uint32_t)(differences[i] > 0) << kept;
            if (values[i] > 0)
                sizes[kept++] = values[i];
        }
        expect_close(rank_sum_test(values, first, values + first, count - first),
                     enumerated(values, count, (1U << first) - 1, false));
        expect_close(signed_rank_test(differences, count), enumerated(sizes, kept, positive, true));
    }
}

Test(statistics, friedman) {
    static const double scores[][4] = {{9, 7, 7, 3}, {5, 6, 2, 2}, {8, 8, 8, 8}, {7, 4, 5, 1},
                                       {6, 6, 3, 4}, {9, 2, 4, 4}, {3, 5, 1, 0}};
    double ranks[4];
    struct friedman test = friedman_test(scores[0], COUNT_OF(scores), 4, ranks);
    expect_close(test.statistic, 9.482142857142861);
    expect_close(test.p, 0.023522091220968086);
    expect_close(ranks[0], 11.0 / 7);
    cr_expect(fabs(test.critical_difference - 1.77280035) < 1e-6);
    expect_close(friedman_test(scores[2], 1, 4, ranks).p, 1);
}

/* From SciPy's chi2.sf, studentized_range.ppf and t.ppf. */
Test(statistics, distributions) {
    expect_close(chi_squared_tail(3.5, 1), 0.0613688291394023);
    expect_close(chi_squared_tail(12, 4), 0.01735126523666451);
    expect_close(chi_squared_tail(40, 9), 7.598525229464264e-06);
    cr_expect(fabs(range_quantile(0.95, 2) - 2.77180765) < 1e-6);
    cr_expect(fabs(range_quantile(0.95, 10) - 4.47412422) < 1e-6);
    cr_expect(fabs(range_quantile(0.95, 50) - 5.64602603) < 1e-6);
    cr_expect(fabs(student_quantile(0.95, 1) - 12.70620474) < 1e-6);
    cr_expect(fabs(student_quantile(0.95, 5) - 2.57058184) < 1e-6);
    cr_expect(fabs(student_quantile(0.95, 20) - 2.08596345) < 1e-6);
}

/* With clusters of one value each, this is the usual interval of Student. */
Test(statistics, clustered_interval) {
    struct interval plain =
        clustered_interval((const double[]){1, 2, 6}, (const double[]){1, 1, 1}, 3);
    cr_expect(fabs(plain.high - 3 - 4.302652730 * sqrt(7.0 / 3)) < 1e-6);
    struct interval repeated =
        clustered_interval((const double[]){3, 6, 18}, (const double[]){3, 3, 3}, 3);
    expect_close(repeated.low, plain.low);
}

Test(statistics, holm) {
    double p[] = {0.01, NAN, 0.04, 0.03, 0.005, 0.6};
    static const double expected[] = {0.04, NAN, 0.09, 0.09, 0.025, 0.6};
    cr_assert(holm_correct(p, COUNT_OF(p)));
    for (size_t i = 0; i < COUNT_OF(p); i++)
        cr_expect(i == 1 ? isnan(p[i]) : fabs(p[i] - expected[i]) < 1e-12);
}

/* The mean of 0 to 99 has a standard error of 2.887, so its interval is 49.5 +- 5.66. */
Test(statistics, bootstrap) {
    double values[100];
    for (int i = 0; i < 100; i++)
        values[i] = i;
    struct interval mean = bootstrap_ratio(values, NULL, 100);
    cr_expect(fabs(mean.low - 43.84) < 0.8 && fabs(mean.high - 55.16) < 0.8);
    struct interval rare = bootstrap_ratio((const double[]){1, 1, 1}, (const double[]){0, 0, 1}, 3);
    cr_expect(rare.low == 1 && isinf(rare.high));
}
