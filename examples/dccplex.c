/* DCCplex (Chen, Wan, Cai, Li and Chen, AAAI 2020) in one file, as a start for variants. It makes
 * the moves of the built-in dccplex. */
#include <plexbench/search.h>

enum { DCC, SCC, CC };
enum { QUALITY, UNIFORM };

void plex_declare(void) {
    plex_choice("check", "dcc|scc|cc", "which vertices may return");
    plex_choice("select", "quality|uniform", "which candidate enters");
    plex_integer("depth", 4000, 1, 1e9, "steps in a round, the paper's L");
}

/* Neighbour quality: a vertex earns a point for each neighbour in a round's final S. */
static void learn(plex_search *s, uint32_t *bonus) {
    static _Thread_local uint32_t limit; /* no bonus is larger */
    uint64_t count = plex_count(s, PLEX_CORE);
    if (200 * plex_edge_count(s) < count * count)
        return; /* below a density of 1% it only leads back to the same hubs */
    uint32_t size = plex_count(s, PLEX_MEMBERS);
    limit += size;
    bool halve = limit > 1 << 30;
    limit >>= halve;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t v = plex_vertex(s, PLEX_CORE, i);
        bonus[v] = (bonus[v] + size - plex_has(s, PLEX_MEMBERS, v) - plex_missing(s, v)) >> halve;
    }
}

/* Algorithm 3. */
void plex_round(plex_search *s) {
    int check = (int)plex_parameter(s, "check");
    int select = (int)plex_parameter(s, "select");
    uint32_t depth = (uint32_t)plex_parameter(s, "depth");
    uint32_t *bonus = plex_array(s, "bonus", sizeof *bonus);
    uint32_t *threshold = plex_array(s, "threshold", sizeof *threshold);
    for (uint32_t v = 0, n = plex_vertex_count(s); v < n; v++)
        threshold[v] = 1; /* DCC-InitialRule */

    for (uint32_t step = 0; step < depth; step++) {
        uint64_t random = plex_random(s);
        uint32_t low = (uint32_t)random;
        uint32_t high = (uint32_t)(random >> 32);
        uint32_t enter = select == QUALITY
                             ? plex_best(s, bonus, low)
                             : plex_pick(s, plex_count(s, PLEX_ADDS) ? PLEX_ADDS : PLEX_SWAPS, low);
        uint32_t leave =
            enter != PLEX_NONE ? plex_blocker(s, enter, high) : plex_pick(s, PLEX_MEMBERS, high);
        if (enter == PLEX_NONE && leave == PLEX_NONE)
            break;
        if (!plex_move(s, enter, leave))
            return;

        if (leave == PLEX_NONE) { /* DCC-AddRule */
            if (check == DCC)
                threshold[enter]++;
            plex_notify(s, enter);
            continue;
        }
        if (check == CC) {
            plex_notify(s, leave);
            if (enter != PLEX_NONE)
                plex_notify(s, enter);
        }
        plex_wait(s, leave, threshold[leave]); /* DCC-SwapRule and DCC-PerturbRule */
    }
    if (select == QUALITY)
        learn(s, bonus);
}
