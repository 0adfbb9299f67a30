/* A graph's automorphisms, from nauty. */
#pragma once

#include "search/job.h"

enum { MAX_SYMMETRIC_VERTICES = 1 << 14 };

/* Such as "2.8.6 (64 bits)". NULL in a build without nauty, where no graph has a group. */
extern const char *const nauty_version;

/* Each generator is a permutation of the n vertices. */
struct group {
    uint32_t n, count;
    uint32_t *generators;
    size_t capacity;
};

/* Finds generators of the group, or of a part of it if the whole takes too long. Each node of
 * nauty's search is a step of the lane. Returns whether they move most of the vertices that a
 * better k-plex could have. Without symmetry this reads the edges twice; on a massive graph it does
 * nothing. Free the group either way. */
bool group_find(struct group *group, struct lane *lane);
void group_free(struct group *group);
