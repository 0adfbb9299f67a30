/* The graph files on this machine: those under PLEXBENCH_INSTANCES, then the downloads. */
#pragma once

#include "catalog/catalog.h"

struct shelved {
    const char *path, *stem;
    int rank; /* lower is preferred */
};

/* The folders are read at the first search. */
struct shelf {
    struct catalog catalog;
    struct shelved *files;
    size_t count, capacity;
    bool scanned;
    struct pool pool; /* holds every string that the shelf or its instances hand out */
};

bool shelf_open(struct shelf *shelf, plex_error *error);
void shelf_close(struct shelf *shelf);

/* The path of the file that best fits a graph's name, or NULL. */
const char *shelf_find(struct shelf *shelf, const char *name);

/* PLEXBENCH_DOWNLOADS, or plexbench/instances in the user's data folder. */
const char *download_folder(struct pool *pool);

/* A file's name without its folder and the suffixes of formats and compression. */
const char *graph_stem(struct pool *pool, const char *path);
