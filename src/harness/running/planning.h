/* Makes the plan of a spec: see results/plan.h. */
#pragma once

#include "spec/spec.h"

/* `threads` is the number of runs at a time, or 0 if this process does none. The plan lives as long
 * as the spec, but for its machine, which the caller frees either way. */
bool plan_from_spec(struct plan *plan, struct spec *spec, uint32_t threads, plex_error *error);

/* The version of a built-in solver or a user's file, as it is now. */
const char *solver_version(const plex_solver *solver, struct pool *pool);

/* The version that commit 6ab1c20 gave to the same code of a user's or an outside solver, or NULL.
 */
const char *early_version(const struct contender *contender, struct pool *pool);

/* This build and this machine. */
json_t *describe_machine(uint32_t threads);

/* Check pool->failed afterwards. */
struct graph_identity identity_of(const plex_graph *graph, struct pool *pool);

/* The spec as it stands now, for a file in any folder: its instances are listed one by one. */
json_t *frozen_spec(struct spec *spec);
