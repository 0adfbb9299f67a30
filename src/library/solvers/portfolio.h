/* The local searches of `auto`, and how it divides steps among them. */
#pragma once

#include "solvers/searches.h"

enum { PORTFOLIO_SIZE = 6 };

/* Zero-initialise to start. */
struct portfolio {
    uint32_t reached[PORTFOLIO_SIZE]; /* the largest size of each search's latest turn */
};

/* Gives each search a turn, in about `steps` steps altogether. Those that came furthest in the
 * cycle before get more. On a symmetric graph the orbit search has a turn besides. */
void portfolio_cycle(struct portfolio *portfolio, struct walk *walk, uint64_t steps);
