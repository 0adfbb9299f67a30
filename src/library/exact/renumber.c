/* graph_renumbered enters each vertex into its neighbours' lists, which on a massive graph misses
 * the cache at each entry. Here each list is translated and sorted by itself. */
#include "exact/renumber.h"

#include "exact/kernel.h"
#include "exact/pieces.h"

#include <stdlib.h>

enum {
    AHEAD = 8,
    FEW_EDGES = 1 << 21, /* for graph_renumbered */
    PAGE = 1024,         /* entries */
};

struct renumbering {
    const plex_graph *from;
    plex_graph *to;
    uint64_t *inside;
    uint32_t *place;  /* the new number of each vertex inside */
    uint32_t *degree; /* by that number */
};

static void count_degrees(struct piece piece, void *context) {
    const struct renumbering *work = context;
    const plex_graph *from = work->from;
    const uint64_t *inside = work->inside;
    for (uint32_t v = piece.first; v < piece.end; v++) {
        if (!bit_test(inside, v))
            continue;
        if (watch_stops(piece.watch, 1 + graph_degree(from, v)))
            return;
        uint32_t degree = 0;
        FOR_EACH_NEIGHBOR (u, from, v)
            degree += bit_test(inside, u);
        work->degree[work->place[v]] = degree;
    }
}

/* The system provides a page when it is first written. Lists that are filled in no order would ask
 * for all pages between two looks at the clock. */
static void touch_pages(struct piece piece, void *context) {
    const struct renumbering *work = context;
    for (size_t page = piece.first; page < piece.end && !watch_stops(piece.watch, PAGE / 4); page++)
        work->to->neighbors[page * PAGE] = 0;
}

static void fill_lists(struct piece piece, void *context) {
    const struct renumbering *work = context;
    const plex_graph *from = work->from;
    const plex_graph *to = work->to;
    const uint32_t *place = work->place;
    const struct kernel *kernel = kernel_for(piece.effort->isa);
    uint32_t longest = 0;
    for (uint32_t v = piece.first; v < piece.end; v++)
        longest = MAX(longest, graph_degree(from, v));
    uint32_t *list = allocate((size_t)longest + SORT_SLACK, sizeof *list);
    if (!list) {
        effort_fail(piece.effort);
        return;
    }
    for (uint32_t v = piece.first; v < piece.end; v++) {
        __builtin_prefetch(&to->offsets[MIN(place[MIN(v + 2 * AHEAD, piece.end - 1)], to->n)]);
        graph_prefetch(to, MIN(place[MIN(v + AHEAD, piece.end - 1)], to->n));
        if (place[v] == NO_VERTEX)
            continue;
        if (watch_stops(piece.watch, 1 + graph_degree(from, v)))
            break;
        uint32_t count = 0;
        uint32_t degree = graph_degree(from, v);
        const uint32_t *old = graph_neighbors(from, v);
        for (uint32_t i = 0; i < degree; i++)
            list[i] = place[old[i]];
        for (uint32_t i = 0; i < degree; i++) {
            uint32_t u = list[count] = list[i];
            count += u != NO_VERTEX;
        }
        kernel->sort(list, count, to->n, to->neighbors + to->offsets[place[v]]);
    }
    free(list);
}

/* Sets `to`. False if the lane has stopped or memory ran out. */
static bool translate(struct renumbering *work, const uint32_t *vertices, uint32_t count,
                      struct effort *effort) {
    for (uint32_t v = 0; v < work->from->n; v++)
        work->place[v] = NO_VERTEX;
    for (uint32_t i = 0; i < count; i++) {
        bit_set(work->inside, vertices[i]);
        work->place[vertices[i]] = i;
    }
    if (!for_each_piece(effort, work->from->n, count_degrees, work))
        return false;
    uint64_t arcs = 0;
    for (uint32_t i = 0; i < count; i++)
        arcs += work->degree[i];
    work->to = graph_new(count, arcs / 2);
    if (!work->to)
        return false;
    for (uint32_t i = 0; i < count; i++)
        work->to->offsets[i + 1] = work->to->offsets[i] + work->degree[i];
    return for_each_piece(effort, (uint32_t)(arcs / PAGE), touch_pages, work) &&
           for_each_piece(effort, work->from->n, fill_lists, work);
}

plex_graph *renumber(const plex_graph *graph, const uint32_t *vertices, uint32_t count,
                     struct effort *effort) {
    struct watch watch = effort_watch(effort);
    if (count <= effort_few(effort) && graph->m <= FEW_EDGES)
        return graph_renumbered(graph, vertices, count, &watch);
    struct pool pool = {0};
    struct renumbering work = {.from = graph};
    work.inside = POOL_ARRAY(&pool, uint64_t, bits_words(graph->n));
    work.place = POOL_ARRAY(&pool, uint32_t, graph->n);
    work.degree = POOL_ARRAY(&pool, uint32_t, count);
    bool good = !pool.failed && translate(&work, vertices, count, effort);
    pool_release(&pool);
    if (good)
        return graph_finish_watched(work.to, &watch);
    plex_graph_free(work.to);
    return NULL;
}
