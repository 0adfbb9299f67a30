/* The plan: the journal record that says which runs an experiment consists of, and on what.
 *
 * An instance's `source` is a hash of its file and the way of reading it. A solver's `setup` is a
 * hash of its parameters and limits, and its `version` one of its code. A recorded run counts while
 * its graph, its setup and its version are those of the plan that stands. */
#pragma once

#include "catalog/instance.h"
#include "results/record.h"

enum { MAX_RUNS = 10000000, MAX_CONTENDERS = 1000 };

/* Whether two plans differ in more than who made them, and when. */
bool plans_differ(const json_t *a, const json_t *b);

/* Whether a solver's column takes runs of this version, which is NULL if they name none. */
bool plan_holds_version(const json_t *solver, const char *version);

/* Whether two entries of "instances" ask for the same graph, should its file be the same. */
bool plan_same_reading(const json_t *a, const json_t *b);

/* Adds the options to an entry of "instances", under the keys that a spec has for them. */
bool plan_add_options(json_t *entry, const struct load_options *options);

/* An entry of a plan's "instances". */
bool plan_instance(const json_t *entry, struct instance *instance, struct shelf *shelf,
                   plex_error *error);

/* Gives a solver the parameters of an entry of its "solvers". */
bool plan_parameters(const json_t *entry, plex_solver *solver, plex_error *error);
