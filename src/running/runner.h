/* Does an agenda's runs on several threads, and journals each as it ends. */
#pragma once

#include "running/agenda.h"

struct runner {
    struct agenda *agenda;
    struct journal *journal;
    uint32_t threads;
    atomic_bool *stop; /* set it to interrupt; the runner sets it too, after an error */

    /* Called by one thread at a time. */
    void (*on_load)(const struct instance *, const struct load_report *, const plex_error *);
    void (*on_run)(const struct runner *runner, const struct run *run);

    double start;
    size_t done, failed;
    size_t unloadable; /* runs that were left out because their graph could not be read */
};

/* False if results could not be stored. */
bool runner_execute(struct runner *runner, plex_error *error);
