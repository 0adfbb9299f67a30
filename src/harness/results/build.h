/* Which code this program was built from. scripts/versions writes the definitions. */
#pragma once

#include "solvers/solver.h"

extern const char build_name[];   /* a hash of all the source */
extern const char build_commit[]; /* empty unless that source is a commit's */
extern const char walk_version[]; /* a hash of the code under every local search */
extern const char enumerator_version[];

/* A hash of the code that this solver can reach. */
const char *built_in_version(const struct solver_kind *kind);
