#include "analysis/verdict.h"

#include "analysis/doubts.h"

static enum finding finding_of(const struct summary *summary, const struct verdict *verdict) {
    const struct comparison *comparison = &verdict->comparison;
    struct interval interval = comparison->difference.interval;
    if (comparison->wins + comparison->losses == 0)
        return FINDING_TIE;
    if (comparison->difference.graphs < FEWEST_GRAPHS)
        return FINDING_FEW_GRAPHS;
    bool by_test = verdict->p < SIGNIFICANT;
    bool by_interval =
        is_above_zero(interval) || is_above_zero((struct interval){-interval.high, -interval.low});
    if (!by_test && !by_interval)
        return FINDING_NONE;
    if (!by_test || !by_interval || (comparison->rank_balance < 0) != verdict->second_leads)
        return FINDING_MIXED;
    size_t leader = verdict->second_leads ? verdict->pair->second : verdict->pair->first;
    struct scope scope = {verdict->pair, .family = verdict->family};
    return rests_on_unverified(summary, scope, leader) ? FINDING_UNVERIFIED : FINDING_AHEAD;
}

struct verdict verdict_of(const struct summary *summary, const struct pair *pair,
                          const char *family, const struct comparison *comparison, double p,
                          size_t tests) {
    struct verdict verdict = {
        pair, family, *comparison,
        p,    tests,  .second_leads = compare_means(comparison->difference.mean, 0) < 0};
    verdict.finding = finding_of(summary, &verdict);
    return verdict;
}

struct verdict *verdicts_of(const struct summary *summary, struct pool *pool) {
    struct verdict *verdicts = POOL_ARRAY(pool, struct verdict, summary->pair_count);
    struct comparison *comparisons = POOL_ARRAY(pool, struct comparison, summary->pair_count);
    double *p = POOL_ARRAY(pool, double, summary->pair_count);
    if (pool->failed)
        return NULL;
    size_t tests = 0;
    for (size_t i = 0; i < summary->pair_count; i++) {
        comparisons[i] = compare_pair(summary, &summary->pairs[i], NULL);
        p[i] = comparisons[i].p_graphs;
        tests += comparisons[i].difference.cells > 0;
    }
    pool->failed = !holm_correct(p, summary->pair_count);
    for (size_t i = 0; i < summary->pair_count; i++)
        verdicts[i] = verdict_of(summary, &summary->pairs[i], NULL, &comparisons[i], p[i], tests);
    return verdicts;
}

const char *verdict_word(const struct verdict *verdict) {
    switch (verdict->finding) {
    case FINDING_TIE:
        return "tie";
    case FINDING_FEW_GRAPHS:
        return "few graphs";
    case FINDING_NONE:
        return "none";
    case FINDING_MIXED:
        return "mixed";
    case FINDING_UNVERIFIED:
        return "unverified";
    default:
        return verdict->second_leads ? "behind" : "ahead";
    }
}
