#include "results/results.h"

#include "base/files.h"
#include "formats/scanner.h"
#include "results/plan.h"

#include <dirent.h>
#include <inttypes.h>
#include <stdlib.h>

struct folder {
    const char *path;
    size_t first_journal, end_journal;
    json_t *plan;
    json_t *instances, *solvers; /* name -> [position in the results, source or setup] */
};

static bool open_journals(struct results *results, struct folder *folder, plex_error *error) {
    struct dirent **names = NULL;
    int count = scandir(folder->path, &names, NULL, alphasort);
    bool good = true;
    folder->first_journal = results->journal_count;
    for (int i = 0; i < count; i++) {
        if (good && is_journal_name(names[i]->d_name)) {
            good = (reserve(&results->journals, &results->journal_capacity,
                            results->journal_count + 1, sizeof *results->journals) ||
                    fail_memory(error)) &&
                   source_open(&results->journals[results->journal_count],
                               path_join(&results->pool, folder->path, names[i]->d_name), error);
            results->journal_count += good;
        }
        free(names[i]);
    }
    free(names);
    folder->end_journal = results->journal_count;
    return good;
}

static bool has_type(const json_t *record, const char *type) {
    const char *own = json_member_string(record, "type");
    return own && same(own, type);
}

static bool check_format(const json_t *record, const struct scanner *scanner, plex_error *error) {
    return json_member_count(record, "format") <= JOURNAL_FORMAT ||
           fail_at(error, scanner->source->path, scanner->number,
                   "the journal has format %" PRIu64
                   ", but this plexbench reads up to %d; upgrade it",
                   json_member_count(record, "format"), JOURNAL_FORMAT);
}

static void note_plan(struct results *results, struct folder *folder, json_t *plan) {
    json_t *machine = json_object_get(plan, "machine");
    size_t known = 0;
    while (known < json_array_size(results->machines) &&
           !json_equal(json_array_get(results->machines, known), machine))
        known++;
    if (known == json_array_size(results->machines))
        json_array_append(results->machines, machine);
    uint64_t sequence = json_member_count(plan, "sequence");
    results->sequence = MAX(results->sequence, sequence);
    if (sequence >= json_member_count(folder->plan, "sequence")) {
        json_decref(folder->plan);
        folder->plan = json_incref(plan);
    }
}

static bool find_plan(struct results *results, struct folder *folder, plex_error *error) {
    bool good = true;
    for (size_t j = folder->first_journal; j < folder->end_journal; j++)
        for (struct scanner scanner = scanner_start(&results->journals[j]);
             good && scanner_line(&scanner);) {
            struct span line = scanner.line;
            if (scanner.number > 1 && !memmem(line.start, span_length(line), "\"plan\"", 6))
                continue;
            json_t *record = json_loadb(line.start, span_length(line), 0, NULL);
            good = check_format(record, &scanner, error);
            if (has_type(record, "plan"))
                note_plan(results, folder, record);
            json_decref(record);
        }
    return good;
}

static bool add_instance(struct results *results, struct folder *folder, json_t *entry) {
    struct result_instance instance = {json_member_string(entry, "name"),
                                       json_member_string(entry, "source"), .entry = entry};
    if (!instance.name || !reserve(&results->instances, &results->instance_capacity,
                                   results->instance_count + 1, sizeof instance))
        return false;
    size_t at = 0;
    while (at < results->instance_count && !same(results->instances[at].name, instance.name))
        at++;
    if (at == results->instance_count || !results->instances[at].source)
        results->instances[at] = instance;
    results->instance_count += at == results->instance_count;
    return !json_object_set_new(folder->instances, instance.name,
                                json_pack("[Is?]", (json_int_t)at, instance.source));
}

/* Solvers of one name but different setups stay apart: the later one gets its folder's name. */
static bool add_solver(struct results *results, struct folder *folder, json_t *entry) {
    const char *name = json_member_string(entry, "name");
    struct result_solver solver = {name,
                                   json_member_string(entry, "setup"),
                                   json_member_string(entry, "solver"),
                                   json_number_value(json_object_get(entry, "seconds")),
                                   json_member_count(entry, "steps"),
                                   entry};
    if (!name || !solver.setup || results->solver_count >= 4 * (size_t)MAX_CONTENDERS ||
        !reserve(&results->solvers, &results->solver_capacity, results->solver_count + 1,
                 sizeof solver))
        return false;
    size_t at = 0;
    for (; at < results->solver_count; at++) {
        const struct result_solver *other = &results->solvers[at];
        if (same(json_member_string(other->entry, "name"), name) &&
            same(other->setup, solver.setup))
            break;
        if (same(other->name, name))
            solver.name = pool_printf(&results->pool, "%s (%s)", name, folder->path);
    }
    if (at == results->solver_count)
        results->solvers[results->solver_count++] = solver;
    return !json_object_set_new(folder->solvers, name,
                                json_pack("[Is]", (json_int_t)at, solver.setup));
}

static uint32_t position_in(const json_t *map, const json_t *entry) {
    const json_t *pair = json_object_get(map, json_member_string(entry, "name"));
    return (uint32_t)json_integer_value(json_array_get(pair, 0));
}

static bool add_pending_runs(struct results *results, const struct folder *folder,
                             json_t *instance) {
    json_t *ks = json_object_get(instance, "k");
    json_t *solvers = json_object_get(folder->plan, "solvers");
    json_t *seeds = json_object_get(folder->plan, "seeds");
    size_t count = json_array_size(ks) * json_array_size(solvers) * json_array_size(seeds);
    if (!count || results->run_count + count > MAX_RUNS ||
        !reserve(&results->runs, &results->run_capacity, results->run_count + count,
                 sizeof *results->runs))
        return false;
    struct run run = {.instance = position_in(folder->instances, instance)};
    for (size_t i = 0; i < json_array_size(ks) * json_array_size(solvers); i++) {
        run.k = (uint32_t)json_integer_value(json_array_get(ks, i / json_array_size(solvers)));
        run.solver =
            position_in(folder->solvers, json_array_get(solvers, i % json_array_size(solvers)));
        for (size_t s = 0; s < json_array_size(seeds); s++) {
            run.seed = (uint64_t)json_integer_value(json_array_get(seeds, s));
            results->runs[results->run_count++] = run;
        }
    }
    return true;
}

static bool add_plan(struct results *results, struct folder *folder, plex_error *error) {
    if (!folder->plan)
        return fail_at(error, folder->path, 0, "%s",
                       is_folder(folder->path)
                           ? "there is no journal of an experiment in this folder"
                           : "there is no such folder");
    json_t *instances = json_object_get(folder->plan, "instances");
    json_t *solvers = json_object_get(folder->plan, "solvers");
    bool good = !json_array_append(results->plans, folder->plan) && json_array_size(instances) &&
                json_member_string(folder->plan, "name");
    for (size_t i = 0; good && i < json_array_size(solvers); i++)
        good = add_solver(results, folder, json_array_get(solvers, i));
    for (size_t i = 0; good && i < json_array_size(instances); i++)
        good = add_instance(results, folder, json_array_get(instances, i)) &&
               add_pending_runs(results, folder, json_array_get(instances, i));
    return good ||
           fail_at(error, folder->path, 0,
                   "the journal's plan is damaged or too large; run the spec again to renew it");
}

static int compare_runs(const void *left, const void *right) {
    const struct run *a = left;
    const struct run *b = right;
    const uint64_t keys[][2] = {
        {a->instance, b->instance}, {a->k, b->k}, {a->solver, b->solver}, {a->seed, b->seed}};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

static void sort_runs(struct results *results) {
    qsort(results->runs, results->run_count, sizeof *results->runs, compare_runs);
    size_t kept = 0;
    for (size_t i = 0; i < results->run_count; i++)
        if (!kept || compare_runs(&results->runs[kept - 1], &results->runs[i]))
            results->runs[kept++] = results->runs[i];
    results->run_count = kept;
}

/* Finds the record's instance or solver, if its hash is the plan's. */
static bool is_current(const json_t *map, const json_t *record, const char *key,
                       const char *hash_key, uint32_t *position) {
    const char *name = json_member_string(record, key);
    const json_t *pair = name ? json_object_get(map, name) : NULL;
    *position = (uint32_t)json_integer_value(json_array_get(pair, 0));
    return json_equal(json_array_get(pair, 1), json_object_get(record, hash_key));
}

static bool note_graph(struct results *results, const struct run *run, const json_t *record,
                       plex_error *error) {
    struct result_instance *instance = &results->instances[run->instance];
    const char *fingerprint = json_member_string(record, "fingerprint");
    if (fingerprint && !instance->fingerprint) {
        instance->fingerprint = pool_string(&results->pool, fingerprint);
        instance->vertices = (uint32_t)json_member_count(record, "n");
        instance->edges = json_member_count(record, "m");
    }
    return !fingerprint || same(fingerprint, instance->fingerprint) ||
           fail(error, "two different graphs are called '%s', so their runs cannot be combined",
                instance->name);
}

static void note_damage(struct results *results, const struct scanner *scanner) {
    bool cut_short = scanner->next[-1] != '\n'; /* by a crash, or still being written */
    if (span_length(scanner->line) && !cut_short && !results->damaged++)
        error_set(&results->first_damage, scanner->source->path, scanner->number,
                  "this line is not a whole record, and was skipped");
}

static bool take_record(struct results *results, const struct folder *folder, json_t *record,
                        const struct scanner *scanner, plex_error *error) {
    struct run run = {.k = (uint32_t)json_member_count(record, "k"),
                      .seed = json_member_count(record, "seed"),
                      .line = scanner->line.start,
                      .line_length = span_length(scanner->line)};
    if (!has_type(record, "run") || !run_from_json(&run, record, &results->pool)) {
        if (!has_type(record, "plan"))
            note_damage(results, scanner);
        return true;
    }
    struct run *slot = NULL;
    if (is_current(folder->instances, record, "instance", "source", &run.instance) &&
        is_current(folder->solvers, record, "solver", "setup", &run.solver))
        slot = bsearch(&run, results->runs, results->run_count, sizeof run, compare_runs);
    results->superseded += !slot;
    if (slot && (slot->status == STATUS_PENDING || run.attempt > slot->attempt ||
                 (run.attempt == slot->attempt && run_failed(slot) && !run_failed(&run))))
        *slot = run;
    if (!slot || note_graph(results, &run, record, error))
        return true;
    error_locate(error, scanner->source->path, scanner->number);
    return false;
}

static bool take_records(struct results *results, const struct folder *folder, plex_error *error) {
    bool good = true;
    for (size_t j = folder->first_journal; j < folder->end_journal; j++)
        for (struct scanner scanner = scanner_start(&results->journals[j]);
             good && scanner_line(&scanner);) {
            json_t *record = json_loadb(scanner.line.start, span_length(scanner.line), 0, NULL);
            good = check_format(record, &scanner, error) &&
                   take_record(results, folder, record, &scanner, error);
            json_decref(record);
        }
    return good;
}

/* Reads folders whose journals are open. `plan`, unless NULL, takes the place of theirs. */
static bool gather(struct results *results, struct folder *folders, size_t count, json_t *plan,
                   plex_error *error) {
    results->plans = json_array();
    results->machines = json_array();
    bool good = true;
    for (size_t f = 0; good && f < count; f++) {
        folders[f].instances = json_object();
        folders[f].solvers = json_object();
        good = find_plan(results, &folders[f], error);
        if (plan) {
            results->plan_is_new = plans_differ(plan, folders[f].plan);
            json_decref(folders[f].plan);
            folders[f].plan = json_incref(plan);
        }
        good = good && add_plan(results, &folders[f], error);
    }
    if (good)
        sort_runs(results);
    for (size_t f = 0; f < count; f++) {
        good = good && take_records(results, &folders[f], error);
        json_decref(folders[f].plan);
        json_decref(folders[f].instances);
        json_decref(folders[f].solvers);
    }
    return good && (!results->pool.failed || fail_memory(error));
}

static bool open_folders(struct results *results, const char *const *paths, size_t count,
                         json_t *plan, plex_error *error) {
    *results = (struct results){0};
    struct folder *folders = POOL_ARRAY(&results->pool, struct folder, count);
    if (!folders)
        return fail_memory(error);
    for (size_t f = 0; f < count; f++) {
        folders[f].path = paths[f];
        if (!open_journals(results, &folders[f], error))
            return false;
    }
    return gather(results, folders, count, plan, error);
}

bool results_open(struct results *results, const char *const *folders, size_t count,
                  plex_error *error) {
    return open_folders(results, folders, count, NULL, error);
}

bool results_resume(struct results *results, const char *folder, json_t *plan, plex_error *error) {
    return open_folders(results, &folder, 1, plan, error);
}

bool results_read(struct results *results, const struct source *journal, plex_error *error) {
    *results = (struct results){0};
    if (!reserve(&results->journals, &results->journal_capacity, 1, sizeof *journal))
        return fail_memory(error);
    results->journals[results->journal_count++] = *journal;
    return gather(results, &(struct folder){.path = journal->path, .end_journal = 1}, 1, NULL,
                  error);
}

void results_close(struct results *results) {
    for (size_t j = 0; j < results->journal_count; j++)
        source_close(&results->journals[j]);
    free(results->journals);
    free(results->instances);
    free(results->solvers);
    free(results->runs);
    json_decref(results->plans);
    json_decref(results->machines);
    pool_release(&results->pool);
}

json_t *run_record(const struct run *run) {
    return run->line ? json_loadb(run->line, run->line_length, 0, NULL) : NULL;
}
