#include "results/plan.h"

#include "base/files.h"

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
