/* Hashes of what a caller sees, for tests that expect the same answer twice. */
#pragma once

#include <plexbench/plexbench.h>

static inline uint64_t mixed(uint64_t hash, uint64_t value) {
    return (hash ^ value) * 0x100000001b3;
}

static inline uint64_t mixed_text(uint64_t hash, const char *text) {
    for (; *text; text++)
        hash = mixed(hash, (unsigned char)*text);
    return mixed(hash, 0);
}

static inline uint64_t hash_of_graph(const plex_graph *graph) {
    uint64_t hash = mixed(1, plex_graph_edge_count(graph));
    for (uint32_t v = 0; v < plex_graph_vertex_count(graph); v++) {
        char label[64];
        plex_graph_label(graph, v, label, sizeof label);
        hash = mixed_text(hash, label);
    }
    for (size_t i = 0; plex_graph_note(graph, i); i++)
        hash = mixed_text(hash, plex_graph_note(graph, i));
    return hash;
}

static inline uint64_t hash_of_result(const plex_result *result, bool with_steps) {
    uint64_t hash = mixed(plex_result_upper_bound(result), plex_result_list_status(result));
    hash = mixed(hash, plex_result_count(result));
    if (with_steps)
        hash = mixed(hash, plex_result_steps(result));
    for (size_t i = 0; i < plex_result_solution_count(result); i++)
        for (uint32_t member = 0; member < plex_result_size(result); member++)
            hash = mixed(hash, plex_result_solution(result, i)[member]);
    return hash;
}
