/* The modern exact search, in slices of work, so that it can share a run with local searches. */
#pragma once

#include "exact/descent.h"
#include "exact/opening.h"

/* Zero-initialise to start. */
struct prover {
    struct opening opening;
    struct ranking ranking; /* the reduced graph */
    struct ranking retired; /* an earlier one, kept for whoever still uses it; they may free it */
    struct sweep proof;
    bool finished;

    /* A sweep for k-plexes far larger than the best, which is quick and lowers the bound. */
    struct sweep ceiling;
    uint32_t ceiling_step;
    uint64_t ceiling_work; /* what the one before took */
};

/* Finds a first k-plex and reduces the graph, whatever the budget. Unless the lane has stopped or
 * the job is over, `ranking` then has a graph. */
void prover_prepare(struct prover *prover, struct effort *effort);

/* Searches until the budget is spent, the lane stops or the optimum is proved. Each thread has the
 * whole budget. */
void prover_advance(struct prover *prover, struct effort *effort);

/* Reduces the graph for the best size, between two roots. The order stays, and so do the roots that
 * are done. prover_advance does this when it is due. */
void prover_prune(struct prover *prover, struct effort *effort);

/* Spends the budget on lowering the job's bound instead. */
void prover_lower_ceiling(struct prover *prover, struct effort *effort);

/* Records the bound that the work so far proves, and frees the prover. */
void prover_close(struct prover *prover, struct job *job);

/* Fills the effort's listing. True if it then has every k-plex of its size. */
bool prover_list(struct effort *effort);
