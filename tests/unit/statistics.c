/* The p-values are SciPy 1.10's, from mannwhitneyu and wilcoxon with the continuity correction. */
#include "report/statistics.h"
#include "base/memory.h"

#include <criterion/criterion.h>
#include <math.h>

#define LIST(...) (const double[]){__VA_ARGS__}, COUNT_OF(((const double[]){__VA_ARGS__}))

static void expect_close(double value, double expected) {
    cr_expect(fabs(value - expected) < 1e-9, "%.12g, not %.12g", value, expected);
}

Test(statistics, rank_sum) {
    expect_close(rank_sum_test(LIST(1, 4, 6, 9, 12), LIST(2, 3, 5, 7, 8, 10, 11, 13, 15)),
                 0.5184815184815185);
    expect_close(rank_sum_test(LIST(82, 82, 81, 82, 80, 81, 82, 82),
                               LIST(81, 80, 80, 81, 81, 79, 82, 80, 81)),
                 0.03779641314812063);
    expect_close(rank_sum_test(LIST(5, 5), LIST(5, 5, 5)), 1);
    double even[60];
    double odd[70];
    for (int i = 0; i < 70; i++) {
        even[i % 60] = 2 * (i % 60);
        odd[i] = 2 * i + 1;
    }
    expect_close(rank_sum_test(odd + 4, 30, even, 40), 0.864263566264791);
    expect_close(rank_sum_test(odd + 10, 60, even, 60), 0.0025668879435241754);
    cr_expect(isnan(rank_sum_test(odd, 0, even, 3)));
}

Test(statistics, signed_rank) {
    expect_close(signed_rank_test(LIST(1.5, -0.5, 2, 3.25, -1, 4, 0.75, 2.5)), 0.0546875);
    expect_close(signed_rank_test(LIST(1, 1, 0, 2, -1, 3, 0, 2, 2, -0.5, 1, 4)),
                 0.020637558243972183);
    expect_close(signed_rank_test(LIST(0, 0, 0)), 1);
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
