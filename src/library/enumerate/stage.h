/* One stage of an enumeration, for the maximal k-plexes within a range of sizes.
 *
 * From 2k-1 vertices on, a k-plex is connected and lies within two hops of each member. Those have
 * the first stage, and the smaller ones a second. A set is found from its root, which is its
 * earliest member in the stage's ranking. */
#pragma once

#include "enumerate/collector.h"
#include "exact/ranking.h"

struct stage {
    uint32_t k;
    uint32_t least, most;
    bool connected; /* only where the size does not imply it */

    /* The required vertices come last. The first of them is the root of the set that has no others,
     * and all other roots are below `roots`. */
    struct ranking ranking;
    uint32_t required, roots;

    /* The last roots have the largest sets, and so go first. But in a dense graph, or among small
     * sets, hardly any of theirs is maximal, and the list would be long in starting. */
    bool forwards;
};

/* Fills in the ranking and what follows it. It has no graph if no set is possible, the lane has
 * stopped, or memory ran out, which ends the job. Free it with ranking_free. */
void stage_prepare(struct stage *stage, const struct plex_question *question,
                   struct effort *effort);

static inline uint32_t stage_first_required(const struct stage *stage) {
    return stage->ranking.graph->n - stage->required;
}

static inline uint32_t stage_least(const struct stage *stage, const struct collector *collector) {
    return MAX(stage->least, collector_least(collector));
}
