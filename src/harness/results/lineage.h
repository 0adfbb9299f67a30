/* What two versions of a solver have in common.
 *
 * A version has twelve digits, and the last six are a hash of the solver's own code. The rest of
 * its code is what all solvers share, and that promises to keep their moves. */
#pragma once

#include "results/plan.h"

enum { VERSION_DIGITS = 12, OWN_DIGITS = 6 };

/* Either version may be NULL. */
bool same_own_code(const char *recorded, const char *today);

/* Whether a column of this built-in solver holds runs of a release whose moves all later code of
 * that solver keeps, as the test trajectories/are_those_of_the_first_release checks. */
bool has_promised_moves(const char *kind, const struct plan_code *code);

/* Whether the runs of this build, which may be NULL, have versions that do not tell their own code
 * from the rest. */
bool is_early_release(const char *build);

/* What commit 6ab1c20 took for the code under every user's solver. */
#define EARLY_WALK_VERSION "064cf19e6a12"
