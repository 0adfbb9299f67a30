#include "results/results.h"

#include "base/files.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* One folder while it is taken in. Its arrays follow the lists of its plan. */
struct folder {
    struct results *results;
    const struct ledger *ledger;
    const struct plan *plan;
    json_t *positions; /* name -> the position among the plan's instances */
    struct result_instance *instances;
    uint32_t *instance_places, *solver_places; /* in the results */
    uint64_t *seeds;                           /* ascending */
};

static int compare_seeds(const void *a, const void *b) {
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

static bool add_run(struct results *results, const struct run *run) {
    results->pool.failed |=
        !reserve(&results->runs, &results->run_capacity, results->run_count + 1, sizeof *run);
    if (!results->pool.failed)
        results->runs[results->run_count++] = *run;
    return !results->pool.failed;
}

static bool add_instance(struct folder *folder, size_t position) {
    const struct plan_instance *planned = &folder->plan->instances[position];
    struct results *results = folder->results;
    struct result_instance own = {.name = planned->name,
                                  .source = ledger_source(folder->ledger, planned),
                                  .graph = ledger_graph(folder->ledger, planned),
                                  .planned = planned};
    if (!own.name || !reserve(&results->instances, &results->instance_capacity,
                              results->instance_count + 1, sizeof own))
        return false;
    size_t at = 0;
    while (at < results->instance_count && !same(results->instances[at].name, own.name))
        at++;
    if (at == results->instance_count || !results->instances[at].source ||
        (own.graph.fingerprint && !results->instances[at].graph.fingerprint))
        results->instances[at] = own;
    results->instance_count += at == results->instance_count;
    folder->instances[position] = own;
    folder->instance_places[position] = (uint32_t)at;
    return json_set_count(folder->positions, own.name, position);
}

static bool name_is_taken(const struct results *results, const char *name) {
    for (size_t i = 0; i < results->solver_count; i++)
        if (same(results->solvers[i].name, name))
            return true;
    return false;
}

/* The last parts of a folder's path, as few as tell it from the other folders. */
static const char *short_path(struct results *results, const struct ledger *ledger) {
    char *path = (char *)pool_string(&results->pool, ledger->path);
    for (size_t length = strlen(path); length > 1 && path[length - 1] == '/';)
        path[--length] = 0;
    for (const char *tail = path + strlen(path); tail > path; tail--) {
        size_t sharing = 0;
        for (size_t i = 0; tail[-1] == '/' && i < results->ledger_count; i++) {
            const char *other = pool_printf(&results->pool, "/%s", results->ledgers[i].path);
            sharing += ends_with(other, tail - 1) ||
                       ends_with(other, pool_printf(&results->pool, "/%s/", tail));
        }
        if (sharing == 1)
            return tail;
    }
    return path;
}

static bool same_moves(const struct result_solver *a, const struct result_solver *b) {
    if (same_or_none(a->version, b->version))
        return true;
    bool both_stand = a->version && b->version &&
                      same_or_none(a->version, a->planned->code.version) &&
                      same_or_none(b->version, b->planned->code.version);
    return both_stand && (plan_holds_version(&a->planned->code, b->version) ||
                          plan_holds_version(&b->planned->code, a->version));
}

/* Finds or adds the column. One of the same name but another setup or version stays apart. */
static bool place_solver(struct folder *folder, struct result_solver solver, uint32_t *place) {
    struct results *results = folder->results;
    for (*place = 0; *place < results->solver_count; ++*place) {
        const struct result_solver *other = &results->solvers[*place];
        if (same(other->setup, solver.setup) && same(other->planned->name, solver.planned->name) &&
            same_moves(other, &solver))
            return true;
    }
    const char *name = solver.name;
    if (name_is_taken(results, solver.name))
        solver.name =
            pool_printf(&results->pool, "%s (%s)", name, short_path(results, folder->ledger));
    for (size_t number = 2; name_is_taken(results, solver.name) && !results->pool.failed; number++)
        solver.name = pool_printf(&results->pool, "%s (%zu)", name, number);
    if (*place >= 4 * MAX_CONTENDERS ||
        !reserve(&results->solvers, &results->solver_capacity, *place + 1, sizeof solver))
        return false;
    solver.successor = MIN(solver.successor, *place);
    results->solvers[results->solver_count++] = solver;
    return true;
}

static struct result_solver solver_of(const struct plan_solver *planned) {
    return (struct result_solver){.name = planned->name,
                                  .setup = planned->setup,
                                  .version = planned->code.version,
                                  .kind = planned->kind,
                                  .seconds = planned->seconds,
                                  .steps = planned->steps,
                                  .planned = planned,
                                  .successor = SIZE_MAX,
                                  .changed = planned->code.changed};
}

static bool add_pending_runs(struct folder *folder, size_t position) {
    const struct plan *plan = folder->plan;
    const struct plan_instance *instance = &plan->instances[position];
    size_t count = instance->questions.count * plan->solver_count * plan->seed_count;
    bool good = count && folder->results->run_count + count <= MAX_RUNS;
    for (size_t i = 0; good && i < count; i++) {
        size_t cell = i / plan->seed_count;
        struct run run = {.instance = folder->instance_places[position],
                          .solver = folder->solver_places[cell % plan->solver_count],
                          .question = instance->questions.items[cell / plan->solver_count],
                          .seed = folder->seeds[i % plan->seed_count]};
        good = add_run(folder->results, &run);
    }
    return good;
}

static bool check_problem(const struct folder *folder, size_t position, plex_error *error) {
    const struct results *results = folder->results;
    const struct questions *questions = &folder->plan->instances[position].questions;
    const struct plex_question *first =
        results->run_count ? &results->runs->question : questions->items;
    for (size_t i = 0; i < questions->count; i++)
        if (!same_problem(first, &questions->items[i]))
            return fail_at(error, folder->ledger->path, 0,
                           "these runs are %s, and those of %s are %s. No table mixes the two, so "
                           "report on each apart",
                           problem_name(&questions->items[i]), results->ledgers->path,
                           problem_name(first));
    return true;
}

static bool take_plan(struct folder *folder, plex_error *error) {
    struct pool *pool = &folder->results->pool;
    const char *path = folder->ledger->path;
    if (!folder->plan)
        return fail_at(error, path, 0, "%s",
                       is_folder(path) ? "there is no journal of an experiment in this folder"
                                       : "there is no such folder");
    const struct plan *plan = folder->plan;
    folder->instances = POOL_ARRAY(pool, struct result_instance, plan->instance_count);
    folder->instance_places = POOL_ARRAY(pool, uint32_t, plan->instance_count);
    folder->solver_places = POOL_ARRAY(pool, uint32_t, plan->solver_count);
    folder->seeds = POOL_ARRAY(pool, uint64_t, plan->seed_count);
    if (pool->failed)
        return fail_memory(error);
    memcpy(folder->seeds, plan->seeds, plan->seed_count * sizeof *plan->seeds);
    qsort(folder->seeds, plan->seed_count, sizeof *folder->seeds, compare_seeds);
    bool good = plan->instance_count && plan->name;
    for (size_t i = 0; good && i < plan->solver_count; i++) {
        struct result_solver solver = solver_of(&plan->solvers[i]);
        good =
            solver.name && solver.setup && place_solver(folder, solver, &folder->solver_places[i]);
    }
    for (size_t i = 0; good && i < plan->instance_count; i++) {
        if (!check_problem(folder, i, error))
            return false;
        good = add_instance(folder, i) && add_pending_runs(folder, i);
    }
    return good || fail_at(error, path, 0,
                           "the journal's plan is damaged or too large; run the spec again to "
                           "renew it");
}

static bool is_planned(const struct folder *folder, const struct plan_instance *instance,
                       const struct run *run) {
    return questions_have(&instance->questions, &run->question) &&
           bsearch(&run->seed, folder->seeds, folder->plan->seed_count, sizeof *folder->seeds,
                   compare_seeds);
}

static bool place_earlier(struct folder *folder, const struct record *record, uint32_t *place) {
    struct results *results = folder->results;
    const struct plan_solver *planned =
        ledger_solver(folder->ledger, record->solver, record->setup);
    if (!planned)
        return false;
    struct result_solver solver = solver_of(planned);
    const char *mark = record->run.version ? record->run.version : "unknown";
    if (!same(record->setup, results->solvers[*place].setup))
        mark = record->setup;
    solver.name = pool_printf(&results->pool, "%s@%.7s", record->solver, mark);
    solver.version = record->run.version;
    solver.successor = *place;
    solver.changed = NULL;
    return place_solver(folder, solver, place);
}

/* Gives the run its place. Returns why it has none, or ASIDE_COUNT. */
static enum aside place_record(struct folder *folder, const struct record *record,
                               struct run *run) {
    const json_t *position = json_object_get(folder->positions, record->instance);
    const struct plan_solver *solver = plan_find_solver(folder->plan, record->solver);
    const struct result_instance *instance = &folder->instances[json_integer_value(position)];
    if (!position || !solver || !is_planned(folder, instance->planned, run))
        return ASIDE_UNPLANNED;
    if (!same_graph(&record->graph, &instance->graph))
        return ASIDE_GRAPH;
    run->instance = folder->instance_places[json_integer_value(position)];
    run->solver = folder->solver_places[solver - folder->plan->solvers];
    bool same_setup = same(record->setup, solver->setup);
    if ((same_setup && plan_holds_version(&solver->code, run->version)) ||
        (folder->results->with_earlier && place_earlier(folder, record, &run->solver)))
        return ASIDE_COUNT;
    return same_setup ? ASIDE_VERSION : ASIDE_SETUP;
}

static bool take_records(struct folder *folder, plex_error *error) {
    struct results *results = folder->results;
    for (size_t i = 0; i < folder->ledger->record_count; i++) {
        const struct record *record = &folder->ledger->records[i];
        struct run run = record->run;
        enum aside reason = place_record(folder, record, &run);
        if (reason != ASIDE_COUNT)
            results->aside[reason] += run.status != STATUS_PENDING;
        else if (!same(record->graph.fingerprint,
                       results->instances[run.instance].graph.fingerprint))
            return fail_at(error, folder->ledger->path, 0,
                           "two different graphs are called '%s', so their runs cannot be combined",
                           record->instance);
        else if (!add_run(results, &run))
            return fail_memory(error);
    }
    return true;
}

static int compare_places(const void *left, const void *right) {
    const struct run *a = left;
    const struct run *b = right;
    if (a->instance != b->instance)
        return a->instance < b->instance ? -1 : 1;
    int order = compare_questions(&a->question, &b->question);
    if (order)
        return order;
    const uint64_t keys[][2] = {{a->solver, b->solver}, {a->seed, b->seed}};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

/* Of the records of one run the latest attempt counts, and of those one that has not failed. */
static bool replaces(const struct run *run, const struct run *other) {
    if (!run->line || !other->line)
        return run->line != NULL;
    if (run->attempt != other->attempt)
        return run->attempt > other->attempt;
    return run_has_size(run) && !run_has_size(other);
}

void results_sort(struct results *results) {
    qsort(results->runs, results->run_count, sizeof *results->runs, compare_places);
}

static void keep_one_of_each(struct results *results) {
    results_sort(results);
    size_t kept = 0;
    for (const struct run *run = results->runs; run < results->runs + results->run_count; run++)
        if (!kept || compare_places(&results->runs[kept - 1], run))
            results->runs[kept++] = *run;
        else if (replaces(run, &results->runs[kept - 1]))
            results->runs[kept - 1] = *run;
    results->run_count = kept;
}

/* `plan`, unless NULL, takes the place of the ledgers' own. */
static bool gather(struct results *results, const struct plan *plan, plex_error *error) {
    struct folder *folders = POOL_ARRAY(&results->pool, struct folder, results->ledger_count);
    results->plans = POOL_ARRAY(&results->pool, struct plan, results->ledger_count);
    if (results->pool.failed)
        return fail_memory(error);
    bool good = true;
    for (size_t f = 0; good && f < results->ledger_count; f++) {
        const struct ledger *ledger = &results->ledgers[f];
        folders[f] = (struct folder){results, ledger, plan ? plan : ledger_plan(ledger),
                                     .positions = json_object()};
        good = take_plan(&folders[f], error);
        if (good)
            results->plans[f] = *folders[f].plan;
    }
    for (size_t f = 0; f < results->ledger_count; f++) {
        good = good && take_records(&folders[f], error);
        json_decref(folders[f].positions);
    }
    if (good)
        keep_one_of_each(results);
    return good && (!results->pool.failed || fail_memory(error));
}

/* A sweep's columns have one list of files, which is read once. */
static void find_edits(struct results *results) {
    const struct code_files *last = NULL;
    const struct code_file *edited = NULL;
    for (size_t i = 0; i < results->solver_count; i++) {
        struct result_solver *solver = &results->solvers[i];
        const struct code_files *files = &solver->planned->code.files;
        if (solver->changed || solver->successor != i || !files->count)
            continue;
        if (!last || !same(last->items->path, files->items->path) ||
            code_files_hash(last, 0) != code_files_hash(files, 0))
            edited = code_files_find_edited(files);
        last = files;
        if (edited)
            solver->changed = describe_change(path_name(edited->path), &results->pool);
    }
}

const char *describe_change(const char *what, struct pool *pool) {
    return pool_printf(pool, "%s has changed since these runs", what);
}

bool results_open(struct results *results, const char *const *folders, size_t count,
                  bool with_earlier, plex_error *error) {
    *results = (struct results){.with_earlier = with_earlier};
    results->ledgers = POOL_ARRAY(&results->pool, struct ledger, count);
    bool good = results->ledgers || fail_memory(error);
    for (size_t f = 0; good && f < count; f++)
        good = ledger_open(&results->ledgers[results->ledger_count++], folders[f], NULL, error);
    if (!good || !gather(results, NULL, error))
        return false;
    find_edits(results);
    return true;
}

bool results_of_ledger(struct results *results, struct ledger *ledger, const struct plan *plan,
                       plex_error *error) {
    *results = (struct results){0};
    results->ledgers = POOL_ARRAY(&results->pool, struct ledger, 1);
    if (!results->ledgers)
        return fail_memory(error);
    results->ledgers[results->ledger_count++] = *ledger;
    *ledger = (struct ledger){0};
    return gather(results, plan, error);
}

void results_give_back(struct results *results, struct ledger *ledger) {
    *ledger = results->ledgers[--results->ledger_count];
    results_close(results);
}

void results_close(struct results *results) {
    for (size_t f = 0; f < results->ledger_count; f++)
        ledger_close(&results->ledgers[f]);
    free(results->instances);
    free(results->solvers);
    free(results->runs);
    pool_release(&results->pool);
    *results = (struct results){0};
}

const char *results_describe_aside(const struct results *results, struct pool *pool) {
    static const char *const reasons[] = {
        "of a graph, k, seed or solver that is no longer in the spec", "on another graph",
        "with other parameters, limits or programs", "of another version of their solver"};
    struct text text = {0};
    size_t total = 0;
    for (size_t i = 0; i < ASIDE_COUNT; i++) {
        if (results->aside[i])
            text_printf(&text, "%s%zu %s", total ? "; " : "", results->aside[i], reasons[i]);
        total += results->aside[i];
    }
    const char *parts = pool_adopt(pool, &text);
    return total ? pool_printf(pool, "%zu recorded %s set aside: %s", total,
                               total == 1 ? "run is" : "runs are", parts)
                 : NULL;
}

const char *describe_run(const struct results *results, const struct run *run, struct pool *pool) {
    return pool_printf(pool, "%s on %s, %s, seed %" PRIu64, results->solvers[run->solver].name,
                       results->instances[run->instance].name, question_name(&run->question, pool),
                       run->seed);
}

json_t *run_record(const struct run *run) {
    return run->line ? json_loadb(run->line, run->line_length, 0, NULL) : NULL;
}
