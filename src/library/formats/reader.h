/* What the format readers share. Private to this folder. */
#pragma once

#include "formats/load.h"
#include "input/scanner.h"

#include <inttypes.h>

enum { MAX_NESTING = 100 }; /* of GML's lists and XML's elements */

/* A flag for a message, and its form in a spec. */
#define ADVICE(key, value) "--" key " " value " (\"" key "\": \"" value "\" in a spec)"

/* A reader fills `edges`, `n` and `labels`. */
struct reader {
    struct scanner scanner;
    const struct load_options *options;
    struct load_report *report;
    plex_error *error;
    enum format format;
    struct edges edges;
    uint32_t n;
    struct labels labels;
    plex_graph
        *graph; /* instead of `edges`, where the file holds the very lists; not yet finished */

    /* For a format that declares n and numbers from 1: the first lines with vertices 0 and n. */
    uint64_t line_with_zero, line_with_n;

    uint64_t zeros, first_zero_line; /* entries of weight 0 */
    bool columns_noted;              /* a note says which columns were ignored */
    bool not_utf8;                   /* the error may go away in another encoding */
};

#define reader_fail(reader, ...) \
    fail_at((reader)->error, (reader)->scanner.source->path, (reader)->scanner.number, __VA_ARGS__)

/* Fails with "expected <what>, found <the start of `rest`>". */
bool reader_expected(struct reader *reader, const char *what, struct span rest);

/* Fails, and sets `not_utf8`, unless the text is UTF-8. */
bool reader_check_utf8(struct reader *reader, struct span text);

/* Counts an entry's weight. False if the entry is no edge, because zeros are dropped. */
bool reader_weigh(struct reader *reader, struct span weight);

static inline uint64_t reader_dropped_zeros(const struct reader *reader) {
    return reader->options->drop_zeros ? reader->zeros : 0;
}

/* Takes a header's counts, if they are within the limits. Allocates nothing. */
bool reader_declare(struct reader *reader, uint64_t vertices, uint64_t edges);

/* Checks a vertex against the header, and watches for 0 and n. */
bool reader_declared_vertex(struct reader *reader, uint64_t vertex);

/* Adds the edge of a line "from to [weight]" between declared vertices. */
bool reader_edge_line(struct reader *reader, struct span line);

/* Decides whether the file counts from 1 or from 0. */
bool reader_choose_first_label(struct reader *reader);

/* The same, and numbers the ends of the edges from 0. */
bool reader_settle_numbering(struct reader *reader);

/* Reads the rest of the file as edge lines under a header with these counts. */
bool reader_declared_rows(struct reader *reader, uint64_t vertices, uint64_t edges);

/* Refuses fewer entries than declared, and notes more. */
bool reader_check_count(struct reader *reader, uint64_t declared, uint64_t found);

/* Forgets what was read, for another attempt. */
void reader_rewind(struct reader *reader);

/* Each looks only at the start of the source. */
bool is_dimacs_binary(const struct source *source);
bool is_binary_lists(const struct source *source);
bool is_gml(const struct source *source);
enum format detect_graph6(const struct source *source); /* or sparse6 */
enum format detect_format(const struct source *source);

/* These fail if the file is in a format that can be told but not read. */
bool refuse_foreign_binary(struct reader *reader);
bool refuse_foreign_format(struct reader *reader);

bool read_dimacs(struct reader *reader); /* and PACE */
bool read_dimacs_binary(struct reader *reader);
bool read_binary_lists(struct reader *reader);
bool read_matrix_market(struct reader *reader);
bool read_graph6(struct reader *reader); /* and sparse6 */
bool read_pajek(struct reader *reader);
bool read_gml(struct reader *reader);
bool read_graphml(struct reader *reader); /* and GEXF */
bool read_metis(struct reader *reader);
bool read_edge_list(struct reader *reader); /* and KONECT, SNAP and CSV */

/* Whether a file that is no valid METIS was still meant as one. */
bool resembles_metis(const struct source *source);
