/* The paper's straightforward scheme: at each step, find the saturated members and classify N(S)
 * by scanning adjacency lists. Its work follows the degrees, never n, so it serves massive graphs.
 *
 * As a fair baseline it scans only for vertices that miss at most k members, and from whichever
 * side (those vertices, or the saturated members) has the shorter lists. */
#include "search/schemes.h"

struct scratch {
    struct state state;
    uint32_t *neighbors_in_solution;
    struct vertex_list touched; /* living vertices with a neighbour in S */
    uint32_t *touched_position;
    struct vertex_list near, saturated;
    uint32_t *saturated_neighbors; /* valid for the vertices in `near` */
    bool *is_saturated;
};

static uint32_t missing(struct state *state, uint32_t v) {
    const struct scratch *scratch = (const struct scratch *)state;
    return state->size - (state->position[v] != 0) - scratch->neighbors_in_solution[v];
}

static void moved(struct state *state, uint32_t entered, uint32_t left) {
    struct scratch *scratch = (struct scratch *)state;
    const struct core *core = state->core;
    uint32_t *counts = scratch->neighbors_in_solution;
    uint32_t *position = scratch->touched_position;
    struct vertex_list touched = scratch->touched;
    if (entered != NO_VERTEX)
        FOR_EACH_NEIGHBOR_IN_PASS (u, entered, state)
            if (!counts[u]++ && bit_test(core->alive, u)) {
                position[u] = touched.count;
                list_push(&touched, u);
            }
    if (left != NO_VERTEX)
        FOR_EACH_NEIGHBOR_IN_PASS (u, left, state)
            if (!--counts[u] && bit_test(core->alive, u)) {
                uint32_t last = touched.items[--touched.count];
                touched.items[position[u]] = last;
                position[last] = position[u];
            }
    scratch->touched = touched;
}

static uint64_t degree_sum(const struct state *state, const struct vertex_list *list) {
    uint64_t sum = 0;
    FOR_EACH_IN_PASS (i, list->count, state)
        sum += graph_degree(state->core->graph, list->items[i]);
    return sum;
}

static void count_saturated_neighbors(struct scratch *scratch) {
    const struct state *state = &scratch->state;
    const struct vertex_list near = scratch->near;
    const struct vertex_list saturated = scratch->saturated;
    uint32_t *counts = scratch->saturated_neighbors;
    if (degree_sum(state, &saturated) < degree_sum(state, &near)) {
        FOR_EACH_IN_PASS (i, near.count, state)
            counts[near.items[i]] = 0;
        for (uint32_t i = 0; i < saturated.count; i++)
            FOR_EACH_NEIGHBOR_IN_PASS (u, saturated.items[i], state)
                counts[u]++;
        return;
    }
    for (uint32_t i = 0; i < saturated.count; i++)
        scratch->is_saturated[saturated.items[i]] = true;
    FOR_EACH_IN_PASS (i, near.count, state) {
        uint32_t count = 0;
        FOR_EACH_NEIGHBOR (u, state->core->graph, near.items[i])
            count += scratch->is_saturated[u];
        counts[near.items[i]] = count;
    }
    for (uint32_t i = 0; i < saturated.count; i++)
        scratch->is_saturated[saturated.items[i]] = false;
}

static void list(struct state *state, const uint64_t *allowed, enum vertex_set last) {
    struct scratch *scratch = (struct scratch *)state;
    scratch->saturated.count = scratch->near.count = 0;
    clear_lists(state);
    for (uint32_t i = 0; i < state->size; i++)
        if (missing(state, state->members[i]) == state->k - 1)
            list_push(&scratch->saturated, state->members[i]);

    struct vertex_list scanned = scratch->touched;
    if (state->open)
        scanned = (struct vertex_list){state->core->vertices, state->core->count};
    uint32_t reach = state->k - (last == ADD_SET);
    uint32_t needed = state->size > reach ? state->size - reach : 0;
    FOR_EACH_IN_PASS (i, scanned.count, state) {
        uint32_t v = scanned.items[i];
        bool near = scratch->neighbors_in_solution[v] >= needed;
        if ((near || last == NEITHER_SET) && !state->position[v] && bit_test(allowed, v))
            list_push(near ? &scratch->near : &state->lists[NEITHER_SET], v);
    }

    count_saturated_neighbors(scratch);
    FOR_EACH_IN_PASS (i, scratch->near.count, state) {
        uint32_t v = scratch->near.items[i];
        uint32_t missing_saturated = scratch->saturated.count - scratch->saturated_neighbors[v];
        list_push(&state->lists[classify(missing(state, v), missing_saturated, state->k)], v);
    }
    clear_lists_if_stopped(state);
}

static struct choice best(struct state *state, const uint64_t *allowed, const uint32_t *bonus,
                          uint32_t salt) {
    list(state, allowed, SWAP_SET);
    return best_listed(state, bonus, salt, missing);
}

static uint32_t blocker(struct state *state, uint32_t outsider, uint32_t random_bits) {
    struct vertex_list strangers = {((struct scratch *)state)->near.items, 0};
    for (uint32_t i = 0; i < state->size; i++)
        if (!graph_adjacent(state->core->graph, outsider, state->members[i]))
            list_push(&strangers, state->members[i]);
    return blocker_among(state, strangers, random_bits, missing);
}

struct state *scratch_new(const struct state *common, struct pool *pool) {
    static const struct scheme scheme = {
        "scratch", false,          1,       moved,   list,
        best,      highest_listed, blocker, missing, missing_saturated_counted};
    struct scratch *scratch = POOL_ARRAY(pool, struct scratch, 1);
    if (!scratch)
        return NULL;
    uint32_t n = common->core->graph->n;
    scratch->state = *common;
    scratch->state.scheme = &scheme;
    scratch->neighbors_in_solution = POOL_ARRAY(pool, uint32_t, n);
    scratch->touched.items = POOL_ARRAY(pool, uint32_t, n);
    scratch->touched_position = POOL_ARRAY(pool, uint32_t, n);
    scratch->near.items = POOL_ARRAY(pool, uint32_t, n);
    scratch->saturated.items = POOL_ARRAY(pool, uint32_t, n);
    scratch->saturated_neighbors = POOL_ARRAY(pool, uint32_t, n);
    scratch->is_saturated = POOL_ARRAY(pool, bool, n);
    return pool->failed ? NULL : &scratch->state;
}
