#include "enumerate/collector.h"

#include "base/clock.h"

#include <stdlib.h>
#include <string.h>

#define FLUSH_SECONDS 0.1
enum { WORK_BETWEEN_TICKS = 1 << 17, STEPS_BETWEEN_CHECKS = 1 << 12 };

bool collector_open(struct collector *collector, struct collection *collection,
                    struct effort *effort, uint32_t most) {
    const struct enumeration_options *options = collection->options;
    *collector = (struct collector){.collection = collection,
                                    .effort = effort,
                                    .only_counts = !options->cap && !options->sink.take,
                                    .count_by_size = allocate((size_t)most + 1, sizeof(uint64_t)),
                                    .next_flush = wall_seconds() + FLUSH_SECONDS};
    effort->lane->stride = STEPS_BETWEEN_CHECKS;
    return collector->count_by_size != NULL;
}

void collector_give_up(struct collector *collector) {
    job_out_of_memory(collector->collection->job);
    lane_check(collector->effort->lane);
}

static void end_run(struct collector *collector) {
    collector->collection->cut_short = true;
    collector->collection->job->over = true;
    collector->effort->lane->stopped = true;
}

static void flush(struct collector *collector) {
    const struct set_sink *sink = &collector->collection->options->sink;
    if (!sink->flush(sink->context, collector->effort->lane->index))
        end_run(collector);
    collector->next_flush = wall_seconds() + FLUSH_SECONDS;
}

static void publish(struct collector *collector) {
    collector->collection->count += collector->unpublished;
    collector->unpublished = 0;
}

void collector_tick(struct collector *collector) {
    collector->next_tick = collector->effort->work + WORK_BETWEEN_TICKS;
    publish(collector);
    if (collector->collection->options->sink.flush && wall_seconds() >= collector->next_flush)
        flush(collector);
    lane_check(collector->effort->lane);
}

/* Under the job's lock. */
static bool merge_counts(struct collection *collection, const struct collector *collector) {
    size_t sizes = (size_t)collector->largest + 1;
    if (sizes > collection->sizes) {
        uint64_t *longer = realloc(collection->count_by_size, sizes * sizeof *longer);
        if (!longer)
            return false;
        memset(longer + collection->sizes, 0, (sizes - collection->sizes) * sizeof *longer);
        collection->count_by_size = longer;
        collection->sizes = sizes;
    }
    for (size_t size = 0; size < sizes; size++)
        collection->count_by_size[size] += collector->count_by_size[size];
    return true;
}

void collector_close(struct collector *collector) {
    struct collection *collection = collector->collection;
    publish(collector);
    if (collection->options->sink.flush)
        flush(collector);
    pthread_mutex_lock(&collection->job->lock);
    bool merged = collector->count_by_size && merge_counts(collection, collector);
    pthread_mutex_unlock(&collection->job->lock);
    if (!merged)
        collector_give_up(collector);
    free(collector->count_by_size);
}

static void raise_least(struct collection *collection, uint32_t least) {
    uint32_t before = atomic_load_explicit(&collection->least, memory_order_relaxed);
    while (before < least && !atomic_compare_exchange_weak(&collection->least, &before, least)) {
    }
}

/* Returns whether the set counts. The list is capped only once a set has found no place. */
static bool deliver(struct collector *collector, const uint32_t *vertices, uint32_t size) {
    struct collection *collection = collector->collection;
    const struct enumeration_options *options = collection->options;
    const struct set_sink *sink = &options->sink;
    uint32_t least = collector_least(collector);
    if (size < least || collection->cut_short || collector->effort->lane->stopped)
        return false;
    if (options->cap && collection->places++ >= options->cap) {
        collection->capped = true;
        end_run(collector);
        return false;
    }
    uint32_t thread = collector->effort->lane->index;
    if (sink->take && !sink->take(sink->context, thread, vertices, size, &least))
        end_run(collector);
    raise_least(collection, least);
    return true;
}

void collector_add(struct collector *collector, const uint32_t *vertices, uint32_t size) {
    struct job *job = collector->collection->job;
    const struct set_sink *sink = &collector->collection->options->sink;
    bool takes_turns = sink->take && !sink->concurrent;
    if (takes_turns)
        pthread_mutex_lock(&job->lock);
    bool counts = deliver(collector, vertices, size);
    if (takes_turns)
        pthread_mutex_unlock(&job->lock);
    if (!counts)
        return;
    collector->count_by_size[size]++;
    collector->unpublished++;
    collector->effort->work += size;
    if (size > collector->largest) {
        collector->largest = size;
        publish(collector);
        lane_offer(collector->effort->lane, vertices, size, NULL);
    }
    /* A caller's sink may be slow, or may itself have cancelled the run. */
    bool cancelled = job->options.interrupt && *job->options.interrupt;
    if (cancelled || (takes_turns && job->options.seconds > 0))
        lane_check(collector->effort->lane);
}
