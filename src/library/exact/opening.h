/* What comes before the search: a first k-plex, and the graph in order. Both ignore the budget. */
#pragma once

#include "exact/ranking.h"
#include "exact/scout.h"

/* Zero-initialise to start. */
struct opening {
    bool guessed;
    bool massive;  /* more than a few vertices are still in question */
    bool decisive; /* the first k-plex has ruled out many by their degree */
    struct scout scout;
};

/* Finds a first k-plex in a large sparse graph, in a small part of the time that ordering takes. */
void opening_guess(struct opening *opening, struct effort *effort);

/* Guesses, unless that is done, and ranks. The ranking has no graph if the lane has stopped. */
struct ranking opening_rank(struct opening *opening, struct effort *effort);
