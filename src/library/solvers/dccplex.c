/* DCCplex (Chen, Wan, Cai, Li and Chen, AAAI 2020). docs/algorithms.md lists our readings. */
#include "solvers/searches.h"

enum { CHECK, UPDATE, SELECT, DEPTH, RHO0, ISA };

static const char *const check_names[] = {"dcc", "scc", "cc", NULL};
static const char *const selection_names[] = {"quality", "uniform", NULL};

static const struct parameter parameters[] = {
    [CHECK] = {"check", PARAMETER_CHOICE, CHECK_DCC, 0, 0, check_names,
               "which vertices may return"},
    [UPDATE] = UPDATE_PARAMETER(UPDATE_AUTO),
    [SELECT] = {"select", PARAMETER_CHOICE, SELECT_QUALITY, 0, 0, selection_names,
                "which candidate enters"},
    [DEPTH] = {"depth", PARAMETER_COUNT, 4000, 1, 1e9, NULL, "steps in a round, the paper's L"},
    [RHO0] = {"rho0", PARAMETER_REAL, 0, 0, 1, NULL,
              "density up to which dinu updates from scratch"},
    [ISA] = ISA_PARAMETER,
    {0}};

/* DCC-InitialRule: a threshold is 1 in any round but the one that it was raised in. */
struct threshold {
    uint32_t round, additions;
};

static uint32_t threshold_of(const struct threshold *threshold, uint32_t round) {
    return 1 + (threshold->additions & -(uint32_t)(threshold->round == round));
}

static uint32_t choose_uniformly(plex_search *s, uint32_t random) {
    return plex_pick(s, plex_count(s, PLEX_ADDS) ? PLEX_ADDS : PLEX_SWAPS, random);
}

/* Algorithm 3. */
static void search(plex_search *s, struct dccplex_settings settings, const uint32_t *bonus,
                   struct threshold *thresholds, uint32_t round) {
    for (uint64_t step = 0; step < settings.depth; step++) {
        uint64_t random = plex_random(s);
        uint32_t for_leaving = (uint32_t)(random >> 32);
        uint32_t enter = settings.select == SELECT_QUALITY ? plex_best(s, bonus, (uint32_t)random)
                                                           : choose_uniformly(s, (uint32_t)random);
        uint32_t leave = enter != PLEX_NONE ? plex_blocker(s, enter, for_leaving)
                                            : plex_pick(s, PLEX_MEMBERS, for_leaving);
        if ((enter == PLEX_NONE && leave == PLEX_NONE) || !plex_move(s, enter, leave))
            return;
        if (leave == PLEX_NONE) { /* DCC-AddRule */
            if (settings.check == CHECK_DCC)
                thresholds[enter] =
                    (struct threshold){round, threshold_of(&thresholds[enter], round)};
            plex_notify(s, enter);
            continue;
        }
        if (settings.check == CHECK_CC) {
            plex_notify(s, leave);
            if (enter != PLEX_NONE)
                plex_notify(s, enter);
        }
        /* DCC-SwapRule and DCC-PerturbRule */
        plex_wait(s, leave, threshold_of(&thresholds[leave], round));
    }
}

/* Takes a point from each vertex for each of up to 255 members that it misses. A byte counts for
 * each vertex of a word, since a loop over a row's bits would be mispredicted at every word. */
static void charge_strangers(const plex_graph *graph, const uint32_t *members, uint32_t count,
                             uint32_t *bonus) {
    for (uint32_t first = 0; first < graph->n; first += 64) {
        uint64_t bytes[8] = {0};
        for (uint32_t i = 0; i < count; i++) {
            uint64_t word = complement_row(&graph->complement, members[i])[first / 64];
            for (uint32_t bit = 0; word && bit < 8; bit++)
                bytes[bit] += word >> bit & 0x0101010101010101;
        }
        for (uint32_t v = first; v < MIN(graph->n, first + 64); v++)
            bonus[v] -= (uint8_t)(bytes[v % 8] >> (v & 56));
    }
}

/* Neighbour quality: a vertex earns a point for each neighbour in a round's final S. Only
 * differences matter, so on a dense graph its non-neighbours lose a point instead. */
static void learn_quality(struct walk *walk, uint32_t *bonus) {
    enum { HIGHEST_BONUS = 1 << 30 };
    const struct state *state = walk->state;
    const plex_graph *graph = walk->core.graph;
    bool dense = graph->complement.rows && graph_density(graph) > 0.5;
    if (dense) {
        for (uint32_t v = 0; v < graph->n; v++)
            bonus[v] += state->size - (state->position[v] != 0);
        for (uint32_t i = 0; i < state->size; i += UINT8_MAX)
            charge_strangers(graph, state->members + i, MIN(state->size - i, UINT8_MAX), bonus);
    } else {
        for (uint32_t i = 0; i < state->size; i++)
            FOR_EACH_NEIGHBOR (u, graph, state->members[i])
                bonus[u]++;
    }

    /* Halving keeps the scores from overflowing, however long the run. */
    walk->bonus_limit += state->size;
    if (walk->bonus_limit > HIGHEST_BONUS) {
        walk->bonus_limit /= 2;
        for (uint32_t v = 0; v < graph->n; v++)
            bonus[v] /= 2;
    }
}

/* Below a density of 1%, what was learned only leads every round back to the same hubs. */
static bool learning_pays(const struct core *core) {
    return 100 * core->arcs >= (uint64_t)core->count * core->count;
}

/* The body of Algorithm 2. Peeling and the optimality stop are in walk_restart. */
void dccplex_round(struct walk *walk, const struct dccplex_settings *settings) {
    plex_search *s = search_begin(walk, BAN_WAIT);
    uint32_t *bonus = plex_array(s, "bonus", sizeof *bonus);
    struct threshold *thresholds = plex_array(s, "threshold", sizeof *thresholds);
    if (!bonus || !thresholds)
        return;
    search(s, *settings, walk->bonus_limit ? bonus : NULL, thresholds, (uint32_t)walk->rounds);
    if (!walk->lane->stopped && settings->select == SELECT_QUALITY && learning_pays(&walk->core))
        learn_quality(walk, bonus);
}

static void run_round(struct walk *walk, const double *values) {
    struct dccplex_settings settings = {(enum check_rule)values[CHECK],
                                        (enum selection)values[SELECT], (uint64_t)values[DEPTH]};
    dccplex_round(walk, &settings);
}

static void run(struct job *job, const double *values) {
    struct scheme_request request = {(enum update)values[UPDATE], (enum isa)values[ISA],
                                     values[RHO0]};
    walk_run(job, request, run_round, values);
}

const struct solver_kind dccplex_solver = {
    "dccplex", "the paper's local search, with dynamic-threshold configuration checking",
    parameters, run, false};
