/* Makes the plan of a spec: see results/plan.h. */
#pragma once

#include "spec/spec.h"

/* `threads` is the number of runs at a time, or 0 if this process does none. NULL after an error.
 */
json_t *plan_from_spec(struct spec *spec, uint32_t threads, plex_error *error);

/* The version of the contender's code, as it is now. */
const char *contender_version(const struct contender *contender, struct pool *pool);

/* The same for a built-in solver or a user's file. */
const char *solver_version(const plex_solver *solver, struct pool *pool);

/* This build and this machine. */
json_t *describe_machine(uint32_t threads);

/* Adds the graph's counts, fingerprint and labels to a run's record or a plan's instance. */
bool add_graph_identity(json_t *object, const plex_graph *graph);

/* The spec as it stands now, for a file in any folder: its instances are listed one by one. */
json_t *frozen_spec(struct spec *spec);
