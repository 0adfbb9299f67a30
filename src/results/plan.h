/* The plan: the journal record that says which runs an experiment consists of, and on what.
 *
 * An instance's `source` and a solver's `setup` are hashes of all that could change a run. A
 * recorded run counts only while both are those of the latest plan. */
#pragma once

#include "catalog/instance.h"
#include "results/record.h"

enum { MAX_RUNS = 10000000, MAX_CONTENDERS = 1000 };

/* Whether two plans differ in more than when they were made. */
bool plans_differ(const json_t *a, const json_t *b);

/* An entry of a plan's "instances", and of its "solvers" if that is a built-in one. */
bool plan_instance(const json_t *entry, struct instance *instance, struct shelf *shelf,
                   plex_error *error);
bool plan_solver(const json_t *entry, plex_solver *solver, plex_error *error);
