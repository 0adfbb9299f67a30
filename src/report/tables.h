/* The tables of a report. Each function fills an empty table, and leaves it without rows if it does
 * not apply to these runs. docs/reports.md describes the columns. */
#pragma once

#include "report/summary.h"
#include "report/table.h"

#include <math.h>

typedef void table_maker(const struct summary *summary, struct table *table);

table_maker summary_table, targets_table;
table_maker sizes_table;      /* a row for each question */
table_maker sizes_by_k_table; /* a row for each instance, as in the paper's Tables 1 and 2 */
table_maker better_table;     /* the paper's Table 3 */
table_maker proofs_table, tests_table, pairs_table;
table_maker speedup_table;

/* Most tables start with these columns and values. */
#define INSTANCE_COLUMN \
    { "instance", "instance", .role = COLUMN_LEADING }
#define K_COLUMN \
    { "k", "k", .role = COLUMN_LEADING }
#define FAMILY_COLUMN \
    { "family", "family", .role = COLUMN_LEADING }

static inline void table_question(struct table *table, const struct question *question) {
    table_text(table, question->instance->name);
    TABLE_NUMBERS(table, question->k);
}

/* For a count where 0 stands for "unknown". */
static inline double known(double count) {
    return count > 0 ? count : NAN;
}
