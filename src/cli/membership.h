/* The table of groups and their members. Each row says whether the list is complete, which is known
 * only at its end, so until then the groups wait in a file that has no name. */
#pragma once

#include "graph/graph.h"

#include <stdio.h>

/* Zero-initialise to start. */
struct membership {
    const char *path;
    FILE *waiting;
    uint64_t count;
    uint32_t largest;
};

bool membership_open(struct membership *membership, const char *path, plex_error *error);
bool membership_add(struct membership *membership, const uint32_t *vertices, uint32_t size,
                    plex_error *error);

/* `state` goes into the column `list`. */
bool membership_save(struct membership *membership, const plex_graph *graph, const char *state,
                     plex_error *error);
void membership_close(struct membership *membership);
