/* The sentences on two solvers' sizes. */
#include "analysis/doubts.h"
#include "analysis/words.h"
#include "report/findings.h"

/* A verdict as the solver with the larger mean sees it. */
struct lead {
    const char *leader, *other;
    double wins, losses, significant_wins, significant_losses;
    struct estimate difference;
    bool leads_by_ranks;
};

static struct lead lead_of(const struct summary *summary, const struct verdict *verdict) {
    const struct comparison *own = &verdict->comparison;
    const char *first = solver_name(summary, verdict->pair->first);
    const char *second = solver_name(summary, verdict->pair->second);
    if (!verdict->second_leads)
        return (struct lead){first,
                             second,
                             own->wins,
                             own->losses,
                             own->significant_wins,
                             own->significant_losses,
                             own->difference,
                             own->rank_balance > 0};
    struct estimate turned = own->difference;
    turned.mean = -turned.mean;
    turned.interval = (struct interval){-turned.interval.high, -turned.interval.low};
    return (struct lead){second,
                         first,
                         own->losses,
                         own->wins,
                         own->significant_losses,
                         own->significant_wins,
                         turned,
                         own->rank_balance < 0};
}

static const char *describe_mixed(const struct verdict *verdict, const struct lead *lead,
                                  struct pool *pool) {
    const char *opening =
        pool_printf(pool, "The evidence on %s and %s is mixed", lead->leader, lead->other);
    if (verdict->p >= SIGNIFICANT)
        return pool_printf(pool,
                           "%s: the mean difference favours %s, but the signed-rank test "
                           "does not confirm it",
                           opening, lead->leader);
    if (!lead->leads_by_ranks)
        return pool_printf(pool,
                           "%s: the signed-rank test favours %s, but the mean difference "
                           "does not",
                           opening, lead->other);
    return pool_printf(pool,
                       "%s: the signed-rank test favours %s, but the interval of the mean "
                       "difference includes 0",
                       opening, lead->leader);
}

static const char *describe_claim(const struct verdict *verdict, const struct lead *lead,
                                  struct pool *pool) {
    const char *graphs = counted((double)lead->difference.graphs, "graph", pool);
    switch (verdict->finding) {
    case FINDING_TIE:
        return pool_printf(pool, "%s and %s have the same mean size in %s", lead->leader,
                           lead->other,
                           lead->difference.cells > 1 ? "every cell" : "their one cell");
    case FINDING_FEW_GRAPHS:
        return pool_printf(pool, "With %s there is no verdict on %s and %s, as that takes %d",
                           graphs, lead->leader, lead->other, FEWEST_GRAPHS);
    case FINDING_NONE:
        return pool_printf(pool, "%s and %s do not differ significantly", lead->leader,
                           lead->other);
    case FINDING_MIXED:
        return describe_mixed(verdict, lead, pool);
    case FINDING_UNVERIFIED:
        return pool_printf(pool,
                           "%s reports larger sizes than %s, but without the solutions that "
                           "would show a lead",
                           lead->leader, lead->other);
    default:
        return pool_printf(pool, "%s is ahead of %s", lead->leader, lead->other);
    }
}

static const char *conditions_of(const struct summary *summary, const struct verdict *verdict,
                                 struct pool *pool) {
    return describe_conditions(summary, (struct scope){.pair = verdict->pair}, ABOUT_SIZES, pool);
}

const char *describe_verdict(const struct summary *summary, const struct verdict *verdict,
                             struct pool *pool) {
    struct lead lead = lead_of(summary, verdict);
    bool claims_nothing = verdict->finding == FINDING_FEW_GRAPHS;
    return pool_printf(pool, "%s%s.", describe_claim(verdict, &lead, pool),
                       claims_nothing ? "" : conditions_of(summary, verdict, pool));
}

static const char *in_words(double count, struct pool *pool) {
    return count > 0 ? pool_printf(pool, "%.0f", count) : "none";
}

/* Without a verdict, it is this sentence that carries the conditions. */
static void tell_difference(const struct summary *summary, const struct verdict *verdict,
                            const struct lead *lead, struct text *out, struct pool *pool) {
    const struct estimate *difference = &lead->difference;
    const char *mean = describe_difference(difference->mean, pool);
    if (difference->cells == 1)
        text_printf(out, " The mean size of %s less that of %s is %s vertices", lead->leader,
                    lead->other, mean);
    else
        text_printf(out,
                    " %s has the larger mean size in %s of the %zu cells and the smaller in %s, "
                    "with a mean difference of %s vertices",
                    lead->leader, in_words(lead->wins, pool), difference->cells,
                    in_words(lead->losses, pool), mean);
    if (verdict->finding == FINDING_FEW_GRAPHS) {
        text_printf(out, "%s.", conditions_of(summary, verdict, pool));
        return;
    }
    text_printf(out, " (95%% interval %s to %s; signed-rank test over %zu graphs, %s",
                describe_difference(difference->interval.low, pool),
                describe_difference(difference->interval.high, pool), difference->graphs,
                describe_p(verdict->p, pool));
    if (verdict->tests > 1)
        text_printf(out, " after Holm's correction for %zu pairs", verdict->tests);
    text_add(out, ").");
}

static void tell_cells(const struct lead *lead, struct text *out, struct pool *pool) {
    bool any = lead->significant_wins + lead->significant_losses > 0;
    if (lead->difference.cells == 1)
        text_printf(out, " Over the seeds, the sizes %s significantly (rank-sum test at 5%%).",
                    any ? "differ" : "do not differ");
    else if (!any)
        text_add(out, " Tested one by one, no cell shows a significant difference");
    else
        text_printf(out, " Tested one by one, the cells favour %s significantly in %s and %s in %s",
                    lead->leader,
                    lead->significant_wins > 0 ? counted(lead->significant_wins, "case", pool)
                                               : "no case",
                    lead->other, in_words(lead->significant_losses, pool));
    if (lead->difference.cells > 1)
        text_add(out, " (rank-sum tests at 5%, with Holm's correction).");
}

void tell_pair(const struct summary *summary, const struct verdict *verdict, struct text *out,
               struct pool *pool) {
    struct lead lead = lead_of(summary, verdict);
    text_add(out, describe_verdict(summary, verdict, pool));
    if (verdict->finding != FINDING_TIE)
        tell_difference(summary, verdict, &lead, out, pool);
    if (verdict->finding != FINDING_TIE && verdict->finding != FINDING_UNVERIFIED)
        tell_cells(&lead, out, pool);
    text_add(out, "\n");
}
