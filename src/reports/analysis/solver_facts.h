/* What a plan and its spec say of a solver. */
#pragma once

#include "results/results.h"

/* Whether it ends by itself with a proof, or says that it does. */
bool solver_is_exact(const struct result_solver *solver);

/* Whether it is an outside solver that searches until it is stopped. */
bool solver_is_anytime(const struct result_solver *solver);

/* The seconds that an outside solver has beyond its limit, else 0. */
double solver_allowance(const struct result_solver *solver, const struct result_instance *instance);

/* Whether an outside solver's command passes it its limit in seconds. */
bool solver_is_told_seconds(const struct results *results, const struct result_solver *solver);

/* A member of an object in a spec, whose keys may be in any letter case. */
json_t *spec_member(json_t *object, const char *wanted);

/* The entries of a spec's "solvers", which may be a single one. NULL after the last. */
json_t *spec_solver_at(const struct plan *plan, size_t position);
