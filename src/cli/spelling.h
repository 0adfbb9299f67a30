/* How labels are written in a line of output, so that `verify` reads the line back and a terminal
 * takes none of it for a command. */
#pragma once

#include "graph/graph.h"

/* Each can spell all that those before it can. */
enum spelling {
    SPELL_PLAIN,  /* Ann Bo */
    SPELL_QUOTED, /* "Ann Lee" "Bo", without any escapes */
    SPELL_JSON,   /* ["Ann \"Al\" Lee","#bo"] */
};

/* The simplest for one label, and for all of a graph's. */
enum spelling label_spelling(const char *label);
enum spelling graph_spelling(const plex_graph *graph);

/* Writes the vertex's label, which no NUL need follow, and returns its length. */
enum { LONGEST_SPELLING = 6 * MAX_LABEL_LENGTH + 2 };
size_t spell_vertex(const plex_graph *graph, uint32_t v, enum spelling spelling, char *out);
