/* What a reader must know about the runs, beyond their budget. */
#include "analysis/budget.h"
#include "analysis/doubts.h"
#include "analysis/words.h"

#include <inttypes.h>

static void add_journal_caveats(const struct results *results, struct text *out) {
    for (const struct ledger *ledger = results->ledgers;
         ledger < results->ledgers + results->ledger_count; ledger++)
        if (ledger->damaged)
            text_printf(out, "warning: %s (%zu such lines in all)\n", ledger->first_damage.message,
                        ledger->damaged);
    struct pool pool = {0};
    const char *aside = results_describe_aside(results, &pool);
    if (aside)
        text_printf(out, "note: %s%s\n", aside,
                    results->aside[ASIDE_VERSION] + results->aside[ASIDE_SETUP]
                        ? " ('report --versions' shows earlier versions and settings)"
                        : "");
    pool_release(&pool);
}

static void add_machine_caveats(const struct summary *summary, struct text *out) {
    size_t unknown = 0;
    size_t crowded = 0;
    FOR_EACH_RUN (run, summary->results) {
        if (run->status == STATUS_PENDING)
            continue;
        unknown += !run->build;
        crowded += run->raw && json_member_count(run->machine, "threads") >
                                   json_member_count(run->machine, "cores");
    }
    if (unknown)
        text_printf(out,
                    "note: the build of %zu runs is unknown, because the release that made them "
                    "did not record it\n",
                    unknown);
    const struct results *pace = summary->view->pace;
    if (machines_differ(pace ? pace : summary->results, NULL))
        text_printf(out,
                    "%s: the runs %scome from different processors or compilers, so their times%s "
                    "are not alike; see the provenance\n",
                    summary->measure == BY_TIME ? "warning" : "note", pace ? "of the pace " : "",
                    summary->measure == BY_TIME ? " and what they reach in them" : "");
    if (crowded)
        text_printf(out,
                    "warning: %zu runs of outside solvers were made with more threads than cores\n",
                    crowded);
}

static void warn_of_outcome(const struct cell *cell, const struct outcome *outcome,
                            const char *solver, struct text *out, struct pool *pool) {
    const struct knowledge *facts = &cell->known;
    const char *name = cell_name(cell, pool);
    if (outcome->impossible)
        text_printf(out,
                    "warning: %s: %s reports an unverified size of %.0f, but no k-plex has "
                    "more than %u vertices; such a run counts as failed\n",
                    name, solver, outcome->best, facts->at_most);
    else if (outcome->above_known)
        text_printf(out, "warning: %s: %s reports an unverified size above the best known, %u\n",
                    name, solver, facts->likely.size);
    if (outcome->refuted && outcome->worst < facts->likely.size)
        text_printf(out, "warning: %s: %s calls a smaller size optimal, but a k-plex of %u %s\n",
                    name, solver, facts->likely.size, facts->likely.source);
}

static void add_answer_caveats(const struct summary *summary, struct text *out) {
    struct pool pool = {0};
    FOR_EACH_CELL (cell, summary)
        for (size_t i = 0; i < summary->results->solver_count; i++)
            warn_of_outcome(cell, &cell->outcomes[i], solver_name(summary, i), out, &pool);
    FOR_EACH_CELL (cell, summary)
        if (cell->best_run && cell->published.best_known &&
            cell->best_run->size > cell->published.best_known)
            text_printf(out, "%s: %u is above the best we found published, %u\n",
                        cell_name(cell, &pool), cell->best_run->size, cell->published.best_known);
    out->failed |= pool.failed;
    pool_release(&pool);
}

static void add_count_caveats(const struct summary *summary, struct text *out) {
    struct pool pool = {0};
    FOR_EACH_CELL (cell, summary)
        if (cell->counted.differs)
            text_printf(
                out, "warning: %s: the counts differ: %s. %s\n", cell_name(cell, &pool),
                cell->counted.claims,
                cell->counted.stands
                    ? pool_printf(&pool, "Only %" PRIu64 " solves the cell", cell->counted.count)
                    : "None of them solves the cell");
    out->failed |= pool.failed;
    pool_release(&pool);
}

/* Whether this is the first cell of its instance. */
static bool opens_instance(const struct summary *summary, const struct cell *cell) {
    return cell == summary->cells || cell[-1].instance != cell->instance;
}

static void add_copy_caveats(const struct summary *summary, struct text *out) {
    for (size_t graph = 0; graph < summary->cell_count; graph++) {
        size_t names = 0;
        FOR_EACH_CELL (cell, summary)
            names += cell->graph == graph && opens_instance(summary, cell);
        if (names < 2)
            continue;
        size_t told = 0;
        text_add(out, "warning: ");
        FOR_EACH_CELL (cell, summary)
            if (cell->graph == graph && opens_instance(summary, cell))
                text_printf(out, "%s%s", list_separator(told++, names), cell->instance->name);
        text_add(out, " are the same graph, which counts once in every count, rank and test\n");
    }
}

static void add_code_caveats(const struct summary *summary, struct text *out) {
    struct pool pool = {0};
    const char *changes = describe_doubts(summary, (struct scope){0}, DOUBT_CHANGED, &pool);
    if (*changes)
        text_printf(out, "warning: %s, so this report is of the earlier code\n", changes);
    out->failed |= pool.failed;
    pool_release(&pool);
}

void add_caveats(const struct summary *summary, struct text *out) {
    const struct view *view = summary->view;
    add_journal_caveats(summary->results, out);
    add_code_caveats(summary, out);
    add_copy_caveats(summary, out);
    add_machine_caveats(summary, out);
    if (view->dropped)
        text_printf(out, "note: left out of the cut, for lack of a count of steps: %s\n",
                    view->dropped);
    if (view->guessed)
        text_printf(out,
                    "warning: %zu runs of auto from the first release have coarse traces, and may "
                    "be cut a few vertices too low\n",
                    view->guessed);
    if (summary->of_counts)
        add_count_caveats(summary, out);
    else
        add_answer_caveats(summary, out);
}
