/* The runs that are still to do, in the order of doing them. */
#pragma once

#include "results/results.h"
#include "spec/spec.h"

struct task {
    const struct run *run;
    size_t round;    /* one for each instance, k and seed, with all the solvers */
    bool parse_only; /* an outside solver's patterns have changed since it ran */
};

struct agenda {
    struct spec *spec;
    const char *folder;
    json_t *plan;
    struct results results;
    struct task *tasks;
    size_t count;
    size_t planned, failed; /* of this shard's runs; `failed` leaves out those to be done again */
};

/* With `retry`, failed runs are due again. Close the agenda either way. */
bool agenda_open(struct agenda *agenda, struct spec *spec, const char *folder, struct shard shard,
                 bool retry, plex_error *error);
void agenda_close(struct agenda *agenda);

/* The shard, from 1, that a task belongs to. */
static inline uint64_t task_shard(const struct task *task, uint64_t count) {
    return task->round % count + 1;
}

/* Adds the plan to the journal, if there is work to do or it has changed. */
bool agenda_record_plan(struct agenda *agenda, struct journal *journal, plex_error *error);

/* The CPU time that the tasks need at most. Under a step limit it is estimated from short trials.
 */
bool agenda_cpu_seconds(const struct agenda *agenda, double *seconds, plex_error *error);
