/* The modern exact search, in slices of work, so that it can share a run with local searches. */
#pragma once

#include "exact/ranking.h"

/* Zero-initialise to start. */
struct prover {
    struct ranking first;   /* after the first reductions; it stays until the prover is closed */
    struct ranking smaller; /* after later ones, if any */
    uint32_t pruned_for;    /* the best size at the last reduction */
    uint64_t pruning_work;  /* what that took */
    uint32_t pending;       /* the roots below this are not done; the search goes downwards */
    bool small_sizes;       /* in the second pass, for k-plexes of at most 2k-2 vertices */
};

/* Finds a first k-plex and reduces the graph, whatever the budget. */
void prover_prepare(struct prover *prover, struct effort *effort);

/* Searches until the budget is spent, the lane stops or the optimum is proved. A root that is cut
 * short starts again in the next slice. Each thread has the whole budget. */
void prover_advance(struct prover *prover, struct effort *effort, uint32_t threads);

/* Records the bound that the work so far proves, and frees the prover. */
void prover_close(struct prover *prover, struct job *job);
