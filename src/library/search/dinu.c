/* DINU, the paper's Algorithm 1: keep both counts for every vertex, walk the complement's lists,
 * and move a vertex between the sets when it crosses a border. O(k * complement degree) a step. */
#include "search/schemes.h"

/* From here on a step may be as long as a LONG_PASS, and is cut short in the same way. */
enum { LARGE_K = 256 };

struct attributes {
    uint16_t missing, missing_saturated; /* below MAX_MATRIX_VERTICES */
};

struct dinu {
    struct state state;
    uint32_t *offsets, *strangers; /* the complement's lists, among living vertices */
    struct attributes *of;
    struct vertex_list sets[2];
    uint8_t *set_of; /* enum vertex_set; members are in NEITHER_SET */
    uint32_t *set_position;
    uint32_t *pending; /* vertices near a border, gathered without a branch */
    bool *is_saturated;
};

static uint32_t missing(struct state *state, uint32_t v) {
    return ((const struct dinu *)state)->of[v].missing;
}

static uint32_t missing_saturated(struct state *state, uint32_t v) {
    return ((const struct dinu *)state)->of[v].missing_saturated;
}

/* The paper's updating rules: puts v into the set that its two counts call for. */
static void reclassify(struct dinu *dinu, uint32_t v) {
    enum vertex_set from = dinu->set_of[v];
    enum vertex_set to =
        dinu->state.position[v]
            ? NEITHER_SET
            : classify(dinu->of[v].missing, dinu->of[v].missing_saturated, dinu->state.k);
    if (from == to)
        return;
    if (from != NEITHER_SET) {
        uint32_t last = dinu->sets[from].items[--dinu->sets[from].count];
        dinu->sets[from].items[dinu->set_position[v]] = last;
        dinu->set_position[last] = dinu->set_position[v];
    }
    if (to != NEITHER_SET) {
        dinu->set_position[v] = dinu->sets[to].count;
        list_push(&dinu->sets[to], v);
    }
    dinu->set_of[v] = (uint8_t)to;
}

/* Lines 6 to 15 of Algorithm 1, and their mirror image for a member that is no longer saturated. */
static void update_saturation(struct dinu *dinu, uint32_t v) {
    uint32_t k = dinu->state.k;
    bool saturated = dinu->state.position[v] && dinu->of[v].missing == k - 1;
    if (saturated == dinu->is_saturated[v])
        return;
    if (k >= LARGE_K &&
        watch_stops(dinu->state.core->watch, dinu->offsets[v + 1] - dinu->offsets[v]))
        return;
    dinu->is_saturated[v] = saturated;
    uint16_t change = saturated ? 1 : UINT16_MAX;
    for (uint32_t at = dinu->offsets[v], end = dinu->offsets[v + 1]; at < end; at++) {
        struct attributes *other = &dinu->of[dinu->strangers[at]];
        other->missing_saturated = (uint16_t)(other->missing_saturated + change);
        if (other->missing <= k)
            reclassify(dinu, dinu->strangers[at]);
    }
}

/* Lines 1 to 5 of Algorithm 1. Appends to `pending`, and returns its new length. */
static uint32_t update_missing(struct dinu *dinu, uint32_t v, uint16_t change, uint32_t pending) {
    if (v == NO_VERTEX)
        return pending;
    uint32_t border = dinu->state.k + 1;
    for (uint32_t at = dinu->offsets[v], end = dinu->offsets[v + 1]; at < end; at++) {
        uint32_t u = dinu->strangers[at];
        dinu->of[u].missing = (uint16_t)(dinu->of[u].missing + change);
        dinu->pending[pending] = u;
        pending += dinu->of[u].missing <= border;
    }
    dinu->pending[pending] = v;
    return pending + 1;
}

static void moved(struct state *state, uint32_t entered, uint32_t left) {
    struct dinu *dinu = (struct dinu *)state;
    uint32_t pending = update_missing(dinu, entered, 1, update_missing(dinu, left, UINT16_MAX, 0));
    for (uint32_t i = 0; i < pending; i++) {
        update_saturation(dinu, dinu->pending[i]);
        reclassify(dinu, dinu->pending[i]);
    }
}

static void list(struct state *state, const uint64_t *allowed, enum vertex_set last) {
    struct dinu *dinu = (struct dinu *)state;
    uint32_t limit = state->open ? UINT32_MAX : state->size; /* keeps the sets within N(S) */
    for (uint32_t set = ADD_SET; set <= last; set++) {
        struct vertex_list from = {state->core->vertices, state->core->count};
        if (set != NEITHER_SET)
            from = dinu->sets[set];
        struct vertex_list to = {state->lists[set].items, 0};
        for (uint32_t i = 0; i < from.count; i++) {
            uint32_t v = from.items[i];
            to.items[to.count] = v;
            to.count += (uint32_t)(bit_test(allowed, v) & (dinu->of[v].missing < limit) &
                                   (dinu->set_of[v] == set) & !state->position[v]);
        }
        state->lists[set] = to;
    }
    clear_lists_if_stopped(state);
}

static struct choice best(struct state *state, const uint64_t *allowed, const uint32_t *bonus,
                          uint32_t salt) {
    list(state, allowed, ADD_SET);
    if (!state->lists[ADD_SET].count)
        list(state, allowed, SWAP_SET);
    return best_listed(state, bonus, salt, missing);
}

static uint32_t blocker(struct state *state, uint32_t outsider, uint32_t random_bits) {
    struct dinu *dinu = (struct dinu *)state;
    struct vertex_list strangers = {dinu->pending, 0};
    for (uint32_t at = dinu->offsets[outsider];
         at < dinu->offsets[outsider + 1] && strangers.count < dinu->of[outsider].missing; at++)
        if (state->position[dinu->strangers[at]])
            list_push(&strangers, dinu->strangers[at]);
    return blocker_among(state, strangers, random_bits, missing);
}

static void list_strangers(struct dinu *dinu, const struct complement_matrix *matrix) {
    const struct core *core = dinu->state.core;
    uint32_t used = 0;
    for (uint32_t v = 0; v < core->graph->n; v++) {
        if (watch_stops(core->watch,
                        matrix->stride + core->graph->n - graph_degree(core->graph, v)))
            return;
        if (bit_test(core->alive, v))
            FOR_EACH_BIT (u, complement_row(matrix, v), matrix->stride) {
                dinu->strangers[used] = u;
                used += bit_test(core->alive, u);
            }
        dinu->offsets[v + 1] = used;
    }
}

struct state *dinu_new(const struct state *common, struct pool *pool) {
    static const struct scheme scheme = {
        "dinu", false, 16, moved, list, best, highest_listed, blocker, missing, missing_saturated};
    const struct core *core = common->core;
    struct dinu *dinu = POOL_ARRAY(pool, struct dinu, 1);
    if (!dinu)
        return NULL;
    size_t n = core->graph->n;
    dinu->state = *common;
    dinu->state.scheme = &scheme;
    dinu->offsets = POOL_ARRAY(pool, uint32_t, n + 1);
    dinu->strangers = POOL_ARRAY(pool, uint32_t, (size_t)core->count * core->count - core->arcs);
    dinu->of = POOL_ARRAY(pool, struct attributes, n);
    dinu->sets[ADD_SET].items = POOL_ARRAY(pool, uint32_t, n);
    dinu->sets[SWAP_SET].items = POOL_ARRAY(pool, uint32_t, n);
    dinu->set_of = POOL_ARRAY(pool, uint8_t, n);
    dinu->set_position = POOL_ARRAY(pool, uint32_t, n);
    dinu->pending = POOL_ARRAY(pool, uint32_t, 2 * n + 2);
    dinu->is_saturated = POOL_ARRAY(pool, bool, n);
    struct complement_matrix matrix = graph_complement_watched(core->graph, pool, core->watch);
    if (pool->failed)
        return NULL;
    list_strangers(dinu, &matrix);
    if (watch_stops(core->watch, 0))
        return NULL;
    for (uint32_t i = 0; i < core->count; i++) {
        dinu->set_of[core->vertices[i]] = NEITHER_SET;
        reclassify(dinu, core->vertices[i]);
    }
    return &dinu->state;
}
