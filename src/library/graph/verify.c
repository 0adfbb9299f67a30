/* The verifier. It reads only the adjacency lists and shares no code with any search. */
#include "base/sort.h"
#include "graph/graph.h"

static bool reject(const plex_graph *graph, uint32_t v, uint32_t missing, uint32_t k,
                   plex_error *error) {
    char label[LABEL_BUFFER];
    plex_graph_label(graph, v, label, sizeof label);
    if (!missing)
        return fail(error, "vertex %s is listed twice", label);
    return fail(error, "vertex %s is not adjacent to %u of the other members; k = %u allows %u",
                label, missing, k, k - 1);
}

struct members {
    uint32_t size;
    uint32_t *sorted, *scratch; /* of a small set */
    uint64_t *bits;             /* of a large one */
};

/* It may stop at `enough`. */
static uint32_t count_neighbors(const plex_graph *graph, uint32_t v, const struct members *members,
                                uint32_t enough) {
    if (!members->bits)
        return graph_neighbors_among(graph, v, members->sorted, members->size, members->scratch);
    if (graph_degree(graph, v) >= (uint64_t)enough + (graph->n - members->size))
        return enough; /* there are too few outsiders for it to be less */
    uint32_t count = 0;
    FOR_EACH_NEIGHBOR (u, graph, v) {
        count += bit_test(members->bits, u);
        if (count == enough)
            break;
    }
    return count;
}

static bool check_members(const plex_graph *graph, uint32_t k, const uint32_t *vertices,
                          const struct members *members, plex_error *error) {
    uint32_t size = members->size;
    uint32_t *sorted = members->sorted;
    for (uint32_t i = 0; i < size; i++) {
        if (vertices[i] >= graph->n)
            return fail(error, "the graph has no vertex number %u", vertices[i]);
        if (sorted) {
            sorted[i] = vertices[i];
            continue;
        }
        if (bit_test(members->bits, vertices[i]))
            return reject(graph, vertices[i], 0, k, error);
        bit_set(members->bits, vertices[i]);
    }
    if (sorted)
        sort_u32(sorted, size);
    for (uint32_t i = 1; sorted && i < size; i++)
        if (sorted[i] == sorted[i - 1])
            return reject(graph, sorted[i], 0, k, error);
    if (size <= k) /* nobody can miss k others */
        return true;
    for (uint32_t i = 0; i < size; i++) {
        uint32_t missing = size - 1 - count_neighbors(graph, vertices[i], members, size - k);
        if (missing >= k)
            return reject(graph, vertices[i], missing, k, error);
    }
    return true;
}

bool plex_verify(const plex_graph *graph, uint32_t k, const uint32_t *vertices, uint32_t size,
                 plex_error *error) {
    if (!k)
        return fail(error, "k must be at least 1");
    struct pool pool = {0};
    struct members members = {.size = size};
    if (size >= graph->n / 1024) { /* it pays for a bit for each vertex */
        members.bits = POOL_ARRAY(&pool, uint64_t, bits_words(graph->n));
    } else {
        members.sorted = POOL_ARRAY(&pool, uint32_t, size);
        members.scratch = POOL_ARRAY(&pool, uint32_t, size);
    }
    bool ready = members.bits || (members.sorted && members.scratch);
    bool valid = ready ? check_members(graph, k, vertices, &members, error) : fail_memory(error);
    pool_release(&pool);
    return valid;
}
