/* The tables of a report. Each function fills an empty table, and leaves it without rows if it does
 * not apply to these runs. docs/reports.md describes the columns. */
#pragma once

#include "analysis/speeds.h"
#include "tables/table.h"

typedef void table_maker(const struct summary *summary, struct table *table);

table_maker summary_table, targets_table, solvers_table, calibration_table;
table_maker count_summary_table; /* summary_table for enumerations */
table_maker sizes_table;         /* a row for each cell */
table_maker sizes_by_k_table;    /* a row for each instance, as in the paper's Table 1 */
table_maker better_table;        /* a row for each pair, family and k */
table_maker
    better_as_set_table; /* the same with the pairs side by side, as in the paper's Table 3 */
table_maker proofs_table, solved_table, times_table, duels_table;
table_maker tests_table, pairs_table, ranking_table, sweep_table;
table_maker speedup_table, speedup_by_density_table, rates_table;

/* The pairs of several summaries, one for each budget. */
void budgets_table(const struct summary *const *summaries, size_t count, struct table *table);

/* Such as "1000 steps" or "equal time". */
const char *cut_name(struct cut cut, struct pool *pool);

#define BOLD_RULE                                                                             \
    " Bold marks the best of a row, unless all tie: by the first number, then by the one in " \
    "brackets."

/* Most tables start with these columns and values. */
#define INSTANCE_COLUMN \
    { "instance", "instance", .role = COLUMN_LEADING }
#define K_COLUMN \
    { "k", "k", .role = COLUMN_LEADING, .math = true }
#define MIN_SIZE_COLUMN \
    { "min_size", "q", .role = COLUMN_LEADING, .math = true }
#define FAMILY_COLUMN \
    { "family", "family", .role = COLUMN_LEADING }
#define SOLVER_COLUMN(key) \
    { key, key, .role = COLUMN_LEADING, .names_solver = true }
#define P_COLUMN(key, title) \
    { key, title, .digits = -3, .probability = true }

static inline void table_question(struct table *table, const struct plex_question *question) {
    TABLE_NUMBERS(table, question->k);
    if (asks_for_count(question))
        TABLE_NUMBERS(table, question->min_size);
}

static inline void table_name_cell(struct table *table, const struct cell *cell) {
    table_add(table, (struct value){cell->instance->name, NAN, .family = cell->family});
    table_question(table, &cell->question);
}

static inline void table_family(struct table *table, const char *family) {
    table_add(table, (struct value){family ? family : "all", NAN, .family = family});
}

static inline void table_pair(struct table *table, const struct summary *summary,
                              const struct pair *pair) {
    table_text(table, solver_name(summary, pair->first));
    table_text(table, solver_name(summary, pair->second));
}

/* The count of an enumeration's cell, if one of the solvers solves it, and its agreement. */
void table_count_columns(struct table *table);
void table_count(struct table *table, const struct cell *cell, bool solved);

void table_ratio_columns(struct table *table);
void table_ratios(struct table *table, const struct ratios *ratios);
