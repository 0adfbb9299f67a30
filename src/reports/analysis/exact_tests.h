/* The exact distribution of a rank sum when values are tied, as sizes nearly always are. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Values that are equal. Ranks are doubled, so that a mid-rank is a whole number. */
struct tie_group {
    uint64_t size, rank;
};

#define ANY_COUNT UINT64_MAX

/* Among all choices of `count` of the values, or with ANY_COUNT of all subsets: the share of those
 * whose rank sum is at least as far from the mean as `sum` is. NAN if that would take more than
 * about `effort` operations, or memory runs out. */
double exact_two_sided(const struct tie_group *groups, size_t group_count, uint64_t count,
                       uint64_t sum, double effort);
