/* The tables with a row for each cell and solver. */
#include "tables/tables.h"

void summary_table(const struct summary *summary, struct table *table) {
    static const char *const keys[] = {"instance",
                                       "k",
                                       "solver",
                                       "family",
                                       "vertices",
                                       "edges",
                                       "density",
                                       "planned",
                                       "runs",
                                       "failed",
                                       "unverified",
                                       "proved",
                                       "best",
                                       "mean",
                                       "worst",
                                       "deviation",
                                       "mean_low",
                                       "mean_high",
                                       "mean_steps",
                                       "mean_seconds",
                                       "mean_seconds_to_best",
                                       "steps_per_second",
                                       "best_known",
                                       "claimed",
                                       "scheme",
                                       "version",
                                       "score",
                                       "refuted",
                                       "repeats"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        table_column(table, (struct column){keys[i], .role = COLUMN_DATA});
    FOR_EACH_CELL (cell, summary)
        for (size_t solver = 0; solver < summary->results->solver_count; solver++) {
            const struct outcome *outcome = &cell->outcomes[solver];
            const struct result_instance *instance = cell->instance;
            if (!outcome->planned)
                continue;
            struct interval interval = bootstrap_ratio(outcome->sizes, NULL, outcome->sized);
            table_name_cell(table, cell);
            table_text(table, solver_name(summary, solver));
            table_text(table, cell->family);
            TABLE_NUMBERS(table,
                          instance->graph.fingerprint ? (double)instance->graph.vertices : NAN,
                          instance->graph.fingerprint ? (double)instance->graph.edges : NAN,
                          instance_density(instance));
            TABLE_NUMBERS(table, (double)outcome->planned, (double)outcome->sized,
                          (double)outcome->failed, (double)outcome->unverified,
                          (double)outcome->proved);
            TABLE_NUMBERS(table, outcome->best, outcome->mean, outcome->worst, outcome->deviation,
                          interval.low, interval.high);
            TABLE_NUMBERS(table, outcome->steps, outcome->seconds, outcome->seconds_to_best,
                          step_rate(outcome), known(cell->published.best_known),
                          (double)outcome->claimed);
            table_text(table, outcome->scheme);
            table_text(table, summary->results->solvers[solver].version);
            TABLE_NUMBERS(table, outcome->score, (double)outcome->refuted, cell->repeats);
        }
}

/* A run that misses the target adds all that it spent, and one that fails all that it could have.
 */
static void add_target_figures(struct table *table, const struct summary *summary,
                               const struct cell *cell, const struct outcome *outcome,
                               double *seconds, double *reached) {
    uint32_t target = cell->target;
    size_t count = 0;
    double total_seconds = 0;
    double total_steps = 0;
    double successes = 0;
    double unverified = 0;
    for (const struct run *run = outcome->runs; run < outcome->runs + outcome->planned; run++) {
        if (run->status == STATUS_PENDING)
            continue;
        uint32_t score = run_score(summary, cell, run);
        const struct improvement *hit = run_reaching_target(summary, cell, run);
        double steps = (double)(hit ? hit->step : run->steps);
        seconds[count] = hit ? hit->seconds : run->seconds;
        if (!score) {
            steps = fmax(steps, outcome->stopped_steps);
            seconds[count] = fmax(seconds[count], outcome->stopped_seconds);
        }
        total_steps += steps;
        total_seconds += seconds[count];
        reached[count++] = hit != NULL;
        successes += hit != NULL;
        unverified += hit && run->status == STATUS_UNVERIFIED;
    }
    struct interval interval = bootstrap_ratio(seconds, reached, count);
    TABLE_NUMBERS(table, target, (double)count, successes);
    table_add(table, (struct value){.number = successes / (double)count,
                                    .tail = unverified > 0 ? "?" : NULL});
    TABLE_NUMBERS(table, successes > 0 ? total_seconds / successes : INFINITY, interval.low,
                  interval.high, successes > 0 ? known(total_steps) / successes : INFINITY,
                  unverified);
}

void targets_table(const struct summary *summary, struct table *table) {
    static const struct column columns[] = {
        INSTANCE_COLUMN,
        K_COLUMN,
        SOLVER_COLUMN("solver"),
        {"target", .title = "target"},
        {"runs", .title = "runs"},
        {"successes", .title = "successes"},
        {"success_rate", "rate", .digits = 2},
        {"expected_seconds", "seconds", .digits = -3, .group = "expected"},
        {"expected_seconds_low", "low", .digits = -3, .group = "expected"},
        {"expected_seconds_high", "high", .digits = -3, .group = "expected"},
        {"expected_steps", "steps", .group = "expected"},
        {"unverified_successes", .role = COLUMN_DATA}};
    table->title = "Time to the target";
    table->caption =
        "The expected cost is all that the runs spent before reaching the target, those that never "
        "did included, divided by the successes. A failed run costs its whole limit. Low and high "
        "bound a 95% bootstrap interval. A ? marks a rate that rests on unverified sizes.";
    table_columns(table, columns, COUNT_OF(columns));
    double *seconds = POOL_ARRAY(&table->pool, double, summary->results->run_count);
    double *reached = POOL_ARRAY(&table->pool, double, summary->results->run_count);
    FOR_EACH_CELL (cell, summary)
        for (size_t solver = 0; seconds && reached && solver < summary->results->solver_count;
             solver++) {
            const struct outcome *outcome = &cell->outcomes[solver];
            if (!cell->target || !outcome->finished)
                continue;
            table_name_cell(table, cell);
            table_text(table, solver_name(summary, solver));
            add_target_figures(table, summary, cell, outcome, seconds, reached);
        }
}
