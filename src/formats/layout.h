/* How an edge list is laid out, judged from its first rows. Private to this folder. */
#pragma once

#include "formats/cells.h"
#include "formats/reader.h"

struct layout {
    bool numeric;    /* the labels are numbers, and any other label is a fault */
    bool plain;      /* also: they are the first two cells, however those are delimited */
    char delimiter;  /* unless plain */
    size_t from, to; /* columns */
    bool titled;     /* a row of column names was read */

    /* With text labels, a first row that may hold column names. It is an edge if one recurs. */
    struct span first_row;
    uint64_t first_line;
    bool first_has_known_names;
};

/* Leaves the scanner before the first edge, or after `first_row` if that is set. */
bool layout_detect(struct reader *reader, struct layout *layout);
