/* Each updating scheme against the definitions, after every move. */
#include "search/checking.h"
#include "support.h"

static uint32_t missing(const struct state *state, uint32_t v) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < state->size; i++)
        count +=
            state->members[i] != v && !graph_adjacent(state->core->graph, v, state->members[i]);
    return count;
}

/* Whether S, with `enter` and without `leave`, is a k-plex. `counts` has each vertex's missing. */
static bool stays_plex(const struct state *state, const uint32_t *counts, uint32_t enter,
                       uint32_t leave) {
    const plex_graph *graph = state->core->graph;
    for (uint32_t i = 0; i <= state->size; i++) {
        uint32_t v = i < state->size ? state->members[i] : enter;
        if (v == leave)
            continue;
        uint32_t count = counts[v] + (v != enter && !graph_adjacent(graph, v, enter));
        if (count - (leave != NO_VERTEX && !graph_adjacent(graph, v, leave)) >= state->k)
            return false;
    }
    return true;
}

static uint32_t missing_saturated(const struct state *state, const uint32_t *counts, uint32_t v) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < state->size; i++)
        count += state->members[i] != v && counts[state->members[i]] + 1 == state->k &&
                 !graph_adjacent(state->core->graph, v, state->members[i]);
    return count;
}

/* A Swap takes out one of the newcomer's non-neighbours, and needs no other to make room. */
static enum vertex_set defined_set(const struct state *state, const uint32_t *counts, uint32_t v) {
    if (stays_plex(state, counts, v, NO_VERTEX))
        return ADD_SET;
    return counts[v] <= state->k && missing_saturated(state, counts, v) <= 1 ? SWAP_SET
                                                                             : NEITHER_SET;
}

static void check_sets(struct state *state) {
    enum { MOST = 700, UNLISTED = 3 };
    uint32_t n = state->core->graph->n;
    uint32_t counts[MOST] = {0};
    uint32_t listed[MOST] = {0};
    state->scheme->list(state, state->core->alive, NEITHER_SET);
    for (uint32_t v = 0; v < n; v++) {
        counts[v] = missing(state, v);
        listed[v] = UNLISTED;
    }
    for (uint32_t v = state->size % 23; v < n; v += 23)
        if (state->scheme->missing(state, v) != counts[v] ||
            state->scheme->missing_saturated(state, v) != missing_saturated(state, counts, v))
            cr_assert_fail("%s, k=%u: wrong counts of vertex %u", state->scheme->name, state->k, v);
    for (uint32_t set = ADD_SET; set <= NEITHER_SET; set++)
        for (uint32_t i = 0; i < state->lists[set].count; i++) {
            uint32_t v = state->lists[set].items[i];
            listed[v] = listed[v] == UNLISTED ? set : UNLISTED + 1;
        }
    for (uint32_t v = 0; v < n; v++) {
        bool candidate = !state->position[v] && counts[v] < state->size;
        uint32_t expected = candidate ? defined_set(state, counts, v) : UNLISTED;
        if (listed[v] != expected || (state->position[v] && counts[v] >= state->k))
            cr_assert_fail("%s, k=%u: vertex %u is in set %u, not %u", state->scheme->name,
                           state->k, v, listed[v], expected);
    }
}

static void move_at_random(struct state *state, struct random *random) {
    const struct vertex_list *list = &state->lists[random_below(random, 2)];
    if (!state->size) {
        state_move(state, random_below(random, state->core->count), NO_VERTEX);
    } else if (list->count) {
        uint32_t enter = list->items[random_below(random, list->count)];
        uint32_t leave = state->scheme->blocker(state, enter, (uint32_t)random_next(random));
        cr_assert_eq(leave == NO_VERTEX, list == &state->lists[ADD_SET]);
        state_move(state, enter, leave);
    } else if (!random_below(random, 4)) {
        state_move(state, NO_VERTEX, state->members[random_below(random, state->size)]);
    }
}

static void walk_every_scheme(const plex_graph *graph, uint32_t k, uint32_t moves) {
    static const struct scheme_request requests[] = {
        {UPDATE_SCRATCH, ISA_AUTO, 0},  {UPDATE_DINU, ISA_AUTO, 0},
        {UPDATE_SPARSE, ISA_AUTO, 0},   {UPDATE_SPARSE, ISA_PORTABLE, 0},
        {UPDATE_SIMD, ISA_PORTABLE, 0}, {UPDATE_SIMD, ISA_AVX2, 0},
        {UPDATE_SIMD, ISA_AVX512, 0}};
    for (size_t i = 0; i < COUNT_OF(requests); i++) {
        if (!isa_available(requests[i].isa))
            continue;
        struct core core;
        struct pool pool = {0};
        struct random random = random_stream(k, i);
        cr_assert(core_init(&core, graph, NULL));
        struct state *state = state_new(&core, k, requests[i], &pool);
        for (uint32_t move = 0; move < moves; move++) {
            move_at_random(state, &random);
            if (move % 2 && state->size) /* before the lists have brought the counters up to date */
                cr_assert_eq(state->scheme->missing(state, 0), missing(state, 0));
            check_sets(state);
        }
        pool_release(&pool);
        core_destroy(&core);
    }
}

Test(schemes, keep_the_sets_on_small_graphs) {
    for (uint32_t seed = 0; seed < 60; seed++) {
        plex_graph *graph = small_graph(seed);
        walk_every_scheme(graph, MIN(1 + seed % 6, graph->n), 40);
        plex_graph_free(graph);
    }
}

Test(schemes, keep_the_sets_over_several_vectors) {
    static const uint32_t ks[] = {1, 2, 3, 4, 5, 6, 9, 20};
    plex_graph *graph = graph_of_recipe("random:n=600,p=0.7");
    for (size_t i = 0; i < COUNT_OF(ks); i++)
        walk_every_scheme(graph, ks[i], 150);
    plex_graph_free(graph);
}

Test(checking, waits_for_neighbours) {
    plex_graph *path = plex_graph_from_edges(4, (uint32_t[]){0, 1, 1, 2, 2, 3}, 3, NULL);
    struct pool pool = {0};
    struct checking checking;
    checking_init(&checking, path, path->complement, &pool);
    checking_wait(&checking, 1, 5);
    checking_wait(&checking, 1, 2); /* replaces the 5 */
    checking_notify(&checking, 0);
    checking_notify(&checking, 3); /* no neighbours */
    checking_notify(&checking, 1);
    cr_assert_not(bit_test(checking.allowed, 1));
    checking_notify(&checking, 2);
    cr_assert(bit_test(checking.allowed, 1));
    checking_wait(&checking, 3, 1);
    checking_reset(&checking);
    cr_assert(bit_test(checking.allowed, 3) && !checking.forbidden_count);
    pool_release(&pool);
    plex_graph_free(path);
}
