/* The graphs of a running experiment: each is loaded once, shared, and freed after its last run. */
#pragma once

#include "spec/spec.h"

enum cache_state { CACHE_WAITING, CACHE_LOADING, CACHE_READY, CACHE_BROKEN };

struct cached {
    enum cache_state state;
    plex_graph *graph;
    json_t *identity; /* for the records of its runs */
    size_t users;     /* runs that have yet to release it; set this before the first acquire */
    size_t bytes;
    pthread_mutex_t converting;
};

struct cache {
    const struct spec *spec;
    struct cached *graphs; /* one for each of the spec's instances */
    size_t used, budget;

    /* Told of each load, with the error if it failed. */
    void (*on_load)(const struct instance *, const struct load_report *, const plex_error *);
    pthread_mutex_t lock;
    pthread_cond_t changed;
};

bool cache_open(struct cache *cache, const struct spec *spec);
void cache_close(struct cache *cache);

/* Waits until the graph fits the memory budget or is the only one. Its `graph` is NULL if it could
 * not be loaded. Release it either way. */
struct cached *cache_acquire(struct cache *cache, size_t index);
void cache_release(struct cache *cache, size_t index);

/* Writes the graph to `path`, unless an earlier run has. */
bool cached_convert(struct cached *cached, enum written_format format, const char *path,
                    plex_error *error);
