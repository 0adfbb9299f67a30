/* The largest sets among all that are offered. Of two of one size, the earlier is kept. */
#pragma once

#include "drawing/drawing.h"

/* Set `limit` and zero the rest to start. */
struct largest {
    size_t limit;
    struct group *groups; /* a heap, with the first to go at its root; it owns their vertices */
    size_t count, capacity;
    uint64_t offered; /* a group's number is its place among these */
};

/* False when memory runs out. */
bool largest_offer(struct largest *largest, const uint32_t *vertices, uint32_t size);

/* The least size that would still be kept. */
uint32_t largest_threshold(const struct largest *largest);

/* Puts the largest first. No offer may follow. */
void largest_sort(struct largest *largest);
void largest_free(struct largest *largest);
