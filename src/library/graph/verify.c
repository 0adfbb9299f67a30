/* The verifier. It reads only the adjacency lists and shares no code with any search. */
#include "base/sort.h"
#include "graph/graph.h"

#include <stdlib.h>

static bool reject(const plex_graph *graph, uint32_t v, uint32_t missing, uint32_t k,
                   plex_error *error) {
    char label[LABEL_BUFFER];
    plex_graph_label(graph, v, label, sizeof label);
    if (!missing)
        return fail(error, "vertex %s is listed twice", label);
    return fail(error, "vertex %s is not adjacent to %u of the other members; k = %u allows %u",
                label, missing, k, k - 1);
}

/* `sorted` and `places` have room for the set. */
static bool check_members(const plex_graph *graph, uint32_t k, const uint32_t *vertices,
                          uint32_t size, uint32_t *sorted, uint32_t *places, plex_error *error) {
    for (uint32_t i = 0; i < size; i++) {
        if (vertices[i] >= graph->n)
            return fail(error, "the graph has no vertex number %u", vertices[i]);
        sorted[i] = vertices[i];
    }
    sort_u32(sorted, size);
    for (uint32_t i = 1; i < size; i++)
        if (sorted[i] == sorted[i - 1])
            return reject(graph, sorted[i], 0, k, error);
    if (size <= k) /* nobody can miss k others */
        return true;
    for (uint32_t i = 0; i < size; i++) {
        uint32_t missing =
            size - 1 - graph_neighbors_among(graph, vertices[i], sorted, size, places);
        if (missing >= k)
            return reject(graph, vertices[i], missing, k, error);
    }
    return true;
}

bool plex_verify(const plex_graph *graph, uint32_t k, const uint32_t *vertices, uint32_t size,
                 plex_error *error) {
    if (!k)
        return fail(error, "k must be at least 1");
    uint32_t *scratch = allocate(2 * (size_t)size, sizeof *scratch);
    if (!scratch)
        return fail_memory(error);
    bool valid = check_members(graph, k, vertices, size, scratch, scratch + size, error);
    free(scratch);
    return valid;
}
