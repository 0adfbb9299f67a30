#include "catalog/catalog.h"
#include "cli/export.h"
#include "generators/recipe.h"

static const struct flag flags[] = {EXPORT_FLAGS, {0}};

static void describe(struct text *help) {
    text_add(
        help,
        "RECIPE is FAMILY:KEY=VALUE,... such as random:n=500,p=0.9,seed=1, or a catalog name such\n"
        "as keller4. A recipe also serves as the GRAPH of any command, and in specs.\n\n");
    recipe_describe(help);
}

static enum exit_status run(struct call *call) {
    struct export export;
    if (!export_choose(&export, call))
        return EXIT_BAD_INPUT;
    struct catalog catalog = catalog_load(&call->pool);
    const struct catalog_entry *entry = catalog_find(&catalog, call->operands[0]);
    if (entry && !*entry->recipe) {
        error_set(&call->error, NULL, 0,
                  "%s cannot be constructed; get it with 'plexbench fetch %s'", entry->name,
                  entry->name);
        return EXIT_BAD_INPUT;
    }
    plex_graph *graph = recipe_build(entry ? entry->recipe : call->operands[0], &call->error);
    enum exit_status status = graph ? export_write(&export, graph, call) : EXIT_BAD_INPUT;
    plex_graph_free(graph);
    return status;
}

const struct subcommand generate_command = {
    "generate", "RECIPE [FILE] [FLAG]...", "Write a constructed or random graph", flags, 1, 2, run,
    describe};
