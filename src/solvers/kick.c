/* A greedy tabu search that now and then forces in a random vertex. That reaches k-plexes which are
 * hidden among vertices of low degree, where a search that follows the gradient does not go. */
#include "solvers/searches.h"

enum { DEPTH, RATE, TENURE, UPDATE, ISA };

static const struct parameter parameters[] = {
    [DEPTH] = {"depth", PARAMETER_COUNT, 10000, 1, 1e9, NULL, "steps in a round"},
    [RATE] = {"rate", PARAMETER_REAL, KICK_RATE, 0, 1, NULL, "kicks to a swap"},
    [TENURE] = TENURE_PARAMETER,
    [UPDATE] = UPDATE_PARAMETER(UPDATE_AUTO),
    [ISA] = ISA_PARAMETER,
    {0}};

void kick_round(struct walk *walk, const struct kick_settings *settings) {
    struct state *state = walk->state;
    const struct vertex_list *addable = &state->lists[ADD_SET];
    const struct vertex_list *swappable = &state->lists[SWAP_SET];
    walk_construct(walk);
    for (uint64_t step = 0;
         step < settings->depth && !walk->lane->stopped && state->size < walk->core.count; step++) {
        state->scheme->list(state, walk->tabu.allowed, SWAP_SET);
        tabu_tick(&walk->tabu);
        uint64_t random = random_next(&walk->random);
        uint32_t enter = NO_VERTEX;
        uint32_t leave = NO_VERTEX;
        if (addable->count) {
            enter = walk_pick(walk, addable, (uint32_t)random);
        } else if (swappable->count && random_unit(&walk->random) >= settings->rate) {
            enter = walk_pick(walk, swappable, (uint32_t)random);
            leave = state->scheme->blocker(state, enter, (uint32_t)(random >> 32));
            tabu_forbid(&walk->tabu, leave, settings->tenure + swappable->count);
        } else {
            enter = walk_random_outsider(walk);
            walk_make_room(walk, enter, settings->tenure, UINT32_MAX);
        }
        walk_counted_step(walk, enter, leave);
    }
}

static void run_round(struct walk *walk, const double *values) {
    struct kick_settings settings = {(uint64_t)values[DEPTH], values[RATE],
                                     (uint32_t)values[TENURE]};
    kick_round(walk, &settings);
}

static void run(struct job *job, const double *values) {
    struct scheme_request request = {(enum update)values[UPDATE], (enum isa)values[ISA], 0};
    walk_run(job, request, run_round, values);
}

const struct solver_kind kick_solver = {
    "kick", "tabu search with random insertions, for hidden optima", parameters, run, false};
