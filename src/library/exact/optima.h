/* Listing the maximum k-plexes, as a run of its own. */
#pragma once

#include "exact/listing.h"

/* Fills the listing within the options' limits, and verifies each k-plex. `complete` tells whether
 * it then has them all. False if memory or threads ran out, or one is not a k-plex. */
bool list_optima(const plex_graph *graph, const struct job_options *options,
                 struct listing *listing, bool *complete, plex_error *error);
