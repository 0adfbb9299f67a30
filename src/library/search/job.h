/* One run of a solver: its question, its limits and the best answer so far. */
#pragma once

#include "graph/graph.h"

#include <pthread.h>
#include <stdatomic.h>

enum { MAX_THREADS = 1024 };

struct improvement {
    uint32_t size;
    uint64_t step;
    double seconds;
};

/* Zero means "no limit" or "none" throughout. */
struct job_options {
    uint32_t k;
    uint64_t seed;
    double seconds;
    uint64_t steps;
    uint32_t target;
    uint32_t threads;
    bool cpu_clock; /* count the thread's CPU time, not wall time; for one thread only */
    const atomic_bool *interrupt;
    plex_progress_callback *on_progress; /* called under the job's lock */
    void *listener;
};

struct job {
    const plex_graph *graph;
    struct job_options options;
    uint32_t k; /* options.k, but at most n: a larger k means the same */
    double wall_start, cpu_start;

    /* Written under the lock; the atomic ones may be read at any time. */
    pthread_mutex_t lock;
    _Atomic uint32_t size;
    _Atomic uint32_t upper_bound;
    atomic_bool over; /* the target is reached, the optimum is proved, or memory ran out */
    _Atomic double next_report; /* the wall time at which on_progress is due */
    uint32_t *vertices;
    struct improvement *trace;
    size_t vertices_capacity, trace_count, trace_capacity;
    uint64_t steps;     /* of the lanes that have ended */
    const char *scheme; /* the updating scheme last used, or NULL */
    bool out_of_memory, out_of_threads;
};

/* One thread's share of a job. It counts steps and looks at the limits every `stride` steps. */
struct lane {
    struct job *job;
    uint32_t index;
    uint32_t stride;
    uint64_t steps, next_check;
    bool stopped;
};

void job_init(struct job *job, const plex_graph *graph, const struct job_options *options);
void job_destroy(struct job *job);

/* Time since the start, on the job's clock. */
double job_seconds(const struct job *job);

/* Records a proof that no k-plex is larger than `bound` or than the best found. */
void job_bound(struct job *job, uint32_t bound);
void job_out_of_memory(struct job *job);

/* After the run: false, with the cause, if it ran out of memory or threads. */
bool job_succeeded(const struct job *job, plex_error *error);

/* Threads to use: one under a step limit, which keeps such a run reproducible. */
uint32_t job_threads(const struct job *job);

static inline uint32_t job_size(const struct job *job) {
    return atomic_load_explicit(&job->size, memory_order_relaxed);
}

struct lane lane_start(struct job *job, uint32_t index);
void lane_end(struct lane *lane);

/* Looks at all limits now. False once the lane must stop. */
bool lane_check(struct lane *lane);

/* The same, but for the step limit: for work that takes no step. */
bool lane_check_clock(struct lane *lane);

/* A watch that stops when lane_check_clock does. */
struct watch lane_watch(struct lane *lane);

/* Counts a step. False once the lane must stop. */
static inline bool lane_step(struct lane *lane) {
    return ++lane->steps < lane->next_check || lane_check(lane);
}

/* Keeps a k-plex if it is the largest so far. `original`, unless NULL, renumbers its vertices. */
void lane_offer(struct lane *lane, const uint32_t *vertices, uint32_t size,
                const uint32_t *original);

/* The same for a k-plex that grew by one vertex in each of the last steps, from the best size on.
 * The trace gets each size at its own step, and all of them at the present time. */
void lane_offer_climb(struct lane *lane, const uint32_t *vertices, uint32_t size,
                      const uint32_t *original);

/* Offers the first k vertices, since any k are a k-plex. */
void lane_offer_any(struct lane *lane);

/* Calls `work` with each index below `threads`, all at once, and waits for them. Index 0 is on the
 * calling thread. If a thread cannot be had the job is over, and its call is made on this one. */
void job_run_threads(struct job *job, uint32_t threads, void (*work)(uint32_t index, void *context),
                     void *context);

/* Calls `work` once for each of the job's threads, each with a lane of its own. */
void job_run_lanes(struct job *job, void (*work)(struct lane *lane, const void *context),
                   const void *context);
