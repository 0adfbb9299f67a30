/* The standard instances and their published values, from the files in instances/. */
#pragma once

#include "graph/question.h"

struct catalog_entry {
    const char *name, *family;
    uint32_t vertices;
    uint64_t edges;
    const char *fingerprint; /* this and the rest may be empty */
    const char *recipe, *url, *member;
    bool complement; /* the download is the complement graph */
};

/* A size is 0 where nothing is published. */
struct published {
    const char *instance;
    uint32_t k, best_known;
    bool optimal;
    uint32_t fdts_best, dccplex_best; /* in the DCCplex paper's Tables 1 and 2 */
    double fdts_mean, dccplex_mean;
};

struct catalog {
    struct catalog_entry *entries;
    struct published *values;
    size_t count, value_count;
};

/* It lives as long as the pool. Check pool->failed afterwards. */
struct catalog catalog_load(struct pool *pool);

/* Ignores letter case. NULL if there is none. */
const struct catalog_entry *catalog_find(const struct catalog *catalog, const char *name);

/* The entry of this name, if a graph with these counts can be it. */
const struct catalog_entry *catalog_identify(const struct catalog *catalog, const char *name,
                                             uint32_t vertices, uint64_t edges);

/* `entry` may be NULL. Only the sizes of the largest k-plexes are published, under no condition. */
struct published catalog_published(const struct catalog *catalog, const struct catalog_entry *entry,
                                   const struct plex_question *question);

/* Whether `selector` is the entry's name, its family, or a glob that matches the name. */
bool catalog_selects(const struct catalog_entry *entry, const char *selector);

/* Offers every name and family. */
void catalog_suggest(const struct catalog *catalog, struct suggestion *suggestion);
