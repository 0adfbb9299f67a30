#include "cli/selection.h"

#include "spec/spec.h"

static bool select_spec(const char *path, const struct catalog *catalog, bool *selected,
                        plex_error *error) {
    struct spec spec;
    bool good = spec_load(&spec, path, SPEC_TO_FETCH, &(struct overrides){0}, error);
    for (size_t i = 0; good && i < spec.instance_count; i++) {
        const struct catalog_entry *entry = spec.instances[i].graph.entry;
        if (entry)
            selected[catalog_find(catalog, entry->name) - catalog->entries] = true;
    }
    spec_close(&spec);
    return good;
}

static bool select_names(const char *selector, const struct catalog *catalog, bool *selected,
                         plex_error *error) {
    bool any = false;
    for (size_t i = 0; i < catalog->count; i++)
        if (catalog_selects(&catalog->entries[i], selector))
            any = selected[i] = true;
    struct suggestion suggestion = {.typed = selector};
    catalog_suggest(catalog, &suggestion);
    return any || fail(error, "the catalog has no graph or family '%s'%s", selector,
                       suggestion_advice(&suggestion));
}

bool *select_entries(struct call *call, const struct catalog *catalog) {
    bool *selected = POOL_ARRAY(&call->pool, bool, catalog->count);
    bool good = selected || fail_memory(&call->error);
    if (good && !call->operand_count)
        good = select_names("*", catalog, selected, &call->error);
    for (const char **operand = call->operands; good && *operand; operand++)
        good = (ends_with(*operand, ".json") ? select_spec : select_names)(*operand, catalog,
                                                                           selected, &call->error);
    return good ? selected : NULL;
}

void selection_describe(struct text *help) {
    text_add(
        help,
        "Each GRAPHS is a catalog name, a family (dimacs, bhoslib, sparse, hard, small), a glob\n"
        "such as 'frb59-*', or a spec. Files are looked for under the folders in "
        "PLEXBENCH_INSTANCES,\n"
        "then among the downloads: in PLEXBENCH_DOWNLOADS, or "
        "~/.local/share/plexbench/instances.\n");
}
