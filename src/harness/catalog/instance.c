#include "catalog/instance.h"

#include "base/files.h"
#include "generators/recipe.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <xxhash.h>

static bool not_found(struct shelf *shelf, const char *text, const char *path, plex_error *error) {
    if (is_folder(path))
        return fail(error, "'%s' is a folder, not a graph", path);
    if (strchr(text, '/'))
        return fail(error, "there is no file '%s'", path);
    struct suggestion suggestion = {.typed = graph_stem(&shelf->pool, text)};
    catalog_suggest(&shelf->catalog, &suggestion);
    return fail(error, "'%s' is neither a file nor a graph of the catalog%s", text,
                suggestion_advice(&suggestion));
}

bool instance_resolve(struct instance *instance, struct shelf *shelf, const char *text,
                      const char *folder, plex_error *error) {
    const char *path = same(text, "-") ? text : path_join(&shelf->pool, folder, text);
    if (same(text, "-") || is_file(path)) {
        instance->path = path;
        instance->name = graph_stem(&shelf->pool, path);
        return true;
    }
    instance->name = text;
    if (is_recipe(text)) {
        instance->recipe = text;
        return recipe_check(text, error);
    }
    const struct catalog_entry *entry = instance->entry = catalog_find(&shelf->catalog, text);
    instance->path = shelf_find(shelf, text);
    if (!entry) {
        instance->name = graph_stem(&shelf->pool, text);
        return instance->path || not_found(shelf, text, path, error);
    }
    instance->name = entry->name;
    if (!instance->path && *entry->recipe)
        instance->recipe = entry->recipe;
    if (!instance->path && !instance->recipe && !*entry->url)
        return fail(error,
                    "%s is not on this machine, and has no address to fetch it from; the catalog's "
                    "README gives its source, and PLEXBENCH_INSTANCES names your folders",
                    entry->name);
    return instance->path || instance->recipe ||
           fail(error,
                "%s is not on this machine; get it with 'plexbench fetch %s', or name its folder "
                "in PLEXBENCH_INSTANCES",
                entry->name, entry->name);
}

bool entry_check(const struct catalog_entry *entry, const plex_graph *graph, bool strict,
                 plex_error *error) {
    if (graph->n != entry->vertices || graph->m != entry->edges)
        return fail(error, "it has %u vertices and %" PRIu64 " edges, but %s has %u and %" PRIu64,
                    graph->n, graph->m, entry->name, entry->vertices, entry->edges);
    return !strict || !*entry->fingerprint ||
           graph_fingerprint(graph) == strtoull(entry->fingerprint, NULL, 16) ||
           fail(error, "it has the counts of %s, but other edges", entry->name);
}

/* A .mis file that was found under a catalog name holds that graph's complement. */
static plex_graph *as_catalogued(const struct instance *instance, plex_graph *graph,
                                 struct load_report *report, plex_error *error) {
    if (report->independent_set_form && graph->m != instance->entry->edges) {
        report->independent_set_form = false;
        report_note(report, "the .mis file was complemented to give %s", instance->entry->name);
        graph = graph_into_complement(graph, error);
    }
    if (graph && entry_check(instance->entry, graph, false, error))
        return graph;
    error_locate(error, instance->path, 0);
    plex_graph_free(graph);
    return NULL;
}

plex_graph *instance_load(const struct instance *instance, struct load_report *report,
                          plex_error *error) {
    plex_graph *graph = NULL;
    if (instance->recipe) {
        *report = (struct load_report){.format = "generated"};
        graph = recipe_build(instance->recipe, error);
        if (graph && instance->entry && !entry_check(instance->entry, graph, true, NULL))
            report_note(report,
                        "the graph was constructed, and is numbered unlike the DIMACS file");
    } else {
        struct load_options options = instance->options;
        options.complement = false;
        graph = graph_load(instance->path, &options, report, error);
        if (graph && instance->entry)
            graph = as_catalogued(instance, graph, report, error);
    }
    if (graph && instance->options.complement) {
        graph = graph_into_complement(graph, error);
        if (!graph)
            error_locate(error, instance->path ? instance->path : instance->recipe, 0);
    }
    return graph;
}

bool instance_hash(const struct instance *instance, uint64_t *hash, plex_error *error) {
    struct source source;
    if (instance->recipe)
        source = source_of("", instance->recipe, strlen(instance->recipe));
    else if (!source_open(&source, instance->path, error))
        return false;
    const struct load_options *options = &instance->options;
    char settings[1024];
    snprintf(settings, sizeof settings, "%s %s %d %s", format_names[options->format],
             header_names[options->header], options->complement,
             options->member ? options->member : "");
    /* Later options are left out while they are not set, so that stored runs keep counting. */
    size_t used = strlen(settings);
    if (options->columns || options->encoding || options->drop_zeros)
        snprintf(settings + used, sizeof settings - used, "\n%d %s\n%s", options->drop_zeros,
                 options->encoding ? options->encoding : "",
                 options->columns ? options->columns : "");
    *hash = XXH3_64bits_withSeed(source.data, source.size, XXH3_64bits(settings, strlen(settings)));
    source_close(&source);
    return true;
}

size_t instance_bytes(const struct instance *instance) {
    enum { BYTES_AN_EDGE = 14, EXPANSION = 6, UNKNOWN = 64 << 20 };
    struct stat status;
    if (instance->entry)
        return instance->entry->edges * BYTES_AN_EDGE;
    if (!instance->path || stat(instance->path, &status) != 0)
        return UNKNOWN;
    bool packed = ends_with(instance->path, "z") || ends_with(instance->path, "z2") ||
                  ends_with(instance->path, ".zst") || ends_with(instance->path, ".zip");
    return (size_t)status.st_size * (packed ? 2 * EXPANSION : 1);
}
