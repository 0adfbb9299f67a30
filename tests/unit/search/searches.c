/* The local searches: one trajectory under every scheme, and right answers on small graphs. */
#include "base/cpu.h"
#include "graph/edges.h"
#include "support.h"

#include <stdio.h>
#include <string.h>

/* Frees the graph, and returns the size found. */
static uint32_t check_one_trajectory(const char *solver, plex_graph *graph, uint32_t k,
                                     uint64_t steps) {
    static const struct {
        const char *settings;
        enum isa isa;
    } schemes[] = {{"update=dinu", ISA_AUTO},          {"update=auto", ISA_AUTO},
                   {"update=sparse", ISA_AUTO},        {"update=simd isa=portable", ISA_PORTABLE},
                   {"update=simd isa=avx2", ISA_AVX2}, {"update=simd isa=avx512", ISA_AVX512}};
    struct job_options options = {.k = k, .seed = 5, .steps = steps};
    char words[200];
    snprintf(words, sizeof words, "%s update=scratch", solver);
    plex_result *expected = solve_with(words, graph, options);
    for (size_t i = 0; i < COUNT_OF(schemes); i++) {
        if (!isa_available(schemes[i].isa))
            continue;
        snprintf(words, sizeof words, "%s %s", solver, schemes[i].settings);
        plex_result *result = solve_with(words, graph, options);
        cr_assert(
            result->size == expected->size && result->steps == expected->steps &&
                result_last_improvement(result).step == result_last_improvement(expected).step &&
                !memcmp(result->vertices, expected->vertices, result->size * sizeof(uint32_t)),
            "%s, k=%u, left the trajectory", words, k);
        plex_result_free(result);
    }
    uint32_t size = expected->size;
    plex_result_free(expected);
    plex_graph_free(graph);
    return size;
}

static const char *const searches[] = {"dccplex",
                                       "dccplex check=scc depth=300",
                                       "dccplex check=cc",
                                       "dccplex select=uniform",
                                       "fdts",
                                       "fdts press=firm",
                                       "anneal length=2000",
                                       "kick depth=500"};

Test(searches, walk_one_trajectory) {
    for (uint32_t i = 0; i < COUNT_OF(searches); i++) {
        check_one_trajectory(searches[i], graph_of_recipe("rb:clique=20"), 1 + i % 5, 5000);
        check_one_trajectory(searches[i], graph_of_recipe("powerlaw:n=1500,m=9000,size=12,k=2"),
                             2 + i % 3, 5000);
    }
}

Test(searches, walk_one_trajectory_on_mann_a45) {
    cr_assert_gt(check_one_trajectory("dccplex", graph_of_recipe("mann:points=45"), 3, 2500), 900);
}

/* Outsiders miss all members of a clique of 300, and stay in the core. */
Test(searches, walk_one_trajectory_where_counts_pass_255) {
    struct edges edges = {0};
    struct random random = random_stream(1, 1);
    for (uint32_t v = 0; v < 640; v++)
        for (uint32_t u = 0; u < v; u++)
            if (u % 2 == v % 2 ? random_below(&random, 2000) != 0 : !random_below(&random, 50))
                edges_push(&edges, u, v);
    cr_assert_gt(check_one_trajectory("dccplex depth=200",
                                      edges_into_graph(&edges, 640, NULL, NULL), 1, 2500),
                 280);
}

Test(searches, find_the_optimum_of_small_graphs) {
    static const char *const solvers[] = {"dccplex depth=30", "fdts depth=30", "anneal length=60",
                                          "kick depth=30", "auto"};
    for (uint32_t seed = 0; seed < 200; seed++) {
        plex_graph *graph = small_graph(seed);
        uint32_t k = 1 + seed % 6;
        uint32_t optimum = brute_force(graph, k);
        for (size_t i = 0; i < COUNT_OF(solvers); i++) {
            plex_result *result =
                solve_with(solvers[i], graph, (struct job_options){k, seed, .steps = 6000});
            cr_assert(result->size == optimum && result->upper_bound >= optimum,
                      "%s, seed %u: %u, not %u", solvers[i], seed, result->size, optimum);
            plex_result_free(result);
        }
        plex_graph_free(graph);
    }
}

Test(searches, stop_when_peeling_proves_the_optimum) {
    plex_graph *graph = graph_of_recipe("planted:n=300,p=0.02,size=30,k=2");
    plex_result *result =
        solve_with("dccplex", graph, (struct job_options){2, 1, .steps = 1000000});
    cr_assert(result->size == 30 && plex_result_optimal(result) && result->steps < 1000000);
    plex_result_free(result);
    plex_graph_free(graph);
}

Test(searches, stop_at_the_target_or_the_step_limit) {
    plex_graph *graph = graph_of_recipe("keller:dimension=4");
    plex_result *reached =
        solve_with("auto", graph, (struct job_options){2, 1, .steps = 1000000, .target = 14});
    plex_result *limited = solve_with("auto", graph, (struct job_options){3, 1, .steps = 12345});
    cr_assert(reached->size >= 14 && reached->steps < 1000000 && !plex_result_optimal(reached));
    cr_assert_eq(limited->steps, 12345);
    plex_result_free(reached);
    plex_result_free(limited);
    plex_graph_free(graph);
}
