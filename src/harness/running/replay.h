/* Repeating a recorded run. */
#pragma once

#include "results/results.h"

enum replay_outcome {
    REPLAY_SAME,     /* the same solution, found at the same step */
    REPLAY_VERIFIED, /* the recorded solution is a k-plex of the recorded size */
    REPLAY_OUTDATED, /* the same, for a solver that has changed and now searches otherwise */
    REPLAY_DIFFERS,  /* the error says how */
    REPLAY_IMPOSSIBLE,
};

/* A run that a time limit ended is repeated up to its recorded steps. This loads no code: a
 * run of a user's file is only verified, unless that is given as `loaded`. */
enum replay_outcome replay_run(const struct results *results, const struct run *run,
                               const plex_solver *loaded, plex_error *error);

/* Searches for so many steps, and compares what it finds with the record. */
enum replay_outcome replay_search(const plex_solver *solver, const plex_graph *graph,
                                  const struct run *run, uint64_t steps, plex_error *error);

/* Appends a line for each way in which this build or processor is not the run's. */
void replay_compare_machines(const struct results *results, const struct run *run,
                             struct text *out);
