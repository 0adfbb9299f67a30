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
static double hold_temperature(plex_search *s, uint64_t steps, double removal_weight,
                               uint32_t tenure) {
    uint64_t swaps_seen = 0;
    for (uint64_t step = 0; step < steps && plex_count(s, PLEX_MEMBERS); step++) {
        uint32_t swaps = plex_count(s, PLEX_SWAPS);
        swaps_seen += swaps;
        double adds = (double)ADD_WEIGHT * plex_count(s, PLEX_ADDS);
        double moves = adds + swaps;
        double draw = plex_random_unit(s) * (moves + removal_weight);
        uint64_t random = plex_random(s);
        uint32_t enter = PLEX_NONE;
        uint32_t leave = PLEX_NONE;
        if (draw < adds) {
            enter = plex_pick(s, PLEX_ADDS, (uint32_t)random);
        } else if (draw < moves) {
            enter = plex_pick(s, PLEX_SWAPS, (uint32_t)random);
            leave = plex_blocker(s, enter, (uint32_t)(random >> 32));
        } else {
            leave = plex_pick(s, PLEX_MEMBERS, (uint32_t)random);
        }
        if (!plex_move(s, enter, leave))
            break;
        if (leave != PLEX_NONE)
            plex_tabu(s, leave, tenure + swaps);
    }
    return (double)swaps_seen / (double)steps;
}

void anneal_round(struct walk *walk, const struct anneal_settings *settings) {
    /* Square roots are rounded alike on every machine; pow is not. */
    double cooling = settings->cold / settings->hot;
    for (int stages = STAGES - 1; stages > 1; stages /= 2)
        cooling = sqrt(cooling);
    plex_search *s = search_begin(walk, BAN_TABU);
    double temperature = settings->hot;
    double swaps = 1;
    for (int stage = 0; stage < STAGES && !walk->lane->stopped; stage++) {
        swaps = hold_temperature(s, settings->length / STAGES + 1, temperature * swaps,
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
