#include "report/findings.h"

#include "analysis/speeds.h"
#include "analysis/standings.h"
#include "tables/table.h"

enum { MOST_PAIRS_TOLD = 3, MOST_NAMED = 4 };

static const char *plural(double count) {
    return count == 1 ? "" : "s";
}

static void tell_what_ran(const struct summary *summary, struct text *out) {
    size_t graphs = 0;
    size_t runs = 0;
    size_t solvers = summary->results->solver_count;
    uint32_t last = UINT32_MAX;
    FOR_EACH_RUN (run, summary->results)
        if (run->status != STATUS_PENDING) {
            graphs += run->instance != last;
            last = run->instance;
            runs++;
        }
    for (size_t i = 0; solvers <= MOST_NAMED && i < solvers; i++)
        text_printf(out, "%s%s", !i ? "" : (i + 1 < solvers ? ", " : " and "),
                    solver_name(summary, i));
    if (solvers > MOST_NAMED)
        text_printf(out, "%zu solvers", solvers);
    text_printf(out, " made %zu run%s on %zu graph%s at k = ", runs, plural((double)runs), graphs,
                plural((double)graphs));
    for (size_t i = 0; i < summary->k_count; i++)
        text_printf(out, "%s%u", i ? ", " : "", summary->ks[i]);
    text_printf(out, " (%s).\n", summary->budget);
}

static void tell_ranking(const struct summary *summary, struct text *out, struct pool *pool) {
    struct standings standings = rank_solvers(summary, pool);
    if (summary->results->solver_count > 1 && !standings.count)
        text_add(out, "There is no ranking, because no cell (an instance and a k) has runs of all "
                      "the solvers.\n");
    if (standings.count < 3 || standings.all_tie)
        return;
    const struct place *first = standings.places;
    size_t near = 1;
    while (near < standings.count &&
           first[near].mean_rank - first->mean_rank <= standings.test.critical_difference)
        near++;
    text_printf(out, "%s %s first of %zu, with a mean rank of %.2f over %zu cell%s",
                solver_name(summary, first->solver),
                compare_means(first->mean_rank, first[1].mean_rank) ? "ranks" : "shares",
                standings.count, first->mean_rank, standings.cells,
                plural((double)standings.cells));
    if (standings.test.p >= SIGNIFICANT)
        text_printf(out,
                    ", but Friedman's test finds no difference among the solvers (p = %.2g).\n",
                    standings.test.p);
    else if (near == 1)
        text_printf(out,
                    ", and is ahead of every other by more than the critical difference "
                    "(Friedman's p = %.2g).\n",
                    standings.test.p);
    else
        text_printf(out,
                    ". The solvers differ (Friedman's p = %.2g), but by ranks alone it cannot be "
                    "told from %s%s.\n",
                    standings.test.p, solver_name(summary, first[1].solver),
                    near > 2 ? pool_printf(pool, " and %zu more", near - 2) : "");
}

/* `p` is corrected for the number of pairs. */
static void tell_pair(const struct summary *summary, const struct pair *pair,
                      const struct comparison *result, double p, struct text *out) {
    const char *names[] = {solver_name(summary, pair->first), solver_name(summary, pair->second)};
    const struct estimate *difference = &result->difference;
    if (result->wins + result->losses == 0) {
        text_printf(out, "%s and %s have the same mean size in %s.\n", names[0], names[1],
                    difference->cells > 1 ? "every cell" : "their one cell");
        return;
    }
    bool behind =
        result->wins != result->losses ? result->wins < result->losses : difference->mean < 0;
    double sign = behind ? -1 : 1;
    bool settled = p < SIGNIFICANT && sign * difference->mean > 0;
    const double significant[] = {result->significant_wins, result->significant_losses};
    if (settled)
        text_printf(out, "%s is ahead of %s.", names[behind], names[!behind]);
    else if (significant[behind] > 0 && significant[!behind] == 0)
        text_printf(out,
                    "%s is ahead of %s in some of these cells, which does not show that it is on "
                    "other graphs.",
                    names[behind], names[!behind]);
    else
        text_printf(out, "Over all graphs, %s cannot be told from %s.", names[behind],
                    names[!behind]);
    text_printf(out,
                " It has the larger mean in %.0f of %zu cells and the smaller in %.0f; %.0f and "
                "%.0f of those are significant by themselves.",
                behind ? result->losses : result->wins, difference->cells,
                behind ? result->wins : result->losses, significant[behind], significant[!behind]);
    text_printf(out, " The mean difference is %+.2f vertices", sign * difference->mean);
    if (difference->graphs >= FEWEST_CLUSTERS)
        text_printf(out, " (95%% interval %+.2f to %+.2f; signed-rank p = %.2g over %zu graphs%s)",
                    behind ? -difference->interval.high : difference->interval.low,
                    behind ? -difference->interval.low : difference->interval.high, p,
                    difference->graphs, difference->graphs < 6 ? ", too few to reach 5%" : "");
    text_add(out, ".\n");
}

static void tell_pairs(const struct summary *summary, struct text *out) {
    struct comparison results[MOST_PAIRS_TOLD];
    double p[MOST_PAIRS_TOLD];
    size_t count =
        summary->pair_count <= MOST_PAIRS_TOLD && !summary->all_exact ? summary->pair_count : 0;
    for (size_t i = 0; i < count; i++) {
        results[i] = compare_pair(summary, &summary->pairs[i], NULL);
        p[i] = results[i].p_graphs;
    }
    out->failed |= !holm_correct(p, count);
    for (size_t i = 0; i < count; i++)
        if (results[i].difference.cells)
            tell_pair(summary, &summary->pairs[i], &results[i], p[i], out);
}

static void tell_duel(const struct summary *summary, size_t first, size_t second, struct text *out,
                      struct pool *pool) {
    double *logs = POOL_ARRAY(pool, double, summary->question_count);
    struct duel duel = duel_of(summary, first, second, NULL);
    if (!logs || duel.ratios.count == 0)
        return;
    bool behind = ratios_mean(&duel.ratios) < 1;
    FOR_EACH_QUESTION (question, summary)
        logs[question - summary->questions] =
            (behind ? -1 : 1) *
            log(proof_ratio(&question->outcomes[first], &question->outcomes[second]));
    struct estimate factor = estimate_mean(summary, logs, NULL, NULL);
    text_printf(out, "%s proves %s times as fast as %s in geometric mean",
                solver_name(summary, behind ? second : first),
                digits_of(exp(factor.mean), -3, false).text,
                solver_name(summary, behind ? first : second));
    if (factor.graphs >= FEWEST_CLUSTERS)
        text_printf(out, " (95%% interval %s to %s over %zu graphs)",
                    digits_of(exp(factor.interval.low), -3, false).text,
                    digits_of(exp(factor.interval.high), -3, false).text, factor.graphs);
    text_printf(out, ", and is the faster in %.0f of %zu cells%s.\n",
                behind ? duel.ratios.below : duel.ratios.above, factor.cells,
                duel.only_first + duel.only_second > 0 ? "; time-outs count as their limit" : "");
}

static void tell_proofs(const struct summary *summary, struct text *out, struct pool *pool) {
    size_t first = first_prover(summary);
    size_t solvers = summary->results->solver_count;
    if (first == solvers || count_provers(summary) > MOST_NAMED)
        return;
    for (size_t i = first; i < solvers; i++)
        if (seeks_proofs(summary, i)) {
            size_t cells = count_cells_run(summary, i);
            text_printf(out, "%s%s %s %zu of %zu cell%s", i == first ? "" : "; ",
                        solver_name(summary, i),
                        summary->results->solvers[i].kind ? "proves" : "claims a proof in",
                        count_solved(summary, i), cells, plural((double)cells));
        }
    text_add(out, ".\n");
    for (size_t second = first + 1; second < solvers; second++)
        if (seeks_proofs(summary, second))
            tell_duel(summary, first, second, out, pool);
}

static void tell_sweeps(const struct summary *summary, struct text *out, struct pool *pool) {
    struct effects effects = sweep_effects(summary, pool);
    for (size_t start = 0, end = 0, told = 0; start < effects.count && told < MOST_NAMED;
         start = end, told++) {
        const struct effect *best = &effects.items[start];
        for (; end < effects.count && effects.items[end].parameter == best->parameter; end++)
            best = effects.items[end].gain.mean > best->gain.mean ? &effects.items[end] : best;
        if (!compare_means(best->gain.mean, 0))
            continue;
        text_printf(out,
                    "In the sweep of %s, %s=%s does best: %+.2f vertices over the sweep's mean",
                    best->sweep, best->parameter, best->value, best->gain.mean);
        if (best->gain.graphs >= FEWEST_CLUSTERS)
            text_printf(out, " (95%% interval %+.2f to %+.2f)", best->gain.interval.low,
                        best->gain.interval.high);
        text_add(out, ".\n");
    }
}

static void tell_records(const struct summary *summary, struct text *out) {
    size_t published = 0;
    size_t reached = 0;
    FOR_EACH_QUESTION (question, summary)
        if (question->published.best_known && question->best_run) {
            published++;
            reached += question->best_run->size >= question->published.best_known;
        }
    if (published)
        text_printf(
            out,
            "The best run reaches the best published size in %zu of the %zu cells that have one.\n",
            reached, published);
}

void add_findings(const struct summary *summary, struct text *out) {
    struct pool pool = {0};
    tell_what_ran(summary, out);
    tell_ranking(summary, out, &pool);
    tell_pairs(summary, out);
    tell_proofs(summary, out, &pool);
    tell_sweeps(summary, out, &pool);
    tell_records(summary, out);
    out->failed |= pool.failed;
    pool_release(&pool);
}
