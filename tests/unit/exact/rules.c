/* Each rule of the exact search against an oracle. */
#include "oracle.h"

#include "exact/tree.h"
#include "graph/edges.h"

#include <stdio.h>
#include <stdlib.h>

enum { BOUNDS = RULE_PARTITION | RULE_RELAXATION };

/* Each rule with no more than it needs to act; then all but one, and all. */
static uint32_t rule_sets(uint32_t sets[64]) {
    uint32_t count = 0;
    sets[count++] = 0;
    for (uint32_t rule = 1; rule < ALL_RULES; rule *= 2) {
        sets[count++] = rule | RULE_MATRIX;
        if (rule & (RULE_LOOKAHEAD | RULE_FORCING | RULE_STARS)) {
            sets[count++] = rule | RULE_MATRIX | RULE_PARTITION;
            sets[count++] = rule | RULE_MATRIX | RULE_RELAXATION;
        }
        sets[count++] = ALL_RULES & ~rule;
    }
    sets[count++] = ALL_RULES;
    return count;
}

static void check_rule_sets(uint32_t seeds, uint32_t vertices, uint32_t required) {
    uint32_t sets[64];
    uint32_t count = rule_sets(sets);
    for (uint32_t seed = 0; seed < seeds; seed++) {
        plex_graph *graph = varied_graph(seed, vertices);
        struct trial trial = {.k = 1 + seed % 12, .isa = seed / 12 % 3 ? ISA_AUTO : ISA_PORTABLE};
        struct optima optima = optima_of(graph, trial.k);
        for (uint32_t i = 0; i < count; i++) {
            trial.rules = sets[i];
            trial.slice = (seed + i) % 2 ? 2000 : 0;
            if (required && !(trial.rules & RULE_MATRIX && trial.rules & required))
                continue;
            uint32_t size = prove(graph, trial).size;
            if (size != optima.size ||
                (optima.count < 300 && !lists_optima(list_all(graph, trial, size, 300), &optima)))
                cr_assert_fail("seed %u, rules %x: %u for %u, or another list", seed, sets[i], size,
                               optima.size);
        }
        free(optima.sets);
        plex_graph_free(graph);
    }
}

Test(rules, alone_and_together_agree_with_brute_force) {
    check_rule_sets(600, 15, 0);
}

Test(rules, with_a_bound_agree_with_brute_force_on_larger_graphs) {
    check_rule_sets(180, 22, BOUNDS);
}

/* A small graph among the vertices of many paths. Those are in no k-plex of more than k+2
 * vertices, so the oracle holds, but the rows are long and the graph is sparse. */
static plex_graph *padded(const plex_graph *graph, uint32_t n) {
    struct edges edges = {0};
    uint32_t gap = n / graph->n;
    for (uint32_t v = 0; v < graph->n; v++)
        FOR_EACH_NEIGHBOR (u, graph, v)
            edges_push(&edges, gap * u, gap * v);
    for (uint32_t v = 1; v + 1 < n; v++)
        if (v % gap && (v + 1) % gap)
            edges_push(&edges, v, v + 1);
    return edges_into_graph(&edges, n, NULL, NULL);
}

Test(rules, agree_with_brute_force_on_wide_rows_and_on_lists) {
    static const uint32_t left_out[] = {
        0, RULE_GREEDY, RULE_GREEDY | RULE_CORE | RULE_TRUSS,
        RULE_GREEDY | RULE_CORE | RULE_TRUSS | RULE_COMMON_NEIGHBORS,
        RULE_GREEDY | RULE_CORE | RULE_TRUSS | RULE_COMMON_NEIGHBORS | RULE_PARTITION |
            RULE_SHRINKING};
    uint32_t checked = 0;
    for (uint32_t seed = 0; seed < 200; seed++) {
        plex_graph *small = varied_graph(seed, 20);
        struct trial trial = {.k = 1 + seed % 7, .isa = seed % 3 ? ISA_AUTO : ISA_PORTABLE};
        struct optima optima = optima_of(small, trial.k);
        plex_graph *graph = padded(small, seed % 8 ? 70 + seed * 37 % 300 : 1200);
        for (size_t i = 0; optima.size > 2 * trial.k + 1 && i < (seed % 8 ? 5 : 3); i++) {
            trial.rules = ALL_RULES & ~left_out[i];
            struct listing listing = list_all(graph, trial, optima.size, optima.count);
            if (prove(graph, trial).size != optima.size || listing.count != optima.count ||
                listing.overflowed)
                cr_assert_fail("seed %u, rules %x", seed, trial.rules);
            free(listing.rows);
            checked++;
        }
        free(optima.sets);
        plex_graph_free(graph);
        plex_graph_free(small);
    }
    cr_assert_geq(checked, 200);
}

static plex_graph *random_graph(uint32_t n, double density, uint32_t seed) {
    char recipe[100];
    snprintf(recipe, sizeof recipe, "random:n=%u,p=%g,seed=%u", n, density, seed);
    return graph_of_recipe(recipe);
}

/* Too large for brute force: deep trees, several frames, and tasks that pass between threads. */
Test(rules, agree_with_each_other_in_any_threads_turns_and_instruction_set) {
    static const struct {
        uint32_t n, k;
        double density;
    } cases[] = {{300, 1, 0.3}, {290, 2, 0.1},   {140, 2, 0.3},   {90, 3, 0.4},
                 {70, 5, 0.25}, {70, 7, 0.12},   {45, 8, 0.5},    {40, 12, 0.4},
                 {80, 3, 0.97}, {140, 7, 0.975}, {270, 9, 0.985}, {66, 10, 0.85}};
    for (uint32_t i = 0; i < COUNT_OF(cases); i++) {
        plex_graph *graph = random_graph(cases[i].n, cases[i].density, i);
        struct trial trial = {cases[i].k, ALL_RULES & ~RULE_GREEDY, .slice = 20000};
        struct verdict first = prove(graph, trial);
        for (trial.isa = ISA_PORTABLE; trial.isa <= ISA_AVX512; trial.isa++)
            if (isa_available(trial.isa))
                cr_assert_eq(prove(graph, trial).steps, first.steps, "case %u", i);
        trial = (struct trial){cases[i].k, ALL_RULES & ~RULE_PARTITION, 3, .slice = 50000};
        cr_assert_eq(prove(graph, trial).size, first.size, "case %u", i);
        struct listing one = list_all(graph, trial, first.size, 2000);
        trial =
            (struct trial){cases[i].k, ALL_RULES & ~(RULE_RELAXATION | RULE_SHRINKING), .isa = 0};
        struct listing other = list_all(graph, trial, first.size, 2000);
        cr_assert(one.count && one.count == other.count, "case %u", i);
        if (!one.overflowed)
            cr_assert_arr_eq(one.rows, other.rows, one.count * (one.size + 1) * sizeof(uint32_t));
        if (cases[i].k <= 2) {
            plex_result *gao =
                solve_with("bnb rules=gao", graph, (struct job_options){.k = trial.k});
            cr_assert_eq(gao->size, first.size);
            plex_result_free(gao);
        }
        free(one.rows);
        free(other.rows);
        plex_graph_free(graph);
    }
}

/* The first roots have too many later vertices for a matrix. A k-plex of k+2 vertices consists of
 * whole cycles, and the short ones here have 3 and 4 vertices. */
Test(rules, lists_serve_what_is_too_large_for_a_matrix) {
    enum { LONG = 11, N = 100 * LONG };
    struct edges edges = {0};
    for (uint32_t v = 0; v < N; v++)
        edges_push(&edges, v, v - v % LONG + (v + 1) % LONG);
    for (uint32_t v = 0; v < 7; v++)
        edges_push(&edges, N + v, N + (v < 3 ? (v + 1) % 3 : 3 + (v - 2) % 4));
    plex_graph *graph = edges_into_graph(&edges, N + 7, NULL, NULL);
    cr_assert_eq(prove(graph, (struct trial){5, ALL_RULES, .isa = 0}).size, 7);
    struct verdict none_of_eight = prove(graph, (struct trial){6, ALL_RULES, .isa = 0});
    cr_assert(none_of_eight.size == 7 && none_of_eight.steps > N / LONG);
    plex_graph_free(graph);
}

/* All leaves of two hubs are within two hops of each other. The first makes a 2-plex with the hubs
 * and any other. */
Test(rules, lists_serve_a_neighborhood_that_is_too_large_for_a_matrix) {
    enum { N = MAX_SUBPROBLEM + 40 };
    struct edges edges = {0};
    for (uint32_t v = 2; v < N; v++) {
        edges_push(&edges, 0, v);
        edges_push(&edges, 1, v);
    }
    plex_graph *graph = edges_into_graph(&edges, N, NULL, NULL);
    struct job job;
    job_init(&job, graph, &(struct job_options){.k = 2});
    struct lane lane = lane_start(&job, 0);
    struct listing listing = {.size = 4, .cap = N};
    struct effort effort = {.lane = &lane, .budget = UINT64_MAX, .listing = &listing};
    struct ranking ranking = ranking_new(graph, NULL, &effort);
    struct sweep first_root = sweep_new(1, 1);
    descend_from_roots(&first_root, &ranking, &effort);
    cr_assert_eq(sweep_open_roots(&first_root), 0);
    cr_assert_eq(listing.count, N - 3);
    free(listing.rows);
    ranking_free(&ranking);
    job_destroy(&job);
    plex_graph_free(graph);
}
