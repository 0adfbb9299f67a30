/* What all local searches share: rounds of moves on a core that shrinks as the best k-plex grows.
 */
#pragma once

#include "base/random.h"
#include "base/sort.h"
#include "search/checking.h"
#include "search/job.h"
#include "search/tabu.h"

enum { MAX_ARRAYS = 16 };

/* Something that a search keeps for each vertex. */
struct vertex_array {
    char *name;
    size_t size;
    void *items; /* padded like a bit set */
};

/* What a search sees of S. view.h keeps it. */
struct view {
    uint32_t bans;             /* the kinds in use */
    bool aspiring;             /* the Add set takes no heed of them */
    uint32_t listed, sorted;   /* how many of the state's lists are fresh; a bit for each */
    struct choice offer;       /* the candidate last chosen */
    uint32_t blocked, blocker; /* the last question to scheme.blocker, and its answer */
};

struct walk {
    struct lane *lane;
    struct scheme_request request;
    struct random random;
    struct core core;
    struct watch watch; /* of the work between rounds, and of very long steps */
    uint64_t rounds;
    uint32_t round_best; /* the largest size of this round */
    uint32_t to_beat;    /* no size up to this needs recording */

    /* Kept over the whole run, for each vertex of the core. */
    struct vertex_array arrays[MAX_ARRAYS + 2];
    uint32_t *frequency;   /* one of those: how often it has moved */
    const uint32_t *zeros; /* another */
    uint32_t bonus_limit;  /* for dccplex: no bonus is larger */

    /* What a solver keeps beside the walk, if anything. It is closed with the walk. */
    void *companion;
    void (*close_companion)(void *companion);

    /* Made anew when the core shrinks, unless the state outlives that. */
    struct state *state;
    struct checking checking;
    struct tabu tabu;
    uint64_t *unbanned, *combined; /* bit sets, for view.h */
    struct view view;
    struct pool pool;
};

/* `graph` and `original` are as for core_init. The walk must not move in memory. */
void walk_open(struct walk *walk, struct lane *lane, const plex_graph *graph,
               const uint32_t *original, struct scheme_request request);
void walk_close(struct walk *walk);

/* Begins a round: empties S and peels the core. False when the run is over, by a limit or because
 * the core has no more vertices than the best k-plex, which proves that optimal. */
bool walk_restart(struct walk *walk);

/* A whole local search: on each of the job's threads, rounds until the run is over. */
void walk_run(struct job *job, struct scheme_request request,
              void (*round)(struct walk *walk, const double *parameters), const double *parameters);

/* After walk_restart: adds what is left of a k-plex to S, a vertex in each step. It is in ascending
 * order, and the walk must have been opened without `original`. */
void walk_start_from(struct walk *walk, const uint32_t *vertices, uint32_t size);

/* Makes S maximal with the least often moved vertices, as FD-TS and DCCplex do. */
void walk_construct(struct walk *walk);

/* The array of this name, or the free place for it. NULL if there is neither. */
struct vertex_array *walk_find_array(struct walk *walk, const char *name);

/* Its items, which are zeros at first. NULL when memory runs out, which ends the job. */
void *walk_array(struct walk *walk, const char *name, size_t size);

/* Offers S to the job. */
void walk_record(struct walk *walk);

/* The allowed vertex of a set whose value ^ flip is highest, ties at random. NO_VERTEX if there is
 * none. The lists are overwritten. */
uint32_t walk_highest(struct walk *walk, const uint64_t *allowed, enum vertex_set set,
                      const uint32_t *values, uint32_t flip);

/* Records an S that is known to be optimal, and so ends the run. */
bool walk_finish(struct walk *walk);

/* Whether a step may be made. The limits are looked at before a step and not after it, so that a
 * round which ends with the last step still gets its proof. */
static inline bool walk_may_step(struct walk *walk) {
    struct lane *lane = walk->lane;
    uint32_t size = walk->state->size;
    if (__builtin_expect(size > walk->to_beat, 0) && size >= lane->job->upper_bound)
        return walk_finish(walk);
    return __builtin_expect(lane->steps < lane->next_check, 1) || lane_check(lane);
}

/* Changes S without counting a step. A k-plex is recorded just before it stops growing. */
static inline void walk_move(struct walk *walk, uint32_t enter, uint32_t leave) {
    struct state *state = walk->state;
    if (__builtin_expect(state->size > walk->to_beat, 0) &&
        (leave != NO_VERTEX || enter == NO_VERTEX ||
         state->size == walk->lane->job->options.target))
        walk_record(walk);
    if (enter != NO_VERTEX)
        walk->frequency[enter]++;
    if (leave != NO_VERTEX)
        walk->frequency[leave]++;
    if (enter != NO_VERTEX || leave != NO_VERTEX)
        state_move(state, enter, leave);
    walk->round_best = MAX(walk->round_best, state->size);
}

/* One step: an Add, a Swap, a Perturb or a pause. False, with S as it was, when the run must stop.
 */
static inline bool walk_step(struct walk *walk, uint32_t enter, uint32_t leave) {
    if (!walk_may_step(walk))
        return false;
    walk_move(walk, enter, leave);
    walk->lane->steps++;
    return true;
}
