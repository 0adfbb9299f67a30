/* The runs that are still to do, in the order of doing them. */
#pragma once

#include "results/results.h"
#include "spec/spec.h"

struct task {
    const struct run *run;
    size_t round;    /* one for each instance, question and seed, with all the solvers */
    bool parse_only; /* the way of reading an outside solver's answer has changed since it ran */
};

/* What the command line asks for. */
struct wishes {
    struct shard shard;
    uint32_t threads; /* 0 if this process does no runs */
    bool retry, redo_changed;
    const char *const *redo; /* names of solvers, ended by NULL */
};

/* How a solver stands to the runs that the folder has of it. */
struct standing {
    const char *version; /* of its code now */
    const char *earlier; /* that of its runs if it has changed: a version, or "unknown"; or NULL */
    bool
        redo; /* all its runs are done again; if it has changed and this is not set, none is done */
    bool unnamed;       /* runs that name no version get new ones beside them */
    const char *change; /* what has changed, as a clause */
    bool continued;     /* runs of another version replay, and get new ones beside them */
    bool sampled;       /* only some of them were replayed */
    bool replaced;      /* its runs had another setup */
    size_t withheld;    /* runs that are due, but wait for --redo */
};

struct agenda {
    struct spec *spec;
    const char *folder;
    struct wishes wishes;
    struct plan plan;
    bool plan_is_new;
    bool plan_is_part; /* a shard's plan covers only a part of the experiment, and will not stand */
    struct results results;
    struct standing *standings; /* one for each solver */
    struct text notes;          /* for the user, a line each */
    struct task *tasks;
    size_t count;
    size_t planned, done, failed; /* of this shard's runs; the last two leave out the tasks */
};

/* Set the first three members. `own` is as for ledger_open. Close the agenda either way. */
bool agenda_open(struct agenda *agenda, const struct journal *own, plex_error *error);
void agenda_close(struct agenda *agenda);

/* The shard, from 1, that a task belongs to. */
static inline uint64_t task_shard(const struct task *task, uint64_t count) {
    return task->round % count + 1;
}

/* Adds the plan to the journal, if there is work to do or it has changed. */
bool agenda_record_plan(struct agenda *agenda, struct journal *journal, plex_error *error);
