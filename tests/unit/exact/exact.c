#include "support.h"

#include <stdio.h>

static void check_proof(const char *solver, const plex_graph *graph, struct job_options options,
                        uint32_t optimum) {
    plex_result *result = solve_with(solver, graph, options);
    if (result->size != optimum || !plex_result_optimal(result))
        cr_assert_fail("%s, seed %u, k=%u: %u to %u, not %u", solver, (unsigned)options.seed,
                       options.k, result->size, result->upper_bound, optimum);
    plex_result_free(result);
}

Test(exact, agrees_with_brute_force) {
    for (uint32_t seed = 0; seed < 4000; seed++) {
        plex_graph *graph = small_graph(seed);
        struct job_options options = {.k = 1 + seed % 6, .seed = seed};
        uint32_t optimum = brute_force(graph, options.k);
        check_proof("bnb", graph, options, optimum);
        check_proof("bnb rules=gao", graph, options, optimum);
        plex_graph_free(graph);
    }
}

/* Too large for brute force, and sparse enough for optima of at most 2k-2 vertices. */
Test(exact, both_rule_sets_agree_on_larger_graphs) {
    for (uint32_t seed = 0; seed < 120; seed++) {
        char recipe[100];
        snprintf(recipe, sizeof recipe, "random:n=%u,p=%g,seed=%u", 20 + seed % 15,
                 0.02 + 0.05 * (seed % 13), seed);
        plex_graph *graph = graph_of_recipe(recipe);
        struct job_options options = {.k = 1 + seed % 4, .seed = seed};
        plex_result *gao = solve_with("bnb rules=gao", graph, options);
        options.threads = 1 + seed % 2;
        check_proof("bnb", graph, options, gao->size);
        options.seconds = 100;
        check_proof("auto", graph, options, gao->size);
        plex_result_free(gao);
        plex_graph_free(graph);
    }
}

Test(exact, gives_a_sound_bound_when_cut_short) {
    plex_graph *graph = graph_of_recipe("random:n=70,p=0.5");
    for (uint32_t k = 1; k <= 3; k++) {
        plex_result *whole = solve_with("bnb", graph, (struct job_options){.k = k});
        for (uint64_t steps = 1; steps < whole->steps; steps *= 3)
            for (int gao = 0; gao < 2; gao++) {
                plex_result *part = solve_with(gao ? "bnb rules=gao" : "bnb", graph,
                                               (struct job_options){k, .steps = steps});
                cr_assert(part->size <= whole->size && whole->size <= part->upper_bound);
                plex_result_free(part);
            }
        plex_result_free(whole);
    }
    plex_graph_free(graph);
}

Test(exact, finds_a_planted_plex_in_a_large_sparse_graph) {
    plex_graph *graph = graph_of_recipe("powerlaw:n=60000,m=200000,size=25,k=3");
    check_proof("bnb", graph, (struct job_options){3, .threads = 2}, 25);
    check_proof("auto", graph, (struct job_options){3, .seconds = 100}, 25);
    plex_graph_free(graph);
}
