/* Exact solvers by their proofs, and enumerators by their complete counts. */
#include "analysis/speeds.h"
#include "tables/tables.h"

static const char *remarks(const struct summary *summary) {
    if (summary->of_counts)
        return " Of counts that differ, only the built-in enumerator's solves a cell.";
    for (size_t i = 0; i < summary->results->solver_count; i++)
        if (seeks_proofs(summary, i) && !summary->results->solvers[i].kind)
            return " An outside solver's proof is its own claim.";
    return "";
}

/* The seconds of the fastest proof, and whether every solver has one. */
static double fastest_proof(const struct summary *summary, const struct cell *cell, bool *all) {
    double fastest = INFINITY;
    *all = true;
    for (size_t i = 0; i < summary->results->solver_count; i++)
        if (seeks_proofs(summary, i)) {
            fastest = fmin(fastest, cell->outcomes[i].proof_seconds);
            *all &= isfinite(cell->outcomes[i].proof_seconds) != 0;
        }
    return fastest;
}

static void add_solved_row(const struct summary *summary, size_t solver, const char *family,
                           struct table *table) {
    double cells = 0;
    double solved = 0;
    double fastest = 0;
    double common = 0;
    double seconds = 0;
    FOR_EACH_CELL (cell, summary) {
        double own = cell->outcomes[solver].proof_seconds;
        if (isnan(own) || !in_family(cell, family))
            continue;
        bool all = false;
        fastest += own == fastest_proof(summary, cell, &all) && isfinite(own);
        cells++;
        solved += isfinite(own) != 0;
        common += all;
        seconds += all ? own : 0;
    }
    if (cells == 0)
        return;
    table_family(table, family);
    table_text(table, solver_name(summary, solver));
    TABLE_NUMBERS(table, cells, solved, fastest, common, known(seconds));
}

void solved_table(const struct summary *summary, struct table *table) {
    static const struct column columns[] = {
        FAMILY_COLUMN,
        SOLVER_COLUMN("solver"),
        {"cells", .title = "cells"},
        {"solved", .title = "solved"},
        {"fastest", .title = "fastest"},
        {"solved_by_all", "cells", .group = "solved by all"},
        {"seconds_on_those", "seconds", .digits = -3, .group = "solved by all"}};
    table->title = "Cells solved";
    table->caption =
        pool_printf(&table->pool, "A cell is solved if most of its runs end with a %s.%s",
                    summary->words->proof, remarks(summary));
    table_columns(table, columns, COUNT_OF(columns));
    FOR_EACH_FAMILY (family, summary)
        for (size_t solver = 0; solver < summary->results->solver_count; solver++)
            if (seeks_proofs(summary, solver))
                add_solved_row(summary, solver, family, table);
}

static const char *why_unsolved(const struct cell *cell, const struct outcome *outcome,
                                struct pool *pool) {
    if (outcome->refuted && cell->counted.differs && !cell->counted.stands)
        return "differs";
    if (outcome->refuted || outcome->impossible)
        return "wrong";
    for (size_t i = 0; i < outcome->planned; i++)
        if (run_failed(&outcome->runs[i]) && outcome->runs[i].status != STATUS_TIMEOUT &&
            outcome->runs[i].status != STATUS_LATE)
            return status_names[outcome->runs[i].status];
    /* It gave up well before its time was over. */
    if (asks_for_count(&cell->question) && !outcome->failed &&
        outcome->seconds < outcome->stopped_seconds / 2)
        return "incomplete";
    return pool_printf(pool, "> %s", digits_of(outcome->stopped_seconds, -3, false).text);
}

/* Whether the cell's largest size is that of a k-plex that is known to exist, or its count is
 * confirmed. */
static bool is_verified(const struct cell *cell) {
    if (asks_for_count(&cell->question))
        return !cell->counted.stands || cell->counted.confirmed;
    return cell->largest <= cell->known.certain.size;
}

static const char *explain_answers(const struct summary *summary, struct pool *pool) {
    bool all_verified = true;
    FOR_EACH_CELL (cell, summary)
        all_verified &= is_verified(cell);
    if (summary->of_counts)
        return pool_printf(
            pool, "The count is that of the maximal k-plexes of at least q vertices.%s",
            all_verified ? "" : " A ? marks a count that no other program confirms.");
    return pool_printf(pool, "The size is the largest found, and a * marks it as solved.%s",
                       all_verified ? "" : " A ? marks a size that is unverified.");
}

static void add_answer_columns(const struct summary *summary, struct table *table) {
    if (!summary->of_counts) {
        table_column(table, (struct column){"size", .title = "size"});
        return;
    }
    table_column(table, (struct column)MIN_SIZE_COLUMN);
    table_count_columns(table);
}

void times_table(const struct summary *summary, struct table *table) {
    static const struct column leading[] = {INSTANCE_COLUMN, K_COLUMN};
    struct pool *pool = &table->pool;
    size_t provers = count_provers(summary);
    table->title = pool_printf(pool, "Seconds to a %s", summary->words->proof);
    table->caption =
        pool_printf(pool, "The median over the seeds; > marks a time-out. %s%s%s",
                    explain_answers(summary, pool),
                    provers > 1 ? " Bold marks the best of a row." : "", remarks(summary));
    table_columns(table, leading, COUNT_OF(leading));
    add_answer_columns(summary, table);
    for (size_t i = 0; i < summary->results->solver_count; i++)
        if (seeks_proofs(summary, i))
            table_column(table,
                         (struct column){pool_printf(pool, "%s seconds", solver_name(summary, i)),
                                         solver_name(summary, i), .digits = -3,
                                         .solver = solver_name(summary, i)});
    FOR_EACH_CELL (cell, summary) {
        bool all = false;
        double fastest = fastest_proof(summary, cell, &all);
        if (!provers || !cell->instance->source)
            continue;
        table_name_cell(table, cell);
        if (summary->of_counts)
            table_count(table, cell, isfinite(fastest));
        else
            table_add(table, (struct value){.number = known(cell->largest),
                                            .mark = isfinite(fastest) ? "*" : NULL,
                                            .tail = is_verified(cell) ? NULL : "?"});
        for (size_t i = 0; i < summary->results->solver_count; i++) {
            const struct outcome *outcome = &cell->outcomes[i];
            bool unsolved = isinf(outcome->proof_seconds);
            if (seeks_proofs(summary, i))
                table_add(table,
                          (struct value){
                              .number = outcome->proof_seconds,
                              .bold = provers > 1 && !unsolved && outcome->proof_seconds == fastest,
                              .instead = unsolved ? why_unsolved(cell, outcome, pool) : NULL});
        }
    }
}

static void add_duel_rows(const struct summary *summary, size_t first, size_t second,
                          struct table *table) {
    FOR_EACH_FAMILY (family, summary) {
        struct duel duel = duel_of(summary, first, second, family);
        if (duel.ratios.count == 0)
            continue;
        table_text(table, solver_name(summary, first));
        table_text(table, second == BEST_OTHER ? "the best other" : solver_name(summary, second));
        table_family(table, family);
        TABLE_NUMBERS(table, duel.faster, duel.only_first, duel.slower, duel.only_second);
        table_ratios(table, &duel.ratios);
    }
}

void duels_table(const struct summary *summary, struct table *table) {
    static const struct column columns[] = {SOLVER_COLUMN("first"),
                                            {"second", "second", .role = COLUMN_LEADING},
                                            FAMILY_COLUMN,
                                            {"faster", .title = "faster"},
                                            {"only_first_solves", .role = COLUMN_JOINED},
                                            {"slower", .title = "slower"},
                                            {"only_second_solves", .role = COLUMN_JOINED}};
    const struct wording *words = summary->words;
    table->title = pool_printf(&table->pool, "Speed of the %ss", words->proof);
    table->caption =
        pool_printf(&table->pool,
                    "Cells in which the first solver %s faster or slower than the second; in "
                    "brackets, those that only the faster one solves. "
                    "The ratio is the second's time over the first's, in geometric mean. A "
                    "run without a %s counts with its whole limit, which understates the gap.%s",
                    words->proves, words->proof, remarks(summary));
    table_columns(table, columns, COUNT_OF(columns));
    table_ratio_columns(table);
    size_t first = first_prover(summary);
    for (size_t second = first + 1; second < summary->results->solver_count; second++)
        if (seeks_proofs(summary, second))
            add_duel_rows(summary, first, second, table);
    if (count_provers(summary) > 2)
        add_duel_rows(summary, first, BEST_OTHER, table);
}
