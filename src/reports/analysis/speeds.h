/* Ratios of speed: of the times to a proof, and of steps a second. */
#pragma once

#include "analysis/summary.h"

struct ratios {
    double count, log_sum;
    double lowest, highest;
    const struct cell *lowest_at, *highest_at;
};

/* Leaves out a ratio that is not a positive number. Zero-initialise to start. */
void ratios_add(struct ratios *ratios, double ratio, const struct cell *cell);
double ratios_mean(const struct ratios *ratios); /* geometric */

/* Whether the solver has its place in the tables of proofs: the exact ones do, and auto. */
bool seeks_proofs(const struct summary *summary, size_t solver);

/* The cells in which most of its runs end with a proof. */
size_t count_solved(const struct summary *summary, size_t solver);

/* How many times as fast the first proves as the second. NAN unless both have run and one proves.
 * One without a proof counts with its limit, but is never the faster. */
double proof_ratio(const struct outcome *first, const struct outcome *second);

#define BEST_OTHER SIZE_MAX

/* How many times as fast the first solver proves as the second, or as the best of the others in
 * each cell. */
struct duel {
    struct ratios ratios;
    double faster, slower;          /* cells */
    double only_first, only_second; /* those of them in which the other has no proof */
};

struct duel duel_of(const struct summary *summary, size_t first, size_t second, const char *family);

/* The first solver that seeks proofs, or the number of solvers; and how many do. */
size_t first_prover(const struct summary *summary);
size_t count_provers(const struct summary *summary);

/* A solver's steps a second on one graph, in geometric mean over k, beside those of the same search
 * with straightforward updating. */
struct speedup {
    const struct cell *cell; /* the graph's first */
    size_t solver, baseline;
    double own, straightforward;
};

struct speedups {
    struct speedup *items; /* those of one solver stand together */
    size_t count;
};

struct speedups speedups_of(const struct summary *summary, struct pool *pool);
