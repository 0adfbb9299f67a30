/* An exact search on adjacency lists, for what bit matrices do not serve: k-plexes of at most 2k-2
 * vertices in a sparse graph, which may be disconnected, and neighbourhoods that are too large. */
#pragma once

#include "exact/subproblem.h"

/* Offers the largest k-plex of `least` or more vertices whose earliest member is the root. It uses
 * only the workspace of `problem`. False if the effort ran out first. */
bool growth_search(struct subproblem *problem, uint32_t root, uint32_t least);
