/* Downloading the graphs of the catalog. */
#pragma once

#include "catalog/instance.h"

#include <stdatomic.h>

/* Keeps the last download, because several graphs may share one archive. */
struct fetcher {
    const char *folder;
    const char *mirror; /* if not NULL, files come from MIRROR/<the last part of their address> */
    const atomic_bool *interrupt;
    void (*on_progress)(const char *name, uint64_t bytes, uint64_t total);
    void (*on_wait)(const char *host, double seconds);
    const char *name, *address;
    double retry_after; /* from the last response, or 0 */
    struct text spared; /* hosts that have asked to be left alone, each in < > */
    struct text body;
    struct pool pool;
};

/* Downloads the graph, checks it against the catalog and puts it in place. Gives its path. */
const char *fetch_graph(struct fetcher *fetcher, const struct catalog_entry *entry,
                        plex_error *error);
void fetcher_close(struct fetcher *fetcher);
