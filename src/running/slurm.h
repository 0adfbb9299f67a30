/* Submitting an experiment to Slurm: a job array of shards, and a report job after it. */
#pragma once

#include "running/agenda.h"

struct submission {
    const struct agenda *agenda; /* of the whole experiment */
    const char *program;         /* plexbench's own absolute path */
    uint64_t shards, threads;
    bool retry;
    const char *const *sbatch_options; /* ended by NULL */

    /* Filled in. */
    const char *folder; /* of the scripts and logs */
    const char *array;  /* the shards with work to do, such as "1-3,7" */
    const char *array_job, *report_job;
    struct pool pool;
};

bool slurm_write_scripts(struct submission *submission, plex_error *error);
bool slurm_submit(struct submission *submission, plex_error *error);
