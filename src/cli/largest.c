#include "cli/largest.h"

#include <stdlib.h>
#include <string.h>

static bool is_worse(struct group a, struct group b) {
    return a.size != b.size ? a.size < b.size : a.number > b.number;
}

uint32_t largest_threshold(const struct largest *largest) {
    if (largest->count < largest->limit)
        return 0;
    return largest->limit ? largest->groups[0].size + 1 : UINT32_MAX;
}

static void push(struct largest *largest, struct group group) {
    size_t at = largest->count++;
    for (; at && is_worse(group, largest->groups[(at - 1) / 2]); at = (at - 1) / 2)
        largest->groups[at] = largest->groups[(at - 1) / 2];
    largest->groups[at] = group;
}

static void replace_root(struct largest *largest, struct group group) {
    struct group *heap = largest->groups;
    free((uint32_t *)heap[0].vertices);
    size_t at = 0;
    for (size_t child = 1; child < largest->count; child = 2 * at + 1) {
        if (child + 1 < largest->count && is_worse(heap[child + 1], heap[child]))
            child++;
        if (!is_worse(heap[child], group))
            break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = group;
}

bool largest_offer(struct largest *largest, const uint32_t *vertices, uint32_t size) {
    largest->offered++;
    if (size < largest_threshold(largest))
        return true;
    if (!reserve(&largest->groups, &largest->capacity, largest->count + 1, sizeof(struct group)))
        return false;
    uint32_t *copy = allocate(size, sizeof *copy);
    if (!copy)
        return false;
    memcpy(copy, vertices, size * sizeof *copy);
    struct group group = {largest->offered, size, copy};
    if (largest->count < largest->limit)
        push(largest, group);
    else
        replace_root(largest, group);
    return true;
}

static int best_first(const void *a, const void *b) {
    const struct group *first = a;
    const struct group *second = b;
    return is_worse(*first, *second) - is_worse(*second, *first);
}

void largest_sort(struct largest *largest) {
    if (largest->count)
        qsort(largest->groups, largest->count, sizeof *largest->groups, best_first);
}

void largest_free(struct largest *largest) {
    for (size_t i = 0; i < largest->count; i++)
        free((uint32_t *)largest->groups[i].vertices);
    free(largest->groups);
}
