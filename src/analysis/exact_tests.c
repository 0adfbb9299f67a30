/* Only the number taken from each group matters. The groups are split in two halves, each half's
 * outcomes are listed with their chances, and the two lists are then walked against each other. */
#include "analysis/exact_tests.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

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

static struct list outcomes_of(const struct tie_group *groups, size_t count,
                               struct sampling *sampling) {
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
