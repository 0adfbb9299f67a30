#include "running/planning.h"

#include "base/cpu.h"
#include "base/files.h"
#include "base/machine.h"
#include "plugin/plugin.h"
#include "results/build.h"
#include "results/lineage.h"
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

static const char *hash_text(uint64_t hash, struct pool *pool) {
    return pool_printf(pool, "%016" PRIx64, hash);
}

/* Frees the text. */
static const char *hash_of(struct text *text, struct pool *pool) {
    const char *hash = hash_text(XXH3_64bits(text->data, text->length), pool);
    pool->failed |= text->failed;
    text_free(text);
    return hash;
}

/* A file's name as it will come back from the journal, which holds only UTF-8. */
static const char *storable(const char *name, struct pool *pool) {
    char *copy = name ? (char *)pool_string(pool, name) : NULL;
    if (copy && *copy)
        utf8_repair(copy);
    return copy;
}

static struct plan_instance instance_of(const struct spec_instance *instance, struct pool *pool) {
    const struct instance *graph = &instance->graph;
    return (struct plan_instance){
        .name = storable(graph->name, pool),
        .family = instance->family,
        .path = graph->path ? storable(path_absolute(pool, graph->path), pool) : NULL,
        .recipe = graph->recipe,
        .catalog = graph->entry ? graph->entry->name : NULL,
        .options = graph->options,
        .questions = instance->questions};
}

static const char *version_text(uint64_t hash, struct pool *pool) {
    return pool_printf(pool, "%012" PRIx64, hash >> 16);
}

const char *solver_version(const plex_solver *solver, struct pool *pool) {
    const struct plugin *plugin = plugin_of(solver);
    if (!plugin)
        return built_in_version(solver->kind);
    uint64_t all = XXH3_64bits_withSeed(walk_version, strlen(walk_version), plugin->digest);
    return pool_printf(pool, "%.*s%.*s", VERSION_DIGITS - OWN_DIGITS, hash_text(all, pool),
                       OWN_DIGITS, hash_text(plugin->digest, pool));
}

const char *early_version(const struct contender *contender, struct pool *pool) {
    if (contender->command)
        return version_text(contender->command->code.named_version, pool);
    const struct plugin *plugin = plugin_of(&contender->solver);
    if (!plugin)
        return NULL;
    return version_text(
        XXH3_64bits_withSeed(EARLY_WALK_VERSION, VERSION_DIGITS, plugin->early_digest), pool);
}

static void describe_search(const plex_solver *solver, struct plan_solver *planned,
                            struct text *setup, struct pool *pool) {
    const struct parameter *table = solver->parameters.table;
    planned->kind = solver->kind->name;
    planned->code.version = solver_version(solver, pool);
    if (plugin_of(solver))
        planned->code.files = plugin_of(solver)->files;
    planned->parameters = POOL_ARRAY(pool, struct plan_parameter, MAX_PARAMETERS);
    text_add(setup, solver->kind->name);
    for (size_t i = 0; planned->parameters && table[i].name; i++) {
        struct text value = {0};
        parameters_print_value(&solver->parameters, i, &value);
        text_printf(setup, " %s=%s", table[i].name, text_string(&value));
        planned->parameters[planned->parameter_count++] =
            (struct plan_parameter){table[i].name, pool_adopt(pool, &value)};
    }
}

static void describe_enumerator(struct plan_solver *planned, struct text *setup) {
    planned->kind = ENUMERATOR_NAME;
    planned->code.version = enumerator_version;
    text_add(setup, ENUMERATOR_NAME);
}

static void describe_outside(struct command *command, const struct command *previous,
                             struct plan_solver *planned, struct text *setup, struct pool *pool) {
    struct text parser = {0};
    command_describe(command, setup);
    command_describe_parser(command, &parser);
    planned->parser = hash_of(&parser, pool);
    planned->anytime = command->anytime;
    planned->allowance = command->allowance;
    planned->exact = command->patterns[PATTERN_OPTIMAL].text != NULL;
    const char **arguments = command_arguments(command, "", &command->context.example, 1, pool);
    if (!pool->failed)
        code_complete(&command->code, arguments, command->context.folder,
                      previous ? &previous->code : NULL, pool);
    planned->code.version = version_text(command->code.version, pool);
    planned->code.files = command->code.files;
    planned->code.nearby = command->code.nearby;
}

static struct plan_solver solver_of(const struct spec *spec, size_t index, struct pool *pool) {
    const struct contender *contender = &spec->contenders[index];
    struct plan_solver planned = {.name = contender->name,
                                  .seconds = contender->limit.seconds,
                                  .steps = contender->limit.steps,
                                  .allowance = NAN};
    struct text setup = {0};
    text_printf(&setup, "%.15g %" PRIu64 "\n", planned.seconds, planned.steps);
    if (contender->command)
        describe_outside(contender->command, index ? contender[-1].command : NULL, &planned, &setup,
                         pool);
    else if (asks_for_count(&spec->example))
        describe_enumerator(&planned, &setup);
    else
        describe_search(&contender->solver, &planned, &setup, pool);
    planned.exact |= asks_for_count(&spec->example);
    planned.setup = hash_of(&setup, pool);
    return planned;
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

bool plan_from_spec(struct plan *plan, struct spec *spec, uint32_t threads, plex_error *error) {
    struct pool *pool = &spec->shelf.pool;
    char started[32] = "";
    struct tm parts;
    strftime(started, sizeof started, "%FT%TZ", gmtime_r(&(time_t){time(NULL)}, &parts));
    *plan = (struct plan){.name = storable(spec->name, pool),
                          .started = pool_string(pool, started),
                          .best_seen = spec->best_seen,
                          .seeds = spec->seeds.items,
                          .seed_count = spec->seeds.count,
                          .instances = POOL_ARRAY(pool, struct plan_instance, spec->instance_count),
                          .solvers = POOL_ARRAY(pool, struct plan_solver, spec->contender_count),
                          .machine = describe_machine(threads),
                          .spec = spec->document.root,
                          .outputs = spec->outputs,
                          .compare = spec->compare};
    if (pool->failed || !plan->machine)
        return fail_memory(error);
    for (size_t i = 0; i < spec->instance_count; i++) {
        struct plan_instance instance = instance_of(&spec->instances[i], pool);
        if (spec_has_graph(spec, i)) {
            uint64_t hash = 0;
            if (!instance_hash(&spec->instances[i].graph, &hash, error))
                return false;
            instance.source = hash_text(hash, pool);
        }
        plan->instances[plan->instance_count++] = instance;
    }
    for (size_t i = 0; i < spec->contender_count; i++)
        plan->solvers[plan->solver_count++] = solver_of(spec, i, pool);
    return !pool->failed || fail_memory(error);
}

struct graph_identity identity_of(const plex_graph *graph, struct pool *pool) {
    uint64_t shape = 0;
    pool->failed |= !graph_shape(graph, &shape);
    return (struct graph_identity){.fingerprint = hash_text(graph_fingerprint(graph), pool),
                                   .labels = hash_text(labels_hash(graph), pool),
                                   .vertices = graph->n,
                                   .edges = graph->m,
                                   .shape = hash_text(shape, pool)};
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
        struct plan_instance instance = instance_of(&spec->instances[i], pool);
        if (!instance.path || instance.catalog)
            instance.path = spec->instances[i].asked;
        good = plan_instance_to_spec(&instance, json_object_get(frozen, "instances"));
    }
    if (good)
        return frozen;
    json_decref(frozen);
    return NULL;
}
