/* The sentences on solvers that seek proofs. */
#include "analysis/doubts.h"
#include "analysis/speeds.h"
#include "analysis/words.h"
#include "report/findings.h"

static void tell_counts(const struct summary *summary, struct text *out, struct pool *pool) {
    size_t solvers = summary->results->solver_count;
    bool *provers = POOL_ARRAY(pool, bool, solvers);
    size_t told = 0;
    for (size_t i = 0; provers && i < solvers; i++) {
        provers[i] = seeks_proofs(summary, i);
        if (provers[i])
            text_printf(out, "%s%s %s %zu of %s", told++ ? "; " : "", solver_name(summary, i),
                        summary->results->solvers[i].kind ? "proves" : "claims a proof in",
                        count_solved(summary, i),
                        counted((double)count_cells_run(summary, i), "cell", pool));
    }
    /* The sentences on their speeds follow, with the conditions of the clock. */
    unsigned doubts = DOUBT_LIMITS | DOUBT_PARTIAL | DOUBT_FAILED | DOUBT_UNVERIFIED |
                      DOUBT_REFUTED | DOUBT_CHANGED;
    const char *clauses =
        describe_doubts(summary, (struct scope){.solvers = provers}, doubts, pool);
    text_printf(out, *clauses ? " (%s).\n" : "%s.\n", clauses);
}

/* The logarithm of how many times as fast the pair's first solver proves as its second. */
static struct estimate estimate_speed(const struct summary *summary, const struct pair *pair,
                                      struct pool *pool) {
    double *logs = POOL_ARRAY(pool, double, summary->cell_count);
    if (!logs)
        return (struct estimate){0};
    FOR_EACH_CELL (cell, summary)
        logs[cell - summary->cells] =
            log(proof_ratio(&cell->outcomes[pair->first], &cell->outcomes[pair->second]));
    return estimate_mean(summary, logs, NULL, NULL);
}

static const char *describe_speed(const struct summary *summary, const struct pair *pair,
                                  const struct estimate *factor, struct pool *pool) {
    const char *first = solver_name(summary, pair->first);
    const char *second = solver_name(summary, pair->second);
    const char *ratio = describe_ratio(exp(factor->mean), pool);
    const char *graphs = counted((double)factor->graphs, "graph", pool);
    const char *verb = summary->results->solvers[pair->first].kind ? "proves" : "claims its proofs";
    if (factor->graphs < FEWEST_CLUSTERS)
        return pool_printf(pool, "On %s, too few for an interval, %s %s %s times as fast as %s%s",
                           graphs, first, verb, ratio, second,
                           factor->cells > 1 ? " in geometric mean" : "");
    const char *interval = pool_printf(pool, "(95%% interval %s to %s over %s)",
                                       describe_ratio(exp(factor->interval.low), pool),
                                       describe_ratio(exp(factor->interval.high), pool), graphs);
    if (is_above_zero(factor->interval))
        return pool_printf(pool, "%s %s %s times as fast as %s in geometric mean %s", first, verb,
                           ratio, second, interval);
    return pool_printf(pool,
                       "%s and %s do not differ significantly in their time to a proof: the "
                       "geometric mean of the ratio is %s in favour of %s %s",
                       first, second, ratio, first, interval);
}

static void tell_duel(const struct summary *summary, struct pair pair, struct text *out,
                      struct pool *pool) {
    if (estimate_speed(summary, &pair, pool).mean < 0)
        pair = (struct pair){pair.second, pair.first, NULL};
    struct estimate factor = estimate_speed(summary, &pair, pool);
    struct duel duel = duel_of(summary, pair.first, pair.second, NULL);
    if (!factor.cells)
        return;
    text_printf(out, "%s%s.", describe_speed(summary, &pair, &factor, pool),
                describe_conditions(summary, (struct scope){.pair = &pair}, ABOUT_PROOFS, pool));
    text_printf(out, " %s is the faster in %.0f of the %s that either solves%s.\n",
                solver_name(summary, pair.first), duel.faster,
                counted((double)factor.cells, "cell", pool),
                duel.only_first + duel.only_second > 0
                    ? "; a run without a proof counts with its whole limit"
                    : "");
}

void tell_proofs(const struct summary *summary, struct text *out, struct pool *pool) {
    size_t first = first_prover(summary);
    size_t solvers = summary->results->solver_count;
    if (first == solvers || count_provers(summary) > MOST_NAMED)
        return;
    tell_counts(summary, out, pool);
    for (size_t second = first + 1; second < solvers; second++)
        if (seeks_proofs(summary, second))
            tell_duel(summary, (struct pair){first, second, NULL}, out, pool);
}
