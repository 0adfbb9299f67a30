/* An order of the vertices in which each has few later neighbours. */
#pragma once

#include "exact/effort.h"

struct order {
    uint32_t *vertices;
    uint32_t *most_later; /* for each position before `rest`: no more neighbours come after it */
    uint32_t rest;        /* the vertices from here on are a k-plex */
    struct pool pool;
};

/* Removes a vertex of least degree again and again, until a k-plex is left. From a massive graph it
 * removes many at once, and first those of less than `least_degree`, where the order is of no
 * interest. False if the lane has stopped or memory ran out. Release the pool either way. */
bool order_by_degree(struct order *order, const plex_graph *graph, uint32_t k,
                     uint32_t least_degree, struct effort *effort);
