/* What the names of columns say. This is evidence to weigh with the data, never a verdict. Letter
 * case, spaces and punctuation do not count. Private to this folder. */
#pragma once

#include "formats/delimited/cells.h"

enum name_kind {
    NAME_UNKNOWN,
    NAME_OF_VERTEX,    /* node, user_id, source */
    NAME_OF_WEIGHT,    /* weight, Freq */
    NAME_OF_ATTRIBUTE, /* time, type, index */
};

enum name_kind name_kind(struct span name);

enum pairing {
    UNPAIRED,
    PAIRED_ALIKE,  /* c1 and c2, start and end */
    PAIRED_LIKELY, /* node1 and node2, u and v, which may also be labels */
    PAIRED_SURELY, /* source and target, from_id and to_id */
};

/* How much two of the names look like those of an edge's ends. */
enum pairing names_pairing(const struct cells *names, size_t a, size_t b);

/* The best of any two of the first names. */
enum pairing names_best_pairing(const struct cells *names);

/* Whether the names only number the columns: 0, 1, 2 or V1, V2, V3. */
bool names_count_up(const struct cells *names, size_t first);
