/* From a cell's runs to its outcomes. */
#pragma once

#include "analysis/summary.h"

/* Needs the cell's knowledge, and each outcome's `runs` and `planned`. Sets all else of the
 * outcomes, and the cell's `best_run` and `largest`. */
void sum_up_outcomes(const struct summary *summary, struct cell *cell, struct pool *pool);
