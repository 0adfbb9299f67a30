/* One search through all roots, from the last downwards. It can stop and go on, and its threads
 * share out first the roots and then the open nodes of each other's trees. It knows nothing of what
 * is sought below a root: descent.c has that for the largest k-plex. */
#pragma once

#include "exact/effort.h"

/* A node by its vertices, for another thread or a later turn. From malloc. */
struct task {
    struct task *next;
    uint32_t root;
    uint32_t members, count; /* both 0 for all that is below the root */
    uint32_t vertices[];     /* the members first */
};

struct sweep {
    uint32_t floor;     /* smaller sets are of no interest, whatever the best size */
    uint32_t roots;     /* those below this are not begun */
    struct task *tasks; /* what is left of those that are */
    uint64_t work;      /* of the first thread, so far */

    /* After this work, and once the best size has passed this, no further root is begun. */
    uint64_t pause_work;
    uint32_t pause_size;
};

/* One thread of a sweep. */
struct hand {
    struct effort *effort;
    uint32_t root;
    struct task *task;            /* what to search, or NULL for all that is below the root */
    const _Atomic int32_t *calls; /* above 0 if it should give away work, or halt */

    struct crew *crew;
    uint32_t held;    /* it has also taken so many roots below `root` */
    uint32_t handful; /* the roots to take at once */
    uint64_t work_at_start, work_at_claim;
};

/* It never pauses. */
struct sweep sweep_new(uint32_t floor, uint32_t roots);
void sweep_free(struct sweep *sweep);

/* Calls `search` on each of the effort's threads, and each has the whole budget. That must call
 * hand_next until it fails, and give back whatever it does not finish. */
void sweep_advance(struct sweep *sweep, struct effort *effort,
                   void (*search)(struct hand *hand, void *context), void *context);

/* The roots from this on are done. */
uint32_t sweep_open_roots(const struct sweep *sweep);

/* Waits for a root or a task. False when all is done, the sweep has paused, the budget is spent or
 * the lane has stopped. */
bool hand_next(struct hand *hand);

/* Whether the thread may go on below its root. If others wait, it first gives them its roots. */
bool hand_may_go_on(struct hand *hand);

/* Leaves a part of its work to others, or to a later turn. NULL means that memory ran out. */
void hand_give(struct hand *hand, struct task *task);

/* The same for all that is below its root. */
void hand_give_root(struct hand *hand);
