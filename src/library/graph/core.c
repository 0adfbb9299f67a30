#include "graph/core.h"

#include <string.h>

/* A copy of this many arcs is too small to matter beside the shared graph. */
enum { SMALL_COPY_ARCS = 1 << 22 };

bool core_init(struct core *core, const plex_graph *graph, const uint32_t *original) {
    *core = (struct core){.graph = graph,
                          .original = original,
                          .count = graph->n,
                          .arcs = 2 * graph->m,
                          .min_degree = UINT32_MAX};
    core->vertices = POOL_ARRAY(&core->pool, uint32_t, graph->n);
    core->degree = POOL_ARRAY(&core->pool, uint32_t, graph->n);
    core->alive = POOL_ARRAY(&core->pool, uint64_t, bits_padded_words(graph->n));
    if (core->pool.failed)
        return false;
    bits_fill(core->alive, graph->n);
    for (uint32_t v = 0; v < graph->n; v++) {
        core->vertices[v] = v;
        core->degree[v] = graph_degree(graph, v);
        core->min_degree = MIN(core->min_degree, core->degree[v]);
    }
    return true;
}

void core_destroy(struct core *core) {
    plex_graph_free(core->copy);
    pool_release(&core->pool);
    *core = (struct core){0};
}

/* Deletes the vertices below the degree and queues them in core->vertices. */
static uint32_t delete_first_wave(struct core *core, uint32_t min_degree, uint64_t *their_arcs) {
    uint32_t queued = 0;
    for (uint32_t i = 0; i < core->count; i++) {
        uint32_t v = core->vertices[i];
        if (core->degree[v] < min_degree) {
            bit_clear(core->alive, v);
            core->vertices[queued++] = v;
            *their_arcs += core->degree[v];
        }
    }
    return queued;
}

/* Counts the survivors' degrees afresh, and queues those that fall short. */
static uint32_t recount(struct core *core, uint32_t min_degree) {
    uint32_t queued = 0;
    FOR_EACH_BIT (v, core->alive, bits_words(core->graph->n)) {
        uint32_t degree = 0;
        FOR_EACH_NEIGHBOR (u, core->graph, v)
            degree += bit_test(core->alive, u);
        core->degree[v] = degree;
        if (degree < min_degree)
            core->vertices[queued++] = v;
    }
    for (uint32_t i = 0; i < queued; i++)
        bit_clear(core->alive, core->vertices[i]);
    return queued;
}

bool core_peel(struct core *core, uint32_t min_degree) {
    if (core->min_degree >= min_degree)
        return false;
    uint64_t deleted_arcs = 0;
    uint32_t queued = delete_first_wave(core, min_degree, &deleted_arcs);
    /* Recounting reads a small bit set in order; following deletions writes at random. */
    if (deleted_arcs > core->graph->m / 2)
        queued = recount(core, min_degree);
    for (uint32_t i = 0; i < queued; i++)
        FOR_EACH_NEIGHBOR (u, core->graph, core->vertices[i])
            if (bit_test(core->alive, u) && --core->degree[u] < min_degree) {
                bit_clear(core->alive, u);
                core->vertices[queued++] = u;
            }
    core->count = 0;
    core->arcs = 0;
    core->min_degree = UINT32_MAX;
    FOR_EACH_BIT (v, core->alive, bits_words(core->graph->n)) {
        core->vertices[core->count++] = v;
        core->arcs += core->degree[v];
        core->min_degree = MIN(core->min_degree, core->degree[v]);
    }
    return true;
}

bool core_wants_compaction(const struct core *core) {
    return core->count <= core->graph->n - core->graph->n / 4 && core->count < core->graph->n &&
           (core->copy || core->arcs <= MAX(core->graph->m / 2, SMALL_COPY_ARCS));
}

bool core_compact(struct core *core) {
    struct core compact = {0};
    plex_graph *copy = graph_induced(core->graph, core->vertices, core->count);
    uint32_t *original = copy ? POOL_ARRAY(&copy->pool, uint32_t, core->count) : NULL;
    if (!original || !core_init(&compact, copy, original)) {
        core_destroy(&compact);
        plex_graph_free(copy);
        return false;
    }
    for (uint32_t i = 0; i < core->count; i++)
        original[i] = core_original(core, core->vertices[i]);
    compact.copy = copy;
    core_destroy(core);
    *core = compact;
    return true;
}
