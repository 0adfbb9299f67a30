/* Sorting and searching of vertex numbers. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Ascending, in place. Linear on sorted input. */
void sort_u32(uint32_t *items, size_t count);
void sort_doubles(double *items, size_t count);

/* As qsort, with a context for `compare`. Systems disagree on the arguments of qsort_r. */
void sort_with(void *items, size_t count, size_t size,
               int (*compare)(const void *a, const void *b, void *context), void *context);

/* The item that sorting would put at `rank`. Reorders the items. Linear on average. */
uint32_t select_u32(uint32_t *items, size_t count, size_t rank);

/* The first position whose item is not below `value`. */
static inline size_t lower_bound_u32(const uint32_t *items, size_t count, uint32_t value) {
    size_t low = 0;
    while (count) {
        size_t half = count / 2;
        low += items[low + half] < value ? count - half : 0;
        count = half;
    }
    return low;
}

/* The same, in a time that follows the logarithm of the result. */
static inline size_t gallop_u32(const uint32_t *items, size_t count, uint32_t value) {
    size_t end = 1;
    while (end < count && items[end] < value)
        end *= 2;
    return end / 2 + lower_bound_u32(items + end / 2, (end < count ? end : count) - end / 2, value);
}
