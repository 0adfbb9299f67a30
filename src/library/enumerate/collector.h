/* What becomes of the sets that the searches find: counting, the cap, and the sink. */
#pragma once

#include "enumerate/enumerate.h"
#include "exact/effort.h"

/* What the threads of a run share. */
struct collection {
    /* These change often, and the others are read often, so each kind has its cache line. */
    _Alignas(64) _Atomic uint64_t count; /* it lags behind the threads until they have closed */
    _Atomic uint64_t places;             /* asked for, under a cap */
    uint64_t *count_by_size;             /* under the job's lock */
    size_t sizes;

    _Alignas(64) struct job *job;
    const struct enumeration_options *options;
    _Atomic uint32_t least; /* the question's, or what the sink has raised it to */
    atomic_bool capped, cut_short;
};

/* One thread's part. */
struct collector {
    struct collection *collection;
    struct effort *effort;
    bool only_counts; /* there is neither a sink nor a cap */
    uint64_t *count_by_size;
    uint32_t largest;
    uint64_t unpublished;
    uint64_t next_tick; /* in work */
    double next_flush;
};

/* For sets of at most `most` vertices. False when memory runs out. Close it either way. */
bool collector_open(struct collector *collector, struct collection *collection,
                    struct effort *effort, uint32_t most);
void collector_close(struct collector *collector);

static inline uint32_t collector_least(const struct collector *collector) {
    return atomic_load_explicit(&collector->collection->least, memory_order_relaxed);
}

/* Takes a maximal set, by ascending numbers in the loaded graph. */
void collector_add(struct collector *collector, const uint32_t *vertices, uint32_t size);

/* Counts a maximal set if nobody needs its vertices. If somebody does, it returns false. */
static inline bool collector_count(struct collector *collector, uint32_t size) {
    if (!collector->only_counts || size > collector->largest)
        return false;
    collector->count_by_size[size]++;
    collector->unpublished++;
    return true;
}

/* Publishes the count, flushes the sink when that is due, and looks at the limits. */
void collector_tick(struct collector *collector);

/* Counts work. False once the thread must stop. */
static inline bool collector_spend(struct collector *collector, uint64_t work) {
    struct effort *effort = collector->effort;
    effort->work += work;
    if (effort->work >= collector->next_tick)
        collector_tick(collector);
    return !effort->lane->stopped;
}

/* The same for a node of a search, which is a step. False if it may not be searched. */
static inline bool collector_node(struct collector *collector, uint64_t work) {
    if (!collector_spend(collector, work))
        return false;
    lane_step(collector->effort->lane);
    return true;
}

/* Ends the run, for lack of memory. */
void collector_give_up(struct collector *collector);
