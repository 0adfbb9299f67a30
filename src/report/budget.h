/* The budget of an experiment, in the words that every table and figure carries. */
#pragma once

#include "report/summary.h"

const char *describe_budget(const struct summary *summary, struct pool *pool);
