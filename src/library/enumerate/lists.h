/* The search on adjacency lists, for the nodes that are too large or too thin for a matrix. It
 * grows a set one vertex at a time, in memory that is linear in the graph, and hands a node over to
 * the matrices as soon as that pays. */
#pragma once

#include "enumerate/matrices.h"

/* One thread's workspace. */
struct list_search {
    const struct stage *stage;
    struct collector *collector;
    struct matrix_search *matrices;
    uint32_t root;

    /* With an entry for each vertex of the ranking. */
    uint8_t *marks;
    uint32_t *ties; /* its neighbours among the members */
    uint32_t *members, *excluded, *saturated, *scratch;
    uint32_t size, excluded_count, saturated_count;

    struct branching *open; /* one for each member beyond the first ones */
    size_t depth, capacity;
    struct pool pool;
};

/* False when memory runs out. Destroy it either way. */
bool list_search_init(struct list_search *search, struct matrix_search *matrices);
void list_search_destroy(struct list_search *search);

/* Finds the sets of this root. Once any thread has stopped, the workspace can only be destroyed. */
void list_search_root(struct list_search *search, uint32_t root);
