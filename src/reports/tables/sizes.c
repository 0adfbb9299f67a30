/* best(mean) for each instance, k and solver. */
#include "tables/tables.h"

struct marks {
    bool proved, claimed, refuted, overtime, unverified, incomplete, bold;
    size_t ties; /* rows that are left out */
};

static struct value value_of(const struct cell *cell, const struct outcome *outcome,
                             struct marks *used, struct pool *pool) {
    struct value value = {.number = outcome->best};
    if (outcome->planned && !outcome->sized)
        value.instead =
            outcome->failed ? "failed" : (cell->instance->source ? "pending" : "absent");
    if (!outcome->sized)
        return value;
    bool incomplete = outcome->sized < outcome->planned;
    used->proved |= outcome->proved > 0;
    used->claimed |= outcome->claimed > 0;
    used->refuted |= outcome->refuted > 0;
    used->overtime |= outcome->overtime > 0;
    used->unverified |= outcome->unverified > 0;
    used->incomplete |= incomplete;
    value.mark =
        pool_printf(pool, "%s%s%s%s", outcome->proved ? "*" : "", outcome->claimed ? "†" : "",
                    outcome->refuted ? "x" : "", outcome->overtime ? "!" : "");
    value.tail = pool_printf(
        pool, "%s%s", outcome->unverified ? "?" : "",
        incomplete ? pool_printf(pool, " [%zu/%zu]", outcome->sized, outcome->planned) : "");
    return value;
}

static int compare_outcomes(const struct outcome *a, const struct outcome *b) {
    int by_best = compare_means(a->best_score, b->best_score);
    return by_best ? by_best : compare_means(a->score, b->score);
}

/* As in the paper, nothing is bold where all solvers tie. */
static bool is_leader(const struct summary *summary, const struct cell *cell,
                      const struct outcome *outcome) {
    bool ahead = false;
    for (size_t solver = 0; outcome->sized && solver < summary->results->solver_count; solver++) {
        int order = cell->outcomes[solver].finished
                        ? compare_outcomes(outcome, &cell->outcomes[solver])
                        : 0;
        if (order < 0)
            return false;
        ahead |= order > 0;
    }
    return ahead;
}

/* With a k, they stand under it. */
static void add_solver_columns(const struct summary *summary, struct table *table, uint32_t k) {
    struct pool *pool = &table->pool;
    const char *group = k ? pool_printf(pool, "k = %u", k) : NULL;
    for (size_t solver = 0; solver < summary->results->solver_count; solver++) {
        const char *name = solver_name(summary, solver);
        const char *key = k ? pool_printf(pool, "%s k=%u", name, k) : name;
        table_column(table, (struct column){pool_printf(pool, "%s best", key), name, .group = group,
                                            .solver = name, .math = k > 0});
        table_column(table, (struct column){pool_printf(pool, "%s mean", key),
                                            .role = COLUMN_JOINED, .digits = 2});
        table_column(table,
                     (struct column){pool_printf(pool, "%s runs", key), .role = COLUMN_DATA});
    }
}

/* `cell` may be NULL. */
static void add_solver_values(const struct summary *summary, const struct cell *cell,
                              struct table *table, struct marks *used) {
    for (size_t solver = 0; solver < summary->results->solver_count; solver++) {
        if (!cell) {
            TABLE_NUMBERS(table, NAN, NAN, NAN);
            continue;
        }
        const struct outcome *outcome = &cell->outcomes[solver];
        struct value value = value_of(cell, outcome, used, &table->pool);
        used->bold |= value.bold = is_leader(summary, cell, outcome);
        table_add(table, value);
        TABLE_NUMBERS(table, outcome->mean, (double)outcome->sized);
    }
}

static void describe(struct table *table, struct marks used, bool paper) {
    table->title = "Sizes";
    table->caption = pool_printf(
        &table->pool, "Best(mean) size over the seeds.%s%s%s%s%s%s%s%s%s",
        used.bold ? BOLD_RULE : "", used.proved ? " A * marks a proved optimum." : "",
        used.claimed ? " A † marks a size that an outside solver claims to have proved." : "",
        used.refuted ? " An x marks a claim of optimality that is refuted." : "",
        used.overtime ? " A ! marks runs that took longer than the limit." : "",
        used.ties
            ? pool_printf(&table->pool, " Rows in which all tie are left out: %zu.", used.ties)
            : "",
        used.unverified ? " A ? marks sizes that came without a solution, and are unverified." : "",
        used.incomplete
            ? " [a/b] means that only a of b runs gave a size; the mean shown is theirs, but "
              "bold goes by all runs."
            : "",
        paper ? " The paper is Chen et al., AAAI 2020: 25 seeds, 1000 s a run (100 s on sparse "
                "graphs)."
              : "");
}

void sizes_table(const struct summary *summary, struct table *table) {
    static const struct column leading[] = {INSTANCE_COLUMN, K_COLUMN};
    struct marks used = {0};
    bool paper = false;
    bool published = false;
    FOR_EACH_CELL (cell, summary) {
        paper |= cell->published.dccplex_best > 0;
        published |= cell->published.best_known > 0;
    }
    enum column_role best = paper ? COLUMN_SHOWN : COLUMN_DATA;
    enum column_role mean = paper ? COLUMN_JOINED : COLUMN_DATA;
    const struct column trailing[] = {
        {"paper_fdts_best", "FD-TS", best, .group = "paper"},
        {"paper_fdts_mean", NULL, mean, .digits = 2},
        {"paper_dccplex_best", "DCCplex", best, .group = "paper"},
        {"paper_dccplex_mean", NULL, mean, .digits = 2},
        {"best_known", "best known", .role = published ? COLUMN_SHOWN : COLUMN_DATA}};
    table_columns(table, leading, COUNT_OF(leading));
    add_solver_columns(summary, table, 0);
    table_columns(table, trailing, COUNT_OF(trailing));
    FOR_EACH_CELL (cell, summary) {
        const struct published *values = &cell->published;
        if (summary->without_ties && all_tie(summary, cell)) {
            used.ties++;
            continue;
        }
        table_name_cell(table, cell);
        add_solver_values(summary, cell, table, &used);
        TABLE_NUMBERS(table, known(values->fdts_best), known(values->fdts_mean),
                      known(values->dccplex_best), known(values->dccplex_mean),
                      known(values->best_known));
    }
    describe(table, used, paper);
}

void sizes_by_k_table(const struct summary *summary, struct table *table) {
    struct marks used = {0};
    table_column(table, (struct column)INSTANCE_COLUMN);
    for (size_t i = 0; i < summary->questions.count; i++)
        add_solver_columns(summary, table, summary->questions.items[i].k);
    const struct cell *end = summary->cells + summary->cell_count;
    for (const struct cell *cell = summary->cells; summary->questions.count > 1 && cell < end;) {
        const struct result_instance *instance = cell->instance;
        const struct cell *next = cell;
        while (next < end && next->instance == instance && summary->without_ties &&
               all_tie(summary, next))
            next++;
        if (next > cell && (next == end || next->instance != instance)) {
            used.ties++;
            cell = next;
            continue;
        }
        table_text(table, instance->name);
        for (size_t i = 0; i < summary->questions.count; i++) {
            bool asked = cell < end && cell->instance == instance &&
                         same_question(&cell->question, &summary->questions.items[i]);
            add_solver_values(summary, asked ? cell++ : NULL, table, &used);
        }
    }
    describe(table, used, false);
}
