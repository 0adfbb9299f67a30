/* The recipe for social networks, on which the searches of large cores are measured. */
#include "generators/recipe.h"
#include "graph/core.h"
#include "support.h"

#include <inttypes.h>
#include <string.h>

/* Stored results name these graphs by their recipes. Never change a row. */
Test(social, gives_the_same_graph_everywhere) {
    static const struct {
        const char *recipe;
        uint64_t edges, fingerprint;
    } released[] = {
        {"social:n=20000", 365311, 0xa6d06a0cef32fe5f},
        {"social:n=3000,seed=7,density=0.3,communities=200,largest=90,links=2", 47603,
         0x3e672508230ad46a},
    };
    for (size_t i = 0; i < COUNT_OF(released); i++) {
        plex_graph *graph = graph_of_recipe(released[i].recipe);
        cr_expect(
            graph->m == released[i].edges && graph_fingerprint(graph) == released[i].fingerprint,
            "%s: %" PRIu64 ", 0x%" PRIx64, released[i].recipe, graph->m, graph_fingerprint(graph));
        plex_graph_free(graph);
    }
}

Test(social, has_hubs_and_a_large_core) {
    plex_graph *graph = graph_of_recipe("social:n=30000,seed=2");
    uint32_t most = 0;
    for (uint32_t v = 0; v < graph->n; v++)
        most = MAX(most, graph_degree(graph, v));
    cr_assert_gt((uint64_t)most * graph->n, 50 * 2 * graph->m);
    plex_result *result = solve_with("dccplex", graph, (struct job_options){4, 1, .steps = 40000});
    struct core core;
    cr_assert(core_init(&core, graph, NULL));
    core_peel(&core, degree_to_beat(result->size, 4));
    cr_assert(result->size >= 15 && core.arcs > graph->m, "size %u, %" PRIu64 " arcs left",
              result->size, core.arcs);
    core_destroy(&core);
    plex_result_free(result);
    plex_graph_free(graph);
}

Test(social, takes_extreme_parameters) {
    plex_graph *single = graph_of_recipe("social:n=1,communities=1000");
    plex_graph *empty = graph_of_recipe("social:n=500,links=0,density=0");
    cr_assert(single->n == 1 && !single->m && empty->n == 500 && !empty->m);
    plex_graph_free(single);
    plex_graph_free(empty);
    plex_error error;
    cr_assert_null(recipe_build("social:n=200000000,links=1000", &error));
    cr_assert(strstr(error.message, "too large"));
}
