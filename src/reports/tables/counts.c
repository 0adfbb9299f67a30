/* The tables that count, for each k, where one solver is ahead of another. */
#include "tables/tables.h"

/* By the best size, and by the mean: for the first solver, then for the second. */
struct better {
    double instances, counts[2][2];
};

static struct better count_better(const struct summary *summary, const struct pair *pair,
                                  const char *family, const struct plex_question *question) {
    struct better better = {0};
    FOR_EACH_CELL (cell, summary) {
        const struct outcome *first = &cell->outcomes[pair->first];
        const struct outcome *second = &cell->outcomes[pair->second];
        if (!same_question(&cell->question, question) || !in_family(cell, family) ||
            !pair_answered(pair, cell))
            continue;
        better.instances++;
        const int orders[] = {compare_means(first->best_score, second->best_score),
                              compare_means(first->score, second->score)};
        for (size_t by = 0; by < 2; by++)
            better.counts[orders[by] < 0][by] += orders[by] != 0;
    }
    return better;
}

static void add_counts(struct table *table, const struct better *better, size_t side) {
    const double *own = better->counts[side];
    const double *other = better->counts[!side];
    if (better->instances == 0) {
        TABLE_NUMBERS(table, NAN, NAN);
        return;
    }
    table_add(table,
              (struct value){.number = own[0],
                             .bold = own[0] != other[0] ? own[0] > other[0] : own[1] > other[1]});
    TABLE_NUMBERS(table, own[1]);
}

static void describe_better(struct table *table) {
    table->title = "Who is better";
    table->caption = "#Better counts the instances on which a solver has a larger best size than "
                     "its rival and, in brackets, a larger mean. "
                     "After a family stands its number of instances." BOLD_RULE;
}

void better_table(const struct summary *summary, struct table *table) {
    static const char *const keys[] = {"family",
                                       "k",
                                       "instances",
                                       "first",
                                       "first_better_best",
                                       "first_better_mean",
                                       "second",
                                       "second_better_best",
                                       "second_better_mean"};
    describe_better(table);
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        table_column(table, (struct column){keys[i], .role = COLUMN_DATA});
    FOR_EACH_PAIR (pair, summary)
        for (size_t i = 0; i < summary->family_count * summary->questions.count; i++) {
            const char *family = summary->families[i / summary->questions.count];
            const struct plex_question *question =
                &summary->questions.items[i % summary->questions.count];
            struct better better = count_better(summary, pair, family, question);
            if (better.instances == 0)
                continue;
            table_text(table, family);
            table_question(table, question);
            TABLE_NUMBERS(table, better.instances);
            for (size_t side = 0; side < 2; side++) {
                table_text(table, solver_name(summary, side ? pair->second : pair->first));
                add_counts(table, &better, side);
            }
        }
}

static void add_row_as_set(const struct summary *summary, const char *family,
                           const struct plex_question *question, struct table *table) {
    double most = 0;
    FOR_EACH_PAIR (pair, summary)
        most = fmax(most, count_better(summary, pair, family, question).instances);
    if (most == 0)
        return;
    const char *name =
        same(family, "dimacs") ? "DIMACS" : (same(family, "bhoslib") ? "BHOSLIB" : family);
    table_add(table, (struct value){pool_printf(&table->pool, "%s (%.0f)", name, most), NAN,
                                    .family = family});
    table_question(table, question);
    FOR_EACH_PAIR (pair, summary) {
        struct better better = count_better(summary, pair, family, question);
        size_t start = table->value_count;
        add_counts(table, &better, 0);
        add_counts(table, &better, 1);
        if (better.instances > 0 && better.instances < most && !table->pool.failed)
            table->values[start + 2].tail = pool_printf(&table->pool, " of %.0f", better.instances);
    }
}

void better_as_set_table(const struct summary *summary, struct table *table) {
    static const struct column leading[] = {{"family", "benchmarks", .role = COLUMN_LEADING},
                                            K_COLUMN};
    describe_better(table);
    table_columns(table, leading, COUNT_OF(leading));
    FOR_EACH_PAIR (pair, summary)
        for (size_t side = 0; side < 2; side++) {
            const char *name = solver_name(summary, side ? pair->second : pair->first);
            bool lone = summary->pair_count == 1;
            table_column(
                table,
                (struct column){name, lone ? pool_printf(&table->pool, "%s #Better", name) : name,
                                .group = lone ? NULL : "#Better", .opens_group = !side,
                                .solver = solver_name(summary, pair->second)});
            table_column(table, (struct column){name, .role = COLUMN_JOINED});
        }
    for (size_t i = 0; i < summary->family_count * summary->questions.count; i++)
        add_row_as_set(summary, summary->families[i / summary->questions.count],
                       &summary->questions.items[i % summary->questions.count], table);
}

/* The pair is an exact solver and a heuristic. */
static void add_proofs_row(const struct summary *summary, const struct pair *pair,
                           const struct plex_question *question, struct table *table) {
    double instances = 0;
    double proved = 0;
    double reached = 0;
    double always = 0;
    double order[3] = {0};
    struct text larger = {0};
    FOR_EACH_CELL (cell, summary) {
        const struct outcome *exact = &cell->outcomes[pair->first];
        const struct outcome *heuristic = &cell->outcomes[pair->second];
        if (!same_question(&cell->question, question) || cell->repeats ||
            !pair_answered(pair, cell))
            continue;
        instances++;
        bool solved = exact->proved || exact->claimed;
        proved += solved;
        reached += solved && heuristic->best_score >= exact->best_score;
        always += solved && heuristic->worst_score >= exact->best_score;
        order[1 + compare_means(heuristic->best_score, exact->best_score)]++;
        if (heuristic->best_score > exact->best_score)
            text_printf(&larger, "%s%s", larger.length ? ", " : "", cell->instance->name);
    }
    const char *names = pool_adopt(&table->pool, &larger);
    if (instances == 0)
        return;
    table_text(table, solver_name(summary, pair->first));
    table_text(table, solver_name(summary, pair->second));
    table_question(table, question);
    TABLE_NUMBERS(table, instances, proved, reached, always, order[2], order[0]);
    table_text(table, names);
}

void proofs_table(const struct summary *summary, struct table *table) {
    static const struct column columns[] = {SOLVER_COLUMN("exact"),
                                            SOLVER_COLUMN("heuristic"),
                                            K_COLUMN,
                                            {"instances", .title = "instances"},
                                            {"proved", .title = "proved"},
                                            {"reached", .title = "reached"},
                                            {"always_reached", .title = "always"},
                                            {"heuristic_larger", .title = "larger"},
                                            {"heuristic_smaller", .title = "smaller"},
                                            {"larger_on", .role = COLUMN_DATA}};
    table->title = "Heuristics against proofs";
    table->caption = "How many optima the exact solver proved, how many of those the heuristic "
                     "reached with some seed and with every seed, and how often its best size is "
                     "larger or smaller than the exact solver's.";
    table_columns(table, columns, COUNT_OF(columns));
    size_t solvers = summary->results->solver_count;
    for (size_t exact = 0; exact < solvers; exact++)
        for (size_t other = 0;
             other < solvers && solver_is_exact(&summary->results->solvers[exact]); other++)
            for (size_t i = 0; i < summary->questions.count &&
                               !solver_is_exact(&summary->results->solvers[other]);
                 i++)
                add_proofs_row(summary, &(struct pair){exact, other, NULL},
                               &summary->questions.items[i], table);
}
