/* Repeating a recorded run. */
#pragma once

#include "results/results.h"
#include "spec/spec.h"

enum replay_outcome {
    REPLAY_SAME,     /* the same solution, found at the same step; or the same count */
    REPLAY_VERIFIED, /* the recorded solution is a k-plex of the recorded size */
    REPLAY_OUTDATED, /* the same, for a solver that has changed and now searches otherwise */
    REPLAY_DIFFERS,  /* the error says how */
    REPLAY_IMPOSSIBLE,
};

/* A run that a time limit ended is repeated up to its recorded steps. This loads no code: a
 * run of a user's file is only verified, unless that is given as `loaded`. */
enum replay_outcome replay_run(const struct results *results, const struct run *run,
                               const plex_solver *loaded, plex_error *error);

enum recheck {
    RECHECK_ALL_SAME,    /* today's code gives this very column */
    RECHECK_SAMPLE_SAME, /* as far as it could be replayed in the time */
    RECHECK_DIFFERS,
};

/* Replays a column's runs with the spec's solver: all if they took at most so many seconds, else
 * the beginnings of some. The results have the spec's order. */
enum recheck replay_column(const struct spec *spec, const struct results *results, size_t solver,
                           double seconds);

/* Appends a line for each way in which this build or processor is not the run's. */
void replay_compare_machines(const struct results *results, const struct run *run,
                             struct text *out);
