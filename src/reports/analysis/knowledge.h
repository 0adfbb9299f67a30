/* Which instances are one graph, and what is known of their optima. */
#pragma once

#include "analysis/summary.h"

/* Sets each cell's `graph` and `repeats`. Needs the outcomes' `runs` and `planned`. */
void find_repeats(struct summary *summary);

/* Sets each cell's `known`. Needs its `published`. */
void gather_knowledge(struct summary *summary, const struct catalog *catalog);
