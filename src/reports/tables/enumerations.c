/* What the tables show of enumerations, where those of maxima have sizes. */
#include "tables/tables.h"

static const char *agreement_of(const struct known_count *count) {
    if (count->differs)
        return "differ";
    if (!count->stands)
        return NULL;
    return count->confirmed ? "confirmed" : "unconfirmed";
}

void table_count_columns(struct table *table) {
    table_column(table, (struct column){"count", .title = "count"});
    table_column(table, (struct column){"agreement", .role = COLUMN_DATA});
}

void table_count(struct table *table, const struct cell *cell, bool solved) {
    const struct known_count *count = &cell->counted;
    table_add(table, (struct value){.number = solved ? (double)count->count : NAN,
                                    .exact = true,
                                    .tail = solved && !count->confirmed ? "?" : NULL,
                                    .instead = !count->stands && count->differs ? "differ" : NULL});
    table_text(table, solved || count->differs ? agreement_of(count) : NULL);
}

void count_summary_table(const struct summary *summary, struct table *table) {
    static const char *const keys[] = {
        "instance",       "k",          "min_size",     "solver",      "family",
        "vertices",       "edges",      "density",      "planned",     "runs",
        "failed",         "solved",     "differing",    "unconfirmed", "count",
        "median_seconds", "mean_steps", "mean_seconds", "version",     "repeats"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        table_column(table, (struct column){keys[i], .role = COLUMN_DATA});
    FOR_EACH_CELL (cell, summary)
        for (size_t solver = 0; solver < summary->results->solver_count; solver++) {
            const struct outcome *outcome = &cell->outcomes[solver];
            const struct graph_identity *graph = &cell->instance->graph;
            if (!outcome->planned)
                continue;
            table_name_cell(table, cell);
            table_text(table, solver_name(summary, solver));
            table_text(table, cell->family);
            TABLE_NUMBERS(table, graph->fingerprint ? (double)graph->vertices : NAN,
                          graph->fingerprint ? (double)graph->edges : NAN,
                          instance_density(cell->instance));
            TABLE_NUMBERS(table, (double)outcome->planned, (double)outcome->sized,
                          (double)outcome->failed, (double)outcome->proved,
                          (double)outcome->refuted, (double)outcome->unverified);
            table_add(table,
                      (struct value){.number = outcome->proved ? (double)cell->counted.count : NAN,
                                     .exact = true});
            TABLE_NUMBERS(table, outcome->proof_seconds, outcome->steps, outcome->seconds);
            table_text(table, summary->results->solvers[solver].version);
            TABLE_NUMBERS(table, cell->repeats);
        }
}
