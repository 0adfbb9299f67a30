/* Shares out the roots of a pass among the threads. */
#pragma once

#include "enumerate/pass.h"

/* Searches them from the last downwards, until all are done or the lane stops. `done` grows from 0
 * towards 1 meanwhile, by a guess at each root's cost. */
void search_roots(const struct pass *pass, struct collection *collection, struct effort *effort,
                  _Atomic double *done);
