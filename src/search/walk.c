#include "search/walk.h"

#include <stdlib.h>

enum {
    START_SAMPLE = 100,
    MAX_OPEN_VERTICES = 4096, /* an open round may look at every vertex in a step */
};

void walk_open(struct walk *walk, struct lane *lane, const plex_graph *graph,
               const uint32_t *original, struct scheme_request request) {
    *walk = (struct walk){.lane = lane,
                          .request = request,
                          .random = random_stream(lane->job->options.seed, lane->index),
                          .frequency =
                              allocate(64 * bits_padded_words(graph->n), sizeof *walk->frequency),
                          .bonus = allocate(graph->n, sizeof *walk->bonus)};
    if (!core_init(&walk->core, graph, original) || !walk->frequency || !walk->bonus)
        job_out_of_memory(lane->job);
}

void walk_close(struct walk *walk) {
    walk_record(walk);
    core_destroy(&walk->core);
    pool_release(&walk->pool);
    free(walk->frequency);
    free(walk->bonus);
}

void walk_record(struct walk *walk) {
    if (walk->state)
        lane_offer_climb(walk->lane, walk->state->members, walk->state->size, walk->core.original);
    walk->to_beat = job_size(walk->lane->job);
}

static bool rebuild(struct walk *walk) {
    struct core *core = &walk->core;
    struct job *job = walk->lane->job;
    if (core_wants_compaction(core)) {
        for (uint32_t i = 0; i < core->count; i++) {
            walk->frequency[i] = walk->frequency[core->vertices[i]];
            walk->bonus[i] = walk->bonus[core->vertices[i]];
        }
        if (!core_compact(core))
            return false;
    }
    struct state *state = state_new(core, job->k, walk->request, &walk->pool);
    if (state)
        checking_init(&walk->checking, core->graph, state->matrix, &walk->pool);
    tabu_init(&walk->tabu, core->graph->n, &walk->pool);
    walk->state = walk->pool.failed ? NULL : state;
    if (walk->state && walk->lane->index == 0)
        job->scheme = walk->state->scheme->name;
    return walk->state != NULL;
}

bool walk_restart(struct walk *walk) {
    struct job *job = walk->lane->job;
    walk_record(walk);
    if (walk->lane->stopped || job->over)
        return lane_check(walk->lane);
    uint32_t best = walk->to_beat;
    if (core_peel(&walk->core, degree_to_beat(best, job->k))) {
        pool_release(&walk->pool);
        walk->state = NULL;
    }
    if (walk->core.count <= best)
        job_bound(job, best);
    if (!lane_check(walk->lane))
        return false;
    if (!walk->state && !rebuild(walk)) {
        job_out_of_memory(job);
        return lane_check(walk->lane);
    }

    struct state *state = walk->state;
    while (state->size)
        state_move(state, NO_VERTEX, state->members[state->size - 1]);
    /* Up to 2k-2 vertices a k-plex can be disconnected, and so out of reach within N(S). */
    state->open =
        walk->rounds++ % 2 && best + 2 < 2 * job->k && walk->core.count <= MAX_OPEN_VERTICES;
    walk->round_best = 0;
    walk->lane->stride = state->scheme->stride;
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

uint32_t walk_pick_by_frequency(struct walk *walk, const uint64_t *allowed, enum vertex_set set,
                                bool highest) {
    struct random after = walk->random; /* an empty set draws no number */
    struct ranks ranks = {walk->frequency, highest ? 0 : UINT32_MAX, (uint32_t)random_next(&after)};
    uint32_t chosen = walk->state->scheme->highest(walk->state, allowed, set, ranks);
    if (chosen != NO_VERTEX)
        walk->random = after;
    return chosen;
}

uint32_t walk_random_outsider(struct walk *walk) {
    for (;;) {
        uint32_t v = walk->core.vertices[random_below(&walk->random, walk->core.count)];
        if (!walk->state->position[v])
            return v;
    }
}

bool walk_make_room(struct walk *walk, uint32_t outsider, uint32_t tenure, uint32_t most) {
    struct state *state = walk->state;
    for (uint32_t removed = 0;; removed++) {
        uint32_t leave =
            state->scheme->blocker(state, outsider, (uint32_t)random_next(&walk->random));
        if (leave == NO_VERTEX || removed == most)
            return leave == NO_VERTEX;
        tabu_forbid(&walk->tabu, leave, tenure);
        walk->frequency[leave]++;
        if (!walk_move(walk, NO_VERTEX, leave))
            return false;
    }
}

/* The least often moved of a sample of outsiders. */
static uint32_t sample_outsider(struct walk *walk) {
    uint32_t sample[START_SAMPLE];
    struct vertex_list list = {sample, 0};
    while (list.count < START_SAMPLE)
        sample[list.count++] = walk_random_outsider(walk);
    return list_highest(
        &list, (struct ranks){walk->frequency, UINT32_MAX, (uint32_t)random_next(&walk->random)});
}

void walk_construct(struct walk *walk) {
    struct state *state = walk->state;
    uint32_t v = sample_outsider(walk);
    while (v != NO_VERTEX && walk_counted_step(walk, v, NO_VERTEX)) {
        v = walk_pick_by_frequency(walk, walk->core.alive, ADD_SET, false);
        if (v == NO_VERTEX && state->size < MIN(state->k, walk->core.count))
            v = sample_outsider(walk); /* any k vertices are a k-plex */
    }
}
