/* The search below each root of a stage, on all threads. */
#pragma once

#include "enumerate/stage.h"

/* How far it has come, by a guess at each root's cost. Zero-initialise to start. */
struct share {
    uint64_t all;
    _Atomic uint64_t done;
};

/* Goes on until all are done or the lane stops. `share` may be NULL. */
void enumerate_roots(const struct stage *stage, struct collection *collection,
                     struct effort *effort, struct share *share);
