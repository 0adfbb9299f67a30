/* All maximum k-plexes of a graph, once their size is known. */
#pragma once

#include "search/job.h"

/* Set the first two and zero the rest to start. */
struct listing {
    uint32_t size; /* the proved optimum */
    size_t cap;    /* no more k-plexes than this are kept */
    size_t count;
    uint32_t *rows; /* for each k-plex its size, which qsort needs, then its vertices; free it */
    size_t capacity;
    bool overflowed; /* there are more than `cap` */
    bool rejected;   /* by the verifier: the last one is no k-plex, or memory ran out */
};

/* In ascending order. */
static inline const uint32_t *listing_at(const struct listing *listing, size_t index) {
    return listing->rows + index * (listing->size + 1) + 1;
}

/* Keeps a set of the listing's size, whatever the cap. `original`, unless NULL, renumbers its
 * vertices. False when memory runs out. */
bool listing_append(struct listing *listing, const uint32_t *vertices, const uint32_t *original);

/* Keeps a k-plex of the listing's size, and verifies it. It ends the job if either fails. */
void listing_add(struct listing *listing, struct lane *lane, const uint32_t *vertices,
                 const uint32_t *original);

/* Puts the k-plexes in lexicographic order, so that threads do not show. */
void listing_sort(struct listing *listing);
