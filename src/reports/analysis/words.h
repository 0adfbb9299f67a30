/* Numbers and lists as they stand in a sentence. */
#pragma once

#include "analysis/statistics.h"
#include "base/text.h"

/* What an exact solver does, and what a cell is. These differ between maxima and enumerations. */
struct wording {
    const char *proof; /* it follows "a", and takes an s */
    const char *prove, *proves, *proved;
    const char *cell; /* as in "for each instance and k" */
};

extern const struct wording words_for_maxima, words_for_counts;

/* Such as "1 cell" or "3 cells". */
const char *counted(double count, const char *noun, struct pool *pool);

/* What comes before item `position` of a list, as in "A, B and C". */
const char *list_separator(size_t position, size_t count);

/* "p = 0.016" or "p < 0.001". Rounding never takes it across 5%. */
const char *describe_p(double p, struct pool *pool);

/* With its sign and two decimals, or as many more as tell it from 0. */
const char *describe_difference(double difference, struct pool *pool);

/* With three digits, or as many more as tell it from 1. */
const char *describe_ratio(double ratio, struct pool *pool);
