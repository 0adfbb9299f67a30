/* Renumbering a graph, on several threads if it is massive. */
#pragma once

#include "exact/effort.h"

/* As graph_renumbered. NULL if the lane has stopped or memory ran out. */
plex_graph *renumber(const plex_graph *graph, const uint32_t *vertices, uint32_t count,
                     struct effort *effort);
