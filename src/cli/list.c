#include "cli/selection.h"

#include <inttypes.h>
#include <stdio.h>

static const struct flag flags[] = {{0}};

static enum exit_status run(struct call *call) {
    struct shelf shelf;
    const bool *selected =
        shelf_open(&shelf, &call->error) ? select_entries(call, &shelf.catalog) : NULL;
    if (selected)
        printf("%-26s %-8s %9s %9s  %s\n", "name", "family", "vertices", "edges", "where");
    for (size_t i = 0; selected && i < shelf.catalog.count; i++) {
        const struct catalog_entry *entry = &shelf.catalog.entries[i];
        const char *path = shelf_find(&shelf, entry->name);
        if (!path)
            path = *entry->recipe ? "(constructed)" : "(absent)";
        if (selected[i])
            printf("%-26s %-8s %9u %9" PRIu64 "  %s\n", entry->name, entry->family, entry->vertices,
                   entry->edges, path);
    }
    shelf_close(&shelf);
    return selected ? EXIT_DONE : EXIT_BAD_INPUT;
}

const struct subcommand list_command = {"list",
                                        "[GRAPHS]...",
                                        "List the catalog's graphs, and where they are",
                                        flags,
                                        0,
                                        ANY_NUMBER,
                                        run,
                                        selection_describe};
