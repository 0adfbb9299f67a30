#include "exact/order.h"

#include "exact/pieces.h"

enum {
    ROUND_SHARE = 6,    /* a round removes one in so many vertices */
    PEELING_SHARE = 32, /* or only those below the least degree, if they are one in so many */
    MOST_DEGREE = 4095, /* higher ones count as equal */
    LAST_SHARE = 8,     /* once begun, they go on until this part of a few vertices is left */
    AHEAD = 8,
};

struct place {
    uint32_t degree, position;
};

/* Fills `order` and `most_later`. Stops when the rest is a k-plex, and returns where that begins.
 * `starts` has n + 2 zeros. */
static uint32_t remove_singly(const plex_graph *graph, uint32_t k, uint32_t *order,
                              uint32_t *most_later, struct place *places, uint32_t *starts,
                              struct watch *watch) {
    uint32_t n = graph->n;
    for (uint32_t v = 0; v < n; v++)
        starts[graph_degree(graph, v) + 2]++;
    for (uint32_t d = 2; d <= n; d++)
        starts[d] += starts[d - 1];
    for (uint32_t v = 0; v < n; v++) {
        places[v] = (struct place){graph_degree(graph, v), starts[graph_degree(graph, v) + 1]++};
        order[places[v].position] = v;
    }
    uint32_t i = 0;
    for (; i < n && places[order[i]].degree + k < n - i; i++) {
        if (watch_stops(watch, 1 + graph_degree(graph, order[i])))
            break;
        most_later[i] = places[order[i]].degree;
        FOR_EACH_NEIGHBOR (u, graph, order[i]) {
            struct place *place = &places[u];
            if (place->position <= i)
                continue;
            uint32_t front = MAX(starts[place->degree], i + 1);
            starts[place->degree--] = front + 1;
            places[order[front]].position = place->position;
            order[place->position] = order[front];
            order[place->position = front] = u;
        }
    }
    return i;
}

/* Orders the whole of `graph` into the positions from `order->rest` on. */
static bool order_singly(struct order *order, const plex_graph *graph, uint32_t k,
                         struct watch *watch) {
    struct pool pool = {0};
    struct place *places = POOL_ARRAY(&pool, struct place, graph->n);
    uint32_t *starts = POOL_ARRAY(&pool, uint32_t, (size_t)graph->n + 2);
    bool good = !pool.failed;
    if (good)
        order->rest += remove_singly(graph, k, order->vertices + order->rest,
                                     order->most_later + order->rest, places, starts, watch);
    pool_release(&pool);
    return good && !watch->stopped;
}

struct rounds {
    const plex_graph *graph;
    struct order *order;
    uint32_t *left, count; /* the vertices that are not removed yet, ascending */
    const uint32_t *batch; /* those of this round */

    /* Among those left. Threads lower them without locking, and so may rarely leave one too high,
     * which only makes the order a little worse. */
    _Atomic uint32_t *degree;
};

static uint32_t degree_of(const struct rounds *rounds, uint32_t v) {
    return atomic_load_explicit(&rounds->degree[v], memory_order_relaxed);
}

/* The degree below which a round's share of the vertices is. */
static uint32_t degree_of_share(const struct rounds *rounds) {
    enum { SAMPLE = 4096 };
    uint32_t of_degree[MOST_DEGREE + 1] = {0};
    uint32_t sampled = 0;
    for (uint32_t i = 0; i < rounds->count; i += rounds->count / SAMPLE + 1, sampled++)
        of_degree[MIN(degree_of(rounds, rounds->left[i]), MOST_DEGREE)]++;
    uint32_t degree = 0;
    for (uint32_t below = 0; below <= sampled / ROUND_SHARE;)
        below += of_degree[degree++];
    return degree > MOST_DEGREE ? UINT32_MAX : degree;
}

/* Moves up to `most` vertices below the degree to the order. Returns their count. */
static uint32_t take_batch(struct rounds *rounds, uint32_t below, uint32_t most) {
    uint32_t *batch = rounds->order->vertices + rounds->order->rest;
    uint32_t *most_later = rounds->order->most_later + rounds->order->rest;
    uint32_t *left = rounds->left;
    uint32_t taken = 0;
    for (uint32_t i = 0, count = rounds->count; i < count; i++) {
        uint32_t v = left[i];
        uint32_t degree = degree_of(rounds, v);
        left[i - taken] = batch[taken] = v;
        most_later[taken] = degree;
        taken += (degree < below) & (taken < most);
    }
    rounds->batch = batch;
    rounds->count -= taken;
    rounds->order->rest += taken;
    return taken;
}

static void lower_degrees(struct piece piece, void *context) {
    const struct rounds *rounds = context;
    const plex_graph *graph = rounds->graph;
    const uint32_t *batch = rounds->batch;
    _Atomic uint32_t *degree = rounds->degree;
    for (uint32_t i = piece.first; i < piece.end; i++) {
        if (watch_stops(piece.watch, AHEAD + graph_degree(graph, batch[i])))
            return;
        graph_prefetch(graph, batch[MIN(i + AHEAD, piece.end - 1)]);
        FOR_EACH_NEIGHBOR (u, graph, batch[i]) {
            uint32_t before = atomic_load_explicit(&degree[u], memory_order_relaxed);
            atomic_store_explicit(&degree[u], before - 1, memory_order_relaxed);
        }
    }
}

/* Until no more than a few are left. False if the lane has stopped. */
static bool remove_in_rounds(struct rounds *rounds, uint32_t k, uint32_t least_degree,
                             struct effort *effort) {
    for (uint32_t v = 0; v < rounds->count; v++) {
        rounds->left[v] = v;
        atomic_init(&rounds->degree[v], graph_degree(rounds->graph, v));
    }
    uint32_t last = effort_few(effort) + k;
    for (bool peeling = least_degree > 0; rounds->count > last;) {
        if (!peeling)
            last = effort_few(effort) / LAST_SHARE + k;
        uint32_t below = peeling ? least_degree : degree_of_share(rounds);
        uint32_t taken = take_batch(rounds, below, rounds->count - (peeling ? 1 : last));
        peeling = peeling && taken > rounds->count / PEELING_SHARE;
        if (rounds->count > last && !for_each_piece(effort, taken, lower_degrees, rounds))
            return false;
    }
    return true;
}

bool order_by_degree(struct order *order, const plex_graph *graph, uint32_t k,
                     uint32_t least_degree, struct effort *effort) {
    *order = (struct order){0};
    order->vertices = POOL_ARRAY(&order->pool, uint32_t, graph->n);
    order->most_later = POOL_ARRAY(&order->pool, uint32_t, graph->n);
    if (order->pool.failed)
        return false;
    struct watch watch = effort_watch(effort);
    if (graph->n <= effort_few(effort) + k)
        return order_singly(order, graph, k, &watch);

    struct pool pool = {0};
    struct rounds rounds = {graph, order, .count = graph->n};
    rounds.left = POOL_ARRAY(&pool, uint32_t, graph->n);
    rounds.degree = POOL_ARRAY(&pool, _Atomic uint32_t, graph->n);
    plex_graph *last = NULL;
    if (!pool.failed && remove_in_rounds(&rounds, k, least_degree, effort))
        last = graph_induced_watched(graph, rounds.left, rounds.count, &watch);
    bool good = last && order_singly(order, last, k, &watch);
    for (uint32_t i = graph->n - rounds.count; good && i < graph->n; i++)
        order->vertices[i] = rounds.left[order->vertices[i]];
    plex_graph_free(last);
    pool_release(&pool);
    return good;
}
