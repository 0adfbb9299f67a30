/* A table that is made from a list of groups, row by row. Its last column, `list`, says in every
 * row whether that list was complete. */
#pragma once

#include "base/files.h"
#include "graph/graph.h"

/* Set the first two and zero the rest to start. */
struct csv_file {
    const plex_graph *graph;
    const char *state; /* "complete", or what else the list is */
    const char *columns;
    struct output output;
    struct text rows; /* those that are not yet written */
    bool has_rows;
};

/* `columns` is the header without the last. */
bool csv_file_open(struct csv_file *csv, const char *path, const char *columns, plex_error *error);
void csv_file_count(struct csv_file *csv, uint64_t count);
void csv_file_vertex(struct csv_file *csv, uint32_t v);
void csv_file_end_row(struct csv_file *csv);

/* False once more rows would be in vain. csv_file_close then reports the cause. */
bool csv_file_is_good(const struct csv_file *csv);

/* As destination_close. */
bool csv_file_close(struct csv_file *csv, bool keep, plex_error *error);
