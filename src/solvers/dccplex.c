/* DCCplex (Chen, Wan, Cai, Li and Chen, AAAI 2020). docs/algorithms.md lists our readings. */
#include "solvers/searches.h"

enum { CHECK, UPDATE, SELECT, DEPTH, RHO0, ISA };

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

static struct choice choose_uniformly(struct walk *walk, uint32_t random_bits) {
    struct state *state = walk->state;
    state->scheme->list(state, walk->checking.allowed, SWAP_SET);
    enum vertex_set set = state->lists[ADD_SET].count ? ADD_SET : SWAP_SET;
    const struct vertex_list *list = &state->lists[set];
    return (struct choice){list->count ? walk_pick(walk, list, random_bits) : NO_VERTEX, set};
}

/* Algorithm 3. */
static void search(struct walk *walk, const struct dccplex_settings *settings) {
    struct state *state = walk->state;
    const struct scheme *scheme = state->scheme;
    struct checking *checking = &walk->checking;
    checking_reset(checking, settings->check);
    for (uint64_t step = 0; step < settings->depth; step++) {
        uint64_t random = random_next(&walk->random);
        uint32_t for_entering = (uint32_t)random;
        uint32_t for_leaving = (uint32_t)(random >> 32);
        struct choice choice =
            settings->select == SELECT_QUALITY
                ? scheme->best(state, checking->allowed, walk->bonus, for_entering)
                : choose_uniformly(walk, for_entering);
        uint32_t leave = NO_VERTEX;
        if (choice.set == ADD_SET) {
            checking_add(checking, choice.vertex);
        } else {
            if (choice.vertex != NO_VERTEX)
                leave = scheme->blocker(state, choice.vertex, for_leaving);
            else if (state->size)
                leave = state->members[scale_below(for_leaving, state->size)];
            else
                return;
            checking_remove(checking, leave, choice.vertex);
        }
        if (!walk_counted_step(walk, choice.vertex, leave))
            return;
    }
}

/* Neighbour quality: a vertex earns a point for each neighbour in a round's final S. Only
 * differences matter, so on a dense graph its non-neighbours lose a point instead. */
static void learn_quality(struct walk *walk) {
    enum { HIGHEST_BONUS = 1 << 30 };
    const struct state *state = walk->state;
    const plex_graph *graph = walk->core.graph;
    uint32_t *bonus = walk->bonus;
    bool dense = graph->complement.rows && graph_density(graph) > 0.5;
    for (uint32_t i = 0; i < state->size; i++) {
        uint32_t member = state->members[i];
        if (dense) {
            bonus[member]--;
            FOR_EACH_BIT (u, complement_row(&graph->complement, member), graph->complement.stride)
                bonus[u]--;
        } else {
            FOR_EACH_NEIGHBOR (u, graph, member)
                bonus[u]++;
        }
    }
    if (dense)
        for (uint32_t v = 0; v < graph->n; v++)
            bonus[v] += state->size;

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
    walk_construct(walk);
    if (!walk->lane->stopped)
        search(walk, settings);
    if (!walk->lane->stopped && settings->select == SELECT_QUALITY && learning_pays(&walk->core))
        learn_quality(walk);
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
