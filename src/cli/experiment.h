/* The SPEC operand, and the flags that run and submit share. */
#pragma once

#include "cli/call.h"
#include "running/agenda.h"

#define EXPERIMENT_FLAGS                                                                      \
    {"output", 'o', "DIR", "the result folder (default: results/<the spec's name>)"},         \
        {"time", 0, "SECONDS", "replace the spec's limits by this CPU time for a run"},       \
        {"steps", 0, "N", "replace the spec's limits by this many steps"},                    \
        {"seeds", 0, "N", "replace the spec's seeds by 1 to N"},                              \
        {"redo", 0, "SOLVER", "do that solver's runs again, and no others; may be repeated"}, \
        {"redo-changed", 0, NULL, "the same for each solver whose code has changed"}, {       \
        "retry", 0, NULL, "do failed runs again"                                              \
    }

struct experiment {
    struct spec spec;
    const char *folder;
    struct agenda agenda;
};

/* Validates the spec. Close the experiment either way. */
bool experiment_open(struct experiment *experiment, struct call *call);

/* Finds the runs that are due, and says what is absent, changed or set aside. Set the shard and the
 * threads of the agenda's wishes first. `own` is as for ledger_open. */
bool experiment_plan(struct experiment *experiment, struct call *call, const struct journal *own);

/* False if runs are due that wait for --redo. */
bool experiment_is_whole(const struct experiment *experiment, plex_error *error);

/* Prints how many runs are due and the CPU time that they need. */
bool experiment_estimate(const struct experiment *experiment, uint64_t threads, struct call *call);
void experiment_close(struct experiment *experiment);
