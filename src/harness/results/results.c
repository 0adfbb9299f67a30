#include "results/results.h"

#include "base/files.h"
#include "results/plan.h"

#include <stdlib.h>
#include <string.h>

/* One folder while it is taken in. Its arrays follow the lists of its plan. */
struct folder {
    struct results *results;
    const struct ledger *ledger;
    json_t *plan;
    json_t *positions; /* name -> the position among the plan's instances */
    struct result_instance *instances;
    uint32_t *instance_places, *solver_places; /* in the results */
    uint64_t *seeds;                           /* ascending */
    size_t seed_count;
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

static bool add_instance(struct folder *folder, size_t position, json_t *entry) {
    struct results *results = folder->results;
    struct result_instance own = {json_member_string(entry, "name"),
                                  ledger_source(folder->ledger, entry),
                                  ledger_graph(folder->ledger, entry), entry};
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

/* Finds or adds the column. One of the same name but another setup or version stays apart. */
static bool place_solver(struct folder *folder, struct result_solver solver, uint32_t *place) {
    struct results *results = folder->results;
    for (*place = 0; *place < results->solver_count; ++*place) {
        const struct result_solver *other = &results->solvers[*place];
        if (same(other->setup, solver.setup) && same_or_none(other->version, solver.version) &&
            json_members_agree(other->entry, solver.entry, "name"))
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

static struct result_solver solver_of(json_t *entry) {
    return (struct result_solver){.name = json_member_string(entry, "name"),
                                  .setup = json_member_string(entry, "setup"),
                                  .version = json_member_string(entry, "version"),
                                  .kind = json_member_string(entry, "solver"),
                                  .seconds = json_number_value(json_object_get(entry, "seconds")),
                                  .steps = json_member_count(entry, "steps"),
                                  .entry = entry,
                                  .successor = SIZE_MAX};
}

static bool add_pending_runs(struct folder *folder, size_t position, const json_t *instance) {
    json_t *ks = json_object_get(instance, "k");
    size_t solvers = json_array_size(json_object_get(folder->plan, "solvers"));
    size_t count = json_array_size(ks) * solvers * folder->seed_count;
    bool good = count && folder->results->run_count + count <= MAX_RUNS;
    for (size_t i = 0; good && i < count; i++) {
        size_t cell = i / folder->seed_count;
        good = add_run(
            folder->results,
            &(struct run){folder->instance_places[position], folder->solver_places[cell % solvers],
                          (uint32_t)json_integer_value(json_array_get(ks, cell / solvers)),
                          .seed = folder->seeds[i % folder->seed_count]});
    }
    return good;
}

static bool take_plan(struct folder *folder, plex_error *error) {
    struct pool *pool = &folder->results->pool;
    const char *path = folder->ledger->path;
    if (!folder->plan)
        return fail_at(error, path, 0, "%s",
                       is_folder(path) ? "there is no journal of an experiment in this folder"
                                       : "there is no such folder");
    json_t *instances = json_object_get(folder->plan, "instances");
    json_t *solvers = json_object_get(folder->plan, "solvers");
    json_t *seeds = json_object_get(folder->plan, "seeds");
    folder->instances = POOL_ARRAY(pool, struct result_instance, json_array_size(instances));
    folder->instance_places = POOL_ARRAY(pool, uint32_t, json_array_size(instances));
    folder->solver_places = POOL_ARRAY(pool, uint32_t, json_array_size(solvers));
    folder->seeds = POOL_ARRAY(pool, uint64_t, json_array_size(seeds));
    if (pool->failed || json_array_append(folder->results->plans, folder->plan))
        return fail_memory(error);
    FOR_EACH_JSON (seed, seeds)
        folder->seeds[folder->seed_count++] = (uint64_t)json_integer_value(seed);
    qsort(folder->seeds, folder->seed_count, sizeof *folder->seeds, compare_seeds);
    bool good = json_array_size(instances) && json_member_string(folder->plan, "name");
    FOR_EACH_JSON (entry, solvers) {
        struct result_solver solver = solver_of(entry);
        good = good && solver.name && solver.setup &&
               place_solver(folder, solver, &folder->solver_places[entry_at]);
    }
    FOR_EACH_JSON (entry, instances)
        good = good && add_instance(folder, entry_at, entry) &&
               add_pending_runs(folder, entry_at, entry);
    return good || fail_at(error, path, 0,
                           "the journal's plan is damaged or too large; run the spec again to "
                           "renew it");
}

static bool is_planned(const struct folder *folder, const json_t *instance, const struct run *run) {
    bool listed = false;
    FOR_EACH_JSON (k, json_object_get(instance, "k"))
        listed |= (uint32_t)json_integer_value(k) == run->k;
    return listed && bsearch(&run->seed, folder->seeds, folder->seed_count, sizeof *folder->seeds,
                             compare_seeds);
}

static bool place_earlier(struct folder *folder, const struct record *record, uint32_t *place) {
    struct results *results = folder->results;
    json_t *entry = ledger_solver(folder->ledger, record->solver, record->setup);
    if (!entry)
        return false;
    struct result_solver solver = solver_of(entry);
    const char *mark = record->run.version ? record->run.version : "unknown";
    if (!same(record->setup, results->solvers[*place].setup))
        mark = record->setup;
    solver.name = pool_printf(&results->pool, "%s@%.7s", record->solver, mark);
    solver.version = record->run.version;
    solver.successor = *place;
    return place_solver(folder, solver, place);
}

/* Gives the run its place. Returns why it has none, or ASIDE_COUNT. */
static enum aside place_record(struct folder *folder, const struct record *record,
                               struct run *run) {
    const json_t *position = json_object_get(folder->positions, record->instance);
    const json_t *solvers = json_object_get(folder->plan, "solvers");
    size_t solver = 0;
    while (solver < json_array_size(solvers) &&
           !same(json_member_string(json_array_get(solvers, solver), "name"), record->solver))
        solver++;
    const json_t *entry = json_array_get(solvers, solver);
    const struct result_instance *instance = &folder->instances[json_integer_value(position)];
    if (!position || !entry || !is_planned(folder, instance->entry, run))
        return ASIDE_UNPLANNED;
    if (!same_graph(&record->graph, &instance->graph))
        return ASIDE_GRAPH;
    run->instance = folder->instance_places[json_integer_value(position)];
    run->solver = folder->solver_places[solver];
    bool same_setup = same(record->setup, json_member_string(entry, "setup"));
    if ((same_setup && plan_holds_version(entry, run->version)) ||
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
    const uint64_t keys[][2] = {
        {a->instance, b->instance}, {a->k, b->k}, {a->solver, b->solver}, {a->seed, b->seed}};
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
static bool gather(struct results *results, json_t *plan, plex_error *error) {
    struct folder *folders = POOL_ARRAY(&results->pool, struct folder, results->ledger_count);
    results->plans = json_array();
    if (!folders)
        return fail_memory(error);
    bool good = true;
    for (size_t f = 0; good && f < results->ledger_count; f++) {
        const struct ledger *ledger = &results->ledgers[f];
        folders[f] = (struct folder){results, ledger, plan ? plan : ledger_plan(ledger),
                                     .positions = json_object()};
        good = take_plan(&folders[f], error);
    }
    for (size_t f = 0; f < results->ledger_count; f++) {
        good = good && take_records(&folders[f], error);
        json_decref(folders[f].positions);
    }
    if (good)
        keep_one_of_each(results);
    return good && (!results->pool.failed || fail_memory(error));
}

bool results_open(struct results *results, const char *const *folders, size_t count,
                  bool with_earlier, plex_error *error) {
    *results = (struct results){.with_earlier = with_earlier};
    results->ledgers = POOL_ARRAY(&results->pool, struct ledger, count);
    bool good = results->ledgers || fail_memory(error);
    for (size_t f = 0; good && f < count; f++)
        good = ledger_open(&results->ledgers[results->ledger_count++], folders[f], NULL, error);
    return good && gather(results, NULL, error);
}

bool results_of_ledger(struct results *results, struct ledger *ledger, json_t *plan,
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
    json_decref(results->plans);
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

json_t *run_record(const struct run *run) {
    return run->line ? json_loadb(run->line, run->line_length, 0, NULL) : NULL;
}
