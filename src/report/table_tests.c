/* The tables of significance tests. */
#include "report/tables.h"

/* For each question; NAN where a solver has no size. */
struct tests {
    double *p, *corrected, *difference;
};

static struct tests test_pair(const struct summary *summary, const struct pair *pair,
                              struct pool *pool) {
    size_t count = summary->question_count;
    struct tests tests = {POOL_ARRAY(pool, double, count), POOL_ARRAY(pool, double, count),
                          POOL_ARRAY(pool, double, count)};
    for (size_t i = 0; !pool->failed && i < count; i++) {
        const struct outcome *first = &summary->questions[i].outcomes[pair->first];
        const struct outcome *second = &summary->questions[i].outcomes[pair->second];
        tests.corrected[i] = tests.p[i] =
            rank_sum_test(first->sizes, first->sized, second->sizes, second->sized);
        /* Rounded, so that equal differences are ties. */
        tests.difference[i] = round((first->mean - second->mean) * 1e9) / 1e9;
    }
    pool->failed = pool->failed || !holm_correct(tests.corrected, count);
    return tests;
}

static void add_pair_names(const struct summary *summary, const struct pair *pair,
                           struct table *table) {
    table_text(table, solver_name(summary, pair->first));
    table_text(table, solver_name(summary, pair->second));
}

void tests_table(const struct summary *summary, struct table *table) {
    static const struct column columns[] = {INSTANCE_COLUMN,
                                            K_COLUMN,
                                            {"first", .title = "first"},
                                            {"second", .title = "second"},
                                            {"mean_difference", "difference", .digits = 2},
                                            {"p", "p", .digits = -3},
                                            {"p_holm", "p (Holm)", .digits = -3}};
    table->title = "Tests for each instance and k";
    table->caption =
        "The first solver's mean size less the second's, and a two-sided rank-sum test of the "
        "sizes. Holm's correction is over the rows of one pair of solvers.";
    table_columns(table, columns, COUNT_OF(columns));
    for (const struct pair *pair = summary->pairs; pair < summary->pairs + summary->pair_count;
         pair++) {
        struct tests tests = test_pair(summary, pair, &table->pool);
        for (size_t i = 0; !table->pool.failed && i < summary->question_count; i++) {
            if (isnan(tests.p[i]))
                continue;
            table_question(table, &summary->questions[i]);
            add_pair_names(summary, pair, table);
            TABLE_NUMBERS(table, tests.difference[i], tests.p[i]);
            table_add(table, (struct value){.number = tests.corrected[i],
                                            .bold = tests.corrected[i] < SIGNIFICANT});
        }
    }
}

/* A NULL family stands for all. The last column is left uncorrected. */
static void add_pairs_row(const struct summary *summary, const struct pair *pair,
                          struct tests tests, const char *family, struct table *table) {
    double *differences = POOL_ARRAY(&table->pool, double, summary->question_count);
    size_t count = 0;
    double sum = 0;
    double order[3] = {0}; /* losses, ties, wins */
    double significant[3] = {0};
    for (size_t i = 0; !table->pool.failed && i < summary->question_count; i++) {
        if (isnan(tests.p[i]) || (family && !same(family, summary->questions[i].family)))
            continue;
        sum += differences[count++] = tests.difference[i];
        order[1 + compare_means(tests.difference[i], 0)]++;
        significant[1 + compare_means(tests.difference[i], 0)] += tests.corrected[i] < SIGNIFICANT;
    }
    if (!count)
        return;
    double p = signed_rank_test(differences, count);
    add_pair_names(summary, pair, table);
    table_text(table, family ? family : "all");
    TABLE_NUMBERS(table, order[2], significant[2], order[1], order[0], significant[0],
                  sum / (double)count, p, p);
}

static void correct_last_column(struct table *table) {
    size_t rows = table_rows(table);
    double *p = POOL_ARRAY(&table->pool, double, rows);
    for (size_t row = 0; p && row < rows; row++)
        p[row] = table_at(table, row, table->column_count - 1)->number;
    table->pool.failed = table->pool.failed || !holm_correct(p, rows);
    for (size_t row = 0; !table->pool.failed && row < rows; row++)
        table->values[(row + 1) * table->column_count - 1] =
            (struct value){.number = p[row], .bold = p[row] < SIGNIFICANT};
}

void pairs_table(const struct summary *summary, struct table *table) {
    static const struct column columns[] = {{"first", "first", .role = COLUMN_LEADING},
                                            {"second", "second", .role = COLUMN_LEADING},
                                            FAMILY_COLUMN,
                                            {"wins", .title = "wins"},
                                            {"significant_wins", .role = COLUMN_JOINED},
                                            {"ties", .title = "ties"},
                                            {"losses", .title = "losses"},
                                            {"significant_losses", .role = COLUMN_JOINED},
                                            {"mean_difference", "difference", .digits = 2},
                                            {"p", "p", .digits = -3},
                                            {"p_holm", "p (Holm)", .digits = -3}};
    table->title = "Wins, ties and losses";
    table->caption = "The first solver against the second, by mean size over instances and k. In "
                     "brackets are those significant at 5% after Holm's correction. p is from a "
                     "two-sided signed-rank test of the means, corrected over this table's rows.";
    table_columns(table, columns, COUNT_OF(columns));
    for (const struct pair *pair = summary->pairs; pair < summary->pairs + summary->pair_count;
         pair++) {
        struct tests tests = test_pair(summary, pair, &table->pool);
        for (size_t family = 0; summary->family_count > 1 && family < summary->family_count;
             family++)
            add_pairs_row(summary, pair, tests, summary->families[family], table);
        add_pairs_row(summary, pair, tests, NULL, table);
    }
    correct_last_column(table);
}
