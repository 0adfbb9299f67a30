/* Does an agenda's runs on several threads, and journals each as it ends. */
#pragma once

#include "running/agenda.h"

struct runner {
    struct agenda *agenda; /* which has the number of threads */
    struct journal *journal;
    atomic_bool *stop; /* set it to interrupt; the runner sets it too, after an error */

    /* Called by one thread at a time. */
    void (*on_load)(const struct instance *, const struct load_report *, const plex_error *);
    void (*on_run)(const struct runner *runner, const struct run *run);

    double runs_per_core;
    double start;
    uint64_t memory_mb; /* for each outside run: together they get half of what there is */
    size_t done, failed;
    size_t unloadable;      /* runs that were left out because their graph could not be read */
    size_t given_up;        /* runs that stay pending; on_run has heard why */
    struct ending *endings; /* of the latest outside runs */
    size_t ending_count, ending_capacity;
};

/* False if results could not be stored. */
bool runner_execute(struct runner *runner, plex_error *error);

/* After a SIGTERM: takes back the outside runs that have just ended. Slurm may have sent them the
 * signal first, and a solver that then prints what it has looks like one that is done. */
bool runner_withdraw_latest(struct runner *runner, plex_error *error);
void runner_close(struct runner *runner);
