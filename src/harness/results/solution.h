/* Solutions as people and other programs write them. */
#pragma once

#include "graph/graph.h"
#include "input/scanner.h"

#include <jansson.h>

/* Zero-initialise to start; free `vertices` afterwards. */
struct solution {
    uint32_t *vertices;
    size_t count, capacity;
};

/* Labels between spaces, commas or brackets, with quotes where needed. With a `base` of 0 or 1 they
 * are positions instead, counted from there. An unknown label is an error. */
enum { BY_LABEL = -1 };
bool solution_add_text(struct solution *solution, const plex_graph *graph, struct span text,
                       int base, plex_error *error);

/* A list as labels_to_json makes it. */
bool solution_add_json(struct solution *solution, const plex_graph *graph, const json_t *labels,
                       plex_error *error);

enum verdict { SOLUTION_READ, SOLUTION_WRONG, SOLUTION_UNREADABLE };

/* Reads a list of labels, or JSON: a list, or an object with "vertices". */
enum verdict solution_load(struct solution *solution, const plex_graph *graph, const char *path,
                           plex_error *error);
