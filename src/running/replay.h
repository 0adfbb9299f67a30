/* Repeating a recorded run. */
#pragma once

#include "results/results.h"

enum replay_outcome {
    REPLAY_SAME,     /* the same solution, found at the same step */
    REPLAY_VERIFIED, /* an outside solver's recorded solution is a k-plex of the recorded size */
    REPLAY_DIFFERS,  /* the error says how */
    REPLAY_IMPOSSIBLE,
};

/* A run that a time limit ended is repeated up to its recorded steps. */
enum replay_outcome replay_run(const struct results *results, const struct run *run,
                               plex_error *error);
