/* DCCplex under other readings of the paper, for readings.json. With the defaults it makes the
 * moves of the built-in dccplex on a dense graph. */
#include <plexbench/search.h>

enum { DCC, SCC };
enum { QUALITY, UNIFORM, RAREST };
enum { SILENT, ADDING };

void plex_declare(void) {
    plex_choice("check", "dcc|scc", "which vertices may return");
    plex_choice("select", "quality|uniform|rarest", "which candidate enters");
    plex_choice("swap", "silent|adding", "whether the AddRule applies to a swap's newcomer");
    plex_integer("depth", 4000, 1, 1e9, "steps in a round, the paper's L");
}

static uint32_t choose(plex_search *s, int select, const uint32_t *bonus, uint32_t random) {
    if (select == UNIFORM)
        return plex_pick(s, plex_count(s, PLEX_ADDS) ? PLEX_ADDS : PLEX_SWAPS, random);
    return plex_best(s, bonus, random);
}

void plex_round(plex_search *s) {
    enum { MOVE_COST = 64, ROOM = 1 << 30 };
    int check = (int)plex_parameter(s, "check");
    int select = (int)plex_parameter(s, "select");
    int swap = (int)plex_parameter(s, "swap");
    uint32_t depth = (uint32_t)plex_parameter(s, "depth");
    uint32_t *bonus = plex_array(s, "bonus", sizeof *bonus);
    uint32_t *threshold = plex_array(s, "threshold", sizeof *threshold);
    const uint32_t *moves = plex_frequency(s);
    for (uint32_t v = 0, n = plex_vertex_count(s); v < n; v++) {
        threshold[v] = 1;
        if (select == RAREST) /* by the moves before this round, as in the construction */
            bonus[v] = moves[v] < ROOM / MOVE_COST ? ROOM - MOVE_COST * moves[v] : 0;
    }

    for (uint32_t step = 0; step < depth; step++) {
        uint64_t random = plex_random(s);
        uint32_t high = (uint32_t)(random >> 32);
        uint32_t enter = choose(s, select, bonus, (uint32_t)random);
        uint32_t leave =
            enter == PLEX_NONE ? plex_pick(s, PLEX_MEMBERS, high) : plex_blocker(s, enter, high);
        if ((enter == PLEX_NONE && leave == PLEX_NONE) || !plex_move(s, enter, leave))
            return;
        if (enter != PLEX_NONE && (leave == PLEX_NONE || swap == ADDING)) {
            threshold[enter] += check == DCC;
            plex_notify(s, enter);
        }
        if (leave != PLEX_NONE)
            plex_wait(s, leave, threshold[leave]);
    }

    uint32_t size = plex_count(s, PLEX_MEMBERS);
    for (uint32_t i = 0; select == QUALITY && i < plex_count(s, PLEX_CORE); i++) {
        uint32_t v = plex_vertex(s, PLEX_CORE, i);
        bonus[v] += size - plex_has(s, PLEX_MEMBERS, v) - plex_missing(s, v);
    }
}
