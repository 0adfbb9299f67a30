/* The cells of a row in a delimited file. */
#pragma once

#include "formats/scanner.h"

enum { MAX_CELLS = 64 }; /* further cells are ignored */

struct cells {
    struct span at[MAX_CELLS]; /* trimmed, and without their quotes */
    size_t count;              /* without empty cells at the end */
    bool broken;               /* a quote is not closed, or text follows it */
};

/* A space as the delimiter stands for any run of white space. */
void cells_split(struct span line, char delimiter, struct cells *cells);

/* The delimiter that follows the first cell of a row of numbers. */
char cells_first_delimiter(struct span line);

/* Digits, perhaps negative, or a whole number that is printed as a float. */
bool cell_is_integer(struct span cell);
