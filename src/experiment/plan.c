#include "experiment/plan.h"

#include "base/cpu.h"
#include "base/files.h"
#include "experiment/journal.h"

#include <inttypes.h>
#include <time.h>
#include <xxhash.h>

#ifdef __clang__
#define COMPILER __VERSION__
#else
#define COMPILER "GCC " __VERSION__
#endif

static json_t *numbers_to_json(struct numbers numbers) {
    json_t *list = json_array();
    for (size_t i = 0; i < numbers.count; i++)
        json_array_append_new(list, json_integer((json_int_t)numbers.items[i]));
    return list;
}

static json_t *hash_to_json(uint64_t hash) {
    return json_sprintf("%016" PRIx64, hash);
}

/* Frees the text. */
static json_t *hash_of_text(struct text *text) {
    json_t *hash = text->failed ? NULL : hash_to_json(XXH3_64bits(text->data, text->length));
    text_free(text);
    return hash;
}

static json_t *instance_to_json(const struct spec_instance *instance, struct pool *pool,
                                plex_error *error) {
    const struct instance *graph = &instance->graph;
    bool present = graph->path || graph->recipe;
    uint64_t hash = 0;
    if (present && !instance_hash(graph, &hash, error))
        return NULL;
    return json_pack(
        "{ss ss* so so* so* ss* ss* ss ss ss* sb}", "name", graph->name, "family", instance->family,
        "k", numbers_to_json(instance->ks), "source", present ? hash_to_json(hash) : NULL, "path",
        graph->path ? json_text(path_absolute(pool, graph->path)) : NULL, "recipe", graph->recipe,
        "catalog", graph->entry ? graph->entry->name : NULL, "format",
        format_names[graph->options.format], "header", header_names[graph->options.header],
        "member", graph->options.member, "complement", graph->options.complement);
}

/* Stored runs count only while this text stays the same. So a parameter that a later release adds
 * must be left out of `setup` while it has its default. */
static void describe_built_in(const plex_solver *solver, json_t *entry, struct text *setup) {
    json_t *set = json_object();
    text_add(setup, solver->kind->name);
    for (size_t i = 0; solver->parameters.table[i].name; i++) {
        struct text value = {0};
        parameters_print_value(&solver->parameters, i, &value);
        text_printf(setup, " %s=%s", solver->parameters.table[i].name, text_string(&value));
        json_object_set_new(set, solver->parameters.table[i].name,
                            json_string(text_string(&value)));
        text_free(&value);
    }
    json_object_update_new(entry, json_pack("{ss so}", "solver", solver->kind->name, "set", set));
}

static json_t *contender_to_json(const struct contender *contender) {
    json_t *entry =
        json_pack("{ss sf sI}", "name", contender->name, "seconds", contender->limit.seconds,
                  "steps", (json_int_t)contender->limit.steps);
    struct text setup = {0};
    text_printf(&setup, "%.15g %" PRIu64 "\n", contender->limit.seconds, contender->limit.steps);
    if (contender->command) {
        struct text parser = {0};
        command_describe(contender->command, &setup);
        command_describe_parser(contender->command, &parser);
        json_object_set_new(entry, "parser", hash_of_text(&parser));
    } else {
        describe_built_in(&contender->solver, entry, &setup);
    }
    json_object_set_new(entry, "setup", hash_of_text(&setup));
    return entry;
}

static json_t *machine_to_json(void) {
    char cpu[200];
    cpu_model(cpu, sizeof cpu);
    return json_pack("{ss ss so ss}", "version", plex_version(), "compiler", COMPILER, "cpu",
                     json_text(cpu), "isa", isa_names[isa_resolve(ISA_AUTO)]);
}

json_t *plan_from_spec(struct spec *spec, plex_error *error) {
    char started[32] = "";
    struct tm parts;
    strftime(started, sizeof started, "%FT%TZ", gmtime_r(&(time_t){time(NULL)}, &parts));
    json_t *plan =
        json_pack("{si ss si ss ss so so ss sO* sO* s[] s[] sO}", "format", JOURNAL_FORMAT, "type",
                  "plan", "sequence", 0, "started", started, "name", spec->name, "machine",
                  machine_to_json(), "seeds", numbers_to_json(spec->seeds), "target",
                  spec->best_seen ? "best-seen" : "best-known", "outputs", spec->outputs, "compare",
                  spec->compare, "instances", "solvers", "spec", spec->document.root);
    bool good = plan != NULL;
    (void)fail_memory(error);
    for (size_t i = 0; good && i < spec->instance_count; i++)
        good =
            !json_array_append_new(json_object_get(plan, "instances"),
                                   instance_to_json(&spec->instances[i], &spec->shelf.pool, error));
    for (size_t i = 0; good && i < spec->contender_count; i++)
        good = !json_array_append_new(json_object_get(plan, "solvers"),
                                      contender_to_json(&spec->contenders[i]));
    if (good)
        return plan;
    json_decref(plan);
    return NULL;
}

bool plans_differ(const json_t *a, const json_t *b) {
    static const char *const keys[] = {"name", "seeds", "instances", "solvers", "spec"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (!json_equal(json_object_get(a, keys[i]), json_object_get(b, keys[i])))
            return true;
    return false;
}

static int choice_of(const json_t *entry, const char *key, const char *const *names) {
    const char *name = json_member_string(entry, key);
    return name ? MAX(name_index(names, name), 0) : 0;
}

bool plan_instance(const json_t *entry, struct instance *instance, struct shelf *shelf,
                   plex_error *error) {
    const char *path = json_member_string(entry, "path");
    const char *catalogued = json_member_string(entry, "catalog");
    *instance =
        (struct instance){.name = json_member_string(entry, "name"),
                          .recipe = json_member_string(entry, "recipe"),
                          .entry = catalogued ? catalog_find(&shelf->catalog, catalogued) : NULL,
                          .options = {(enum format)choice_of(entry, "format", format_names),
                                      (enum header)choice_of(entry, "header", header_names),
                                      json_member_string(entry, "member"),
                                      json_is_true(json_object_get(entry, "complement"))}};
    if (path)
        instance->path = is_file(path) ? path : shelf_find(shelf, graph_stem(&shelf->pool, path));
    return instance->path || instance->recipe ||
           fail(error,
                "the graph of %s is gone; name the folder that holds it in PLEXBENCH_INSTANCES",
                instance->name);
}

bool plan_solver(const json_t *entry, plex_solver *solver, plex_error *error) {
    const char *key = NULL;
    json_t *value = NULL;
    if (!solver_init(solver, json_member_string(entry, "solver"), error))
        return false;
    json_object_foreach (json_object_get(entry, "set"), key, value)
        if (!same(key, "isa") && json_is_string(value) &&
            !plex_solver_set(solver, key, json_string_value(value), error))
            return false;
    return true;
}
