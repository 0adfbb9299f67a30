/* A tabu search, for you to change. <plexbench/search.h> says what each function does. */
#include <plexbench/search.h>

/* --set, sweeps, the help and irace know these: name, default, lowest, highest, help. */
void plex_declare(void) {
    plex_integer("tenure", 5, 0, 50, "least steps before a vertex may return");
    plex_integer("depth", 4000, 100, 100000, "steps in a round");
}

/* The vertex of a set that has stood still for longest. */
static uint32_t oldest(plex_search *s, plex_set set, const uint64_t *moved_at) {
    uint32_t chosen = PLEX_NONE;
    for (uint32_t i = 0, count = plex_count(s, set); i < count; i++) {
        uint32_t v = plex_vertex(s, set, i);
        if (chosen == PLEX_NONE || moved_at[v] < moved_at[chosen])
            chosen = v;
    }
    return chosen;
}

/* Called over and over, each time with a new maximal k-plex. The best one is recorded for you. */
void plex_round(plex_search *s) {
    uint32_t tenure = (uint32_t)plex_parameter(s, "tenure");
    uint32_t depth = (uint32_t)plex_parameter(s, "depth");
    uint64_t *moved_at = plex_array(s, "moved_at", sizeof *moved_at); /* one for each vertex */

    for (uint32_t step = 0; step < depth; step++) {
        uint32_t random = (uint32_t)plex_random(s);
        uint32_t swaps = plex_count(s, PLEX_SWAPS);
        uint32_t enter = PLEX_NONE;
        uint32_t leave = PLEX_NONE;
        if (plex_count(s, PLEX_ADDS)) { /* grow if we can */
            enter = plex_pick(s, PLEX_ADDS, random);
        } else if (swaps) { /* else keep the size */
            enter = oldest(s, PLEX_SWAPS, moved_at);
            leave = plex_blocker(s, enter, random);
        } else { /* else give up a member */
            leave = plex_pick(s, PLEX_MEMBERS, random);
        }
        if (!plex_move(s, enter, leave))
            return; /* the run is over */
        if (leave != PLEX_NONE) {
            moved_at[leave] = plex_steps(s);
            plex_tabu(s, leave, tenure + swaps); /* keeps it out of both sets */
        }
    }
}
