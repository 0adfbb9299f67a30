/* The tables of significance tests. */
#include "analysis/comparison.h"
#include "tables/tables.h"

#include <string.h>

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
        for (size_t i = 0; i < summary->question_count; i++) {
            if (isnan(pair->tests->p[i]) ||
                (summary->without_ties && all_tie(summary, &summary->questions[i])))
                continue;
            table_question(table, &summary->questions[i]);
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
        P_COLUMN("p_graphs_holm", "p (Holm)")};
    table_columns(table, columns, COUNT_OF(columns));
}

/* The corrected values are left uncorrected. */
static void add_comparison(struct table *table, const struct comparison *result) {
    const struct estimate *difference = &result->difference;
    TABLE_NUMBERS(table, result->wins, result->significant_wins, result->ties, result->losses,
                  result->significant_losses);
    TABLE_NUMBERS(table, difference->mean, result->p, result->p, difference->interval.low,
                  difference->interval.high);
    TABLE_NUMBERS(table, (double)difference->graphs, result->p_graphs, result->p_graphs);
}

enum rows { ALL_ROWS, FAMILY_ROWS, TOTAL_ROWS };

static void correct_column(struct table *table, const char *key, enum rows which) {
    enum { FAMILY = 2 };
    size_t rows = table_rows(table);
    size_t column = 0;
    double *p = POOL_ARRAY(&table->pool, double, rows);
    if (table->pool.failed)
        return;
    while (!same(table->columns[column].key, key))
        column++;
    for (size_t row = 0; row < rows; row++) {
        bool chosen = which == ALL_ROWS ||
                      (which == FAMILY_ROWS) == (table_at(table, row, FAMILY)->family != NULL);
        p[row] = chosen ? table_at(table, row, column)->number : NAN;
    }
    table->pool.failed = !holm_correct(p, rows);
    for (size_t row = 0; row < rows; row++)
        if (!isnan(p[row]))
            table->values[row * table->column_count + column].number = p[row];
}

static void correct_columns(struct table *table) {
    correct_column(table, "p_holm", ALL_ROWS);
    correct_column(table, "p_graphs_holm", FAMILY_ROWS);
    correct_column(table, "p_graphs_holm", TOTAL_ROWS);
}

static const char comparison_caption[] =
    "Cells in which the first solver's mean size is larger, the same or smaller; in brackets, "
    "those significant by themselves (5%, Holm). Low and high bound a 95% interval for the mean "
    "difference, and p is from an exact signed-rank test. Both count a graph once, since its cells "
    "are not independent. Holm's correction is over the rows of all graphs, and over those of "
    "families.";

void pairs_table(const struct summary *summary, struct table *table) {
    static const struct column columns[] = {SOLVER_COLUMN("first"), SOLVER_COLUMN("second"),
                                            FAMILY_COLUMN};
    table->title = "Wins, ties and losses";
    table->caption = comparison_caption;
    table_columns(table, columns, COUNT_OF(columns));
    add_comparison_columns(table);
    FOR_EACH_PAIR (pair, summary)
        FOR_EACH_FAMILY (family, summary) {
            struct comparison result = compare_pair(summary, pair, family);
            if (!result.difference.cells)
                continue;
            table_pair(table, summary, pair);
            table_family(table, family);
            add_comparison(table, &result);
        }
    correct_columns(table);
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
                           const char *family, struct table *table) {
    FOR_EACH_PAIR (pair, summary) {
        if (!same(solver_name(summary, pair->first), first) ||
            !same(solver_name(summary, pair->second), second))
            continue;
        struct comparison result = compare_pair(summary, pair, family);
        if (!result.difference.cells)
            continue;
        struct cut cut = summary->view->cut;
        bool short_of_it = cut.amount > 0 && (summary->view->fell_short[pair->first] ||
                                              summary->view->fell_short[pair->second]);
        table_pair(table, summary, pair);
        table_family(table, family);
        table_text(table, pool_printf(&table->pool, "%s%s", cut_name(cut, &table->pool),
                                      short_of_it ? " at most" : ""));
        add_comparison(table, &result);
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
    FOR_EACH_PAIR (pair, whole)
        FOR_EACH_FAMILY (family, whole)
            for (size_t i = 0; i < count; i++)
                add_budget_row(summaries[i], solver_name(whole, pair->first),
                               solver_name(whole, pair->second), family, table);
    correct_columns(table);
}
