/* What all local searches share: rounds of moves on a core that shrinks as the best k-plex grows.
 */
#pragma once

#include "base/random.h"
#include "base/sort.h"
#include "search/checking.h"
#include "search/job.h"
#include "search/tabu.h"

struct walk {
    struct lane *lane;
    struct scheme_request request;
    struct random random;
    struct core core;
    uint64_t rounds;
    uint32_t round_best; /* the largest size of this round */
    uint32_t to_beat;    /* no size up to this needs recording */

    /* Kept over the whole run, for each vertex of the core. */
    uint32_t *frequency;  /* how often it has moved; padded like a bit set */
    uint32_t *bonus;      /* what the search has learned about it */
    uint32_t bonus_limit; /* no bonus is larger */

    /* Made anew whenever the core shrinks. */
    struct state *state;
    struct checking checking;
    struct tabu tabu;
    struct pool pool;
};

/* `graph` and `original` are as for core_init. */
void walk_open(struct walk *walk, struct lane *lane, const plex_graph *graph,
               const uint32_t *original, struct scheme_request request);
void walk_close(struct walk *walk);

/* Begins a round: empties S and peels the core. False when the run is over, by a limit or because
 * the core has no more vertices than the best k-plex, which proves that optimal. */
bool walk_restart(struct walk *walk);

/* A whole local search: on each of the job's threads, rounds until the run is over. */
void walk_run(struct job *job, struct scheme_request request,
              void (*round)(struct walk *walk, const double *parameters), const double *parameters);

/* Builds a maximal k-plex from the least often moved vertices, as FD-TS and DCCplex do. */
void walk_construct(struct walk *walk);

/* A uniform choice among the core's vertices outside S, of which there must be one. */
uint32_t walk_random_outsider(struct walk *walk);

/* Removes members, which become tabu, until the outsider is addable, but at most `most`.
 * Returns whether it is. This counts as no step. */
bool walk_make_room(struct walk *walk, uint32_t outsider, uint32_t tenure, uint32_t most);

/* Offers S to the job. */
void walk_record(struct walk *walk);

/* The allowed vertex of lowest or highest frequency in a set, ties at random. NO_VERTEX if there is
 * none. The lists are overwritten. */
uint32_t walk_pick_by_frequency(struct walk *walk, const uint64_t *allowed, enum vertex_set set,
                                bool highest);

/* A uniform choice from a list that the scheme has filled. */
static inline uint32_t walk_pick(const struct walk *walk, const struct vertex_list *list,
                                 uint32_t random_bits) {
    uint32_t rank = scale_below(random_bits, list->count);
    return walk->state->scheme->ascending ? list->items[rank]
                                          : select_u32(list->items, list->count, rank);
}

/* Whether a step may be made. The limits are looked at before a step and not after it, so that a
 * round which ends with the last step still gets its proof. */
static inline bool walk_may_step(struct walk *walk) {
    return __builtin_expect(walk->lane->steps < walk->lane->next_check, 1) ||
           lane_check(walk->lane);
}

/* Changes S without counting a step. A k-plex is recorded just before it stops growing. False,
 * with S as it was, if that k-plex is known to be optimal. */
static inline bool walk_move(struct walk *walk, uint32_t enter, uint32_t leave) {
    struct state *state = walk->state;
    if (__builtin_expect(state->size > walk->to_beat, 0) &&
        (leave != NO_VERTEX || state->size == walk->lane->job->options.target)) {
        walk_record(walk);
        if (walk->to_beat >= walk->lane->job->upper_bound)
            return false;
    }
    state_move(state, enter, leave);
    walk->round_best = MAX(walk->round_best, state->size);
    return true;
}

/* One step: an Add, a Swap or a Perturb. False, with S as it was, when the run must stop. */
static inline bool walk_step(struct walk *walk, uint32_t enter, uint32_t leave) {
    if (!walk_may_step(walk) || !walk_move(walk, enter, leave))
        return false;
    walk->lane->steps++;
    return true;
}

/* As walk_step, and counts the move in `frequency`. */
static inline bool walk_counted_step(struct walk *walk, uint32_t enter, uint32_t leave) {
    if (enter != NO_VERTEX)
        walk->frequency[enter]++;
    if (leave != NO_VERTEX)
        walk->frequency[leave]++;
    return walk_step(walk, enter, leave);
}
