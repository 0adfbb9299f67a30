/* What the exact search does on massive graphs, here on small ones that it is told are massive. */
#include "oracle.h"

#include "base/sort.h"
#include "exact/optima.h"
#include "exact/order.h"
#include "exact/renumber.h"
#include "graph/edges.h"

#include <stdlib.h>

struct bench {
    struct job job;
    struct lane lane;
    struct effort effort;
};

static void bench_open(struct bench *bench, const plex_graph *graph, uint32_t k, uint32_t threads) {
    job_init(&bench->job, graph, &(struct job_options){.k = k});
    bench->lane = lane_start(&bench->job, 0);
    bench->effort =
        (struct effort){.lane = &bench->lane, .budget = UINT64_MAX, .threads = threads, .few = 64};
}

Test(massive, optima_and_lists_agree_with_brute_force) {
    for (uint32_t seed = 0; seed < 900; seed++) {
        plex_graph *graph = varied_graph(seed, 20);
        struct trial trial = {.k = 1 + seed % 7,
                              .rules = seed % 5 ? ALL_RULES : ALL_RULES & ~RULE_GREEDY,
                              .threads = seed % 6 ? 1 : 3,
                              .isa = seed % 4 ? ISA_AUTO : ISA_PORTABLE,
                              .slice = seed / 2 % 2 ? 2000 : 0,
                              .few = 1 + seed / 7 % 6};
        struct optima optima = optima_of(graph, trial.k);
        uint32_t size = prove(graph, trial).size;
        if (size != optima.size ||
            (optima.count < 300 && !lists_optima(list_all(graph, trial, size, 300), &optima)))
            cr_assert_fail("seed %u: %u for %u, or another list", seed, size, optima.size);
        free(optima.sets);
        plex_graph_free(graph);
    }
}

Test(massive, optima_and_lists_are_those_of_the_exact_order) {
    static const char *const recipes[] = {"social:n=1500", "social:n=1000,density=0.3,links=8",
                                          "powerlaw:n=3000,m=15000", "random:n=1000,p=0.01"};
    for (uint32_t i = 0; i < 3 * COUNT_OF(recipes); i++) {
        plex_graph *graph = graph_of_recipe(recipes[i / 3]);
        struct trial usual = {.k = 1 + i % 3 + (i < 3 ? 2 : 0), .rules = ALL_RULES};
        struct trial massive = {usual.k, ALL_RULES, 1 + i % 2 * 2, .slice = 50000, .few = 100};
        uint32_t size = prove(graph, usual).size;
        cr_assert_eq(prove(graph, massive).size, size, "case %u", i);
        struct listing one = list_all(graph, usual, size, 3000);
        struct listing other = list_all(graph, massive, size, 3000);
        cr_assert(one.count && one.count == other.count, "case %u", i);
        if (!one.overflowed)
            cr_assert_arr_eq(one.rows, other.rows, one.count * (size + 1) * sizeof *one.rows);
        free(one.rows);
        free(other.rows);
        plex_graph_free(graph);
    }
}

static void check_order(const plex_graph *graph, const struct order *order) {
    bool *passed = calloc(graph->n, sizeof *passed);
    for (uint32_t i = 0; i < graph->n; i++) {
        uint32_t later = 0;
        FOR_EACH_NEIGHBOR (u, graph, order->vertices[i])
            later += !passed[u];
        if (passed[order->vertices[i]] || (i < order->rest && later > order->most_later[i]))
            cr_assert_fail("position %u", i);
        passed[order->vertices[i]] = true;
    }
    free(passed);
}

/* The hubs' lists are long enough for both ways to sort. */
Test(massive, rounds_bound_the_later_neighbors_and_renumbering_keeps_the_graph) {
    plex_graph *graph = graph_of_recipe("social:n=6000,links=12");
    for (uint32_t i = 0; i < 8; i++) {
        struct bench bench;
        bench_open(&bench, graph, 2, 1 + i % 2 * 3);
        bench.effort.isa = i / 2 % 2 ? ISA_AUTO : ISA_PORTABLE;
        struct order order;
        cr_assert(order_by_degree(&order, graph, 2, 4 * i, &bench.effort));
        check_order(graph, &order);
        uint32_t first = 700 * i;
        const uint32_t *kept = order.vertices + first;
        plex_graph *plain = graph_renumbered(graph, kept, graph->n - first, NULL);
        plex_graph *sorted = renumber(graph, kept, graph->n - first, &bench.effort);
        cr_assert_eq(graph_fingerprint(sorted), graph_fingerprint(plain));
        plex_graph_free(plain);
        plex_graph_free(sorted);
        pool_release(&order.pool);
        job_destroy(&bench.job);
    }
    plex_graph_free(graph);
}

Test(massive, the_scout_alone_comes_close_to_the_optimum) {
    plex_graph *graph = graph_of_recipe("social:n=5000");
    for (uint32_t k = 2; k <= 8; k += 3) {
        struct bench bench;
        bench_open(&bench, graph, k, k == 5 ? 3 : 1);
        scout_advance(&(struct scout){0}, &bench.effort);
        sort_u32(bench.job.vertices, bench.job.size);
        cr_assert(plex_verify(graph, k, bench.job.vertices, bench.job.size, NULL));
        cr_assert_geq(bench.job.size + 2, prove(graph, (struct trial){k, .rules = ALL_RULES}).size);
        job_destroy(&bench.job);
    }
    plex_graph_free(graph);
}

/* The runs stop in each phase: among the hubs, scouting, ordering, renumbering and sweeping. */
Test(massive, a_run_that_is_cut_short_has_a_true_bound) {
    plex_graph *graph = graph_of_recipe("social:n=50000,largest=60,density=0.4,links=8");
    for (uint32_t i = 0; i < 2; i++) {
        const char *solver = i ? "auto" : "bnb";
        plex_result *whole = solve_with(solver, graph, (struct job_options){3, .steps = 1000000});
        cr_assert(plex_result_optimal(whole));
        for (uint64_t steps = 1; steps < whole->steps; steps += steps / 2 + 100) {
            plex_result *part = solve_with(solver, graph, (struct job_options){3, .steps = steps});
            cr_assert(part->size <= whole->size && whole->size <= part->upper_bound);
            cr_assert(part->steps == steps && !plex_result_optimal(part));
            plex_result_free(part);
        }
        plex_result_free(whole);
    }
    plex_graph_free(graph);
}

Test(massive, a_step_limit_bounds_the_work) {
    plex_graph *graph = graph_of_recipe("social:n=20000");
    for (uint64_t steps = 10; steps < 2000; steps *= 3) {
        struct bench bench;
        bench_open(&bench, graph, 3, 1);
        bench.job.options.steps = steps;
        struct prover prover = {0};
        prover_prepare(&prover, &bench.effort);
        prover_advance(&prover, &bench.effort);
        cr_assert(bench.lane.stopped && !bench.job.over);
        cr_assert(steps > 100 || !prover.ranking.graph, "ordered in %u steps", (unsigned)steps);
        prover_close(&prover, &bench.job);
        job_destroy(&bench.job);
    }
    plex_graph_free(graph);
}

/* Each of these sets would take milliseconds if the time followed n, or the hub's degree. */
Test(massive, many_small_sets_around_a_hub_are_listed_and_verified) {
    enum { N = 500000, CAP = 20000 };
    struct edges edges = {0};
    for (uint32_t v = 1; v < N; v++)
        edges_push(&edges, 0, v);
    plex_graph *star = edges_into_graph(&edges, N, NULL, NULL);
    struct listing listing = {.size = 3, .cap = CAP};
    bool complete = true;
    cr_assert(list_optima(star, &(struct job_options){.k = 2}, &listing, &complete, NULL));
    cr_assert(!complete && listing.overflowed && listing.count == CAP);
    for (size_t i = 0; i < CAP; i++)
        if (listing_at(&listing, i)[0] || graph_components(star, listing_at(&listing, i), 3) != 1)
            cr_assert_fail("set %zu", i);
    cr_assert(!plex_verify(star, 2, (const uint32_t[]){N - 1, 0, 7, 9}, 4, NULL));
    cr_assert_eq(graph_components(star, (const uint32_t[]){7, 9, N - 1}, 3), 3);
    free(listing.rows);
    plex_graph_free(star);
}

/* The same sets are large in a graph, and small once it has many more vertices. */
Test(massive, small_and_large_sets_are_verified_alike) {
    for (uint32_t seed = 0; seed < 200; seed++) {
        struct random random = random_stream(seed, 0);
        plex_graph *graph = varied_graph(seed, 20);
        struct edges edges = {0};
        uint32_t set[20];
        uint32_t size = 0;
        uint32_t mask = (uint32_t)random_next(&random) | (seed % 4 ? 0 : UINT32_MAX);
        uint32_t most_missing = 0;
        for (uint32_t v = 0; v < graph->n; v++) {
            uint32_t missing = word_count(mask & ((1U << graph->n) - 1)) - 1;
            FOR_EACH_NEIGHBOR (u, graph, v) {
                edges_push(&edges, v, u);
                missing -= mask >> u & 1;
            }
            if (mask >> v & 1) {
                set[size++] = v;
                most_missing = MAX(most_missing, missing);
            }
        }
        plex_graph *wide = edges_into_graph(&edges, 30000, NULL, NULL);
        for (uint32_t k = 1; k <= size; k++)
            if (plex_verify(graph, k, set, size, NULL) != (k > most_missing) ||
                plex_verify(wide, k, set, size, NULL) != (k > most_missing))
                cr_assert_fail("seed %u, k=%u", seed, k);
        cr_assert_eq(graph_components(wide, set, size), graph_components(graph, set, size));
        cr_assert(!plex_verify(wide, 9, (const uint32_t[]){1, 0, 1}, 3, NULL));
        plex_graph_free(wide);
        plex_graph_free(graph);
    }
}

Test(massive, a_listing_rejects_what_is_no_plex) {
    plex_graph *graph = graph_of_recipe("random:n=10,p=0");
    struct listing listing = {.size = 10, .cap = 5};
    bool complete = false;
    plex_error error;
    cr_assert(!list_optima(graph, &(struct job_options){.k = 2}, &listing, &complete, &error));
    cr_assert(listing.rejected);
    free(listing.rows);
    plex_graph_free(graph);
}
