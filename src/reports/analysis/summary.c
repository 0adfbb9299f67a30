#include "analysis/summary.h"

#include "analysis/budget.h"
#include "analysis/comparison.h"
#include "analysis/knowledge.h"
#include "analysis/outcome.h"

#include <math.h>
#include <stdlib.h>

double instance_density(const struct result_instance *instance) {
    double n = instance->graph.vertices;
    return n > 1 ? 2 * (double)instance->graph.edges / (n * (n - 1)) : NAN;
}

int compare_means(double a, double b) {
    return (a > b + 1e-9) - (a < b - 1e-9);
}

const char *cell_name(const struct cell *cell, struct pool *pool) {
    return pool_printf(pool, "%s, %s", cell->instance->name, question_name(&cell->question, pool));
}

size_t count_cells(const struct summary *summary) {
    size_t count = 0;
    FOR_EACH_CELL (cell, summary)
        count += !cell->repeats;
    return count;
}

size_t count_cells_run(const struct summary *summary, size_t solver) {
    size_t count = 0;
    FOR_EACH_CELL (cell, summary) {
        bool run = false;
        for (size_t i = 0; i < summary->results->solver_count; i++)
            run |= (solver == ANY_SOLVER || solver == i) && cell->outcomes[i].finished;
        count += run && !cell->repeats;
    }
    return count;
}

bool all_tie(const struct summary *summary, const struct cell *cell) {
    const struct outcome *first = cell->outcomes;
    bool tie = summary->results->solver_count > 1;
    for (const struct outcome *other = first; other < first + summary->results->solver_count;
         other++)
        tie &= other->best_score > 0 && other->best_score == first->best_score &&
               !compare_means(other->score, first->score);
    return tie;
}

/* Gives each outcome its runs, from `run` on, and returns the run after them. */
static const struct run *share_out(const struct results *results, struct cell *cell,
                                   const struct run *run) {
    const struct run *first = run;
    const struct run *end = results->runs + results->run_count;
    for (size_t solver = 0; solver < results->solver_count; solver++) {
        struct outcome *outcome = &cell->outcomes[solver];
        outcome->runs = run;
        for (; run < end && same_cell(run, first) && run->solver == solver; run++)
            outcome->planned++;
    }
    return run;
}

static uint32_t target_of(const struct summary *summary, const struct cell *cell) {
    if (cell->published.best_known && !summary->results->plans->best_seen)
        return cell->published.best_known;
    return cell->best_run ? cell->best_run->size : cell->largest;
}

static void add_pair(struct summary *summary, size_t first, size_t second) {
    struct pair pair = {first, second, NULL};
    size_t solvers = summary->results->solver_count;
    for (size_t i = 0; i < summary->pair_count; i++)
        if (summary->pairs[i].first == pair.first && summary->pairs[i].second == pair.second)
            return;
    if (pair.first < solvers && pair.second < solvers && pair.first != pair.second)
        summary->pairs[summary->pair_count++] = pair;
}

static size_t find_solver(const struct results *results, const json_t *name) {
    size_t solver = 0;
    while (solver < results->solver_count &&
           !(json_is_string(name) && same(results->solvers[solver].name, json_string_value(name))))
        solver++;
    return solver;
}

/* Those that a lone spec asks for, or else the first solver against each other; and each solver
 * against its earlier versions. */
static void choose_pairs(struct summary *summary) {
    const struct results *results = summary->results;
    json_t *asked = results->ledger_count == 1 ? results->plans->compare : NULL;
    summary->pairs =
        POOL_ARRAY(&summary->pool, struct pair, 2 * results->solver_count + json_array_size(asked));
    if (!summary->pairs)
        return;
    FOR_EACH_JSON (names, asked)
        add_pair(summary, find_solver(results, json_array_get(names, 0)),
                 find_solver(results, json_array_get(names, 1)));
    bool usual = !summary->pair_count && (!asked || json_array_size(asked));
    for (size_t solver = 0; solver < results->solver_count; solver++) {
        size_t successor = results->solvers[solver].successor;
        add_pair(summary, usual && successor == solver ? 0 : successor, solver);
    }
    for (struct pair *pair = summary->pairs; pair < summary->pairs + summary->pair_count; pair++) {
        pair->tests = POOL_ARRAY(&summary->pool, struct cell_tests, 1);
        if (pair->tests)
            *pair->tests = test_cells(summary, pair, &summary->pool);
    }
}

static void note_kinds(struct summary *summary) {
    const struct view *view = summary->view;
    bool timed = view->pace || (view->cut.amount != 0 && view->cut.measure == BY_TIME);
    bool all_exact = true;
    bool any_proof = false;
    for (size_t i = 0; i < view->results.solver_count; i++) {
        const struct result_solver *solver = &view->results.solvers[i];
        summary->any_exact |= solver_is_exact(solver);
        all_exact &= solver_is_exact(solver);
        FOR_EACH_CELL (cell, summary)
            any_proof |= !cell->repeats && isfinite(cell->outcomes[i].proof_seconds);
        timed |= solver->seconds > 0 && view->cut.amount != CUT_EQUAL;
    }
    summary->by_proofs = summary->of_counts || (all_exact && any_proof);
    summary->measure = timed ? BY_TIME : BY_STEPS;
}

static int compare_items(const void *a, const void *b) {
    return compare_questions(a, b);
}

static void list_groups(struct summary *summary) {
    struct questions *questions = &summary->questions;
    FOR_EACH_CELL (cell, summary) {
        size_t family = 0;
        while (family < summary->family_count && !same(summary->families[family], cell->family))
            family++;
        if (family == summary->family_count)
            summary->families[summary->family_count++] = cell->family;
        if (!questions_have(questions, &cell->question))
            questions->items[questions->count++] = cell->question;
    }
    qsort(questions->items, questions->count, sizeof *questions->items, compare_items);
}

static const char *title_of(struct summary *summary) {
    struct text title = {0};
    for (size_t i = 0; i < summary->results->ledger_count; i++)
        text_printf(&title, "%s%s", i ? " + " : "", summary->results->plans[i].name);
    return pool_adopt(&summary->pool, &title);
}

bool summary_init(struct summary *summary, const struct view *view) {
    const struct results *results = &view->results;
    *summary = (struct summary){.view = view, .results = results};
    summary->of_counts = results->run_count && asks_for_count(&results->runs->question);
    summary->words = summary->of_counts ? &words_for_counts : &words_for_maxima;
    struct pool *pool = &summary->pool;
    size_t count = 0;
    for (size_t i = 0; i < results->run_count; i++)
        count += !i || !same_cell(&results->runs[i - 1], &results->runs[i]);
    struct catalog catalog = catalog_load(pool);
    struct outcome *outcomes = POOL_ARRAY(pool, struct outcome, count * results->solver_count);
    summary->cells = POOL_ARRAY(pool, struct cell, count);
    summary->families = POOL_ARRAY(pool, const char *, count + 1);
    summary->questions.items = POOL_ARRAY(pool, struct plex_question, count);
    if (pool->failed)
        return false;
    for (const struct run *run = results->runs; summary->cell_count < count;
         outcomes += results->solver_count) {
        struct cell *cell = &summary->cells[summary->cell_count++];
        *cell = (struct cell){&results->instances[run->instance], .question = run->question,
                              .outcomes = outcomes};
        const struct catalog_entry *entry = NULL;
        cell->family = instance_family(cell->instance, &catalog, &entry);
        cell->counted = find_count(view->counts, cell->instance, &cell->question);
        cell->published = catalog_published(&catalog, entry, &cell->question);
        run = share_out(results, cell, run);
    }
    find_repeats(summary);
    gather_knowledge(summary, &catalog);
    for (struct cell *cell = summary->cells; cell < summary->cells + count; cell++) {
        sum_up_outcomes(summary, cell, pool);
        cell->target = target_of(summary, cell);
    }
    if (pool->failed)
        return false;
    note_kinds(summary);
    list_groups(summary);
    choose_pairs(summary);
    summary->title = title_of(summary);
    summary->budget = describe_budget(summary, summary->measure == BY_TIME, pool);
    summary->timed_budget = describe_budget(summary, true, pool);
    return !pool->failed;
}
