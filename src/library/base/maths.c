#include "base/maths.h"

#include <math.h>
#include <stdbool.h>

/* The sum of two doubles, good to about 104 bits (Dekker, 1971). `high` is the nearest double. */
struct wide {
    double high, low;
};

static const struct wide ln2 = {0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56};

static struct wide wide(double x) {
    return (struct wide){x, 0};
}

static struct wide exact_sum(double a, double b) {
    double sum = a + b;
    double of_b = sum - a;
    return (struct wide){sum, (a - (sum - of_b)) + (b - of_b)};
}

static double upper_half(double x) {
    double scaled = x * (0x1p27 + 1);
    return scaled - (scaled - x);
}

static struct wide exact_product(double a, double b) {
    double a1 = upper_half(a);
    double b1 = upper_half(b);
    double a2 = a - a1;
    double b2 = b - b1;
    return (struct wide){a * b, a1 * b1 - a * b + a1 * b2 + a2 * b1 + a2 * b2};
}

static struct wide add(struct wide a, struct wide b) {
    struct wide sum = exact_sum(a.high, b.high);
    return exact_sum(sum.high, sum.low + (a.low + b.low));
}

static struct wide multiply(struct wide a, struct wide b) {
    struct wide product = exact_product(a.high, b.high);
    return exact_sum(product.high, product.low + (a.high * b.low + a.low * b.high));
}

static struct wide divide(struct wide a, struct wide b) {
    double quotient = a.high / b.high;
    struct wide rest = add(a, multiply(b, wide(-quotient)));
    return exact_sum(quotient, rest.high / b.high);
}

/* Writes x as m 2^exponent, with m from about sqrt(1/2) to sqrt(2), and returns m. */
static double near_one(double x, int *exponent) {
    double m = frexp(x, exponent);
    int low = m < 0x1.6a09ep-1;
    *exponent -= low;
    return m * (1 + low);
}

/* log m = 2 (s + s^3/3 + s^5/5 + ...), where s = (m - 1) / (m + 1). */
static struct wide wide_log(double x) {
    int exponent = 0;
    double m = near_one(x, &exponent);
    struct wide s = divide(wide(m - 1), exact_sum(m, 1));
    struct wide square = multiply(s, s);
    struct wide series = wide(0);
    for (int odd = 41; odd > 0; odd -= 2)
        series = add(multiply(series, square), divide(wide(2), wide(odd)));
    return add(multiply(ln2, wide(exponent)), multiply(s, series));
}

double rounded_log(double x) {
    return wide_log(x).high;
}

double rounded_log2(double x) {
    return divide(wide_log(x), ln2).high;
}

/* Taylor's series of exp, on what is left of y log x after whole doublings. */
double rounded_pow(double x, double y) {
    struct wide logarithm = multiply(wide_log(x), wide(y));
    double doublings = round(logarithm.high / ln2.high);
    struct wide rest = add(logarithm, multiply(ln2, wide(-doublings)));
    struct wide series = wide(1);
    for (int term = 22; term > 0; term--)
        series = add(wide(1), multiply(series, divide(rest, wide(term))));
    return ldexp(series.high, (int)doublings);
}

/* Whether an error of 4,000 units in the last place would leave the floor as it is. */
static bool floor_is_clear(double rough) {
    return floor(rough * (1 + 0x1p-40)) <= rough * (1 - 0x1p-40);
}

double floor_pow(double x, double y) {
    double rough = pow(x, y);
    return floor(floor_is_clear(rough) ? rough : rounded_pow(x, y));
}

double floor_log_complement(double p, double scale) {
    double rough = log1p(-p) * scale;
    return floor(floor_is_clear(rough) ? rough : log_complement(p) * scale);
}

/* The method and coefficients of fdlibm's log1p, rounded at the same places as in Debian 12 on an
 * x86 processor with FMA. Stored results name graphs that were drawn with that, so no operation
 * here may be reordered. */
double log_complement(double p) {
    if (p >= 1)
        return -INFINITY;
    if (p < 0x1p-29)
        return -p - p * p / 2;

    /* 1 - p = (1 + f) 2^k, and `lost` makes up for the rounding of 1 - p. */
    int k = 0;
    double f = -p;
    double lost = 0;
    if (p >= 0x1.2bec4p-2) {
        double rounded = 1 - p;
        f = near_one(rounded, &k) - 1;
        lost = (-p - (rounded - 1)) / rounded;
    }

    /* log(1 + f) = f - f^2/2 + s (f^2/2 + tail), where tail is about 2 s^2/3 + 2 s^4/5 + ... */
    double s = f / (2 + f);
    double s2 = s * s;
    double s4 = s2 * s2;
    double s8 = s4 * s4;
    double tail = fma(s2, 0.6666666666666735, s4 * fma(s2, 0.2857142874366239, 0.3999999999940942));
    tail = fma(s8, fma(s2, 0.1818357216161805, 0.22222198432149784), tail);
    tail = fma(s8 * s4, fma(s2, 0.14798198605116586, 0.15313837699209373), tail);
    double half_square = f * f / 2;
    double small = s * (half_square + tail) + fma(k, 0x1.a39ef35793c76p-33, lost);
    return k * 0x1.62e42feep-1 - (half_square - small - f); /* those two constants sum to log 2 */
}
