/* Only the number taken from each group matters. The groups are split in two halves, each half's
 * outcomes are listed with their chances, and the two lists are then walked against each other. */
#include "analysis/exact_tests.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

enum { FEW_GROUPS = 2, FEW_VALUES = 64 };

/* Lists are ordered by count, then by sum. */
struct outcome {
    uint64_t count, sum;
    double chance;
};

struct list {
    struct outcome *items; /* NULL after a failure */
    size_t length;
};

struct sampling {
    double rate;   /* at which each value is taken; the count is fixed afterwards */
    uint64_t most; /* the count, or ANY_COUNT, in which case counts are not kept */
    double effort; /* what is left of it */
};

static struct list new_list(size_t length, struct sampling *sampling) {
    sampling->effort -= (double)length;
    return (struct list){
        sampling->effort < 0 ? NULL : malloc(MAX(length, 1) * sizeof(struct outcome)), 0};
}

static int order(const struct outcome *a, const struct outcome *b) {
    if (a->count != b->count)
        return a->count < b->count ? -1 : 1;
    return (a->sum > b->sum) - (a->sum < b->sum);
}

/* Frees both. */
static struct list merged(struct list a, struct list b, struct sampling *sampling) {
    struct list both =
        a.items && b.items ? new_list(a.length + b.length, sampling) : (struct list){0};
    for (size_t i = 0, j = 0; both.items && (i < a.length || j < b.length);) {
        int side = i == a.length ? 1 : (j == b.length ? -1 : order(&a.items[i], &b.items[j]));
        struct outcome next = side <= 0 ? a.items[i++] : b.items[j++];
        if (!side)
            next.chance += b.items[j++].chance;
        both.items[both.length++] = next;
    }
    free(a.items);
    free(b.items);
    return both;
}

/* The outcomes when from `fewest` to `most` of the group are taken as well. */
static struct list extended(struct list from, struct tie_group group, uint64_t fewest,
                            uint64_t most, struct sampling *sampling) {
    if (fewest < most) {
        uint64_t middle = (fewest + most) / 2;
        struct list lower = extended(from, group, fewest, middle, sampling);
        return lower.items
                   ? merged(lower, extended(from, group, middle + 1, most, sampling), sampling)
                   : lower;
    }
    double taken = (double)most;
    double left = (double)(group.size - most);
    int sign = 0;
    double chance = exp(lgamma_r(taken + left + 1, &sign) - lgamma_r(taken + 1, &sign) -
                        lgamma_r(left + 1, &sign) + taken * log(sampling->rate) +
                        left * log1p(-sampling->rate));
    uint64_t counted = sampling->most == ANY_COUNT ? 0 : most;
    struct list to = new_list(chance > 0 ? from.length : 0, sampling);
    for (size_t i = 0; to.items && chance > 0 && i < from.length &&
                       from.items[i].count + counted <= sampling->most;
         i++)
        to.items[to.length++] =
            (struct outcome){from.items[i].count + counted, from.items[i].sum + most * group.rank,
                             from.items[i].chance * chance};
    return to;
}

/* For a few values in many groups, a full table is faster than lists. Row c counts the ways to take
 * c values, by their sum less c times the lowest rank. */
static struct list tabled_outcomes(const struct tie_group *groups, size_t count, size_t values,
                                   struct sampling *sampling) {
    uint64_t lowest = groups[0].rank;
    size_t rows = MIN(values, sampling->most) + 1;
    size_t width = (rows - 1) * (groups[count - 1].rank - lowest) + 1;
    double *ways = allocate(rows * width, sizeof *ways);
    size_t starts[FEW_VALUES + 1] = {0};
    size_t ends[FEW_VALUES + 1] = {1};
    size_t length = 0;
    if (ways)
        ways[0] = 1;
    for (size_t group = 0, seen = 0; ways && group < count; group++)
        for (uint64_t i = 0, rise = groups[group].rank - lowest; i < groups[group].size; i++)
            for (size_t row = MIN(seen + 1, rows - 1), last = ++seen; row; row--) {
                double *restrict to = ways + row * width + rise;
                const double *restrict from = ways + (row - 1) * width;
                for (size_t sum = starts[row - 1]; sum < ends[row - 1]; sum++)
                    to[sum] += from[sum];
                starts[row] = row == last ? starts[row - 1] + rise : starts[row];
                ends[row] = ends[row - 1] + rise;
            }
    for (size_t row = 0; row < rows; row++)
        length += ends[row] - starts[row];
    struct list list = ways ? new_list(length, sampling) : (struct list){0};
    for (size_t row = 0; list.items && row < rows; row++) {
        double each =
            pow(sampling->rate, (double)row) * pow(1 - sampling->rate, (double)(values - row));
        for (size_t sum = starts[row]; sum < ends[row]; sum++)
            if (ways[row * width + sum] > 0)
                list.items[list.length++] =
                    (struct outcome){row, sum + row * lowest, each * ways[row * width + sum]};
    }
    free(ways);
    return list;
}

static struct list outcomes_of(const struct tie_group *groups, size_t count,
                               struct sampling *sampling) {
    size_t values = 0;
    for (size_t i = 0; i < count; i++)
        values += groups[i].size;
    if (count > FEW_GROUPS && values <= FEW_VALUES && sampling->most != ANY_COUNT)
        return tabled_outcomes(groups, count, values, sampling);
    struct list list = new_list(1, sampling);
    if (list.items)
        list.items[list.length++] = (struct outcome){0, 0, 1};
    for (size_t i = 0; i < count && list.items; i++) {
        struct list next =
            extended(list, groups[i], 0, MIN(groups[i].size, sampling->most), sampling);
        free(list.items);
        list = next;
    }
    return list;
}

/* The part of a list with this count. */
static struct list with_count(struct list list, uint64_t count) {
    size_t bounds[2] = {0, 0};
    for (size_t side = 0; side < 2; side++)
        for (size_t high = list.length; bounds[side] < high;) {
            size_t middle = (bounds[side] + high) / 2;
            if (list.items[middle].count < count + side)
                bounds[side] = middle + 1;
            else
                high = middle;
        }
    return (struct list){list.items + bounds[0], bounds[1] - bounds[0]};
}

/* The chance that the two sums together, doubled, are at most `low`. */
static double chance_below(struct list a, struct list b, uint64_t low) {
    double total = 0;
    double reached = 0;
    for (size_t i = a.length, j = 0; i--; total += a.items[i].chance * reached)
        for (; j < b.length && 2 * (a.items[i].sum + b.items[j].sum) <= low; j++)
            reached += b.items[j].chance;
    return total;
}

static double chance_above(struct list a, struct list b, uint64_t high) {
    double total = 0;
    double reached = 0;
    for (size_t i = 0, j = b.length; i < a.length; total += a.items[i++].chance * reached)
        for (; j && 2 * (a.items[i].sum + b.items[j - 1].sum) >= high; j--)
            reached += b.items[j - 1].chance;
    return total;
}

/* Where the two halves have about as many outcomes. */
static size_t halfway(const struct tie_group *groups, size_t count) {
    double balance = 0;
    for (size_t i = 0; i < count; i++)
        balance += log1p((double)groups[i].size);
    size_t split = 0;
    for (; split < count && balance > log1p((double)groups[split].size); split++)
        balance -= 2 * log1p((double)groups[split].size);
    return split;
}

/* About what listing the subsets' sums costs, so that a hopeless try is spared. */
static double cost_of_subsets(const struct tie_group *groups, size_t count) {
    double sums = 1;
    double highest = 0;
    double cost = 0;
    for (size_t i = 0; i < count; i++) {
        cost += 2 * sums * (double)(groups[i].size + 1);
        highest += (double)(groups[i].size * groups[i].rank);
        sums = fmin(sums * (double)(groups[i].size + 1), highest + 1);
    }
    return cost;
}

double exact_two_sided(const struct tie_group *groups, size_t group_count, uint64_t count,
                       uint64_t sum, double effort) {
    uint64_t values = 0;
    for (size_t i = 0; i < group_count; i++)
        values += groups[i].size;
    uint64_t centre = (count == ANY_COUNT ? values : 2 * count) * (values + 1); /* twice the mean */
    uint64_t distance = MAX(2 * sum, centre) - MIN(2 * sum, centre);
    if (!distance)
        return 1;
    struct sampling sampling = {count == ANY_COUNT ? 0.5 : (double)count / (double)values, count,
                                effort};
    size_t split = halfway(groups, group_count);
    if (count == ANY_COUNT &&
        cost_of_subsets(groups, split) + cost_of_subsets(groups + split, group_count - split) >
            effort)
        return NAN;
    struct list lower = outcomes_of(groups, split, &sampling);
    struct list upper = outcomes_of(groups + split, group_count - split, &sampling);
    uint64_t wanted = count == ANY_COUNT ? 0 : count;
    double tails = 0;
    double all = 0;
    for (uint64_t first = 0; lower.items && upper.items && first <= wanted; first++) {
        struct list a = with_count(lower, first);
        struct list b = with_count(upper, wanted - first);
        tails += (distance <= centre ? chance_below(a, b, centre - distance) : 0) +
                 chance_above(a, b, centre + distance);
        all += chance_above(a, b, 0);
    }
    free(lower.items);
    free(upper.items);
    return all > 0 ? fmin(tails / all, 1) : NAN;
}
