/* The rows of an edge list without declared vertices. Private to this folder. */
#pragma once

#include "formats/delimited/layout.h"

/* Reads the rest of the file. With `two_sided`, the columns name different vertices: the labels get
 * an L or an R in front. */
bool read_edge_rows(struct reader *reader, struct layout *layout, bool two_sided);
