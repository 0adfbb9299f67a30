/* FD-TS, the frequency-driven tabu search of Zhou and Hao (2017). */
#include "solvers/searches.h"

enum { UPDATE, DEPTH, PRESS, ISA };
enum press { PRESS_YIELDING, PRESS_FIRM };
enum { SWAP_TENURE = 10, PRESS_TENURE = 7 };

static const char *const press_names[] = {"yielding", "firm", NULL};

static const struct parameter parameters[] = {
    [UPDATE] = UPDATE_PARAMETER(UPDATE_SCRATCH),
    [DEPTH] = {"depth", PARAMETER_COUNT, 1000, 1, 1e9, NULL, "steps in a round"},
    [PRESS] = {"press", PARAMETER_CHOICE, PRESS_YIELDING, 0, 0, press_names,
               "whether a pressed vertex may itself be evicted"},
    [ISA] = ISA_PARAMETER,
    {0}};

/* An Add or a Swap. False if there is none, or if the swap would evict the protected vertex. */
static bool add_or_swap(plex_search *s, uint32_t protected) {
    uint64_t random = plex_random(s);
    if (plex_count(s, PLEX_ADDS)) {
        plex_move(s, plex_pick(s, PLEX_ADDS, (uint32_t)random), PLEX_NONE);
        return true;
    }
    uint32_t swaps = plex_count(s, PLEX_SWAPS);
    if (!swaps)
        return false;
    uint32_t enter = plex_pick(s, PLEX_SWAPS, (uint32_t)random);
    uint32_t leave = plex_blocker(s, enter, (uint32_t)(random >> 32));
    if (leave == protected)
        return false;
    plex_tabu(s, leave, SWAP_TENURE + swaps);
    plex_move(s, enter, leave);
    return true;
}

/* Forces in the most often moved vertex that has no ordinary move, and returns it. A yielding Press
 * gives up if one eviction is not enough, as in the authors' program. */
static uint32_t press(plex_search *s, enum press kind) {
    uint32_t enter = plex_highest(s, PLEX_OTHERS, plex_frequency(s));
    if (enter == PLEX_NONE)
        return PLEX_NONE;
    uint32_t leave = plex_blocker(s, enter, (uint32_t)plex_random(s));
    do {
        plex_tabu(s, leave, PRESS_TENURE);
        plex_drop(s, leave);
        if (!search_may_drop_more(s, leave))
            return PLEX_NONE;
        leave = plex_blocker(s, enter, (uint32_t)plex_random(s));
    } while (leave != PLEX_NONE && kind == PRESS_FIRM);
    if (leave != PLEX_NONE)
        plex_tabu(s, enter, PRESS_TENURE);
    plex_move(s, leave == PLEX_NONE ? enter : PLEX_NONE, PLEX_NONE);
    plex_frequency(s)[enter] = 0;
    return enter;
}

static void run_round(struct walk *walk, const double *values) {
    uint64_t depth = (uint64_t)values[DEPTH];
    tabu_reset(&walk->tabu);
    plex_search *s = search_begin(walk, BAN_TABU);
    uint32_t protected = PLEX_NONE;
    uint64_t idle = 0; /* steps since the last Press or new best */
    for (uint64_t step = 0; step < depth && !walk->lane->stopped; step++) {
        uint32_t best = plex_best_size(s);
        plex_aspire(s, plex_count(s, PLEX_MEMBERS) == walk->round_best);
        if (idle <= (uint64_t)plex_k(s) * best && add_or_swap(s, protected)) {
            idle = plex_count(s, PLEX_MEMBERS) > best ? 0 : idle + 1;
        } else {
            protected = press(s, (enum press)values[PRESS]);
            idle = 0;
            if (protected == PLEX_NONE)
                return;
        }
    }
}

static void run(struct job *job, const double *values) {
    struct scheme_request request = {(enum update)values[UPDATE], (enum isa)values[ISA], 0};
    walk_run(job, request, run_round, values);
}

const struct solver_kind fdts_solver = {
    "fdts", "frequency-driven tabu search, the paper's heuristic competitor", parameters, run,
    false};
