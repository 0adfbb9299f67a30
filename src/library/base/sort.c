#include "base/sort.h"

#include "base/random.h"

#include <stdlib.h>

enum { SHORT_LIST = 24 };

/* Hoare's partition around a pseudo-random pivot; returns the length of the lower part. */
static size_t partition(uint32_t *items, size_t count) {
    uint32_t pivot = items[mix64(count + items[0]) % (count - 1)];
    size_t low = 0;
    size_t high = count - 1;
    for (;; low++, high--) {
        while (items[low] < pivot)
            low++;
        while (items[high] > pivot)
            high--;
        if (low >= high)
            return high + 1;
        uint32_t item = items[low];
        items[low] = items[high];
        items[high] = item;
    }
}

static void insertion_sort(uint32_t *items, size_t count) {
    for (size_t i = 1; i < count; i++) {
        uint32_t item = items[i];
        size_t j = i;
        for (; j && items[j - 1] > item; j--)
            items[j] = items[j - 1];
        items[j] = item;
    }
}

void sort_u32(uint32_t *items, size_t count) {
    size_t sorted = 1;
    while (sorted < count && items[sorted - 1] <= items[sorted])
        sorted++;
    if (sorted >= count)
        return;
    while (count > SHORT_LIST) {
        size_t lower = partition(items, count);
        if (lower < count - lower) {
            sort_u32(items, lower);
            items += lower;
            count -= lower;
        } else {
            sort_u32(items + lower, count - lower);
            count = lower;
        }
    }
    insertion_sort(items, count);
}

uint32_t select_u32(uint32_t *items, size_t count, size_t rank) {
    while (count > SHORT_LIST) {
        size_t lower = partition(items, count);
        if (rank < lower) {
            count = lower;
        } else {
            items += lower;
            count -= lower;
            rank -= lower;
        }
    }
    insertion_sort(items, count);
    return items[rank];
}

static int compare_doubles(const void *a, const void *b) {
    double x = *(const double *)a;
    double y = *(const double *)b;
    return (x > y) - (x < y);
}

void sort_doubles(double *items, size_t count) {
    if (count)
        qsort(items, count, sizeof *items, compare_doubles);
}

static _Thread_local struct ordering {
    int (*compare)(const void *a, const void *b, void *context);
    void *context;
} ordering;

static int compare_with_context(const void *a, const void *b) {
    return ordering.compare(a, b, ordering.context);
}

void sort_with(void *items, size_t count, size_t size,
               int (*compare)(const void *a, const void *b, void *context), void *context) {
    struct ordering outer = ordering; /* a comparison may itself sort */
    ordering = (struct ordering){compare, context};
    if (count)
        qsort(items, count, size, compare_with_context);
    ordering = outer;
}
