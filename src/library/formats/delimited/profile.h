/* One pass over a table that counts what each column holds, and what each two have in common.
 * Private to this folder. */
#pragma once

#include "formats/delimited/sheet.h"

enum { MAX_PROFILED = 64 }; /* columns */

struct column_profile {
    uint64_t kinds[CELL_KINDS];
    uint64_t with_digit;
    uint64_t step, steps; /* the first rise from one whole number to the next, and all like it */
    uint64_t least, greatest; /* of the whole numbers */
    uint64_t previous;
    bool first_recurs; /* what the first row has here is also in some later row */
};

struct profile {
    uint64_t rows;
    bool whole;   /* no row was left out */
    size_t width; /* the columns that hold anything */
    size_t fewest_fields, most_fields;
    uint64_t widest_line;
    struct column_profile columns[MAX_PROFILED];

    /* For columns a <= b, the different values that occur in both. Beyond 32,768 values in all,
     * this is estimated from those whose hash is low. */
    uint64_t shared[MAX_PROFILED][MAX_PROFILED];

    /* For a < b, the rows in which they are equal, of the first `compared`. */
    uint32_t equal[MAX_PROFILED][MAX_PROFILED];
    uint32_t compared;
};

static inline uint64_t profile_distinct(const struct profile *profile, size_t column) {
    return profile->shared[column][column];
}

/* Profiles up to `most_rows` rows after the scanner's. False when memory runs out. */
bool profile_table(struct profile *profile, const struct sheet *sheet, struct scanner scanner,
                   const struct cells *first_row, uint64_t most_rows);
