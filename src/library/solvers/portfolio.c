#include "solvers/portfolio.h"

#include "solvers/orbits.h"

#include <stdlib.h>

enum {
    LEADER_FACTOR = 4,
    /* Symmetry is looked for once a cycle has so many steps, and so much work for each edge. */
    SYMMETRY_STEPS = 100000,
    SYMMETRY_WORK = 16,
};
#define SYMMETRY_DENSITY 0.1 /* below it, a graph's automorphisms mostly exchange twins */

/* Each runs one round of at most about `steps` steps. */
static void long_cooling(struct walk *walk, uint64_t steps) {
    anneal_round(walk, &(struct anneal_settings){steps, ANNEAL_HOT, ANNEAL_COLD, SHORT_TENURE});
}

static void short_cooling(struct walk *walk, uint64_t steps) {
    long_cooling(walk, MIN(steps, 50000));
}

static void restless_cooling(struct walk *walk, uint64_t steps) {
    anneal_round(walk, &(struct anneal_settings){MIN(steps, 200000), ANNEAL_HOT, ANNEAL_COLD, 20});
}

static void kicks(struct walk *walk, uint64_t steps) {
    kick_round(walk, &(struct kick_settings){MIN(steps, 10000), KICK_RATE, SHORT_TENURE});
}

static void quick_restarts(struct walk *walk, uint64_t steps) {
    dccplex_round(walk, &(struct dccplex_settings){CHECK_DCC, SELECT_UNIFORM, MIN(steps, 500)});
}

static void learning_restarts(struct walk *walk, uint64_t steps) {
    dccplex_round(walk, &(struct dccplex_settings){CHECK_SCC, SELECT_QUALITY, MIN(steps, 1000)});
}

static const struct {
    void (*round)(struct walk *walk, uint64_t steps);
    uint32_t weight;
} searches[PORTFOLIO_SIZE] = {{long_cooling, 4}, {short_cooling, 1},  {restless_cooling, 1},
                              {kicks, 1},        {quick_restarts, 1}, {learning_restarts, 1}};

struct symmetry {
    bool useful;
    struct group group;
    struct orbit_search search;
};

static void close_symmetry(void *companion) {
    struct symmetry *symmetry = companion;
    orbits_close(&symmetry->search);
    group_free(&symmetry->group);
    free(symmetry);
}

/* On a symmetric graph, the orbit search gets as much work as all the others. */
static void use_symmetry(struct walk *walk, uint64_t steps) {
    const plex_graph *graph = walk->lane->job->graph;
    uint64_t work = steps * vector_step_work(graph->n);
    struct symmetry *symmetry = walk->companion;
    if (!symmetry) {
        if (steps < SYMMETRY_STEPS || work < SYMMETRY_WORK * graph->m ||
            graph_density(graph) < SYMMETRY_DENSITY)
            return;
        walk->companion = symmetry = allocate(1, sizeof *symmetry);
        walk->close_companion = close_symmetry;
        if (!symmetry) {
            job_out_of_memory(walk->lane->job);
            return;
        }
        symmetry->useful = group_find(&symmetry->group, walk->lane);
    }
    if (symmetry->useful && lane_check(walk->lane))
        orbits_turn(&symmetry->search, &symmetry->group, walk->lane, work);
}

void portfolio_cycle(struct portfolio *portfolio, struct walk *walk, uint64_t steps) {
    use_symmetry(walk, steps);
    uint32_t furthest = 0;
    for (size_t i = 0; i < PORTFOLIO_SIZE; i++)
        furthest = MAX(furthest, portfolio->reached[i]);
    uint32_t weights[PORTFOLIO_SIZE];
    uint32_t total = 0;
    for (size_t i = 0; i < PORTFOLIO_SIZE; i++) {
        weights[i] = searches[i].weight * (portfolio->reached[i] == furthest ? LEADER_FACTOR : 1);
        total += weights[i];
    }
    const struct lane *lane = walk->lane;
    for (size_t i = 0; i < PORTFOLIO_SIZE; i++) {
        uint64_t end = lane->steps + steps / total * weights[i] + 1;
        portfolio->reached[i] = 0;
        while (lane->steps < end && walk_restart(walk)) {
            searches[i].round(walk, end - lane->steps);
            portfolio->reached[i] = MAX(portfolio->reached[i], walk->round_best);
        }
    }
}
