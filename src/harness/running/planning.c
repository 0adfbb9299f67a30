#include "running/planning.h"

#include "base/cpu.h"
#include "base/files.h"
#include "base/machine.h"
#include "plugin/plugin.h"
#include "results/build.h"
#include "results/journal.h"
#include "results/shape.h"
#include "solvers/group.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <time.h>
#include <xxhash.h>

#ifdef __clang__
#define COMPILER __VERSION__
#else
#define COMPILER "GCC " __VERSION__
#endif
#ifdef __OPTIMIZE__
#define OPTIMISATION ""
#else
#define OPTIMISATION ", not optimised"
#endif

static bool set_numbers(json_t *object, const char *key, struct numbers numbers) {
    json_t *list = json_array();
    bool good = !json_object_set_new(object, key, list);
    for (size_t i = 0; good && i < numbers.count; i++)
        good = !json_array_append_new(list, json_integer((json_int_t)numbers.items[i]));
    return good;
}

/* Frees the text. */
static bool set_hash_of(json_t *object, const char *key, struct text *text) {
    bool good = !text->failed &&
                !json_object_set_new(object, key, json_hash(XXH3_64bits(text->data, text->length)));
    text_free(text);
    return good;
}

/* The new last item of a list, or NULL. */
static json_t *new_entry(json_t *object, const char *key) {
    json_t *entry = json_object();
    return json_array_append_new(json_object_get(object, key), entry) ? NULL : entry;
}

/* What a plan and a spec both say of an instance. */
static bool describe_instance(json_t *entry, const struct spec_instance *instance,
                              const char *path) {
    return json_set_text(entry, "name", instance->graph.name) &&
           json_set_text(entry, "family", instance->family) &&
           set_numbers(entry, "k", instance->ks) && json_set_text(entry, "path", path) &&
           plan_add_options(entry, &instance->graph.options);
}

static bool add_instance(json_t *plan, const struct spec_instance *instance, struct pool *pool,
                         plex_error *error) {
    const struct instance *graph = &instance->graph;
    bool present = graph->path || graph->recipe;
    uint64_t hash = 0;
    if (present && !instance_hash(graph, &hash, error))
        return false;
    json_t *entry = new_entry(plan, "instances");
    return (describe_instance(entry, instance,
                              graph->path ? path_absolute(pool, graph->path) : NULL) &&
            (!present || !json_object_set_new(entry, "source", json_hash(hash))) &&
            json_set_text(entry, "recipe", graph->recipe) &&
            json_set_text(entry, "catalog", graph->entry ? graph->entry->name : NULL)) ||
           fail_memory(error);
}

/* Stored runs count only while this text stays the same. So a parameter that a later release adds
 * must be left out of `setup` while it has its default. */
static bool describe_built_in(const plex_solver *solver, json_t *entry, struct text *setup) {
    json_t *set = json_object();
    bool good = json_set_text(entry, "solver", solver->kind->name);
    good &= !json_object_set_new(entry, "set", set);
    text_add(setup, solver->kind->name);
    for (size_t i = 0; good && solver->parameters.table[i].name; i++) {
        struct text value = {0};
        parameters_print_value(&solver->parameters, i, &value);
        text_printf(setup, " %s=%s", solver->parameters.table[i].name, text_string(&value));
        good = json_set_text(set, solver->parameters.table[i].name, text_string(&value));
        text_free(&value);
    }
    return good;
}

static bool describe_outside(const struct command *command, json_t *entry, struct text *setup) {
    struct text parser = {0};
    command_describe(command, setup);
    command_describe_parser(command, &parser);
    return set_hash_of(entry, "parser", &parser) &&
           (!command->anytime || json_set_flag(entry, "anytime", true)) &&
           (isnan(command->allowance) ||
            json_set_seconds(entry, "allowance", command->allowance)) &&
           (!command->patterns[PATTERN_OPTIMAL].text || json_set_flag(entry, "exact", true));
}

const char *solver_version(const plex_solver *solver, struct pool *pool) {
    const struct plugin *plugin = plugin_of(solver);
    if (!plugin)
        return built_in_version(solver->kind);
    uint64_t hash = XXH3_64bits_withSeed(walk_version, strlen(walk_version), plugin->digest);
    return pool_printf(pool, "%012" PRIx64, hash >> 16);
}

const char *contender_version(const struct contender *contender, struct pool *pool) {
    return contender->command
               ? pool_printf(pool, "%012" PRIx64, contender->command->code.version >> 16)
               : solver_version(&contender->solver, pool);
}

static bool add_solver(json_t *plan, const struct contender *contender, struct pool *pool) {
    json_t *entry = new_entry(plan, "solvers");
    struct text setup = {0};
    text_printf(&setup, "%.15g %" PRIu64 "\n", contender->limit.seconds, contender->limit.steps);
    bool good = json_set_text(entry, "name", contender->name) &&
                !json_object_set_new(entry, "seconds", json_real(contender->limit.seconds)) &&
                json_set_count(entry, "steps", contender->limit.steps) &&
                (contender->command ? describe_outside(contender->command, entry, &setup)
                                    : describe_built_in(&contender->solver, entry, &setup));
    return set_hash_of(entry, "setup", &setup) && good &&
           json_set_text(entry, "version", contender_version(contender, pool));
}

json_t *describe_machine(uint32_t threads) {
    char cpu[200];
    cpu_model(cpu, sizeof cpu);
    json_t *machine = json_object();
    if (json_set_text(machine, "version", plex_version()) &&
        json_set_text(machine, "build", build_name) &&
        json_set_text(machine, "commit", *build_commit ? build_commit : NULL) &&
        json_set_text(machine, "compiler", COMPILER OPTIMISATION) &&
        json_set_text(machine, "nauty", nauty_version) && json_set_text(machine, "cpu", cpu) &&
        json_set_text(machine, "isa", isa_names[isa_resolve(ISA_AUTO)]) &&
        (!threads || json_set_count(machine, "threads", threads)) &&
        json_set_count(machine, "cores", usable_cores()) &&
        json_set_flag(machine, "hyperthreads", cores_are_shared()) &&
        json_set_count(machine, "memory_mb", physical_memory() >> 20))
        return machine;
    json_decref(machine);
    return NULL;
}

static bool start_plan(json_t *plan, const struct spec *spec, uint32_t threads) {
    char started[32] = "";
    struct tm parts;
    strftime(started, sizeof started, "%FT%TZ", gmtime_r(&(time_t){time(NULL)}, &parts));
    return json_set_count(plan, "format", JOURNAL_FORMAT) && json_set_text(plan, "type", "plan") &&
           json_set_count(plan, "sequence", 0) && json_set_text(plan, "started", started) &&
           json_set_text(plan, "name", spec->name) &&
           !json_object_set_new(plan, "machine", describe_machine(threads)) &&
           set_numbers(plan, "seeds", spec->seeds) &&
           json_set_text(plan, "target", spec->best_seen ? "best-seen" : "best-known") &&
           (!spec->outputs || !json_object_set(plan, "outputs", spec->outputs)) &&
           (!spec->compare || !json_object_set(plan, "compare", spec->compare)) &&
           !json_object_set_new(plan, "instances", json_array()) &&
           !json_object_set_new(plan, "solvers", json_array()) &&
           !json_object_set(plan, "spec", spec->document.root);
}

json_t *plan_from_spec(struct spec *spec, uint32_t threads, plex_error *error) {
    json_t *plan = json_object();
    bool good = start_plan(plan, spec, threads) || fail_memory(error);
    for (size_t i = 0; good && i < spec->instance_count; i++)
        good = add_instance(plan, &spec->instances[i], &spec->shelf.pool, error);
    for (size_t i = 0; good && i < spec->contender_count; i++)
        good = add_solver(plan, &spec->contenders[i], &spec->shelf.pool) || fail_memory(error);
    if (good)
        return plan;
    json_decref(plan);
    return NULL;
}

bool add_graph_identity(json_t *object, const plex_graph *graph) {
    uint64_t shape = 0;
    return graph_shape(graph, &shape) && !json_object_set_new(object, "shape", json_hash(shape)) &&
           json_set_count(object, "n", graph->n) && json_set_count(object, "m", graph->m) &&
           !json_object_set_new(object, "fingerprint", json_hash(graph_fingerprint(graph))) &&
           !json_object_set_new(object, "labels", json_hash(labels_hash(graph)));
}

json_t *frozen_spec(struct spec *spec) {
    static const char *const replaced[] = {"name", "folder", "instances", NULL};
    struct pool *pool = &spec->shelf.pool;
    json_t *frozen = json_object();
    bool good = json_set_text(frozen, "name", spec->name) &&
                json_set_text(frozen, "folder", path_absolute(pool, spec->folder)) &&
                !json_object_set_new(frozen, "instances", json_array());
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (spec->document.root, key, value)
        good = good && (name_index(replaced, key) >= 0 || !json_object_set(frozen, key, value));
    for (size_t i = 0; good && i < spec->instance_count; i++) {
        const struct spec_instance *instance = &spec->instances[i];
        const struct instance *graph = &instance->graph;
        good = describe_instance(new_entry(frozen, "instances"), instance,
                                 graph->path && !graph->entry ? path_absolute(pool, graph->path)
                                                              : instance->asked);
    }
    if (good)
        return frozen;
    json_decref(frozen);
    return NULL;
}
