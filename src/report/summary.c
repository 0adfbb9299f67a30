#include "report/summary.h"

#include "base/sort.h"
#include "report/budget.h"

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

static void count_run(struct outcome *outcome, const struct run *run) {
    outcome->failed += run_failed(run);
    if (!run_has_size(run))
        return;
    outcome->sizes[outcome->sized++] = run->size;
    outcome->unverified += run->status == STATUS_UNVERIFIED;
    outcome->proved += run->optimal;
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

static bool same_question(const struct run *a, const struct run *b) {
    return a->instance == b->instance && a->k == b->k;
}

/* Published values go only with a graph that has the catalog's name and counts. */
static void identify(struct question *question, const struct catalog *catalog) {
    const struct result_instance *instance = question->instance;
    const char *name = json_member_string(instance->entry, "catalog");
    const struct catalog_entry *entry = NULL;
    if (instance->graph.fingerprint)
        entry = catalog_identify(catalog, name ? name : instance->name, instance->graph.vertices,
                                 instance->graph.edges);
    else if (name && !json_is_true(json_object_get(instance->entry, "complement")))
        entry = catalog_find(catalog, name);
    question->published = catalog_published(catalog, entry, question->k);
    question->family = json_member_string(instance->entry, "family");
    if (!question->family)
        question->family = entry ? entry->family : "other";
}

/* Takes the question's runs from `run` on, and returns the run after them. */
static const struct run *gather(struct summary *summary, struct question *question,
                                const struct run *run, double *sizes) {
    const struct results *results = summary->results;
    const struct run *first = run;
    uint32_t largest = 0;
    for (size_t solver = 0; solver < results->solver_count; solver++) {
        const struct run *start = run;
        for (; run < results->runs + results->run_count && same_question(run, first) &&
               run->solver == solver;
             run++) {
            if (run->status == STATUS_OK &&
                (!question->best_run || run->size > question->best_run->size))
                question->best_run = run;
            largest = MAX(largest, run_has_size(run) ? run->size : 0);
        }
        question->outcomes[solver] =
            outcome_of(start, (size_t)(run - start), sizes + (start - results->runs));
    }
    const char *target = json_member_string(json_array_get(results->plans, 0), "target");
    question->target = question->best_run ? question->best_run->size : largest;
    if (question->published.best_known && !(target && same(target, "best-seen")))
        question->target = question->published.best_known;
    return run;
}

static void add_pair(struct summary *summary, struct pair pair) {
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

/* Those that a lone spec asks for; otherwise the first solver against each other. */
static void choose_pairs(struct summary *summary) {
    const struct results *results = summary->results;
    const json_t *asked = json_array_size(results->plans) == 1
                              ? json_object_get(json_array_get(results->plans, 0), "compare")
                              : NULL;
    summary->pairs =
        POOL_ARRAY(&summary->pool, struct pair, results->solver_count + json_array_size(asked));
    for (size_t i = 0; summary->pairs && i < json_array_size(asked); i++) {
        const json_t *names = json_array_get(asked, i);
        add_pair(summary, (struct pair){find_solver(results, json_array_get(names, 0)),
                                        find_solver(results, json_array_get(names, 1))});
    }
    for (size_t solver = 1; summary->pairs && !asked && solver < results->solver_count; solver++)
        add_pair(summary, (struct pair){0, solver});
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

bool summary_init(struct summary *summary, const struct results *results) {
    *summary = (struct summary){.results = results};
    struct pool *pool = &summary->pool;
    size_t count = 0;
    for (size_t i = 0; i < results->run_count; i++)
        count += !i || !same_question(&results->runs[i - 1], &results->runs[i]);
    struct catalog catalog = catalog_load(pool);
    struct outcome *outcomes = POOL_ARRAY(pool, struct outcome, count * results->solver_count);
    double *sizes = POOL_ARRAY(pool, double, results->run_count);
    summary->questions = POOL_ARRAY(pool, struct question, count);
    summary->families = POOL_ARRAY(pool, const char *, count);
    summary->ks = POOL_ARRAY(pool, uint32_t, count);
    if (pool->failed)
        return false;
    for (const struct run *run = results->runs; summary->question_count < count;
         outcomes += results->solver_count) {
        struct question *question = &summary->questions[summary->question_count++];
        *question = (struct question){&results->instances[run->instance], .k = run->k,
                                      .outcomes = outcomes};
        identify(question, &catalog);
        run = gather(summary, question, run, sizes);
    }
    list_groups(summary);
    choose_pairs(summary);
    summary->title = title_of(summary);
    summary->budget = describe_budget(summary, pool);
    return !pool->failed;
}
