/* What the user means by GRAPH: a path, a catalog name, a recipe or "-". */
#pragma once

#include "catalog/shelf.h"
#include "formats/load.h"

struct instance {
    const char *name;
    const char *path, *recipe;         /* one of them, or neither if the graph is absent */
    const struct catalog_entry *entry; /* if it was asked for by that name */
    struct load_options options;
};

/* A relative path is taken from `folder`. Set `options` first. An absent catalog graph is an error
 * that leaves `entry` set. */
bool instance_resolve(struct instance *instance, struct shelf *shelf, const char *text,
                      const char *folder, plex_error *error);

/* Refuses a file that is not the catalog graph it was taken for. */
plex_graph *instance_load(const struct instance *instance, struct load_report *report,
                          plex_error *error);

/* A hash of the file's bytes or the recipe, and the options: it changes when the graph may have. */
bool instance_hash(const struct instance *instance, uint64_t *hash, plex_error *error);

/* A rough figure for the memory that loading takes. */
size_t instance_bytes(const struct instance *instance);

/* Compares the counts, and with `strict` the fingerprint too. */
bool entry_check(const struct catalog_entry *entry, const plex_graph *graph, bool strict,
                 plex_error *error);
