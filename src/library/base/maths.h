/* Logarithms and powers that give the same bits on every machine. Those of libm differ in the last
 * bit between systems and releases, and one such bit can change a generated graph. Whatever decides
 * a result uses these, or the operations that IEEE 754 fixes: + - * /, sqrt, fma, floor and the
 * like. */
#pragma once

/* The nearest double, but for one case in about 2^40. For positive, finite x and results within
 * 2^-900 to 2^900. They are far slower than libm. */
double rounded_log(double x);
double rounded_log2(double x);
double rounded_pow(double x, double y);

/* log(1 - p) for p from 0 to 1, within one unit of the last place. */
double log_complement(double p);

/* floor(rounded_pow(x, y)) and floor(log_complement(p) * scale), for results that are not negative.
 * They are nearly as fast as libm, whose answer they take where its rounding cannot matter. */
double floor_pow(double x, double y);
double floor_log_complement(double p, double scale);
