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

/* Forces in a random outsider. `evicted` has room for every vertex. */
static bool kick(plex_search *s, uint32_t tenure, uint32_t *evicted) {
    uint32_t enter = PLEX_NONE;
    do
        enter = plex_pick(s, PLEX_CORE, (uint32_t)plex_random(s));
    while (plex_has(s, PLEX_MEMBERS, enter));
    uint32_t count = 0;
    while ((evicted[count] = plex_blocker(s, enter, (uint32_t)plex_random(s))) != PLEX_NONE) {
        plex_drop(s, evicted[count]);
        if (!search_may_drop_more(s, evicted[count++]))
            return false;
    }
    bool going = plex_move(s, enter, PLEX_NONE);
    while (count)
        plex_tabu(s, evicted[--count], tenure);
    return going;
}

void kick_round(struct walk *walk, const struct kick_settings *settings) {
    plex_search *s = search_begin(walk, BAN_TABU);
    uint32_t *evicted = plex_array(s, "evicted", sizeof *evicted);
    bool going = evicted != NULL;
    for (uint64_t step = 0;
         going && step < settings->depth && plex_count(s, PLEX_MEMBERS) < plex_count(s, PLEX_CORE);
         step++) {
        uint32_t swaps = plex_count(s, PLEX_SWAPS);
        uint64_t random = plex_random(s);
        if (plex_count(s, PLEX_ADDS)) {
            going = plex_move(s, plex_pick(s, PLEX_ADDS, (uint32_t)random), PLEX_NONE);
        } else if (swaps && plex_random_unit(s) >= settings->rate) {
            uint32_t enter = plex_pick(s, PLEX_SWAPS, (uint32_t)random);
            uint32_t leave = plex_blocker(s, enter, (uint32_t)(random >> 32));
            going = plex_move(s, enter, leave);
            plex_tabu(s, leave, settings->tenure + swaps);
        } else {
            going = kick(s, settings->tenure, evicted);
        }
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
