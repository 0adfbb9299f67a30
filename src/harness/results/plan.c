#include "results/plan.h"

#include "base/files.h"

static bool agree_on(const json_t *a, const json_t *b, const char *const *keys) {
    for (; *keys; keys++)
        if (!json_members_agree(a, b, *keys))
            return false;
    return true;
}

static bool lists_agree(const json_t *a, const json_t *b, const char *list,
                        const char *const *keys) {
    const json_t *others = json_object_get(b, list);
    bool agree = json_array_size(json_object_get(a, list)) == json_array_size(others);
    FOR_EACH_JSON (entry, json_object_get(a, list))
        agree = agree && agree_on(entry, json_array_get(others, entry_at), keys);
    return agree;
}

bool plans_differ(const json_t *a, const json_t *b) {
    return !agree_on(a, b, (const char *[]){"name", "seeds", "spec", NULL}) ||
           !lists_agree(a, b, "instances", (const char *[]){"name", "k", "source", "path", NULL}) ||
           !lists_agree(a, b, "solvers",
                        (const char *[]){"name", "setup", "parser", "version", "unnamed", NULL});
}

bool plan_holds_version(const json_t *solver, const char *version) {
    return same_or_none(json_member_string(solver, "version"), version) ||
           (!version && json_member_true(solver, "unnamed"));
}

bool plan_same_reading(const json_t *a, const json_t *b) {
    return agree_on(a, b,
                    (const char *[]){"catalog", "format", "header", "member", "complement",
                                     "columns", "encoding", "drop_zeros", NULL});
}

bool plan_add_options(json_t *entry, const struct load_options *options) {
    return json_set_text(entry, "format", format_names[options->format]) &&
           json_set_text(entry, "header", header_names[options->header]) &&
           json_set_text(entry, "member", options->member) &&
           json_set_flag(entry, "complement", options->complement) &&
           json_set_text(entry, "columns", options->columns) &&
           json_set_text(entry, "encoding", options->encoding) &&
           (!options->drop_zeros || json_set_flag(entry, "drop_zeros", true));
}

static int choice_of(const json_t *entry, const char *key, const char *const *names) {
    const char *name = json_member_string(entry, key);
    return name ? MAX(name_index(names, name), 0) : 0;
}

bool plan_instance(const json_t *entry, struct instance *instance, struct shelf *shelf,
                   plex_error *error) {
    const char *path = json_member_string(entry, "path");
    const char *catalogued = json_member_string(entry, "catalog");
    *instance = (struct instance){
        .name = json_member_string(entry, "name"),
        .recipe = json_member_string(entry, "recipe"),
        .entry = catalogued ? catalog_find(&shelf->catalog, catalogued) : NULL,
        .options = {.format = (enum format)choice_of(entry, "format", format_names),
                    .header = (enum header)choice_of(entry, "header", header_names),
                    .member = json_member_string(entry, "member"),
                    .complement = json_member_true(entry, "complement"),
                    .columns = json_member_string(entry, "columns"),
                    .encoding = json_member_string(entry, "encoding"),
                    .drop_zeros = json_member_true(entry, "drop_zeros")}};
    if (path)
        instance->path = is_file(path) ? path : shelf_find(shelf, graph_stem(&shelf->pool, path));
    if (instance->entry && !instance->path && !instance->recipe) {
        instance->path = shelf_find(shelf, instance->entry->name);
        instance->recipe =
            !instance->path && *instance->entry->recipe ? instance->entry->recipe : NULL;
    }
    return instance->path || instance->recipe ||
           fail(error,
                "the graph of %s is gone; name the folder that holds it in PLEXBENCH_INSTANCES",
                instance->name);
}

bool plan_parameters(const json_t *entry, plex_solver *solver, plex_error *error) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (json_object_get(entry, "set"), key, value)
        if (!same(key, "isa") && json_is_string(value) &&
            !plex_solver_set(solver, key, json_string_value(value), error))
            return false;
    return true;
}
