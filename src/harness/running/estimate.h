/* How long an agenda will take. */
#pragma once

#include "running/agenda.h"

/* The CPU time that the tasks need at most. Under a step limit it is estimated from short trials.
 */
bool estimate_agenda(const struct agenda *agenda, double *seconds, plex_error *error);

/* The beginning of a run. */
struct trial_run {
    double seconds;
    uint64_t steps;
    bool ended; /* by itself, so the whole run takes no longer */
};

/* Runs for at most so many seconds. */
typedef struct trial_run trial_runner(void *context, double seconds);

/* What a run with a step limit will take, from ever longer trials. On a massive graph the set-up
 * takes longer than many steps, so a step's cost comes from the difference between two trials. */
struct trial_run estimate_run(trial_runner *run_trial, void *context, struct limit limit,
                              uint64_t edges);
