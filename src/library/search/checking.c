#include "search/checking.h"

void checking_init(struct checking *checking, const plex_graph *graph,
                   struct complement_matrix matrix, struct pool *pool) {
    *checking = (struct checking){.graph = graph, .matrix = matrix};
    checking->allowed = POOL_ARRAY(pool, uint64_t, bits_padded_words(graph->n));
    checking->forbidden = POOL_ARRAY(pool, struct waiting, graph->n);
    if (!matrix.rows)
        checking->place = POOL_ARRAY(pool, uint32_t, graph->n);
    if (!pool->failed)
        bits_fill(checking->allowed, graph->n);
}

void checking_reset(struct checking *checking) {
    while (checking->forbidden_count)
        bit_set(checking->allowed, checking->forbidden[--checking->forbidden_count].vertex);
}

void checking_release(struct checking *checking, uint32_t v) {
    uint32_t at = checking->place ? checking->place[v] : 0;
    while (checking->forbidden[at].vertex != v)
        at++;
    checking->forbidden[at] = checking->forbidden[--checking->forbidden_count];
    if (checking->place)
        checking->place[checking->forbidden[at].vertex] = at;
    bit_set(checking->allowed, v);
}

static void count_change(struct checking *checking, uint32_t v) {
    if (!--checking->forbidden[checking->place[v]].wait)
        checking_release(checking, v);
}

/* Goes through v's neighbours, or searches them for each forbidden vertex if v is a hub. */
static void notify_by_lists(struct checking *checking, uint32_t v) {
    enum { SEARCH_COST = 32 };
    const plex_graph *graph = checking->graph;
    if (graph_degree(graph, v) / SEARCH_COST < checking->forbidden_count) {
        const uint64_t *allowed = checking->allowed;
        FOR_EACH_NEIGHBOR (u, graph, v)
            if (!bit_test(allowed, u))
                count_change(checking, u);
        return;
    }
    for (uint32_t i = checking->forbidden_count; i--;)
        if (graph_adjacent(graph, v, checking->forbidden[i].vertex))
            count_change(checking, checking->forbidden[i].vertex);
}

void checking_notify(struct checking *checking, uint32_t v) {
    if (!checking->matrix.rows) {
        notify_by_lists(checking, v);
        return;
    }
    const uint64_t *strangers = complement_row(&checking->matrix, v);
    struct waiting *forbidden = checking->forbidden;
    uint64_t *allowed = checking->allowed;
    uint32_t kept = 0;
    for (uint32_t i = 0, count = checking->forbidden_count; i < count; i++) {
        struct waiting entry = forbidden[i];
        entry.wait -= !bit_test(strangers, entry.vertex) & (entry.vertex != v);
        allowed[entry.vertex / 64] |= (uint64_t)!entry.wait << entry.vertex % 64;
        forbidden[kept] = entry;
        kept += entry.wait != 0;
    }
    checking->forbidden_count = kept;
}
