/* The tables of steps a second. */
#include "analysis/comparison.h"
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
        const struct result_instance *instance = row->cell->instance;
        table_add(table, (struct value){instance->name, NAN, .family = row->cell->family});
        TABLE_NUMBERS(table, instance->graph.vertices, instance_density(instance));
        table_text(table, solver_name(summary, row->solver));
        TABLE_NUMBERS(table, round(row->own));
        table_text(table, solver_name(summary, row->baseline));
        TABLE_NUMBERS(table, round(row->straightforward), row->own / row->straightforward);
    }
}

struct band {
    const char *name;
    double from, below; /* densities */
};

static void add_band(const struct summary *summary, const struct speedups *speedups, size_t solver,
                     const struct band *band, struct table *table) {
    double *logs = POOL_ARRAY(&table->pool, double, summary->cell_count);
    if (!logs)
        return;
    for (size_t i = 0; i < summary->cell_count; i++)
        logs[i] = NAN;
    double faster = 0;
    double tenfold = 0;
    for (const struct speedup *row = speedups->items; row < speedups->items + speedups->count;
         row++) {
        double density = instance_density(row->cell->instance);
        double ratio = row->own / row->straightforward;
        if (row->solver != solver || density < band->from || density >= band->below)
            continue;
        logs[row->cell - summary->cells] = log(ratio);
        faster += ratio > 1;
        tenfold += ratio > 10;
    }
    struct estimate estimate = estimate_mean(summary, logs, NULL, NULL);
    if (!estimate.graphs)
        return;
    table_text(table, solver_name(summary, solver));
    table_text(table, band->name);
    TABLE_NUMBERS(table, (double)estimate.graphs, faster, tenfold, exp(estimate.mean),
                  exp(estimate.interval.low), exp(estimate.interval.high));
}

void speedup_by_density_table(const struct summary *summary, struct table *table) {
    static const struct band bands[] = {{"below 0.3", 0, 0.3},    {"0.3 to 0.6", 0.3, 0.6},
                                        {"0.6 to 0.8", 0.6, 0.8}, {"0.8 to 0.95", 0.8, 0.95},
                                        {"from 0.95", 0.95, 2},   {"all", 0, 2}};
    static const struct column columns[] = {SOLVER_COLUMN("solver"),
                                            {"density", "density", .role = COLUMN_LEADING},
                                            {"graphs", .title = "graphs"},
                                            {"faster", .title = "faster"},
                                            {"above_ten", .title = "above 10"},
                                            {"ratio", "mean", .digits = -3, .group = "ratio"},
                                            {"ratio_low", "low", .digits = -3, .group = "ratio"},
                                            {"ratio_high", "high", .digits = -3, .group = "ratio"}};
    table->title = "Speed of the updating schemes, by density";
    table->caption = "The graphs on which a scheme makes more steps a second than straightforward "
                     "updating, and over ten times as many. The ratio is a geometric mean. Low and "
                     "high bound a 95% interval that counts a graph once.";
    table_columns(table, columns, COUNT_OF(columns));
    struct speedups speedups = speedups_of(summary, &table->pool);
    for (size_t solver = 0; speedups.count && solver < summary->results->solver_count; solver++)
        for (const struct band *band = bands; band < bands + COUNT_OF(bands); band++)
            add_band(summary, &speedups, solver, band, table);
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
    table_text(table, cell_name(ratios->lowest_at, &table->pool));
    table_text(table, cell_name(ratios->highest_at, &table->pool));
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
        FOR_EACH_CELL (cell, summary) {
            if (cell->repeats)
                continue;
            double rate = step_rate(&cell->outcomes[pair->second]);
            double baseline = step_rate(&cell->outcomes[pair->first]);
            ratios_add(&own, isnan(baseline) ? NAN : rate, cell);
            ratios_add(&ratios, rate / baseline, cell);
        }
        if (ratios.count == 0 || seeks_proofs(summary, pair->first) ||
            seeks_proofs(summary, pair->second))
            continue;
        table_pair(table, summary, &(struct pair){pair->second, pair->first, NULL});
        TABLE_NUMBERS(table, ratios.count, round(ratios_mean(&own)));
        table_ratios(table, &ratios);
    }
}
