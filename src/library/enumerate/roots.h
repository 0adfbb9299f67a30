/* Shares out the roots of a stage among the threads. */
#pragma once

#include "enumerate/stage.h"

/* Searches them from the last downwards, until all are done or the lane stops. `done` grows from 0
 * towards 1 meanwhile, by a guess at each root's cost. */
void enumerate_roots(const struct stage *stage, struct collection *collection,
                     struct effort *effort, _Atomic double *done);
