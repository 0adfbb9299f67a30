/* A macro's name can hold only letters, so the solvers are A, B and so on. */
#include "analysis/doubts.h"
#include "analysis/speeds.h"
#include "report/findings.h"
#include "tables/render.h"

#include <stdlib.h>
#include <string.h>

static const char *letters_of(size_t solver, struct pool *pool) {
    return pool_printf(pool, "%s%c", solver >= 26 ? letters_of(solver / 26 - 1, pool) : "",
                       (char)('A' + solver % 26));
}

static void define_text(struct text *out, const char *name, const char *suffix, const char *text) {
    text_printf(out, "\\def\\plex%s%s{", name, suffix);
    add_latex_text(out, text);
    text_add(out, "}\n");
}

static void define(struct text *out, const char *name, const char *suffix, double value,
                   int digits) {
    struct digits shown = digits_of(value, digits, true);
    char *exponent = strchr(shown.text, 'e');
    if (isfinite(value) && exponent)
        text_printf(out, "\\def\\plex%s%s{\\ensuremath{%.*s\\times10^{%ld}}}\n", name, suffix,
                    (int)(exponent - shown.text), shown.text, strtol(exponent + 1, NULL, 10));
    else if (isfinite(value))
        text_printf(out, "\\def\\plex%s%s{\\ensuremath{%s}}\n", name, suffix, shown.text);
}

static void define_ranking(const struct summary *summary, struct text *out, struct pool *pool) {
    struct standings standings = rank_solvers(summary, pool);
    if (!standings.count)
        return;
    bool unverified = rests_on_unverified(summary, (struct scope){0}, standings.places->solver);
    define_text(out, "Leader", "",
                pool_printf(pool, "%s%s", describe_leaders(summary, &standings, pool),
                            unverified ? " (unverified)" : ""));
    define(out, "Friedman", "", standings.test.statistic, 2);
    define(out, "FriedmanP", "", standings.test.p, -2);
    define(out, "CriticalDifference", "", standings.test.critical_difference, 2);
    for (const struct place *place = standings.places; place < standings.places + standings.count;
         place++) {
        const char *letters = letters_of(place->solver, pool);
        define(out, "Rank", letters, place->mean_rank, 2);
        if (!summary->of_counts)
            define(out, "Gap", letters, place->mean_gap, 2);
        define(out, "TimesBest", letters, place->firsts, 0);
    }
}

static const char *letters_of_pair(const struct pair *pair, struct pool *pool) {
    return pool_printf(pool, "%sv%s", letters_of(pair->first, pool),
                       letters_of(pair->second, pool));
}

/* Enumerators are compared by their times alone. */
static void define_duel(const struct summary *summary, const struct pair *pair, struct text *out,
                        struct pool *pool) {
    const char *sentence = describe_duel(summary, *pair, pool);
    struct duel duel = duel_of(summary, pair->first, pair->second, NULL);
    if (sentence)
        define_text(out, "Verdict", letters_of_pair(pair, pool), sentence);
    define(out, "Speedup", letters_of_pair(pair, pool), ratios_mean(&duel.ratios), -3);
}

static void define_pair(const struct summary *summary, const struct verdict *verdict,
                        struct text *out, struct pool *pool) {
    const struct pair *pair = verdict->pair;
    struct comparison result = verdict->comparison;
    const char *letters = letters_of_pair(pair, pool);
    define(out, "Wins", letters, result.wins, 0);
    define(out, "Ties", letters, result.ties, 0);
    define(out, "Losses", letters, result.losses, 0);
    if (!result.difference.cells)
        return;
    define(out, "Difference", letters, result.difference.mean, 2);
    define(out, "Low", letters, result.difference.interval.low, 2);
    define(out, "High", letters, result.difference.interval.high, 2);
    define(out, "P", letters, result.p_graphs, -2);
    define(out, "PHolm", letters, verdict->p, -2);
    define_text(out, "Verdict", letters, describe_verdict(summary, verdict, pool));
    struct duel duel = duel_of(summary, pair->first, pair->second, NULL);
    if (seeks_proofs(summary, pair->first) && seeks_proofs(summary, pair->second))
        define(out, "Speedup", letters, ratios_mean(&duel.ratios), -3);
}

void add_macros(const struct summary *summary, struct text *out) {
    struct pool pool = {0};
    double runs = 0;
    FOR_EACH_RUN (run, summary->results)
        runs += run->status != STATUS_PENDING;
    text_add(out, "% The headline numbers. A, B and so on are the solvers; AvB is A against B.\n");
    unsigned topics = ABOUT_SIZES | (summary->any_exact ? ABOUT_PROOFS : 0);
    const char *caveats = describe_doubts(summary, (struct scope){0},
                                          doubts_about(summary, (struct scope){0}, topics), &pool);
    if (*caveats)
        text_add(out,
                 "% They hold only with \\plexCaveats, which a text that cites them must state.\n");
    define_text(out, "Caveats", "", caveats);
    define_text(out, "Budget", "", summary->budget);
    define(out, "Runs", "", runs, 0);
    define(out, "Cells", "", (double)count_cells_run(summary, ANY_SOLVER), 0);
    for (size_t i = 0; i < summary->results->solver_count; i++) {
        define_text(out, "Solver", letters_of(i, &pool), solver_name(summary, i));
        if (seeks_proofs(summary, i))
            define(out, "Solved", letters_of(i, &pool), (double)count_solved(summary, i), 0);
    }
    define_ranking(summary, out, &pool);
    const struct verdict *verdicts = verdicts_of(summary, &pool);
    for (size_t i = 0; verdicts && i < summary->pair_count; i++)
        if (summary->of_counts)
            define_duel(summary, &summary->pairs[i], out, &pool);
        else
            define_pair(summary, &verdicts[i], out, &pool);
    out->failed |= pool.failed;
    pool_release(&pool);
}
