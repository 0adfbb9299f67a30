#include "search/checking.h"

void checking_init(struct checking *checking, const plex_graph *graph,
                   struct complement_matrix matrix, struct pool *pool) {
    *checking = (struct checking){.graph = graph, .matrix = matrix};
    checking->allowed = POOL_ARRAY(pool, uint64_t, bits_padded_words(graph->n));
    checking->forbidden = POOL_ARRAY(pool, struct waiting, graph->n);
    if (!pool->failed)
        bits_fill(checking->allowed, graph->n);
}

void checking_reset(struct checking *checking) {
    while (checking->forbidden_count)
        bit_set(checking->allowed, checking->forbidden[--checking->forbidden_count].vertex);
}

void checking_release(struct checking *checking, uint32_t v) {
    struct waiting *entry = checking->forbidden;
    while (entry->vertex != v)
        entry++;
    *entry = checking->forbidden[--checking->forbidden_count];
    bit_set(checking->allowed, v);
}

void checking_notify(struct checking *checking, uint32_t v) {
    const plex_graph *graph = checking->graph;
    const uint64_t *strangers = checking->matrix.rows ? complement_row(&checking->matrix, v) : NULL;
    struct waiting *forbidden = checking->forbidden;
    uint64_t *allowed = checking->allowed;
    uint32_t kept = 0;
    for (uint32_t i = 0, count = checking->forbidden_count; i < count; i++) {
        struct waiting entry = forbidden[i];
        entry.wait -= strangers ? !bit_test(strangers, entry.vertex) & (entry.vertex != v)
                                : graph_adjacent(graph, v, entry.vertex);
        allowed[entry.vertex / 64] |= (uint64_t)!entry.wait << entry.vertex % 64;
        forbidden[kept] = entry;
        kept += entry.wait != 0;
    }
    checking->forbidden_count = kept;
}
