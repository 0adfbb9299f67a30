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
    core->vertices = POOL_ARRAY(&core->pool, uint32_t, (size_t)graph->n + 1);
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
    uint32_t *vertices = core->vertices;
    uint32_t queued = 0;
    for (uint32_t i = 0, count = core->count; i < count; i++) {
        uint32_t v = vertices[i];
        vertices[queued] = v;
        queued += core->degree[v] < min_degree;
    }
    for (uint32_t i = 0; i < queued; i++) {
        bit_clear(core->alive, vertices[i]);
        *their_arcs += core->degree[vertices[i]];
    }
    return queued;
}

/* Counts the survivors' degrees afresh, and queues those that fall short. */
static uint32_t recount(struct core *core, uint32_t min_degree) {
    uint32_t queued = 0;
    FOR_EACH_BIT (v, core->alive, bits_words(core->graph->n)) {
        if (watch_stops(core->watch, graph_degree(core->graph, v)))
            return 0;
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

enum { BATCH = 1024, AHEAD = 16 };

/* Takes one from the degree of each living vertex of a batch, and queues those that fall short. */
static uint32_t lower_degrees(struct core *core, const uint32_t *batch, uint32_t count,
                              uint32_t min_degree, uint32_t queued) {
    uint32_t *degree = core->degree;
    uint32_t *queue = core->vertices;
    uint32_t before = queued;
    for (uint32_t i = 0; i < count; i++) {
        __builtin_prefetch(&degree[batch[MIN(i + 2 * AHEAD, count - 1)]], 1);
        queue[queued] = batch[i];
        queued += degree[batch[i]]-- == min_degree;
    }
    for (uint32_t i = before; i < queued; i++)
        bit_clear(core->alive, queue[i]);
    return queued;
}

/* Works off the queue. Neighbours are gathered in batches, so that the cache misses overlap. */
static void follow_deletions(struct core *core, uint32_t min_degree, uint32_t queued) {
    const plex_graph *graph = core->graph;
    const uint32_t *queue = core->vertices;
    const uint64_t *alive = core->alive;
    uint32_t batch[BATCH] = {0};
    uint32_t count = 0;
    for (uint32_t i = 0; i < queued; i++) {
        if (watch_stops(core->watch, AHEAD + graph_degree(graph, queue[i])))
            return;
        __builtin_prefetch(&graph->offsets[queue[MIN(i + 2 * AHEAD, queued - 1)]]);
        __builtin_prefetch(graph_neighbors(graph, queue[MIN(i + AHEAD, queued - 1)]));
        FOR_EACH_NEIGHBOR (u, graph, queue[i]) {
            batch[count] = u;
            count += bit_test(alive, u);
            if (count == BATCH) {
                queued = lower_degrees(core, batch, count, min_degree, queued);
                count = 0;
            }
        }
        if (i + 1 == queued) {
            queued = lower_degrees(core, batch, count, min_degree, queued);
            count = 0;
        }
    }
}

static void list_survivors(struct core *core) {
    uint32_t count = 0;
    uint64_t arcs = 0;
    uint32_t min_degree = UINT32_MAX;
    FOR_EACH_BIT (v, core->alive, bits_words(core->graph->n)) {
        core->vertices[count++] = v;
        arcs += core->degree[v];
        min_degree = MIN(min_degree, core->degree[v]);
    }
    core->count = count;
    core->arcs = arcs;
    core->min_degree = min_degree;
}

bool core_peel(struct core *core, uint32_t min_degree) {
    if (core->min_degree >= min_degree)
        return false;
    uint64_t deleted_arcs = 0;
    uint32_t queued = delete_first_wave(core, min_degree, &deleted_arcs);
    /* Recounting reads a small bit set in order; following deletions writes at random. */
    if (deleted_arcs > core->graph->m / 2)
        queued = recount(core, min_degree);
    follow_deletions(core, min_degree, queued);
    list_survivors(core);
    return true;
}

bool core_wants_compaction(const struct core *core) {
    return core->count <= core->graph->n - core->graph->n / 4 && core->count < core->graph->n &&
           (core->copy || core->arcs <= MAX(core->graph->m / 2, SMALL_COPY_ARCS));
}

bool core_compact(struct core *core) {
    struct core compact = {0};
    plex_graph *copy = graph_induced_watched(core->graph, core->vertices, core->count, core->watch);
    uint32_t *original = copy ? POOL_ARRAY(&copy->pool, uint32_t, core->count) : NULL;
    if (!original || !core_init(&compact, copy, original)) {
        core_destroy(&compact);
        plex_graph_free(copy);
        return false;
    }
    for (uint32_t i = 0; i < core->count; i++)
        original[i] = core_original(core, core->vertices[i]);
    compact.copy = copy;
    compact.watch = core->watch;
    core_destroy(core);
    *core = compact;
    return true;
}
