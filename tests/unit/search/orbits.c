/* The orbit search: its groups, its quotients, and what it finds. */
#include "solvers/orbits.h"

#include "graph/edges.h"
#include "support.h"

#include <stdlib.h>

static void need_nauty(void) {
    if (!nauty_version)
        cr_skip_test("this build has no nauty");
}

static plex_graph *relabelled(const char *recipe, uint64_t seed) {
    plex_graph *graph = graph_of_recipe(recipe);
    struct random random = random_stream(seed, 0);
    uint32_t *order = allocate(graph->n, sizeof *order);
    for (uint32_t v = 0; v < graph->n; v++)
        order[v] = v;
    random_shuffle(&random, order, graph->n, graph->n);
    plex_graph *copy = graph_renumbered(graph, order, graph->n, NULL);
    plex_graph_free(graph);
    free(order);
    return copy;
}

static bool is_automorphism(const plex_graph *graph, const uint32_t *images) {
    for (uint32_t v = 0; v < graph->n; v++)
        for (uint32_t u = 0; u < v; u++)
            if (images[u] == images[v] ||
                graph_adjacent(graph, u, v) != graph_adjacent(graph, images[u], images[v]))
                return false;
    return true;
}

/* S is a k-plex of the size that is counted, after every step. */
static void check_steps(struct quotient *quotient, struct random *random, uint32_t *vertices) {
    quotient_build(quotient);
    for (int step = 0; step < 40; step++) {
        (step % 2 ? quotient->step : quotient_step_portable)(quotient, random);
        uint32_t size =
            quotient_vertices(quotient, quotient->members, quotient->member_count, vertices);
        if (size != quotient->size ||
            !plex_verify(quotient->graph, quotient->k, vertices, size, NULL))
            cr_assert_fail("k=%u: no k-plex after step %d", quotient->k, step);
    }
}

Test(orbits, draws_automorphisms_and_keeps_a_plex, .init = need_nauty) {
    static const char *const recipes[] = {"hamming:length=6,distance=2",
                                          "hamming:length=7,distance=4",
                                          "keller:dimension=4",
                                          "johnson:length=9,weight=3,distance=4",
                                          "mann:points=9",
                                          "c-fat:n=60,c=1"};
    for (uint32_t i = 0; i < COUNT_OF(recipes); i++) {
        plex_graph *graph = relabelled(recipes[i], i);
        struct job job;
        job_init(&job, graph, &(struct job_options){.k = 1 + i});
        struct lane lane = lane_start(&job, 0);
        struct group group;
        cr_assert(group_find(&group, &lane) && lane.steps, "%s", recipes[i]);
        struct pool pool = {0};
        struct random random = random_stream(i, 1);
        struct sampler sampler;
        struct quotient quotient;
        sampler_init(&sampler, &group, &random, &pool);
        quotient_init(&quotient, graph, job.k, &pool);
        uint32_t *elements = POOL_ARRAY(&pool, uint32_t, 3 * (size_t)graph->n);
        uint32_t searched = 0;
        for (uint32_t draw = 0; draw < 30; draw++) {
            uint32_t *element = elements + draw % 2 * graph->n;
            sampler_draw(&sampler, &random, draw % 3, element);
            cr_assert(is_automorphism(graph, element), "%s", recipes[i]);
            if (!quotient_find_orbits(&quotient, elements, 1 + draw % 2, 0))
                continue;
            check_steps(&quotient, &random, elements + 2 * graph->n);
            searched++;
        }
        cr_assert_geq(searched, 5, "%s", recipes[i]);
        pool_release(&pool);
        group_free(&group);
        job_destroy(&job);
        plex_graph_free(graph);
    }
}

/* Returns the steps that it took to find no group. Frees the graph. */
static uint64_t steps_in_vain(plex_graph *graph, uint64_t limit) {
    struct job job;
    job_init(&job, graph, &(struct job_options){.k = 2, .steps = limit});
    struct lane lane = lane_start(&job, 0);
    struct group group;
    cr_assert_not(group_find(&group, &lane));
    group_free(&group);
    job_destroy(&job);
    plex_graph_free(graph);
    return lane.steps;
}

Test(orbits, spend_no_step_without_symmetry_and_obey_the_limit, .init = need_nauty) {
    cr_assert_eq(steps_in_vain(graph_of_recipe("random:n=300,p=0.9"), 0), 0);
    cr_assert_eq(steps_in_vain(graph_of_recipe("rb:clique=20"), 0), 0);
    cr_assert_eq(steps_in_vain(graph_of_recipe("hamming:length=8,distance=4"), 3), 3);
    struct edges ring = {0};
    for (uint32_t v = 0; v <= MAX_SYMMETRIC_VERTICES; v++)
        edges_push(&ring, v, (v + 1) % (MAX_SYMMETRIC_VERTICES + 1));
    cr_assert_eq(steps_in_vain(edges_into_graph(&ring, MAX_SYMMETRIC_VERTICES + 1, NULL, NULL), 0),
                 0);
}

Test(orbits, find_the_optimum_of_small_graphs, .init = need_nauty) {
    for (uint32_t seed = 0; seed < 100; seed++) {
        plex_graph *graph = small_graph(seed);
        uint32_t k = 1 + seed % 6;
        uint32_t optimum = brute_force(graph, k);
        plex_result *result =
            solve_with("orbits", graph, (struct job_options){k, seed, .steps = 30000});
        cr_assert(result->size == optimum && result->upper_bound >= optimum, "seed %u: %u, not %u",
                  seed, result->size, optimum);
        plex_result_free(result);
        plex_graph_free(graph);
    }
}

Test(orbits, can_be_cut_at_any_step, .init = need_nauty) {
    plex_graph *graph = relabelled("hamming:length=7,distance=3", 1);
    plex_result *whole = solve_with("orbits", graph, (struct job_options){4, 1, .steps = 5000});
    cr_assert_gt(whole->trace_count, 3);
    for (size_t i = 1; i < whole->trace_count; i++)
        for (size_t early = 0; early < 2; early++) {
            uint64_t limit = whole->trace[i].step - early;
            plex_result *cut =
                solve_with("orbits", graph, (struct job_options){4, 1, .steps = limit});
            cr_assert(cut->size == whole->trace[i - early].size && cut->steps == limit);
            plex_result_free(cut);
        }
    plex_result_free(whole);
    plex_graph_free(graph);
}

/* The other searches stay below 520 here. */
Test(orbits, take_auto_past_the_published_record, .init = need_nauty) {
    plex_graph *graph = relabelled("hamming:length=10,distance=2", 1);
    plex_result *result =
        solve_with("auto", graph, (struct job_options){5, 1, .steps = 5000000, .target = 530});
    cr_assert_geq(result->size, 530);
    plex_result_free(result);
    plex_graph_free(graph);
}
