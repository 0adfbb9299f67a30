/* What a picture shows of a group and of the vertices around it. Its size is bounded. */
#pragma once

#include "drawing/drawing.h"

enum { MOST_NODES = 16, MOST_ROWS = 120, MOST_NEIGHBORS = 16 };

struct neighbor {
    uint32_t vertex;
    uint32_t ties; /* to members */
};

struct scene {
    const struct drawing *drawing;
    const struct group *group;
    uint64_t missing_ties; /* in the whole group */

    /* Up to MOST_NODES ascend. Of more, those that miss the most ties come first, each followed by
     * the members that it misses. */
    uint32_t members[MOST_ROWS];
    uint32_t member_count;

    struct neighbor neighbors[MOST_NEIGHBORS]; /* those with the most ties, in that order */
    uint32_t neighbor_count, neighbor_total;

    uint64_t work;   /* the adjacency entries read for all groups so far */
    uint32_t *ties;  /* each vertex's ties to the group; zero between calls */
    uint32_t *found; /* the vertices that have any */
    uint32_t found_count;
    struct pool pool;
};

/* Both are false when memory runs out. Close the scene either way. */
bool scene_open(struct scene *scene, const struct drawing *drawing);
bool scene_set(struct scene *scene, const struct group *group);
void scene_close(struct scene *scene);

bool scene_requires(const struct scene *scene, uint32_t v);

static inline bool scene_is_matrix(const struct scene *scene) {
    return scene->group->size > MOST_NODES;
}
