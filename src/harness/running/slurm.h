/* Submitting an experiment to Slurm: a job array of shards, and a report job after it. */
#pragma once

#include "running/agenda.h"

struct submission {
    const struct agenda *agenda; /* of the whole experiment */
    uint64_t shards, threads;
    uint64_t throttle;                                       /* the most tasks at a time, or 0 */
    const char *const *task_options, *const *report_options; /* for sbatch; ended by NULL */

    /* Filled in. */
    const char *folder;  /* of the scripts and logs */
    const char *array;   /* the shards with work to do, such as "1-3,7" */
    uint64_t last_shard; /* of those */
    const char *array_job, *report_job;
    const char *cluster; /* of both; NULL for the local one */
    struct pool pool;
};

/* Lists the shards that are due, and refuses more than an array can hold. */
bool slurm_check(struct submission *submission, plex_error *error);

/* Also copies the spec and this program, so that later edits and builds do not reach the tasks. */
bool slurm_write_scripts(struct submission *submission, plex_error *error);
bool slurm_submit(struct submission *submission, plex_error *error);

/* The tasks of a result folder's latest array that wait and that run. False if Slurm cannot say. */
bool slurm_count_tasks(const char *folder, size_t *waiting, size_t *running);
