#include "catalog/fetch.h"

#include "cli/console.h"
#include "cli/selection.h"

#include <stdio.h>

static const struct flag flags[] = {
    {"mirror", 0, "URL", "take each file from URL/<its name> instead"},
    {"force", 0, NULL, "download graphs that are present or can be constructed, too"},
    {0}};

static void on_progress(const char *name, uint64_t bytes, uint64_t total) {
    if (total)
        show_progress("%s: %.1f of %.1f MB", name, (double)bytes / 1e6, (double)total / 1e6);
    else
        show_progress("%s: %.1f MB", name, (double)bytes / 1e6);
}

static void on_wait(const char *host, double seconds) {
    say("%s wants fewer requests; waiting for %s", host, duration_of(seconds).text);
}

static bool fetch_one(struct fetcher *fetcher, struct shelf *shelf,
                      const struct catalog_entry *entry, bool force) {
    plex_error error;
    const char *path = force ? NULL : shelf_find(shelf, entry->name);
    const char *how = "is present:";
    if (!path && !force && *entry->recipe) {
        how = "is constructed when needed, as";
        path = entry->recipe;
    } else if (!path) {
        how = "is saved as";
        path = fetch_graph(fetcher, entry, &error);
    }
    clear_progress();
    if (path)
        printf("%s %s %s\n", entry->name, how, path);
    else if (!interrupted)
        say("plexbench: %s: %s", entry->name, error.message);
    return path != NULL;
}

static enum exit_status run(struct call *call) {
    struct shelf shelf;
    const bool *selected =
        shelf_open(&shelf, &call->error) ? select_entries(call, &shelf.catalog) : NULL;
    struct fetcher fetcher = {download_folder(&call->pool), call_value(call, "mirror"),
                              &interrupted, .on_progress = on_progress, .on_wait = on_wait};
    enum exit_status status = selected ? EXIT_DONE : EXIT_BAD_INPUT;
    console_catch_interrupt(false);
    for (size_t i = 0; selected && i < shelf.catalog.count && !interrupted; i++)
        if (selected[i] &&
            !fetch_one(&fetcher, &shelf, &shelf.catalog.entries[i], call_value(call, "force")))
            status = EXIT_FAILED;
    fetcher_close(&fetcher);
    shelf_close(&shelf);
    return interrupted ? EXIT_INTERRUPTED : status;
}

const struct subcommand fetch_command = {"fetch",
                                         "GRAPHS... [FLAG]...",
                                         "Download graphs of the catalog, and check them",
                                         flags,
                                         1,
                                         ANY_NUMBER,
                                         run,
                                         selection_describe};
