/* A local search can be cancelled wherever it works long: between rounds, and within a step. */
#include "graph/edges.h"
#include "solvers/searches.h"
#include "support.h"

#include <inttypes.h>

static void dccplex(struct walk *walk) {
    dccplex_round(walk, &(struct dccplex_settings){CHECK_DCC, SELECT_QUALITY, 3});
}

static void kick(struct walk *walk) {
    kick_round(walk, &(struct kick_settings){3, 0.5, 3});
}

static void anneal(struct walk *walk) {
    anneal_round(walk, &(struct anneal_settings){1, ANNEAL_HOT, ANNEAL_COLD, 3});
}

struct trial {
    const plex_graph *graph;
    uint32_t k;
    uint64_t steps;
    enum update update;
    void (*round)(struct walk *walk);
};

struct canceller {
    struct lane *lane;
    atomic_bool cancelled;
    uint32_t looks, last_look;
    uint64_t steps; /* when it cancelled */
};

static bool cancel_at_last_look(void *context) {
    struct canceller *canceller = context;
    if (++canceller->looks == canceller->last_look) {
        canceller->cancelled = true;
        canceller->steps = canceller->lane->steps;
    }
    return !lane_check_clock(canceller->lane);
}

/* Cancels at one look of the walk's watch, or at none for 0. Returns the number of looks. */
static uint32_t run_until_look(struct trial trial, uint32_t last_look) {
    struct canceller canceller = {.last_look = last_look};
    struct job job;
    job_init(
        &job, trial.graph,
        &(struct job_options){trial.k, 1, .steps = trial.steps, .interrupt = &canceller.cancelled});
    struct lane lane = lane_start(&job, 0);
    canceller.lane = &lane;
    struct walk walk;
    walk_open(&walk, &lane, trial.graph, NULL, (struct scheme_request){.update = trial.update});
    walk.watch = (struct watch){.must_stop = cancel_at_last_look, .context = &canceller};
    while (walk_restart(&walk))
        trial.round(&walk);
    walk_close(&walk);

    cr_assert(job_succeeded(&job, NULL));
    cr_assert(plex_verify(trial.graph, trial.k, job.vertices, job.size, NULL));
    if (last_look)
        cr_assert(canceller.looks == last_look && lane.steps <= canceller.steps + 1 &&
                      job.upper_bound == trial.graph->n,
                  "%s, look %u: %" PRIu64 " steps, bound %u", update_names[trial.update], last_look,
                  lane.steps, (uint32_t)job.upper_bound);
    job_destroy(&job);
    return canceller.looks;
}

static void cancel_all_along(struct trial trial, uint32_t least_looks) {
    enum { CANCELS = 5 };
    uint32_t looks = run_until_look(trial, 0);
    cr_assert(looks >= least_looks, "%s: %u looks", update_names[trial.update], looks);
    for (uint32_t look = 1; look <= looks; look += 1 + looks / CANCELS)
        run_until_look(trial, look);
}

static plex_graph *join_hubs(uint32_t hubs, uint32_t leaves) {
    struct edges edges = {0};
    for (uint32_t hub = 0; hub < hubs; hub++)
        for (uint32_t leaf = 0; leaf < leaves; leaf++)
            edges_push(&edges, hub, hubs + leaf);
    return edges_into_graph(&edges, hubs + leaves, NULL, NULL);
}

Test(limits, cut_short_a_step_beside_hubs) {
    enum { STEPS = 8 };
    plex_graph *graph = join_hubs(2, 270000);
    void (*const rounds[])(struct walk *) = {dccplex, kick, anneal};
    for (uint32_t i = 0; i < COUNT_OF(rounds); i++) {
        cancel_all_along((struct trial){graph, 2 + i, STEPS, UPDATE_SPARSE, rounds[i]}, STEPS / 2);
        cancel_all_along((struct trial){graph, 2 + i, STEPS, UPDATE_SCRATCH, rounds[i]}, STEPS / 2);
    }
    plex_graph_free(graph);
}

/* In a star, k leaves become saturated at once. */
Test(limits, cut_short_a_step_at_a_large_k) {
    enum { K = 600 };
    plex_graph *graph = join_hubs(1, 1000);
    struct trial climb = {graph, K, K / 2, UPDATE_DINU, kick};
    struct trial whole = {graph, K, K + 4, UPDATE_DINU, kick};
    uint32_t looks_before = run_until_look(climb, 0);
    cr_assert_gt(run_until_look(whole, 0), looks_before);
    run_until_look(whole, looks_before + 1);
    plex_graph_free(graph);
}

Test(limits, cut_short_the_making_of_tables) {
    plex_graph *graph = graph_of_recipe("random:n=6000,p=0.01");
    cancel_all_along((struct trial){graph, 2, 1, UPDATE_SIMD, dccplex}, 5);
    plex_graph_free(graph);
    graph = graph_of_recipe("random:n=1500,p=0.01");
    cancel_all_along((struct trial){graph, 2, 1, UPDATE_DINU, dccplex}, 10);
    plex_graph_free(graph);
}

/* A peeling that is cut short must prove nothing. */
Test(limits, cut_short_peeling_and_copying) {
    plex_graph *graph = graph_of_recipe("social:n=40000");
    cancel_all_along((struct trial){graph, 2, 2000, UPDATE_AUTO, dccplex}, 3);
    plex_graph_free(graph);
}

Test(limits, leave_a_long_pass_whole) {
    enum { LEAVES = 270000 };
    plex_graph *graph = join_hubs(1, LEAVES);
    static const enum update updates[] = {UPDATE_SCRATCH, UPDATE_SPARSE};
    for (size_t i = 0; i < COUNT_OF(updates); i++) {
        struct core core;
        struct pool pool = {0};
        cr_assert(core_init(&core, graph, NULL));
        struct state *state =
            state_new(&core, 2, (struct scheme_request){.update = updates[i]}, &pool);
        for (uint32_t v = 0; v < 3; v++)
            state_move(state, v, NO_VERTEX);
        state->scheme->list(state, core.alive, NEITHER_SET);
        cr_assert_eq(state->lists[NEITHER_SET].count, LEAVES - 2);
        state_move(state, NO_VERTEX, 2);
        state->scheme->list(state, core.alive, SWAP_SET);
        cr_assert_eq(state->lists[ADD_SET].count, LEAVES - 1);
        pool_release(&pool);
        core_destroy(&core);
    }
    plex_graph_free(graph);
}
