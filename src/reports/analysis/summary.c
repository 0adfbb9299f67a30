#include "analysis/summary.h"

#include "analysis/budget.h"
#include "analysis/comparison.h"
#include "base/sort.h"

#include <math.h>

const struct improvement *run_reaching(const struct run *run, uint32_t size) {
    for (size_t i = 0; run_has_size(run) && i < run->trace_count; i++)
        if (run->trace[i].size >= size)
            return &run->trace[i];
    return NULL;
}

double instance_density(const struct result_instance *instance) {
    double n = instance->graph.vertices;
    return n > 1 ? 2 * (double)instance->graph.edges / (n * (n - 1)) : NAN;
}

int compare_means(double a, double b) {
    return (a > b + 1e-9) - (a < b - 1e-9);
}

const char *question_name(const struct question *question, struct pool *pool) {
    return pool_printf(pool, "%s, k=%u", question->instance->name, question->k);
}

bool solver_is_exact(const struct result_solver *solver) {
    for (const struct solver_kind *const *kind = solver_kinds; *kind; kind++)
        if (same_or_none((*kind)->name, solver->kind))
            return (*kind)->exact;
    return json_member_true(solver->entry, "exact");
}

double solver_allowance(const struct result_solver *solver,
                        const struct result_instance *instance) {
    const json_t *given = json_object_get(solver->entry, "allowance");
    if (solver->kind || solver->seconds <= 0)
        return 0;
    return given || json_member_true(solver->entry, "anytime")
               ? json_number_value(given)
               : usual_allowance(solver->seconds, instance->graph.edges);
}

size_t count_cells_run(const struct summary *summary, size_t solver) {
    size_t count = 0;
    FOR_EACH_QUESTION (question, summary) {
        bool run = false;
        for (size_t i = 0; i < summary->results->solver_count; i++)
            run |= (solver == ANY_SOLVER || solver == i) &&
                   question->outcomes[i].sized + question->outcomes[i].failed > 0;
        count += run;
    }
    return count;
}

bool all_tie(const struct summary *summary, const struct question *question) {
    const struct outcome *first = question->outcomes;
    bool tie = summary->results->solver_count > 1;
    for (const struct outcome *other = first; other < first + summary->results->solver_count;
         other++)
        tie &=
            other->sized && other->best == first->best && !compare_means(other->mean, first->mean);
    return tie;
}

static void count_run(struct outcome *outcome, const struct run *run) {
    outcome->failed += run_failed(run);
    if (!run_has_size(run))
        return;
    outcome->sizes[outcome->sized++] = run->size;
    outcome->unverified += run->status == STATUS_UNVERIFIED;
    outcome->scheme = run->scheme ? run->scheme : outcome->scheme;
    outcome->best = fmax(outcome->best, run->size);
    outcome->worst = fmin(outcome->worst, run->size);
    outcome->mean += run->size;
    outcome->steps += (double)run->steps;
    outcome->seconds += run->seconds;
    outcome->seconds_to_best += run_last_improvement(run).seconds;
}

static struct outcome outcome_of(const struct run *runs, size_t count, double *sizes) {
    struct outcome outcome = {runs, count, .sizes = sizes, .best = NAN, .worst = NAN};
    for (size_t i = 0; i < count; i++)
        count_run(&outcome, &runs[i]);
    double sized = outcome.sized ? (double)outcome.sized : NAN;
    outcome.mean /= sized;
    outcome.steps /= sized;
    outcome.seconds /= sized;
    outcome.seconds_to_best /= sized;
    for (size_t i = 0; i < outcome.sized; i++)
        outcome.deviation += (sizes[i] - outcome.mean) * (sizes[i] - outcome.mean);
    outcome.deviation = outcome.sized > 1 ? sqrt(outcome.deviation / (sized - 1)) : NAN;
    return outcome;
}

/* Needs the question's largest k-plex. `times` has room for the outcome's runs. */
static void judge_runs(struct outcome *outcome, const struct question *question,
                       const struct result_solver *solver, double *times) {
    const double instant = 1e-6;
    size_t count = 0;
    outcome->stopped_seconds = fmax(solver->seconds, instant);
    for (const struct run *run = outcome->runs; run < outcome->runs + outcome->planned; run++) {
        if (run->status == STATUS_PENDING)
            continue;
        bool says_so = run_has_size(run) && (run->optimal || run->claimed);
        bool refuted = says_so && question->best_run && run->size < question->best_run->size;
        outcome->refuted += refuted;
        outcome->proved += says_so && !refuted && run->optimal;
        outcome->claimed += says_so && !refuted && run->claimed;
        outcome->overtime +=
            run_has_size(run) && !run->build && !solver->kind && solver->seconds > 0 &&
            run_last_improvement(run).seconds + fmax(run->wall_seconds - run->seconds, 0) >
                solver->seconds + solver_allowance(solver, question->instance);
        times[count++] = says_so && !refuted ? fmax(run->seconds, instant) : INFINITY;
        if (solver->seconds <= 0)
            outcome->stopped_seconds = fmax(outcome->stopped_seconds, run->seconds);
    }
    sort_doubles(times, count);
    outcome->proof_seconds = count ? (times[(count - 1) / 2] + times[count / 2]) / 2 : NAN;
}

/* Takes the question's runs from `run` on, and returns the run after them. */
static const struct run *gather(struct summary *summary, struct question *question,
                                const struct run *run, double *sizes, double *scratch) {
    const struct results *results = summary->results;
    const struct run *first = run;
    for (size_t solver = 0; solver < results->solver_count; solver++) {
        const struct run *start = run;
        for (; run < results->runs + results->run_count && same_cell(run, first) &&
               run->solver == solver;
             run++) {
            if (run->status == STATUS_OK &&
                (!question->best_run || run->size > question->best_run->size ||
                 (run->size == question->best_run->size && !question->best_run->line)))
                question->best_run = run;
            question->largest = MAX(question->largest, run_has_size(run) ? run->size : 0);
        }
        question->outcomes[solver] =
            outcome_of(start, (size_t)(run - start), sizes + (start - results->runs));
    }
    for (size_t solver = 0; solver < results->solver_count; solver++)
        judge_runs(&question->outcomes[solver], question, &results->solvers[solver], scratch);
    const char *target = json_member_string(json_array_get(results->plans, 0), "target");
    question->target = question->best_run ? question->best_run->size : question->largest;
    if (question->published.best_known && !(target && same(target, "best-seen")))
        question->target = question->published.best_known;
    return run;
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
    json_t *asked = json_array_size(results->plans) == 1
                        ? json_object_get(json_array_get(results->plans, 0), "compare")
                        : NULL;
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
    summary->all_exact = true;
    for (size_t i = 0; i < view->results.solver_count; i++) {
        const struct result_solver *solver = &view->results.solvers[i];
        summary->any_exact |= solver_is_exact(solver);
        summary->all_exact &= solver_is_exact(solver);
        timed |= solver->seconds > 0 && view->cut.amount != CUT_EQUAL;
    }
    summary->measure = timed ? BY_TIME : BY_STEPS;
}

static void list_groups(struct summary *summary) {
    FOR_EACH_QUESTION (question, summary) {
        size_t family = 0;
        while (family < summary->family_count && !same(summary->families[family], question->family))
            family++;
        if (family == summary->family_count)
            summary->families[summary->family_count++] = question->family;
        size_t at = lower_bound_u32(summary->ks, summary->k_count, question->k);
        if (at == summary->k_count || summary->ks[at] != question->k) {
            summary->ks[summary->k_count++] = question->k;
            sort_u32(summary->ks, summary->k_count);
        }
    }
}

static const char *title_of(struct summary *summary) {
    struct text title = {0};
    for (size_t i = 0; i < json_array_size(summary->results->plans); i++)
        text_printf(&title, "%s%s", i ? " + " : "",
                    json_member_string(json_array_get(summary->results->plans, i), "name"));
    return pool_adopt(&summary->pool, &title);
}

bool summary_init(struct summary *summary, const struct view *view) {
    const struct results *results = &view->results;
    *summary = (struct summary){.view = view, .results = results};
    struct pool *pool = &summary->pool;
    size_t count = 0;
    for (size_t i = 0; i < results->run_count; i++)
        count += !i || !same_cell(&results->runs[i - 1], &results->runs[i]);
    struct catalog catalog = catalog_load(pool);
    struct outcome *outcomes = POOL_ARRAY(pool, struct outcome, count * results->solver_count);
    double *sizes = POOL_ARRAY(pool, double, results->run_count);
    summary->questions = POOL_ARRAY(pool, struct question, count);
    summary->families = POOL_ARRAY(pool, const char *, count + 1);
    double *scratch = POOL_ARRAY(pool, double, results->run_count);
    summary->ks = POOL_ARRAY(pool, uint32_t, count);
    if (pool->failed)
        return false;
    for (const struct run *run = results->runs; summary->question_count < count;
         outcomes += results->solver_count) {
        struct question *question = &summary->questions[summary->question_count++];
        *question = (struct question){&results->instances[run->instance], .k = run->k,
                                      .outcomes = outcomes};
        const struct catalog_entry *entry = NULL;
        question->family = instance_family(question->instance, &catalog, &entry);
        question->published = catalog_published(&catalog, entry, question->k);
        run = gather(summary, question, run, sizes, scratch);
    }
    note_kinds(summary);
    list_groups(summary);
    choose_pairs(summary);
    summary->title = title_of(summary);
    summary->budget = describe_budget(summary, pool);
    return !pool->failed;
}
