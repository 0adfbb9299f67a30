/* The tables of significance tests. */
#include "analysis/verdict.h"
#include "tables/tables.h"

void tests_table(const struct summary *summary, struct table *table) {
    static const struct column columns[] = {INSTANCE_COLUMN,
                                            K_COLUMN,
                                            SOLVER_COLUMN("first"),
                                            SOLVER_COLUMN("second"),
                                            {"mean_difference", "difference", .digits = 2},
                                            P_COLUMN("p", "p"),
                                            P_COLUMN("p_holm", "p (Holm)")};
    table->title = "Tests for each instance and k";
    table->caption = "The first solver's mean size less the second's, and an exact two-sided "
                     "rank-sum test of the "
                     "sizes. Holm's correction is over all cells of one pair of solvers.";
    table_columns(table, columns, COUNT_OF(columns));
    FOR_EACH_PAIR (pair, summary)
        for (size_t i = 0; i < summary->cell_count; i++) {
            if (isnan(pair->tests->p[i]) ||
                (summary->without_ties && all_tie(summary, &summary->cells[i])))
                continue;
            table_name_cell(table, &summary->cells[i]);
            table_pair(table, summary, pair);
            TABLE_NUMBERS(table, pair->tests->difference[i], pair->tests->p[i],
                          pair->tests->corrected[i]);
        }
}

static void add_comparison_columns(struct table *table) {
    static const struct column columns[] = {
        {"wins", .title = "wins"},
        {"significant_wins", .role = COLUMN_JOINED},
        {"ties", .title = "ties"},
        {"losses", .title = "losses"},
        {"significant_losses", .role = COLUMN_JOINED},
        {"mean_difference", "mean", .digits = 2, .group = "difference"},
        {"p", .role = COLUMN_DATA},
        {"p_holm", .role = COLUMN_DATA},
        {"difference_low", "low", .digits = 2, .group = "difference"},
        {"difference_high", "high", .digits = 2, .group = "difference"},
        {"graphs", .title = "graphs"},
        P_COLUMN("p_graphs", "p"),
        P_COLUMN("p_graphs_holm", "p (Holm)"),
        {"verdict", .title = "verdict"}};
    table_columns(table, columns, COUNT_OF(columns));
}

/* A row of a table of pairs. */
struct row {
    const struct summary *summary;
    const struct pair *pair;
    const char *family;
    const char *cut; /* or NULL in a table without that column */
    struct comparison result;
};

struct rows {
    struct row *items;
    size_t count;
};

static void add_row(struct rows *rows, const struct summary *summary, const struct pair *pair,
                    const char *family, const char *cut) {
    struct row row = {summary, pair, family, cut, compare_pair(summary, pair, family)};
    if (rows->items && row.result.difference.cells)
        rows->items[rows->count++] = row;
}

/* The test over graphs is corrected for the rows of all graphs, and apart for those of families. */
static void fill_table(struct table *table, const struct rows *rows) {
    double *over_cells = POOL_ARRAY(&table->pool, double, rows->count);
    double *totals = POOL_ARRAY(&table->pool, double, rows->count);
    double *families = POOL_ARRAY(&table->pool, double, rows->count);
    if (table->pool.failed)
        return;
    size_t family_rows = 0;
    for (size_t i = 0; i < rows->count; i++) {
        const struct row *row = &rows->items[i];
        over_cells[i] = row->result.p;
        totals[i] = row->family ? NAN : row->result.p_graphs;
        families[i] = row->family ? row->result.p_graphs : NAN;
        family_rows += row->family != NULL;
    }
    table->pool.failed = !holm_correct(over_cells, rows->count) ||
                         !holm_correct(totals, rows->count) || !holm_correct(families, rows->count);
    for (size_t i = 0; i < rows->count; i++) {
        const struct row *row = &rows->items[i];
        const struct comparison *result = &row->result;
        const struct estimate *difference = &result->difference;
        struct verdict verdict = verdict_of(row->summary, row->pair, row->family, result,
                                            row->family ? families[i] : totals[i],
                                            row->family ? family_rows : rows->count - family_rows);
        table_pair(table, row->summary, row->pair);
        table_family(table, row->family);
        if (row->cut)
            table_text(table, row->cut);
        TABLE_NUMBERS(table, result->wins, result->significant_wins, result->ties, result->losses,
                      result->significant_losses);
        TABLE_NUMBERS(table, difference->mean, result->p, over_cells[i], difference->interval.low,
                      difference->interval.high);
        TABLE_NUMBERS(table, (double)difference->graphs, result->p_graphs, verdict.p);
        table_text(table, verdict_word(&verdict));
    }
}

static const char comparison_caption[] =
    "Cells in which the first solver's mean size is larger, the same or smaller; in brackets, "
    "those significant by themselves (5%, Holm). Low and high bound a 95% interval for the mean "
    "difference, and p is from an exact signed-rank test. Both count a graph once, since its cells "
    "are not independent. Holm's correction is over the rows of all graphs, and over those of "
    "families. The first solver is ahead or behind if both the corrected test and the interval say "
    "so, and the verdict is mixed if only one does.";

void pairs_table(const struct summary *summary, struct table *table) {
    static const struct column columns[] = {SOLVER_COLUMN("first"), SOLVER_COLUMN("second"),
                                            FAMILY_COLUMN};
    table->title = "Wins, ties and losses";
    table->caption = comparison_caption;
    table_columns(table, columns, COUNT_OF(columns));
    add_comparison_columns(table);
    size_t most = summary->pair_count * (summary->family_count + 1);
    struct rows rows = {POOL_ARRAY(&table->pool, struct row, most), 0};
    FOR_EACH_PAIR (pair, summary)
        FOR_EACH_FAMILY (family, summary)
            add_row(&rows, summary, pair, family, NULL);
    fill_table(table, &rows);
}

const char *cut_name(struct cut cut, struct pool *pool) {
    if (cut.amount == CUT_EQUAL)
        return cut.measure == BY_STEPS ? "equal steps" : "equal time";
    if (cut.amount == 0)
        return "whole";
    return cut.measure == BY_STEPS ? pool_printf(pool, "%.0f steps", cut.amount)
                                   : pool_printf(pool, "%.15g s", cut.amount);
}

static void add_budget_row(const struct summary *summary, const char *first, const char *second,
                           const char *family, struct rows *rows, struct pool *pool) {
    FOR_EACH_PAIR (pair, summary) {
        if (!same(solver_name(summary, pair->first), first) ||
            !same(solver_name(summary, pair->second), second))
            continue;
        struct cut cut = summary->view->cut;
        bool short_of_it = cut.amount > 0 && (summary->view->fell_short[pair->first] ||
                                              summary->view->fell_short[pair->second]);
        add_row(rows, summary, pair, family,
                pool_printf(pool, "%s%s", cut_name(cut, pool), short_of_it ? " at most" : ""));
    }
}

void budgets_table(const struct summary *const *summaries, size_t count, struct table *table) {
    static const struct column columns[] = {SOLVER_COLUMN("first"),
                                            SOLVER_COLUMN("second"),
                                            FAMILY_COLUMN,
                                            {"cut", "cut at", .role = COLUMN_LEADING}};
    const struct summary *whole = summaries[count - 1];
    table->title = "Wins, ties and losses at each budget";
    table->caption = comparison_caption;
    table_columns(table, columns, COUNT_OF(columns));
    add_comparison_columns(table);
    size_t most = count * whole->pair_count * (whole->family_count + 1);
    struct rows rows = {POOL_ARRAY(&table->pool, struct row, most), 0};
    FOR_EACH_PAIR (pair, whole)
        FOR_EACH_FAMILY (family, whole)
            for (size_t i = 0; i < count; i++)
                add_budget_row(summaries[i], solver_name(whole, pair->first),
                               solver_name(whole, pair->second), family, &rows, &table->pool);
    fill_table(table, &rows);
}
