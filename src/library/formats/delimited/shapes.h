/* The delimited files that are no list of edges. Each has no mark of its own, so unless --format
 * names it, it is read only if its shape leaves little doubt. Private to this folder. */
#pragma once

#include "formats/delimited/sheet.h"

enum attempt { NOT_THIS, READ, FAILED };

/* A square of numbers, perhaps with labels above or before it, or its size. */
enum attempt try_matrix(struct reader *reader, const struct sheet *sheet);

/* Rows of a vertex and then its neighbours. */
enum attempt try_adjacency_list(struct reader *reader, const struct sheet *sheet);

/* Cytoscape's rows of a vertex, a relation and then neighbours. */
enum attempt try_sif(struct reader *reader, const struct sheet *sheet);

/* Rows of one edge each, also for KONECT, SNAP and CSV. */
bool read_edge_table(struct reader *reader, const struct sheet *sheet);
