/* Makes a k-plex maximal, by adding vertices as a breadth-first search meets them. */
#pragma once

#include "graph/question.h"

/* Starts from the question's required vertices, or without any from the one of highest degree in
 * `preferred`. It adds those of `preferred` first, and then any that fit. Under `connected` each
 * has a neighbour among those before it. `preferred` ascends, and may be empty only if a vertex is
 * required. O(n) and the members' degrees.
 *
 * Returns *size ascending vertices, for the caller to free, or NULL when memory runs out. */
uint32_t *extend_plex(const plex_graph *graph, const struct plex_question *question,
                      const uint32_t *preferred, uint32_t preferred_count, uint32_t *size);
