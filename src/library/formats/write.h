/* Writing graphs for other programs. */
#pragma once

#include "graph/graph.h"

#include <stdio.h>

/* WRITE_EDGES keeps the labels. The others number the vertices in label order: WRITE_PAIRS ("n m",
 * then pairs) and WRITE_BINARY (of kPEX, Maple and U-MKP) from 0, the rest from 1. */
enum written_format {
    WRITE_DIMACS,
    WRITE_MATRIX_MARKET,
    WRITE_METIS,
    WRITE_EDGES,
    WRITE_PAIRS,
    WRITE_BINARY,
    WRITE_BARE /* the same without its first word, for PlexEnum and FP */
};

/* Both are indexed by enum written_format, and ended by NULL. */
extern const char *const written_format_names[];
extern const char *const written_format_suffixes[];

/* The number of the first vertex, in a format that numbers them. */
static inline uint32_t written_first_vertex(enum written_format format) {
    return format != WRITE_PAIRS && format != WRITE_BINARY && format != WRITE_BARE;
}

/* Check the stream for errors afterwards. */
void graph_write(const plex_graph *graph, enum written_format format, FILE *stream);

/* The file appears whole or not at all. */
bool graph_save(const plex_graph *graph, enum written_format format, const char *path,
                plex_error *error);
