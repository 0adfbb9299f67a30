#include "report/findings.h"

#include "analysis/distributions.h"
#include "analysis/doubts.h"
#include "analysis/words.h"

enum { MOST_PAIRS_TOLD = 3 };

static void tell_ks(const struct questions *questions, struct text *out) {
    size_t count = 0;
    for (size_t i = 0; i < questions->count; i++)
        count += !i || questions->items[i - 1].k != questions->items[i].k;
    for (size_t i = 0, told = 0; i < questions->count; i++)
        if (!i || questions->items[i - 1].k != questions->items[i].k)
            text_printf(out, "%s%u", list_separator(told++, count), questions->items[i].k);
}

static void tell_what_ran(const struct summary *summary, struct text *out, struct pool *pool) {
    size_t solvers = summary->results->solver_count;
    bool *graph_has_runs = POOL_ARRAY(pool, bool, summary->cell_count);
    double graphs = 0;
    double runs = 0;
    FOR_EACH_CELL (cell, summary)
        for (size_t i = 0; graph_has_runs && i < solvers; i++)
            if (cell->outcomes[i].finished) {
                runs += (double)cell->outcomes[i].finished;
                graphs += !graph_has_runs[cell->graph];
                graph_has_runs[cell->graph] = true;
            }
    for (size_t i = 0; solvers <= MOST_NAMED && i < solvers; i++)
        text_printf(out, "%s%s", list_separator(i, solvers), solver_name(summary, i));
    if (solvers > MOST_NAMED)
        text_printf(out, "%zu solvers", solvers);
    text_printf(out, " made %s on %s at k = ", counted(runs, "run", pool),
                counted(graphs, "graph", pool));
    tell_ks(&summary->questions, out);
    if (summary->of_counts)
        text_add(out, ", to count the maximal k-plexes of at least q vertices");
    text_printf(out, " (%s).", summary->budget);
    if (solvers > 1)
        text_printf(out, " A cell is one graph at one k%s.",
                    summary->of_counts ? " and one q" : "");
    text_add(out, "\n");
}

static const char *describe_places(const struct summary *summary, const struct place *places,
                                   size_t count, struct pool *pool) {
    struct text names = {0};
    for (size_t i = 0; i < count; i++)
        text_printf(&names, "%s%s", list_separator(i, count),
                    solver_name(summary, places[i].solver));
    return pool_adopt(pool, &names);
}

/* The places whose mean rank is within this distance of the best. */
static size_t count_near(const struct standings *standings, double distance) {
    size_t count = 1;
    while (count < standings->count && compare_means(standings->places[count].mean_rank,
                                                     standings->places->mean_rank + distance) <= 0)
        count++;
    return count;
}

const char *describe_leaders(const struct summary *summary, const struct standings *standings,
                             struct pool *pool) {
    size_t count = count_near(standings, 0);
    return count > MOST_NAMED ? pool_printf(pool, "%zu solvers", count)
                              : describe_places(summary, standings->places, count, pool);
}

static void tell_rank_test(const struct summary *summary, const struct standings *standings,
                           struct text *out, struct pool *pool) {
    const char *p = describe_p(standings->test.p, pool);
    double critical = standings->test.critical_difference;
    size_t near = count_near(standings, critical);
    if (standings->test.p >= SIGNIFICANT)
        text_printf(out, " Friedman's test finds no difference among the solvers (%s).\n", p);
    else if (near == 1)
        text_printf(out,
                    " The solvers differ (Friedman's test, %s), and its lead over each of the "
                    "others exceeds Nemenyi's critical difference of %.2f.\n",
                    p, critical);
    else
        text_printf(out,
                    " The solvers differ (Friedman's test, %s), but the mean ranks of %s lie "
                    "within Nemenyi's critical difference of %.2f.\n",
                    p,
                    near > MOST_NAMED ? pool_printf(pool, "the best %zu", near)
                                      : describe_places(summary, standings->places, near, pool),
                    critical);
}

static void tell_ranking(const struct summary *summary, struct text *out, struct pool *pool) {
    struct standings standings = rank_solvers(summary, pool);
    if (summary->results->solver_count > 1 && !standings.count)
        text_printf(out, "There is no ranking, because no cell has runs of all the solvers%s.\n",
                    summary->of_counts ? "" : " and a size from one of them");
    if (standings.count < 3 || standings.all_tie)
        return;
    text_printf(out, "%s %s the best mean rank of the %zu solvers by %s, %.2f over %s%s.",
                describe_leaders(summary, &standings, pool),
                count_near(&standings, 0) > 1 ? "share" : "has", standings.count,
                summary->by_proofs ? pool_printf(pool, "the time to a %s", summary->words->proof)
                                   : "mean size",
                standings.places->mean_rank, counted((double)standings.graphs, "graph", pool),
                describe_conditions(summary, (struct scope){0},
                                    summary->by_proofs ? ABOUT_PROOFS : ABOUT_SIZES, pool));
    tell_rank_test(summary, &standings, out, pool);
}

static void tell_pairs(const struct summary *summary, struct text *out, struct pool *pool) {
    if (summary->pair_count > MOST_PAIRS_TOLD || summary->by_proofs)
        return;
    const struct verdict *verdicts = verdicts_of(summary, pool);
    for (size_t i = 0; verdicts && i < summary->pair_count; i++)
        if (verdicts[i].comparison.difference.cells)
            tell_pair(summary, &verdicts[i], out, pool);
}

/* The best of several values is above their mean by chance alone, so its interval is widened for
 * their number (Bonferroni). Two values mirror each other, and count as one. */
static struct interval interval_of_best(const struct estimate *gain, size_t values) {
    unsigned freedom = (unsigned)MIN(gain->graphs - 1, 1000);
    double level = SIGNIFICANT / (values > 2 ? (double)values : 1);
    double reach = (gain->interval.high - gain->mean) * student_quantile(1 - level, freedom) /
                   student_quantile(1 - SIGNIFICANT, freedom);
    return (struct interval){gain->mean - reach, gain->mean + reach};
}

static void tell_best_value(const struct summary *summary, const struct effect *best, size_t values,
                            struct text *out, struct pool *pool) {
    const struct estimate *gain = &best->gain;
    const char *setting = pool_printf(pool, "%s=%s", best->parameter, best->value);
    const char *graphs = counted((double)gain->graphs, "graph", pool);
    const char *effect = pool_printf(pool, "%s vertices over the sweep's mean",
                                     describe_difference(gain->mean, pool));
    text_printf(out, "In the sweep of %s, ", best->sweep);
    if (gain->graphs < FEWEST_CLUSTERS) {
        text_printf(out, "%s does best on %s, too few for an interval: %s", setting, graphs,
                    effect);
    } else {
        struct interval interval = interval_of_best(gain, values);
        if (is_above_zero(interval))
            text_printf(out, "%s does best: %s", setting, effect);
        else
            text_printf(out, "no value of %s stands out; the largest effect is that of %s, %s",
                        best->parameter, setting, effect);
        text_printf(
            out, " (95%% interval %s to %s over %s%s)", describe_difference(interval.low, pool),
            describe_difference(interval.high, pool), graphs,
            values > 2 ? pool_printf(pool, ", widened for the choice among %zu values", values)
                       : "");
    }
    struct scope scope = {.solvers = best->members};
    text_printf(out, "%s.\n", describe_conditions(summary, scope, ABOUT_SIZES, pool));
}

static void tell_sweeps(const struct summary *summary, struct text *out, struct pool *pool) {
    struct effects effects = sweep_effects(summary, pool);
    for (size_t start = 0, end = 0, told = 0; start < effects.count && told < MOST_NAMED;
         start = end, told++) {
        const struct effect *best = &effects.items[start];
        for (; end < effects.count && effects.items[end].parameter == best->parameter; end++)
            best = effects.items[end].gain.mean > best->gain.mean ? &effects.items[end] : best;
        if (compare_means(best->gain.mean, 0))
            tell_best_value(summary, best, end - start, out, pool);
    }
}

static void tell_records(const struct summary *summary, struct text *out, struct pool *pool) {
    double published = 0;
    size_t reached = 0;
    FOR_EACH_CELL (cell, summary) {
        bool run = false;
        for (size_t i = 0; i < summary->results->solver_count; i++)
            run |= cell->outcomes[i].finished > 0;
        if (!run || !cell->published.best_known || cell->repeats)
            continue;
        published++;
        reached += cell->best_run && cell->best_run->size >= cell->published.best_known;
    }
    if (published > 0)
        text_printf(out, "Of %s with a published size, a verified run reaches that size in %zu.\n",
                    counted(published, "cell", pool), reached);
}

static void tell_agreement(const struct summary *summary, struct text *out, struct pool *pool) {
    double complete = 0;
    size_t differing = 0;
    size_t alone = 0;
    FOR_EACH_CELL (cell, summary) {
        const struct known_count *count = &cell->counted;
        if (cell->repeats)
            continue;
        complete += count->stands || count->differs;
        differing += count->differs;
        alone += count->stands && !count->differs && !count->confirmed;
    }
    if (complete == 0 || (summary->results->solver_count < 2 && !differing))
        return;
    text_printf(out, "A count is complete in %s", counted(complete, "cell", pool));
    if (differing)
        text_printf(out, ", and the counts differ in %zu", differing);
    else
        text_add(out, ", and no counts differ");
    if (alone)
        text_printf(out, "; in %zu, no other program confirms the count", alone);
    text_add(out, ".\n");
}

void add_findings(const struct summary *summary, struct text *out) {
    struct pool pool = {0};
    tell_what_ran(summary, out, &pool);
    tell_ranking(summary, out, &pool);
    tell_pairs(summary, out, &pool);
    tell_proofs(summary, out, &pool);
    tell_sweeps(summary, out, &pool);
    tell_records(summary, out, &pool);
    tell_agreement(summary, out, &pool);
    out->failed |= pool.failed;
    pool_release(&pool);
}
