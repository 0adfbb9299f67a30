/* The tables that count, for each k, where one solver is ahead of another. */
#include "report/tables.h"

static void add_better_row(const struct summary *summary, const struct pair *pair,
                           const char *family, uint32_t k, struct table *table) {
    double instances = 0;
    double by_best[3] = {0}; /* behind, level, ahead */
    double by_mean[3] = {0};
    FOR_EACH_QUESTION (question, summary) {
        const struct outcome *first = &question->outcomes[pair->first];
        const struct outcome *second = &question->outcomes[pair->second];
        if (question->k != k || !same(question->family, family) || !pair_answered(pair, question))
            continue;
        instances++;
        by_best[1 + compare_means(first->best, second->best)]++;
        by_mean[1 + compare_means(first->mean, second->mean)]++;
    }
    if (instances == 0)
        return;
    table_text(table, family);
    TABLE_NUMBERS(table, k, instances);
    table_text(table, solver_name(summary, pair->first));
    table_add(table, (struct value){.number = by_best[2], .bold = by_mean[2] > by_mean[0]});
    TABLE_NUMBERS(table, by_mean[2]);
    table_text(table, solver_name(summary, pair->second));
    table_add(table, (struct value){.number = by_best[0], .bold = by_mean[0] > by_mean[2]});
    TABLE_NUMBERS(table, by_mean[0]);
}

void better_table(const struct summary *summary, struct table *table) {
    static const struct column columns[] = {FAMILY_COLUMN,
                                            K_COLUMN,
                                            {"instances", .title = "instances"},
                                            {"first", .title = "first"},
                                            {"first_better_best", .title = "#better"},
                                            {"first_better_mean", .role = COLUMN_JOINED},
                                            {"second", .title = "second"},
                                            {"second_better_best", .title = "#better"},
                                            {"second_better_mean", .role = COLUMN_JOINED}};
    table->title = "Who is better";
    table->caption = "#better counts the instances on which a solver has the larger best size and, "
                     "in brackets, the larger mean.";
    table_columns(table, columns, COUNT_OF(columns));
    for (size_t pair = 0; pair < summary->pair_count; pair++)
        for (size_t family = 0; family < summary->family_count; family++)
            for (size_t i = 0; i < summary->k_count; i++)
                add_better_row(summary, &summary->pairs[pair], summary->families[family],
                               summary->ks[i], table);
}

/* The pair is an exact solver and a heuristic. */
static void add_proofs_row(const struct summary *summary, const struct pair *pair, uint32_t k,
                           struct table *table) {
    double instances = 0;
    double proved = 0;
    double reached = 0;
    double always = 0;
    double order[3] = {0};
    struct text larger = {0};
    FOR_EACH_QUESTION (question, summary) {
        const struct outcome *exact = &question->outcomes[pair->first];
        const struct outcome *heuristic = &question->outcomes[pair->second];
        if (question->k != k || !pair_answered(pair, question))
            continue;
        instances++;
        proved += exact->proved > 0;
        reached += exact->proved && heuristic->best >= exact->best;
        always += exact->proved && heuristic->worst >= exact->best;
        order[1 + compare_means(heuristic->best, exact->best)]++;
        if (heuristic->best > exact->best)
            text_printf(&larger, "%s%s", larger.length ? ", " : "", question->instance->name);
    }
    const char *names = pool_adopt(&table->pool, &larger);
    if (instances == 0)
        return;
    table_text(table, solver_name(summary, pair->first));
    table_text(table, solver_name(summary, pair->second));
    TABLE_NUMBERS(table, k, instances, proved, reached, always, order[2], order[0]);
    table_text(table, names);
}

static bool is_exact(const struct summary *summary, size_t index) {
    const char *kind = summary->results->solvers[index].kind;
    plex_solver solver;
    return kind && solver_init(&solver, kind, NULL) && solver.kind->exact;
}

void proofs_table(const struct summary *summary, struct table *table) {
    static const struct column columns[] = {{"exact", "exact", .role = COLUMN_LEADING},
                                            {"heuristic", "heuristic", .role = COLUMN_LEADING},
                                            K_COLUMN,
                                            {"instances", .title = "instances"},
                                            {"proved", .title = "proved"},
                                            {"reached", .title = "reached"},
                                            {"always_reached", .title = "always"},
                                            {"heuristic_larger", .title = "larger"},
                                            {"heuristic_smaller", .title = "smaller"},
                                            {"larger_on", .role = COLUMN_DATA}};
    table->title = "Proofs";
    table->caption = "How many optima the exact solver proved, how many of those the heuristic "
                     "reached with some seed and with every seed, and how often its best size is "
                     "larger or smaller than the exact solver's.";
    table_columns(table, columns, COUNT_OF(columns));
    size_t solvers = summary->results->solver_count;
    for (size_t exact = 0; exact < solvers; exact++)
        for (size_t other = 0; other < solvers && is_exact(summary, exact); other++)
            for (size_t i = 0; i < summary->k_count && !is_exact(summary, other); i++)
                add_proofs_row(summary, &(struct pair){exact, other}, summary->ks[i], table);
}
