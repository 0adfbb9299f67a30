#include "running/planning.h"

#include "base/cpu.h"
#include "base/files.h"
#include "results/journal.h"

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
