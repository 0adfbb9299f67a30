/* One search through all roots, from the last downwards. It can stop and go on, and its threads
 * share out first the roots and then the open nodes of each other's trees. */
#pragma once

#include "exact/tree.h"

struct sweep {
    uint32_t floor;     /* smaller k-plexes are of no interest, whatever the best size */
    uint32_t roots;     /* those below this are not begun */
    struct task *tasks; /* what is left of those that are */
    uint64_t work;      /* of the first thread, so far */

    /* After this work, and once the best size has passed this, no further root is begun. */
    uint64_t pause_work;
    uint32_t pause_size;
};

/* It never pauses. */
struct sweep sweep_new(uint32_t floor, uint32_t roots);
void sweep_free(struct sweep *sweep);

/* Searches until all is done, it has paused, the budget is spent or the lane stops. Each thread has
 * the whole budget. */
void sweep_advance(struct sweep *sweep, const struct ranking *ranking, struct effort *effort,
                   uint32_t threads);

/* The roots from this on are done. */
uint32_t sweep_open_roots(const struct sweep *sweep);
