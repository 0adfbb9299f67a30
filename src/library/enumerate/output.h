/* From a set of a submatrix's rows to ascending vertices of the loaded graph. Sorting each set
 * would take longer than finding it. So all that a set could have is sorted once, and each set is
 * marked in that list by how it differs from the one before. */
#pragma once

#include "base/memory.h"

#include <stdint.h>

struct matrix_search;

struct output {
    uint64_t *set; /* the rows to report */

    /* Of the planted members and candidates, once a set has needed them. */
    bool ranked;
    uint32_t *ascending, *rank_of;

    /* The same for one submatrix and its settled members, unless it is NULL. */
    const struct submatrix *matrix;
    uint32_t *listed, *place_of_row;
    uint64_t *set_before, *marked; /* the same set: as rows, and in the list */

    /* Scratch. */
    uint32_t *row_of_rank, *vertices;
    uint64_t *ranks; /* all zero between uses */
};

/* For planted nodes of at most this height. Check the pool. */
void output_init(struct output *output, uint32_t height, struct pool *pool);

/* Gives the collector the settled members, and the rows of the last submatrix that are in `set`. */
void output_report(struct matrix_search *search);
