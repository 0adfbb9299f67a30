/* The sentences on solvers that seek proofs. */
#include "analysis/doubts.h"
#include "analysis/speeds.h"
#include "analysis/words.h"
#include "report/findings.h"

/* An outside solver's proof is its own claim. A count is checked against the others. */
static bool only_claims(const struct summary *summary, size_t solver) {
    return !summary->of_counts && !summary->results->solvers[solver].kind;
}

static void tell_counts(const struct summary *summary, struct text *out, struct pool *pool) {
    size_t solvers = summary->results->solver_count;
    bool *provers = POOL_ARRAY(pool, bool, solvers);
    size_t told = 0;
    for (size_t i = 0; provers && i < solvers; i++) {
        provers[i] = seeks_proofs(summary, i);
        if (provers[i])
            text_printf(out, "%s%s %s %zu of %s", told++ ? "; " : "", solver_name(summary, i),
                        only_claims(summary, i) ? "claims a proof in" : summary->words->proves,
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
    const char *verb =
        only_claims(summary, pair->first) ? "claims its proofs" : summary->words->proves;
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
                       "%s and %s do not differ significantly in their time to a %s: the "
                       "geometric mean of the ratio is %s in favour of %s %s",
                       first, second, summary->words->proof, ratio, first, interval);
}

static struct pair faster_first(const struct summary *summary, struct pair pair,
                                struct pool *pool) {
    return estimate_speed(summary, &pair, pool).mean < 0
               ? (struct pair){pair.second, pair.first, NULL}
               : pair;
}

const char *describe_duel(const struct summary *summary, struct pair pair, struct pool *pool) {
    pair = faster_first(summary, pair, pool);
    struct estimate factor = estimate_speed(summary, &pair, pool);
    if (!factor.cells)
        return NULL;
    return pool_printf(
        pool, "%s%s.", describe_speed(summary, &pair, &factor, pool),
        describe_conditions(summary, (struct scope){.pair = &pair}, ABOUT_PROOFS, pool));
}

static void tell_duel(const struct summary *summary, struct pair pair, struct text *out,
                      struct pool *pool) {
    const char *sentence = describe_duel(summary, pair, pool);
    if (!sentence)
        return;
    pair = faster_first(summary, pair, pool);
    struct duel duel = duel_of(summary, pair.first, pair.second, NULL);
    text_printf(out, "%s %s is the faster in %.0f of the %s that either solves", sentence,
                solver_name(summary, pair.first), duel.faster,
                counted((double)estimate_speed(summary, &pair, pool).cells, "cell", pool));
    if (duel.only_first + duel.only_second > 0)
        text_printf(out, "; a run without a %s counts with its whole limit", summary->words->proof);
    text_add(out, ".\n");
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
