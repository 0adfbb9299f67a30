/* What comes before the search: a first k-plex, and the graph in order. */
#pragma once

#include "exact/ranking.h"

/* It ignores the budget. The ranking has no graph if the lane has stopped or memory ran out. */
struct ranking opening(struct effort *effort);
