/* The tables of steps a second. */
#include "analysis/speeds.h"
#include "tables/tables.h"

void speedup_table(const struct summary *summary, struct table *table) {
    static const struct column columns[] = {INSTANCE_COLUMN,
                                            {"vertices", .title = "vertices"},
                                            {"density", "density", .digits = 3},
                                            {"solver", "solver", .names_solver = true},
                                            {"steps_per_second", .title = "steps/s"},
                                            {"baseline", .title = "baseline"},
                                            {"baseline_steps_per_second", .title = "steps/s"},
                                            {"ratio", "ratio", .digits = -3}};
    table->title = "Speed of the updating schemes";
    table->caption = "Steps a second, against the same solver with straightforward updating, in "
                     "geometric mean over k.";
    table_columns(table, columns, COUNT_OF(columns));
    struct speedups speedups = speedups_of(summary, &table->pool);
    for (const struct speedup *row = speedups.items; row < speedups.items + speedups.count; row++) {
        const struct result_instance *instance = row->question->instance;
        table_add(table, (struct value){instance->name, NAN, .family = row->question->family});
        TABLE_NUMBERS(table, instance->graph.vertices, instance_density(instance));
        table_text(table, solver_name(summary, row->solver));
        TABLE_NUMBERS(table, round(row->own));
        table_text(table, solver_name(summary, row->baseline));
        TABLE_NUMBERS(table, round(row->straightforward), row->own / row->straightforward);
    }
}

void table_ratio_columns(struct table *table) {
    static const struct column columns[] = {{"ratio", "mean", .digits = -3, .group = "ratio"},
                                            {"lowest", "lowest", .digits = -3, .group = "ratio"},
                                            {"highest", "highest", .digits = -3, .group = "ratio"},
                                            {"lowest_on", .role = COLUMN_DATA},
                                            {"highest_on", .role = COLUMN_DATA}};
    table_columns(table, columns, COUNT_OF(columns));
}

void table_ratios(struct table *table, const struct ratios *ratios) {
    TABLE_NUMBERS(table, ratios_mean(ratios), ratios->lowest, ratios->highest);
    table_text(table, question_name(ratios->lowest_at, &table->pool));
    table_text(table, question_name(ratios->highest_at, &table->pool));
}

void rates_table(const struct summary *summary, struct table *table) {
    static const struct column columns[] = {SOLVER_COLUMN("solver"),
                                            {"baseline", "baseline", .role = COLUMN_LEADING},
                                            {"cells", .title = "cells"},
                                            {"steps_per_second", .title = "steps/s"}};
    table->title = "Steps a second";
    table->caption = "A solver's steps a second, and their ratio to the baseline's, in geometric "
                     "mean over the cells. Different searches make different steps.";
    table_columns(table, columns, COUNT_OF(columns));
    table_ratio_columns(table);
    FOR_EACH_PAIR (pair, summary) {
        struct ratios own = {0};
        struct ratios ratios = {0};
        FOR_EACH_QUESTION (question, summary) {
            double rate = step_rate(&question->outcomes[pair->second]);
            double baseline = step_rate(&question->outcomes[pair->first]);
            ratios_add(&own, isnan(baseline) ? NAN : rate, question);
            ratios_add(&ratios, rate / baseline, question);
        }
        if (ratios.count == 0 || seeks_proofs(summary, pair->first) ||
            seeks_proofs(summary, pair->second))
            continue;
        table_pair(table, summary, &(struct pair){pair->second, pair->first, NULL});
        TABLE_NUMBERS(table, ratios.count, round(ratios_mean(&own)));
        table_ratios(table, &ratios);
    }
}
