/* Loading a graph from any supported file. */
#pragma once

#include "graph/edges.h"
#include "input/source.h"

enum format {
    FORMAT_AUTO,
    FORMAT_DIMACS,
    FORMAT_DIMACS_BINARY,
    FORMAT_MATRIX_MARKET,
    FORMAT_METIS,
    FORMAT_PACE,
    FORMAT_KONECT,
    FORMAT_SNAP,
    FORMAT_EDGES,
    FORMAT_CSV,
    FORMAT_BINARY,
    FORMAT_GRAPH6,
    FORMAT_SPARSE6,
    FORMAT_MATRIX,
    FORMAT_ADJACENCY_LIST,
    FORMAT_SIF,
    FORMAT_PAJEK,
    FORMAT_GML,
    FORMAT_GRAPHML,
    FORMAT_GEXF,
};

/* Whether an edge list's first row is a header: column names, or the counts "n m". */
enum header { HEADER_AUTO, HEADER_YES, HEADER_NO };

/* Indexed by the enums, and ended by NULL. */
extern const char *const format_names[];
extern const char *const header_names[];

struct load_options {
    enum format format;
    enum header header;
    const char *member; /* of an archive, or NULL */
    bool complement;
    const char *columns;  /* a table's ends as "A,B": names, or numbers from 1. Or NULL. */
    const char *encoding; /* as iconv names it, or NULL to detect it */
    bool drop_zeros;      /* an entry of weight 0 is no edge */
};

enum { MAX_NOTES = 12 };

/* What was found, dropped and assumed. */
struct load_report {
    const char *format;
    struct dropped_edges dropped;
    uint64_t weights;          /* entries whose weight or further columns were dropped */
    bool directed;             /* the file says that it is */
    bool independent_set_form; /* a .mis file, whose complement is the usual question */
    char notes[MAX_NOTES][480];
    size_t note_count;
};

void report_note(struct load_report *report, const char *format, ...) PRINTF_LIKE(2, 3);

plex_graph *graph_load(const char *path, const struct load_options *options,
                       struct load_report *report, plex_error *error);

/* As graph_load, and closes the source. */
plex_graph *graph_read(struct source *source, const struct load_options *options,
                       struct load_report *report, plex_error *error);
