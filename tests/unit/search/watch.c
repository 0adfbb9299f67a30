/* Long passes over a graph ask their watch, and end when it says so. */
#include "graph/core.h"
#include "support.h"

static const char large[] = "random:n=20000,p=0.002";

/* Stops at the look that uses up the count. */
static bool count_down(void *looks_left) {
    return --*(uint32_t *)looks_left == 0;
}

static uint32_t living_neighbors(const plex_graph *graph, const uint64_t *alive, uint32_t v) {
    uint32_t count = 0;
    FOR_EACH_NEIGHBOR (u, graph, v)
        count += bit_test(alive, u);
    return count;
}

static void peel_by_definition(const plex_graph *graph, uint64_t *alive, uint32_t min_degree) {
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t v = 0; v < graph->n; v++)
            if (bit_test(alive, v) && living_neighbors(graph, alive, v) < min_degree) {
                bit_clear(alive, v);
                changed = true;
            }
    }
}

Test(watch, peeling_leaves_the_core_by_definition) {
    enum { N = 4096 };
    plex_graph *graph = graph_of_recipe("social:n=4096");
    for (uint32_t rise = 1; rise < 30; rise += 7) {
        uint64_t alive[N / 64];
        bits_fill(alive, N);
        struct core core;
        cr_assert(core_init(&core, graph, NULL));
        for (uint32_t min_degree = rise; core.count; min_degree += rise) {
            core_peel(&core, min_degree);
            peel_by_definition(graph, alive, min_degree);
            for (uint32_t v = 0; v < N; v++) {
                cr_assert(bit_test(core.alive, v) == bit_test(alive, v));
                if (bit_test(alive, v))
                    cr_assert(core.degree[v] == living_neighbors(graph, alive, v));
            }
        }
        core_destroy(&core);
    }
    plex_graph_free(graph);
}

Test(watch, stops_peeling) {
    plex_graph *graph = graph_of_recipe(large);
    /* Both degrees leave nothing: the first by a long cascade, the second by a recount. */
    for (uint32_t min_degree = 32; min_degree <= 40; min_degree += 8) {
        uint32_t looks_left = 1;
        struct watch watch = {.must_stop = count_down, .context = &looks_left};
        struct core core;
        cr_assert(core_init(&core, graph, NULL));
        core.watch = &watch;
        core_peel(&core, min_degree);
        cr_assert(watch.stopped && core.count > 0);
        core_destroy(&core);
    }
    plex_graph_free(graph);
}

Test(watch, stops_a_copy_at_any_look) {
    plex_graph *graph = graph_of_recipe(large);
    uint32_t looks = 0;
    for (bool copied = false; !copied;) {
        uint32_t looks_left = ++looks;
        struct watch watch = {.must_stop = count_down, .context = &looks_left};
        struct core core;
        cr_assert(core_init(&core, graph, NULL));
        core.watch = &watch;
        copied = core_compact(&core);
        cr_assert(copied != watch.stopped);
        cr_assert(core.graph->m == graph->m);
        core_destroy(&core);
    }
    cr_assert_gt(looks, 10);
    plex_graph_free(graph);
}

Test(watch, of_a_lane_heeds_an_interrupt_but_no_step_limit) {
    plex_graph *graph = small_graph(1);
    atomic_bool interrupt = false;
    struct job job;
    job_init(&job, graph, &(struct job_options){2, 1, .steps = 1, .interrupt = &interrupt});
    struct lane lane = lane_start(&job, 0);
    struct watch watch = lane_watch(&lane);
    cr_assert(!lane_step(&lane));
    cr_assert(!watch_stops(&watch, UINT32_MAX));
    interrupt = true;
    cr_assert(watch_stops(&watch, UINT32_MAX));
    job_destroy(&job);
    plex_graph_free(graph);
}
