/* The verifier. It reads only the adjacency lists and shares no code with any search. */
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

static bool check_members(const plex_graph *graph, uint32_t k, const uint32_t *vertices,
                          uint32_t size, bool *member, plex_error *error) {
    for (uint32_t i = 0; i < size; i++) {
        if (vertices[i] >= graph->n)
            return fail(error, "the graph has no vertex number %u", vertices[i]);
        if (member[vertices[i]])
            return reject(graph, vertices[i], 0, k, error);
        member[vertices[i]] = true;
    }
    if (size <= k) /* nobody can miss k others */
        return true;
    for (uint32_t i = 0; i < size; i++) {
        uint32_t missing = size - 1;
        FOR_EACH_NEIGHBOR (u, graph, vertices[i])
            missing -= member[u];
        if (missing >= k)
            return reject(graph, vertices[i], missing, k, error);
    }
    return true;
}

bool plex_verify(const plex_graph *graph, uint32_t k, const uint32_t *vertices, uint32_t size,
                 plex_error *error) {
    if (!k)
        return fail(error, "k must be at least 1");
    bool *member = calloc((size_t)graph->n + 1, sizeof *member);
    if (!member)
        return fail_memory(error);
    bool valid = check_members(graph, k, vertices, size, member, error);
    free(member);
    return valid;
}
