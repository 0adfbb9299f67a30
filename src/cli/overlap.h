/* The table of how many groups two vertices share. Its memory grows with the pairs that share any.
 */
#pragma once

#include "graph/graph.h"

/* Set `path` and zero the rest to start. */
struct overlap {
    const char *path;
    struct shared_pair *slots; /* a hash table, at most half full */
    size_t slot_count, pair_count;
};

/* The vertices ascend. */
bool overlap_add(struct overlap *overlap, const uint32_t *vertices, uint32_t size,
                 plex_error *error);

/* `state` goes into the column `list`. No group may be added afterwards. */
bool overlap_save(struct overlap *overlap, const plex_graph *graph, const char *state,
                  plex_error *error);
void overlap_close(struct overlap *overlap);
