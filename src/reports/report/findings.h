/* The headlines of a report: as sentences, and as LaTeX macros. */
#pragma once

#include "analysis/summary.h"

/* What was run, and who is ahead with what certainty; a line for each paragraph. */
void add_findings(const struct summary *summary, struct text *out);
void add_macros(const struct summary *summary, struct text *out);
