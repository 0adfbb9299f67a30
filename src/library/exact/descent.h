/* The search for large k-plexes below the roots of a sweep. */
#pragma once

#include "exact/ranking.h"
#include "exact/sweep.h"

/* Searches until all is done, the sweep has paused, the budget is spent or the lane stops. Each
 * thread has the whole budget. */
void descend_from_roots(struct sweep *sweep, const struct ranking *ranking, struct effort *effort);
