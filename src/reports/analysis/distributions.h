/* The distributions that the tests and intervals need. */
#pragma once

/* The chance that a chi-squared variable with so many degrees of freedom is above x. */
double chi_squared_tail(double x, unsigned freedom);

/* The value that the range of `count` standard normal variables stays below with this chance: the
 * studentised range with infinite freedom. */
double range_quantile(double chance, unsigned count);

/* The value that Student's t stays within, on both sides, with this chance. */
double student_quantile(double chance, unsigned freedom);
