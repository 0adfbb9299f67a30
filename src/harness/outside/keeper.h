/* Runs an outside program under limits, and ends every process that it starts.
 *
 * A keeper process stands between us and the program. It adopts orphans, so none escapes by leaving
 * the process group, and it cleans up even if plexbench itself is killed.
 *
 * The program's clock is the CPU time of all its processes, and the time in which all of them
 * sleep. So a busy machine costs it nothing, as it costs our own solvers nothing, and neither more
 * threads nor waiting for another program gain it anything. */
#pragma once

#include "results/record.h"

struct keeper_request {
    const char *const *arguments; /* the first is an absolute path */
    const char *folder;           /* gets the files "stdout", "stderr" and "times" */
    const char *answer_file;      /* in that folder, or NULL */
    double timeout;               /* it is killed once both its clock and the wall's are here */
    double backstop;              /* or after this much wall time, whatever its clock says */
    double stop_at,
        grace; /* on its clock it gets SIGTERM, unless 0, and then this much wall time */
    uint64_t memory_bytes, output_bytes;
    const atomic_bool *interrupt;
};

struct keeper_outcome {
    /* STATUS_OK if the program ended by itself or at `stop_at`, whatever its wait status, and
     * STATUS_PENDING if the run was interrupted or suspended. */
    enum status status;
    bool stopped; /* at `stop_at` */
    bool stalled; /* the timeout was the backstop */
    bool hidden;  /* /proc does not show the program, so it has no clock */
    int wait_status;
    double seconds, wall_seconds;
};

/* A line of the file "times": at this many microseconds on its clock, the program's standard error
 * and output had these sizes, and the answer file this time of change. */
struct mark {
    uint64_t microseconds, levels[3];
};

bool keeper_run(const struct keeper_request *request, struct keeper_outcome *outcome,
                plex_error *error);
