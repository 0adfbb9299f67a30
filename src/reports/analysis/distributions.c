#include "analysis/distributions.h"

#include <math.h>

/* Each two degrees of freedom add one term (Abramowitz and Stegun, 26.4.8). */
double chi_squared_tail(double x, unsigned freedom) {
    if (x <= 0)
        return 1;
    double tail = freedom % 2 ? erfc(sqrt(x / 2)) : 0;
    int sign = 0;
    for (unsigned have = freedom % 2; have < freedom; have += 2)
        tail += exp(have / 2.0 * log(x / 2) - x / 2 - lgamma_r(have / 2.0 + 1, &sign));
    return fmin(tail, 1);
}

static double normal_below(double x) {
    return erfc(-x / M_SQRT2) / 2;
}

/* The lowest is at z, and the others are within the range above it. */
static double range_below(double range, unsigned count) {
    enum { POINTS = 320 };
    const double width = 0.05;
    double sum = 0;
    for (int i = -POINTS / 2; i <= POINTS / 2; i++) {
        double z = i * width;
        sum += exp(-z * z / 2) * pow(normal_below(z + range) - normal_below(z), count - 1);
    }
    return count * sum * width / sqrt(2 * M_PI);
}

/* Abramowitz and Stegun, 26.7.3 and 26.7.4. */
static double student_within(double t, unsigned freedom) {
    double angle = atan(t / sqrt(freedom));
    double cosine = cos(angle);
    double term = freedom % 2 ? cosine : 1;
    double sum = 0;
    for (unsigned power = freedom % 2; power + 2 <= freedom; power += 2) {
        sum += term;
        term *= cosine * cosine * (power + 1) / (power + 2);
    }
    return freedom % 2 ? (angle + sin(angle) * sum) * M_2_PI : sin(angle) * sum;
}

static double invert(double (*rising)(double, unsigned), double chance, unsigned parameter) {
    double low = 0;
    double high = 1024;
    for (int turn = 0; turn < 45; turn++) {
        double middle = (low + high) / 2;
        *(rising(middle, parameter) < chance ? &low : &high) = middle;
    }
    return high;
}

double range_quantile(double chance, unsigned count) {
    return invert(range_below, chance, count);
}

double student_quantile(double chance, unsigned freedom) {
    return invert(student_within, chance, freedom);
}
