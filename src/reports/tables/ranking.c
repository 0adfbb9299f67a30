/* The tables with a row for each solver, or for each value of a sweep. */
#include "analysis/budget.h"
#include "analysis/doubts.h"
#include "analysis/standings.h"
#include "analysis/words.h"
#include "tables/tables.h"

static const char *ranking_caption(const struct summary *summary, const struct standings *standings,
                                   struct pool *pool) {
    size_t cells = count_cells_run(summary, ANY_SOLVER);
    return pool_printf(
        pool,
        "Each graph ranks the solvers once, by %s. The ranks are averaged over %s%s. %s counts "
        "cells. "
        "Friedman's test gives %.2f (%s), and mean ranks more than %.2f apart differ at 5%% "
        "(Nemenyi).",
        summary->by_proofs ? pool_printf(pool,
                                         "the number of its cells that they solve and then by "
                                         "their times to those %ss; solvers without a %s tie",
                                         summary->words->proof, summary->words->proof)
                           : "their mean size over its values of k",
        counted((double)standings->graphs, "graph", pool),
        standings->cells < cells ? pool_printf(pool, ", in the %zu of %zu cells that all have run",
                                               standings->cells, cells)
                                 : "",
        summary->of_counts ? "Times best"
                           : "The gap is that of the mean size to the largest that any solver "
                             "found, and times best",
        standings->test.statistic, describe_p(standings->test.p, pool),
        standings->test.critical_difference);
}

void ranking_table(const struct summary *summary, struct table *table) {
    struct standings standings = rank_solvers(summary, &table->pool);
    bool failures = false;
    for (size_t i = 0; i < standings.count; i++)
        failures |= standings.places[i].failed > 0;
    const struct column leading[] = {SOLVER_COLUMN("solver"),
                                     {"mean_rank", "mean rank", .digits = 2}};
    const struct column times_best = {"times_best", .title = "times best"};
    const struct column of_sizes[] = {{"mean_gap", "vertices", .digits = 2, .group = "mean gap"},
                                      {"mean_gap_percent", "%", .digits = 2, .group = "mean gap"},
                                      times_best,
                                      {"mean_seconds_to_best", "seconds to best", .digits = -3}};
    const struct column trailing[] = {
        {"failed_cells", "failed in", .role = failures ? COLUMN_SHOWN : COLUMN_DATA},
        {"cells", .role = COLUMN_DATA},
        {"friedman_statistic", .role = COLUMN_DATA},
        {"friedman_p", .role = COLUMN_DATA},
        {"critical_difference", .role = COLUMN_DATA},
        {"graphs", .role = COLUMN_DATA}};
    table->title = "Ranking";
    table->caption = ranking_caption(summary, &standings, &table->pool);
    table_columns(table, leading, COUNT_OF(leading));
    if (summary->of_counts)
        table_column(table, times_best);
    else
        table_columns(table, of_sizes, COUNT_OF(of_sizes));
    table_columns(table, trailing, COUNT_OF(trailing));
    for (const struct place *place = standings.places; place < standings.places + standings.count;
         place++) {
        table_text(table, solver_name(summary, place->solver));
        bool unverified = rests_on_unverified(summary, (struct scope){0}, place->solver);
        table_add(table,
                  (struct value){.number = place->mean_rank, .tail = unverified ? "?" : NULL});
        if (summary->of_counts)
            TABLE_NUMBERS(table, place->firsts);
        else
            TABLE_NUMBERS(table, place->mean_gap, place->mean_gap_percent, place->firsts,
                          place->seconds_to_best);
        TABLE_NUMBERS(table, place->failed, (double)standings.cells, standings.test.statistic,
                      standings.test.p, standings.test.critical_difference,
                      (double)standings.graphs);
    }
}

void sweep_table(const struct summary *summary, struct table *table) {
    static const struct column columns[] = {{"sweep", "sweep", .role = COLUMN_LEADING},
                                            {"parameter", "parameter", .role = COLUMN_LEADING},
                                            {"value", "value", .role = COLUMN_LEADING},
                                            {"settings", .title = "settings"},
                                            {"effect", "mean", .digits = 2, .group = "effect"},
                                            {"effect_low", "low", .digits = 2, .group = "effect"},
                                            {"effect_high", "high", .digits = 2, .group = "effect"},
                                            {"cells", .title = "cells"}};
    table->title = "Effect of each parameter";
    table->caption = "The mean size of the settings with this value, less that of the whole sweep, "
                     "in vertices. Low and high bound a 95% interval over the graphs.";
    table_columns(table, columns, COUNT_OF(columns));
    struct effects effects = sweep_effects(summary, &table->pool);
    for (const struct effect *effect = effects.items; effect < effects.items + effects.count;
         effect++) {
        table_text(table, effect->sweep);
        table_text(table, effect->parameter);
        table_text(table, effect->value);
        TABLE_NUMBERS(table, (double)effect->settings, effect->gain.mean, effect->gain.interval.low,
                      effect->gain.interval.high, (double)effect->gain.cells);
    }
}

static const char *describe_code(const struct summary *summary, size_t solver, struct pool *pool) {
    const struct result_solver *own = &summary->results->solvers[solver];
    bool unnamed = !own->version;
    FOR_EACH_CELL (cell, summary)
        for (size_t i = 0; i < cell->outcomes[solver].planned; i++)
            unnamed |= cell->outcomes[solver].runs[i].status != STATUS_PENDING &&
                       !cell->outcomes[solver].runs[i].version;
    if (!own->version)
        return "unknown";
    return unnamed ? pool_printf(pool, "%s and unknown", own->version) : own->version;
}

void solvers_table(const struct summary *summary, struct table *table) {
    static const struct column columns[] = {SOLVER_COLUMN("solver"),
                                            {"program", .title = "program"},
                                            {"limit", .title = "limit"},
                                            {"scheme", .title = "scheme"},
                                            {"version", .title = "version"}};
    table->title = "Solvers";
    table->caption = "The scheme is the way of updating that a search used; it changes speed "
                     "alone. The version is a hash of the solver's code.";
    table_columns(table, columns, COUNT_OF(columns));
    for (size_t i = 0; i < summary->results->solver_count; i++) {
        const struct result_solver *solver = &summary->results->solvers[i];
        table_text(table, solver->name);
        table_text(table, solver->kind ? solver->kind : "outside");
        table_text(table, describe_limit(solver, &table->pool));
        table_text(table, describe_schemes(summary, i, &table->pool));
        table_text(table, describe_code(summary, i, &table->pool));
    }
}
