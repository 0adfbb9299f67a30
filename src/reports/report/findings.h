/* The headlines of a report: as sentences that an author can paste, and as LaTeX macros. */
#pragma once

#include "analysis/standings.h"
#include "analysis/verdict.h"

enum { MOST_NAMED = 4 }; /* solvers in a sentence */

/* What was run, and who is ahead with what certainty; a line for each paragraph. */
void add_findings(const struct summary *summary, struct text *out);
void add_macros(const struct summary *summary, struct text *out);

/* Parts of the findings. */
void tell_pair(const struct summary *summary, const struct verdict *verdict, struct text *out,
               struct pool *pool);
void tell_proofs(const struct summary *summary, struct text *out, struct pool *pool);

/* One sentence, with its conditions. */
const char *describe_verdict(const struct summary *summary, const struct verdict *verdict,
                             struct pool *pool);

/* The same for their times to a proof; NULL if no cell compares them. */
const char *describe_duel(const struct summary *summary, struct pair pair, struct pool *pool);

/* The solvers with the best mean rank, such as "A" or "A and B". */
const char *describe_leaders(const struct summary *summary, const struct standings *standings,
                             struct pool *pool);
