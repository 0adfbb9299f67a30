#include "running/copies.h"

#include "base/files.h"
#include "plugin/plugin.h"
#include "running/planning.h"

#include <inttypes.h>
#include <string.h>
#include <xxhash.h>

static bool save_once(const char *path, const char *bytes, size_t size, struct pool *pool,
                      plex_error *error) {
    if (is_file(path))
        return true;
    if (!make_folders(path_folder(pool, path), error))
        return false;
    struct text text = {0};
    text_append(&text, bytes, size);
    return save_text(path, &text, error);
}

bool keep_sources(struct spec *spec, const char *folder, plex_error *error) {
    struct pool *pool = &spec->shelf.pool;
    for (size_t i = 0; i < spec->contender_count; i++) {
        const plex_solver *solver = &spec->contenders[i].solver;
        const struct plugin *plugin = plugin_of(solver);
        if (plugin && !plugin_keep(plugin, folder, solver_version(solver, pool), error))
            return false;
    }
    return true;
}

static const struct plugin *plugin_called(const struct spec *spec, const char *kind) {
    for (size_t i = 0; kind && i < spec->contender_count; i++)
        if (same_or_none(spec->contenders[i].kind, kind))
            return plugin_of(&spec->contenders[i].solver);
    return NULL;
}

/* Returns the entry that the frozen spec is to have, or NULL. */
static json_t *freeze_entry(struct spec *spec, json_t *entry, const char *folder,
                            plex_error *error) {
    struct pool *pool = &spec->shelf.pool;
    const char *name =
        json_is_string(entry) ? json_string_value(entry) : json_member_string(entry, "name");
    const char *kind =
        json_member_string(entry, "solver") ? json_member_string(entry, "solver") : name;
    const struct plugin *plugin =
        json_object_get(entry, "command") ? NULL : plugin_called(spec, kind);
    if (!plugin)
        return json_incref(entry);
    /* A prebuilt object goes by its file's name, so that stays. */
    const char *file = plugin->outer.kind.name;
    const char *path = pool_printf(pool, "%s/solver-%016" PRIx64 "/%s%s", folder,
                                   (uint64_t)XXH3_64bits(plugin->object, plugin->object_size), file,
                                   ends_with(file, ".c") ? ".so" : "");
    json_t *frozen = json_is_object(entry) ? json_copy(entry) : json_object();
    if (save_once(path, plugin->object, plugin->object_size, pool, error) &&
        ((json_set_text(frozen, "name", name ? name : kind) &&
          json_set_text(frozen, "solver", path)) ||
         fail_memory(error)))
        return frozen;
    json_decref(frozen);
    return NULL;
}

bool freeze_solvers(struct spec *spec, json_t *frozen, const char *folder, plex_error *error) {
    json_t *given = json_object_get(frozen, "solvers");
    json_t *solvers = json_array();
    size_t count = json_is_array(given) ? json_array_size(given) : 1;
    bool good = (given && solvers) || fail_memory(error);
    for (size_t i = 0; good && i < count; i++) {
        json_t *entry = freeze_entry(spec, json_is_array(given) ? json_array_get(given, i) : given,
                                     folder, error);
        good = entry && (!json_array_append_new(solvers, entry) || fail_memory(error));
    }
    good = good && (!json_object_set(frozen, "solvers", solvers) || fail_memory(error));
    json_decref(solvers);
    return good;
}
