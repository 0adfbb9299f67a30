/* Brute force for a question with conditions. */
#pragma once

#include "../exact/oracle.h"

#include "graph/question.h"

/* Sets of at most MAX_ORACLE vertices, as bit masks. */
struct masks {
    uint32_t *items;
    size_t count, capacity;
};

void push(struct masks *masks, uint32_t mask);

/* By the definition: the admitted sets that lie in no larger one, however much larger. */
struct masks maximal_sets(const plex_graph *graph, const struct plex_question *question);
