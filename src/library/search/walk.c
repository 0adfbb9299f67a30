#include "search/walk.h"

#include <stdlib.h>
#include <string.h>

enum {
    START_SAMPLE = 100,
    MAX_OPEN_VERTICES = 4096, /* an open round may look at every vertex in a step */
    USUAL_K = 32,             /* the schemes' strides are meant for a k below this */
};

struct vertex_array *walk_find_array(struct walk *walk, const char *name) {
    for (size_t i = 0; i < COUNT_OF(walk->arrays); i++)
        if (!walk->arrays[i].name || strcmp(walk->arrays[i].name, name) == 0)
            return &walk->arrays[i];
    return NULL;
}

void *walk_array(struct walk *walk, const char *name, size_t size) {
    struct vertex_array *array = walk_find_array(walk, name);
    if (array && !array->name && (array->name = strdup(name))) {
        array->size = size;
        array->items = allocate(64 * bits_padded_words(walk->core.graph->n), size);
    }
    if (array && array->items)
        return array->items;
    job_out_of_memory(walk->lane->job);
    return NULL;
}

void walk_open(struct walk *walk, struct lane *lane, const plex_graph *graph,
               const uint32_t *original, struct scheme_request request) {
    *walk = (struct walk){.lane = lane,
                          .request = request,
                          .watch = lane_watch(lane),
                          .random = random_stream(lane->job->options.seed, lane->index)};
    if (!core_init(&walk->core, graph, original))
        job_out_of_memory(lane->job);
    walk->core.watch = &walk->watch;
    /* No search would think of these names. */
    walk->frequency = walk_array(walk, "\nfrequency", sizeof *walk->frequency);
    walk->zeros = walk_array(walk, "\nzeros", sizeof *walk->zeros);
}

void walk_close(struct walk *walk) {
    walk_record(walk);
    if (walk->companion)
        walk->close_companion(walk->companion);
    core_destroy(&walk->core);
    pool_release(&walk->pool);
    for (size_t i = 0; i < COUNT_OF(walk->arrays); i++) {
        free(walk->arrays[i].name);
        free(walk->arrays[i].items);
    }
}

void walk_record(struct walk *walk) {
    if (walk->state)
        lane_offer_climb(walk->lane, walk->state->members, walk->state->size, walk->core.original);
    walk->to_beat = job_size(walk->lane->job);
}

bool walk_finish(struct walk *walk) {
    walk_record(walk);
    return lane_check(walk->lane);
}

static void compact_array(const struct vertex_array *array, const struct core *core) {
    char *items = array->items;
    for (uint32_t i = 0; i < core->count && !watch_stops(core->watch, array->size); i++)
        memmove(items + i * array->size, items + core->vertices[i] * array->size, array->size);
}

static bool rebuild(struct walk *walk) {
    struct core *core = &walk->core;
    struct job *job = walk->lane->job;
    pool_release(&walk->pool);
    walk->state = NULL;
    if (core_wants_compaction(core)) {
        for (size_t i = 0; i < COUNT_OF(walk->arrays); i++)
            if (walk->arrays[i].items && walk->arrays[i].items != walk->zeros)
                compact_array(&walk->arrays[i], core);
        if (!core_compact(core))
            return false;
    }
    struct state *state = state_new(core, job->k, walk->request, &walk->pool);
    if (!state)
        return false;
    state->zeros = walk->zeros;
    checking_init(&walk->checking, core->graph, state->matrix, &walk->pool);
    tabu_init(&walk->tabu, core->graph->n, &walk->pool);
    walk->unbanned = POOL_ARRAY(&walk->pool, uint64_t, bits_padded_words(core->graph->n));
    walk->combined = POOL_ARRAY(&walk->pool, uint64_t, bits_padded_words(core->graph->n));
    if (walk->pool.failed)
        return false;
    bits_fill(walk->unbanned, core->graph->n);
    walk->state = state;
    if (walk->lane->index == 0)
        job->scheme = state->scheme->name;
    return true;
}

/* False if the watch stops it. */
static bool empty_solution(struct walk *walk) {
    struct state *state = walk->state;
    const plex_graph *graph = walk->core.graph;
    uint32_t row_words = (uint32_t)state->matrix.stride;
    while (state->size) {
        uint32_t member = state->members[state->size - 1];
        if (watch_stops(&walk->watch, row_words + graph_degree(graph, member)))
            return false;
        state_move(state, NO_VERTEX, member);
    }
    return true;
}

/* Gives the walk a state with an empty S. False when memory runs out or the watch stops it. */
static bool prepare_state(struct walk *walk, bool peeled) {
    if (!walk->state)
        return rebuild(walk);
    if (peeled) {
        if (core_wants_compaction(&walk->core) ||
            !state_outlives_peeling(walk->state, walk->request))
            return rebuild(walk);
        tabu_reset(&walk->tabu); /* as a new one would be */
    }
    return empty_solution(walk);
}

bool walk_restart(struct walk *walk) {
    struct job *job = walk->lane->job;
    walk_record(walk);
    if (walk->lane->stopped || job->over)
        return lane_check(walk->lane);
    uint32_t best = walk->to_beat;
    bool peeled = core_peel(&walk->core, degree_to_beat(best, job->k));
    if (!walk->watch.stopped && walk->core.count <= best)
        job_bound(job, best);
    if (!lane_check(walk->lane))
        return false;
    if (!prepare_state(walk, peeled)) {
        if (!walk->watch.stopped)
            job_out_of_memory(job);
        return lane_check(walk->lane);
    }

    struct state *state = walk->state;
    /* Up to 2k-2 vertices a k-plex can be disconnected, and so out of reach within N(S). */
    state->open =
        walk->rounds++ % 2 && best + 2 < 2 * job->k && walk->core.count <= MAX_OPEN_VERTICES;
    walk->round_best = 0;
    /* In one step, some 2k members may change their saturation. */
    walk->lane->stride = MAX(1, state->scheme->stride / (1 + job->k / USUAL_K));
    return true;
}

struct rounds {
    struct scheme_request request;
    void (*round)(struct walk *walk, const double *parameters);
    const double *parameters;
};

static void run_rounds(struct lane *lane, const void *context) {
    const struct rounds *rounds = context;
    struct walk walk;
    walk_open(&walk, lane, lane->job->graph, NULL, rounds->request);
    while (walk_restart(&walk))
        rounds->round(&walk, rounds->parameters);
    walk_close(&walk);
}

void walk_run(struct job *job, struct scheme_request request,
              void (*round)(struct walk *walk, const double *parameters),
              const double *parameters) {
    job_run_lanes(job, run_rounds, &(struct rounds){request, round, parameters});
}

uint32_t walk_highest(struct walk *walk, const uint64_t *allowed, enum vertex_set set,
                      const uint32_t *values, uint32_t flip) {
    struct random after = walk->random; /* an empty set draws no number */
    struct ranks ranks = {values, flip, (uint32_t)random_next(&after)};
    uint32_t chosen = walk->state->scheme->highest(walk->state, allowed, set, ranks);
    if (chosen != NO_VERTEX)
        walk->random = after;
    return chosen;
}

static uint32_t random_outsider(struct walk *walk) {
    for (;;) {
        uint32_t v = walk->core.vertices[random_below(&walk->random, walk->core.count)];
        if (!walk->state->position[v])
            return v;
    }
}

/* The least often moved of a sample of outsiders. */
static uint32_t sample_outsider(struct walk *walk) {
    uint32_t sample[START_SAMPLE];
    struct vertex_list list = {sample, 0};
    while (list.count < START_SAMPLE)
        sample[list.count++] = random_outsider(walk);
    return list_highest(
        &list, (struct ranks){walk->frequency, UINT32_MAX, (uint32_t)random_next(&walk->random)});
}

void walk_start_from(struct walk *walk, const uint32_t *vertices, uint32_t size) {
    const struct core *core = &walk->core;
    for (uint32_t i = 0, at = 0; i < core->count && at < size; i++) {
        uint32_t v = core->vertices[i];
        while (at < size && vertices[at] < core_original(core, v))
            at++;
        if (at < size && vertices[at] == core_original(core, v) && !walk_step(walk, v, NO_VERTEX))
            return;
    }
}

void walk_construct(struct walk *walk) {
    struct state *state = walk->state;
    for (uint32_t v = 0; v != NO_VERTEX;) {
        v = state->size ? walk_highest(walk, walk->core.alive, ADD_SET, walk->frequency, UINT32_MAX)
                        : NO_VERTEX;
        if (v == NO_VERTEX && state->size < MIN(state->k, walk->core.count))
            v = sample_outsider(walk); /* any k vertices are a k-plex */
        if (v != NO_VERTEX && !walk_step(walk, v, NO_VERTEX))
            return;
    }
}
