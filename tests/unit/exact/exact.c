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

static uint32_t size_at(const plex_result *whole, uint64_t step) {
    uint32_t size = 0;
    for (size_t i = 0; i < whole->trace_count && whole->trace[i].step <= step; i++)
        size = whole->trace[i].size;
    return size;
}

static void check_beginning(const char *solver, const plex_graph *graph, struct job_options options,
                            const plex_result *whole) {
    if (!options.steps || options.steps > whole->steps)
        return;
    plex_result *part = solve_with(solver, graph, options);
    if (part->size != size_at(whole, options.steps) || part->upper_bound < whole->size ||
        plex_result_optimal(part) != (plex_result_optimal(whole) && whole->steps <= options.steps))
        cr_assert_fail("%s, seed %u: %u to %u at step %u of %u", solver, (unsigned)options.seed,
                       part->size, part->upper_bound, (unsigned)options.steps,
                       (unsigned)whole->steps);
    plex_result_free(part);
}

/* Reports cut runs short by their traces. */
Test(exact, a_shorter_run_is_the_beginning_of_a_longer_one) {
    static const char *const recipes[] = {
        "random:n=30,p=0.5",      "random:n=70,p=0.6",
        "random:n=60,p=0.95",     "random:n=120,p=0.06",
        "powerlaw:n=1500,m=4000", "planted:n=90,p=0.3,size=14,k=3",
        "powerlaw:n=300,m=3000",  "planted:n=60,p=0.1,size=30,k=2"};
    for (uint32_t seed = 0; seed < 48; seed++) {
        char recipe[100];
        snprintf(recipe, sizeof recipe, "%s,seed=%u", recipes[seed / 2 % COUNT_OF(recipes)], seed);
        plex_graph *graph = graph_of_recipe(recipe);
        const char *solver = seed % 2 ? "auto" : "bnb";
        struct job_options options = {.k = 1 + seed * 5 % 7, .seed = seed, .steps = 15000};
        plex_result *whole = solve_with(solver, graph, options);
        uint64_t marks[] = {1, 2, 3, whole->steps - 1, whole->steps, whole->steps / 2};
        for (size_t i = 0; i < COUNT_OF(marks) + 2 * whole->trace_count; i++) {
            options.steps = i < COUNT_OF(marks)
                                ? marks[i]
                                : whole->trace[(i - COUNT_OF(marks)) / 2].step - i % 2;
            check_beginning(solver, graph, options, whole);
        }
        plex_result_free(whole);
        plex_graph_free(graph);
    }
}

Test(exact, the_bound_falls_while_the_search_goes_on) {
    plex_graph *graph = graph_of_recipe("random:n=200,p=0.8");
    plex_result *early = solve_with("bnb", graph, (struct job_options){3, .steps = 10});
    plex_result *late = solve_with("bnb", graph, (struct job_options){3, .steps = 250000});
    cr_assert(late->upper_bound < early->upper_bound * 3 / 4, "%u, then %u", early->upper_bound,
              late->upper_bound);
    plex_result_free(early);
    plex_result_free(late);
    plex_graph_free(graph);
}

Test(exact, finds_a_planted_plex_in_a_large_sparse_graph) {
    plex_graph *graph = graph_of_recipe("powerlaw:n=60000,m=200000,size=25,k=3");
    check_proof("bnb", graph, (struct job_options){3, .threads = 2}, 25);
    check_proof("auto", graph, (struct job_options){3, .seconds = 100}, 25);
    plex_graph_free(graph);
}
