/* A hash of a graph by colour refinement. Copies have the same, however they are numbered and
 * whatever isolated vertices they have; different graphs almost never do. It is stored, so it must
 * never change. */
#pragma once

#include "graph/graph.h"

/* False when memory runs out. */
bool graph_shape(const plex_graph *graph, uint64_t *shape);
