/* From a question's runs to its outcomes. */
#pragma once

#include "analysis/summary.h"

/* Needs the question's knowledge, and each outcome's `runs` and `planned`. Sets all else of the
 * outcomes, and the question's `best_run` and `largest`. */
void sum_up_outcomes(const struct summary *summary, struct question *question, struct pool *pool);
