/* Mean sizes against those that the paper prints. */
#include "analysis/comparison.h"
#include "tables/tables.h"

#include <string.h>

/* The graphs of one generator, such as "brock", or for BHOSLIB of one size, such as "frb50". A
 * network belongs to none. */
static const char *series_of(const struct cell *cell, struct pool *pool) {
    const char *name = cell->instance->name;
    if (same(cell->family, "bhoslib"))
        return pool_printf(pool, "%.*s", (int)strcspn(name, "-"), name);
    if (same(cell->family, "dimacs"))
        return pool_printf(pool, "%.*s", (int)strcspn(name, "0123456789"), name);
    return NULL;
}

struct calibration {
    const struct summary *summary;
    struct table *table;
    const char **series; /* of each cell */
    double *differences; /* room for a value of each cell */
};

/* A NULL series stands for the whole family, and a NULL family for all. */
static void add_row(const struct calibration *own, size_t solver, const char *family,
                    const char *series) {
    const struct summary *summary = own->summary;
    struct estimate estimates[2];
    for (size_t fdts = 0; fdts < 2; fdts++) {
        for (size_t i = 0; i < summary->cell_count; i++) {
            const struct cell *cell = &summary->cells[i];
            double printed = fdts ? cell->published.fdts_mean : cell->published.dccplex_mean;
            own->differences[i] = !series || same_or_none(series, own->series[i])
                                      ? cell->outcomes[solver].score - known(printed)
                                      : NAN;
        }
        estimates[fdts] = estimate_mean(summary, own->differences, family, NULL);
    }
    if (!estimates->cells)
        return;
    table_text(own->table, solver_name(summary, solver));
    table_family(own->table, family);
    table_text(own->table, series ? series : "all");
    TABLE_NUMBERS(own->table, (double)estimates->graphs, (double)estimates->cells);
    for (const struct estimate *each = estimates; each < estimates + 2; each++)
        TABLE_NUMBERS(own->table, each->mean, each->interval.low, each->interval.high);
}

static void add_series_rows(const struct calibration *own, size_t solver) {
    for (size_t i = 0; i < own->summary->cell_count; i++) {
        size_t first = 0;
        while (first < i && !same_or_none(own->series[first], own->series[i]))
            first++;
        if (first == i && own->series[i])
            add_row(own, solver, own->summary->cells[i].family, own->series[i]);
    }
}

void calibration_table(const struct summary *summary, struct table *table) {
    static const char dccplex[] = "less its DCCplex";
    static const char fdts[] = "less its FD-TS";
    static const struct column columns[] = {
        SOLVER_COLUMN("solver"),
        FAMILY_COLUMN,
        {"series", "series", .role = COLUMN_LEADING},
        {"graphs", .title = "graphs"},
        {"cells", .title = "cells"},
        {"dccplex_difference", "mean", .digits = 2, .group = dccplex},
        {"dccplex_low", "low", .digits = 2, .group = dccplex},
        {"dccplex_high", "high", .digits = 2, .group = dccplex},
        {"fdts_difference", "mean", .digits = 2, .group = fdts},
        {"fdts_low", "low", .digits = 2, .group = fdts},
        {"fdts_high", "high", .digits = 2, .group = fdts}};
    table->title = "Against the paper's means";
    table->caption = "A solver's mean size less the one printed by Chen et al., AAAI 2020, over "
                     "the cells that both have. Low and high bound a 95% interval that counts a "
                     "graph once, and needs three. It takes the printed means as exact.";
    table_columns(table, columns, COUNT_OF(columns));
    struct calibration own = {summary, table,
                              POOL_ARRAY(&table->pool, const char *, summary->cell_count),
                              POOL_ARRAY(&table->pool, double, summary->cell_count)};
    for (size_t i = 0; !table->pool.failed && i < summary->cell_count; i++)
        if (summary->cells[i].published.dccplex_mean > 0)
            own.series[i] = series_of(&summary->cells[i], &table->pool);
    for (size_t solver = 0; !table->pool.failed && solver < summary->results->solver_count;
         solver++) {
        add_series_rows(&own, solver);
        FOR_EACH_FAMILY (family, summary)
            add_row(&own, solver, family, NULL);
    }
}
