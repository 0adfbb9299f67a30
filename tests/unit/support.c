#include "support.h"

#include "generators/recipe.h"
#include "graph/edges.h"

#include <stdio.h>
#include <string.h>

plex_graph *graph_of_recipe(const char *recipe) {
    plex_error error;
    plex_graph *graph = recipe_build(recipe, &error);
    cr_assert(graph, "%s", error.message);
    return graph;
}

plex_graph *small_graph(uint64_t seed) {
    struct random random = random_stream(seed, 99);
    uint32_t n = 1 + random_below(&random, 14);
    uint32_t parts = random_below(&random, 4) ? 1 : 2 + random_below(&random, 3);
    double density = random_below(&random, 11) / 10.0;
    struct edges edges = {0};
    for (uint32_t v = 0; v < n; v++)
        for (uint32_t u = 0; u < v; u++)
            if (u % parts == v % parts && random_unit(&random) < density)
                edges_push(&edges, u, v);
    return edges_into_graph(&edges, n, NULL, NULL);
}

uint32_t brute_force(const plex_graph *graph, uint32_t k) {
    uint32_t neighbors[16] = {0};
    for (uint32_t v = 0; v < graph->n; v++)
        FOR_EACH_NEIGHBOR (u, graph, v)
            neighbors[v] |= 1U << u;
    uint32_t best = 0;
    for (uint32_t set = 1; set < 1U << graph->n; set++) {
        bool good = word_count(set) > best;
        for (uint32_t v = 0; good && v < graph->n; v++)
            good = !(set >> v & 1) || word_count(set & ~neighbors[v]) <= k;
        best = good ? word_count(set) : best;
    }
    return best;
}

plex_result *solve_with(const char *solver, const plex_graph *graph, struct job_options options) {
    char words[200];
    snprintf(words, sizeof words, "%s", solver);
    char *rest = words;
    plex_solver chosen;
    plex_error error;
    bool good = solver_init(&chosen, strsep(&rest, " "), &error);
    while (good && rest)
        good = solver_assign(&chosen, strsep(&rest, " "), &error);
    plex_result *result = good ? solver_run(&chosen, graph, &options, &error) : NULL;
    if (!result)
        cr_assert_fail("%s: %s", solver, error.message);
    return result;
}
