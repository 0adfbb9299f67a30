/* Runs an outside program under limits, and ends every process that it starts.
 *
 * A keeper process stands between us and the program. It adopts orphans, so none escapes by leaving
 * the process group, and it cleans up even if plexbench itself is killed. */
#pragma once

#include "results/record.h"

struct keeper_request {
    const char *const *arguments; /* the first is an absolute path */
    const char *folder;           /* gets the files "stdout" and "stderr" */
    double seconds;               /* of wall time */
    uint64_t memory_bytes, output_bytes;
    const atomic_bool *interrupt;
};

struct keeper_outcome {
    enum status status; /* STATUS_OK if the program ended by itself, whatever its wait status */
    int wait_status;
    double cpu_seconds, wall_seconds;
};

bool keeper_run(const struct keeper_request *request, struct keeper_outcome *outcome,
                plex_error *error);
