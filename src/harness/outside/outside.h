/* One run of an outside solver. */
#pragma once

#include "outside/command.h"
#include "results/record.h"
#include "results/solution.h"

struct outside_run {
    const struct command *command;
    const plex_graph *graph;
    const char *results_folder;
    uint64_t memory_mb; /* unless the command has a limit of its own */
    double runs_per_core;
    struct run *run; /* its question, seed and raw folder are set; this fills in the outcome */
    struct solution solution;
    struct pool *pool;
};

/* Runs the command and reads its answer. A run that is suspended, or ended by another's signal, is
 * no fault of the solver's and starts again; if that goes on it stays pending, with a note. False
 * only for a fault of ours, such as a full disk. */
bool outside_execute(struct outside_run *outside, const char *graph_file,
                     const atomic_bool *interrupt, plex_error *error);

/* Judges the kept output of a run that has its times and its exit code. */
bool outside_parse(struct outside_run *outside, plex_error *error);
