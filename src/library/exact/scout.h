/* A greedy search for communities in a massive graph. It needs no order, and so can come first. */
#pragma once

#include "exact/effort.h"

/* Zero-initialise to start. */
struct scout {
    _Atomic uint32_t blocks; /* of vertices, that it has begun */
};

/* Looks around further vertices of the job's graph, until the budget is spent or none is left. Each
 * thread has the whole budget. */
void scout_advance(struct scout *scout, struct effort *effort);
