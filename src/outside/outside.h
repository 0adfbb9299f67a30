/* One run of an outside solver. */
#pragma once

#include "outside/command.h"
#include "results/record.h"
#include "results/solution.h"

struct outside_run {
    const struct command *command;
    const plex_graph *graph;
    const char *results_folder;
    struct run *run; /* its k, seed and raw folder are set; this fills in the outcome */
    struct solution solution;
    struct pool *pool;
};

/* Runs the command and reads its answer. False only for a fault of ours, such as a full disk. */
bool outside_execute(struct outside_run *outside, const char *graph_file,
                     const atomic_bool *interrupt, plex_error *error);

/* Reads and verifies the answer in the kept output of a run that ended by itself. */
bool outside_parse(struct outside_run *outside, plex_error *error);
