/* Simulated annealing over k-plexes, for random-like graphs.
 *
 * S is always a k-plex. A step draws among all Adds, all Swaps and one removal, by weight. The
 * temperature is the removal's weight relative to the number of Swaps that the search has lately
 * seen, so one schedule serves any graph and any k. */
#include "solvers/searches.h"

#include <math.h>

enum { LENGTH, HOT, COLD, TENURE, UPDATE, ISA };
enum { ADD_WEIGHT = 10, STAGES = 33 };

static const struct parameter parameters[] = {
    [LENGTH] = {"length", PARAMETER_COUNT, 1e6, 1, 1e15, NULL, "steps in one cooling"},
    [HOT] = {"hot", PARAMETER_REAL, ANNEAL_HOT, 1e-12, 1e3, NULL, "removals to a swap at first"},
    [COLD] = {"cold", PARAMETER_REAL, ANNEAL_COLD, 1e-12, 1e3, NULL, "removals to a swap at last"},
    [TENURE] = TENURE_PARAMETER,
    [UPDATE] = UPDATE_PARAMETER(UPDATE_AUTO),
    [ISA] = ISA_PARAMETER,
    {0}};

/* Returns the mean number of Swaps that were on offer. */
static double hold_temperature(struct walk *walk, uint64_t steps, double removal_weight,
                               uint32_t tenure) {
    struct state *state = walk->state;
    const struct vertex_list *addable = &state->lists[ADD_SET];
    const struct vertex_list *swappable = &state->lists[SWAP_SET];
    uint64_t swaps_seen = 0;
    for (uint64_t step = 0; step < steps && state->size; step++) {
        state->scheme->list(state, walk->tabu.allowed, SWAP_SET);
        swaps_seen += swappable->count;
        double adds = (double)ADD_WEIGHT * addable->count;
        double moves = adds + swappable->count;
        double draw = random_unit(&walk->random) * (moves + removal_weight);
        uint64_t random = random_next(&walk->random);
        uint32_t enter = NO_VERTEX;
        uint32_t leave = NO_VERTEX;
        if (draw < adds) {
            enter = walk_pick(walk, addable, (uint32_t)random);
        } else if (draw < moves) {
            enter = walk_pick(walk, swappable, (uint32_t)random);
            leave = state->scheme->blocker(state, enter, (uint32_t)(random >> 32));
        } else {
            leave = state->members[scale_below((uint32_t)random, state->size)];
        }
        tabu_tick(&walk->tabu);
        if (leave != NO_VERTEX)
            tabu_forbid(&walk->tabu, leave, tenure + swappable->count);
        if (!walk_counted_step(walk, enter, leave))
            break;
    }
    return (double)swaps_seen / (double)steps;
}

void anneal_round(struct walk *walk, const struct anneal_settings *settings) {
    /* Square roots are rounded alike on every machine; pow is not. */
    double cooling = settings->cold / settings->hot;
    for (int stages = STAGES - 1; stages > 1; stages /= 2)
        cooling = sqrt(cooling);
    walk_construct(walk);
    double temperature = settings->hot;
    double swaps = 1;
    for (int stage = 0; stage < STAGES && !walk->lane->stopped; stage++) {
        swaps = hold_temperature(walk, settings->length / STAGES + 1, temperature * swaps,
                                 settings->tenure);
        temperature *= cooling;
    }
}

static void run_round(struct walk *walk, const double *values) {
    struct anneal_settings settings = {(uint64_t)values[LENGTH], values[HOT], values[COLD],
                                       (uint32_t)values[TENURE]};
    anneal_round(walk, &settings);
}

static void run(struct job *job, const double *values) {
    struct scheme_request request = {(enum update)values[UPDATE], (enum isa)values[ISA], 0};
    walk_run(job, request, run_round, values);
}

const struct solver_kind anneal_solver = {"anneal", "simulated annealing, for random-like graphs",
                                          parameters, run, false};
